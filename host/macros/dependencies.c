#include "host/macros/dependencies.h"

#include <stdlib.h>
#include <string.h>

#include "host/source_file.h"

#define FNV_OFFSET_BASIS UINT64_C(0xcbf29ce484222325)
#define FNV_PRIME UINT64_C(0x100000001b3)

static uint64_t take_fingerprint(const char *path)
{
    Text content = {0};
    bool is_readable = read_source_file(path, &content) == 0;
    uint64_t hash = FNV_OFFSET_BASIS;
    for (size_t index = 0; index < content.length; index++) {
        hash = (hash ^ (unsigned char)content.bytes[index]) * FNV_PRIME;
    }
    text_free(&content);
    return is_readable ? hash | 1 : 0;
}

bool add_dependency(Dependency **list, const char *path)
{
    size_t size = strlen(path) + 1;
    Dependency *dependency = malloc(sizeof *dependency + size);
    if (dependency) {
        dependency->next = *list;
        dependency->fingerprint = take_fingerprint(path);
        memcpy(dependency->path, path, size);
        *list = dependency;
    }
    return dependency != NULL;
}

bool has_changed_dependency(const Dependency *list)
{
    while (list && list->fingerprint == take_fingerprint(list->path)) {
        list = list->next;
    }
    return list != NULL;
}

void free_dependencies(Dependency **list)
{
    while (*list) {
        Dependency *dependency = *list;
        *list = dependency->next;
        free(dependency);
    }
}
