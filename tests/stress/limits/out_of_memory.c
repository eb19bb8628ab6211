// Makes each allocation of a compilation fail in turn, and requires an error return and no leak each time.
// The linker sends the library's calls of the allocator here.
//
// Usage: out_of_memory FILE...
#include <stdlib.h>

#include "host/source_file.h"
#include "tests/stress/fuzz/properties.h"

// An allocator has no argument to carry its state in.
static struct {
    long calls, failing_call, live_blocks;
} allocator;

void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
void __real_free(void *block);
void *__wrap_malloc(size_t size);
void *__wrap_calloc(size_t count, size_t size);
void *__wrap_realloc(void *block, size_t size);
void __wrap_free(void *block);

static bool grants(bool is_new_block)
{
    bool is_granted = ++allocator.calls != allocator.failing_call;
    allocator.live_blocks += is_granted && is_new_block;
    return is_granted;
}

void *__wrap_malloc(size_t size)
{
    return grants(true) ? __real_malloc(size) : NULL;
}

void *__wrap_calloc(size_t count, size_t size)
{
    return grants(true) ? __real_calloc(count, size) : NULL;
}

void *__wrap_realloc(void *block, size_t size)
{
    return grants(!block) ? __real_realloc(block, size) : NULL;
}

void __wrap_free(void *block)
{
    allocator.live_blocks -= block != NULL;
    __real_free(block);
}

static void fail_each_allocation(const char *path, const Text *source, MoonlatteOptions options)
{
    options.dialect = dialect_of_file(path, MOONLATTE_YUESCRIPT);
    for (long failing_call = 1;; failing_call++) {
        allocator.calls = allocator.live_blocks = 0;
        allocator.failing_call = failing_call;
        MoonlatteResult result = moonlatte_compile(source->bytes, source->length, &options);
        bool has_failed = allocator.calls >= failing_call;
        allocator.failing_call = 0;
        require(has_failed == (result.status == MOONLATTE_OUT_OF_MEMORY), "the status tells of the failure",
                path);
        require(!has_failed || (!result.text && result.report), "there is a report and no text", path);
        moonlatte_free_result(&result);
        require(allocator.live_blocks == 0, "nothing leaks", path);
        if (!has_failed) {
            require(failing_call > 1, "the allocator is ours", path);
            return;
        }
    }
}

int main(int count, char **paths)
{
    require(count > 1, "there are files to compile", NULL);
    for (int i = 1; i < count; i++) {
        Text source = {0};
        require(read_source_file(paths[i], &source) == 0, "the file can be read", paths[i]);
        fail_each_allocation(
            paths[i], &source,
            (MoonlatteOptions){
                .keep_comments = true, .list_globals = true, .map_lines = true, .source_map = true});
        for (MoonlatteOutput output = MOONLATTE_OUTPUT_IR; output <= MOONLATTE_OUTPUT_SYNTAX_TREE; output++) {
            fail_each_allocation(paths[i], &source, (MoonlatteOptions){.output = output});
        }
        text_free(&source);
    }
    return EXIT_SUCCESS;
}
