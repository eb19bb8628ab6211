// The macro modules on which a compilation depends, each with what it held at the time.
#ifndef MOONLATTE_HOST_MACROS_DEPENDENCIES_H
#define MOONLATTE_HOST_MACROS_DEPENDENCIES_H

#include <stdbool.h>
#include <stdint.h>

typedef struct Dependency {
    struct Dependency *next;
    uint64_t fingerprint; // 0 if the file could not be read
    char path[];
} Dependency;

// The file may be missing, in which case its appearing is a change. Returns false if memory runs out.
bool add_dependency(Dependency **list, const char *path);

bool has_changed_dependency(const Dependency *list);
void free_dependencies(Dependency **list);

#endif
