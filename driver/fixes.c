#include "driver/fixes.h"

#include <stdlib.h>

#include "driver/report.h"

enum {
    MAX_ROUNDS = 50 // each lints the whole source, and runs its macros
};

const MoonlatteFix *publish_fix(Unit *unit, const Fix *fix)
{
    Source *source = &unit->source;
    if (!fix || !source_is_given_in_utf8(source)) {
        return NULL;
    }
    // A macro's expansion is no part of the file.
    if (!source_in_file(source, fix->span)) {
        return NULL;
    }
    assert(!strchr(fix->text, '\n')); // it would have to be the caller's kind of line break
    MoonlatteEdit *edit = ARENA_NEW(&unit->arena, MoonlatteEdit);
    *edit = (MoonlatteEdit){source_given_offset(source, fix->span.start),
                            source_given_offset(source, fix->span.end), fix->text};
    MoonlatteFix *published = ARENA_NEW(&unit->arena, MoonlatteFix);
    *published = (MoonlatteFix){fix->title, edit, 1, fix->is_safe};
    return published;
}

static int compare_edits(const void *first, const void *second)
{
    size_t a = ((const MoonlatteEdit *)first)->start;
    size_t b = ((const MoonlatteEdit *)second)->start;
    return (a > b) - (a < b);
}

// Returns the source after the safe fixes, in the memory of the result that has them. Of two that overlap,
// the second waits for the next round.
static MoonlatteText apply_safe_fixes(MoonlatteText source, const MoonlatteResult *findings, size_t *count)
{
    Arena *arena = &((Unit *)findings->storage)->arena;
    MoonlatteEdit *edits = arena_allocate(arena, (findings->diagnostic_count + 1) * sizeof *edits);
    *count = 0;
    for (size_t i = 0; i < findings->diagnostic_count; i++) {
        const MoonlatteFix *fix = findings->diagnostics[i].fix;
        if (fix && fix->is_safe) {
            assert(fix->edit_count == 1);
            edits[(*count)++] = fix->edits[0];
        }
    }
    qsort(edits, *count, sizeof *edits, compare_edits);
    Buffer text = buffer_new(arena);
    size_t copied = 0;
    for (size_t i = 0; i < *count; i++) {
        if (edits[i].start >= copied) {
            buffer_add(&text, source.bytes + copied, edits[i].start - copied);
            buffer_add_text(&text, edits[i].text);
            copied = edits[i].end;
        }
    }
    buffer_add(&text, source.bytes + copied, source.length - copied);
    const char *bytes = buffer_text(&text);
    return (MoonlatteText){bytes, text.length};
}

// One text of the source, and what the lint check says of it.
typedef struct Version {
    MoonlatteResult findings;
    MoonlatteText text, fixed; // both in the memory of `findings`
    size_t fix_count;
} Version;

static void copy_and_fix(Version *version, MoonlatteText source)
{
    Arena *arena = &((Unit *)version->findings.storage)->arena;
    version->text = (MoonlatteText){arena_copy_text(arena, source.bytes, source.length), source.length};
    version->fixed = apply_safe_fixes(source, &version->findings, &version->fix_count);
}

// Returns false if the source does not compile, or memory ran out.
static bool lint_version(Version *version, MoonlatteText source, const MoonlatteOptions *options)
{
    *version = (Version){.findings = moonlatte_compile(source.bytes, source.length, options)};
    if (version->findings.status != MOONLATTE_OK && version->findings.status != MOONLATTE_WARNINGS) {
        return false;
    }
    jmp_buf out_of_memory;
    ((Unit *)version->findings.storage)->arena.out_of_memory = &out_of_memory;
    if (setjmp(out_of_memory)) {
        moonlatte_free_result(&version->findings);
        version->findings =
            (MoonlatteResult){.status = MOONLATTE_OUT_OF_MEMORY, .report = OUT_OF_MEMORY_REPORT};
        return false;
    }
    copy_and_fix(version, source);
    return true;
}

MoonlatteResult compile_fixed_source(const char *source, size_t length, const MoonlatteOptions *options)
{
    MoonlatteOptions linting = *options;
    linting.output = MOONLATTE_OUTPUT_LUA;
    linting.lint = true;
    linting.omits_faulty_statements = false;
    Version version;
    if (!lint_version(&version, (MoonlatteText){length ? source : "", length}, &linting)) {
        return version.findings;
    }
    for (int round = 0; round < MAX_ROUNDS && version.fix_count; round++) {
        Version next;
        if (!lint_version(&next, version.fixed, &linting)) {
            moonlatte_free_result(&next.findings);
            break;
        }
        moonlatte_free_result(&version.findings);
        version = next;
    }
    const MoonlatteResult *left = &version.findings;
    return (MoonlatteResult){
        .status = MOONLATTE_OK,
        .text = version.text.bytes,
        .length = version.text.length,
        .storage = left->storage,
        .defined_globals = left->defined_globals,
    };
}
