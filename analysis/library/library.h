// What a program may use without defining it: Lua's standard library on each target, and the globals that
// well-known hosts and frameworks add.
#ifndef MOONLATTE_ANALYSIS_LIBRARY_LIBRARY_H
#define MOONLATTE_ANALYSIS_LIBRARY_LIBRARY_H

#include <stddef.h>

#include "backend/target.h"

// A bit for each TargetId.
typedef unsigned TargetSet;

enum {
    EVERY_TARGET = (1 << TARGET_COUNT) - 1
};

static inline TargetSet only_target(TargetId target)
{
    return 1U << target;
}

// standard.c

// A global or a library's member. A function whose parameters differ between targets has one for each form.
typedef struct StandardName {
    const char *library; // "string", or "" for a global
    const char *name;
    TargetSet targets;
    const char
        *parameters;     // "text, first?, last?", where `?` marks an optional one; NULL if it is no function
    const char *summary; // one sentence
} StandardName;

// Lists what any of the targets has in a library, or with "" its globals. `previous` is NULL at first, and
// the result is NULL after the last.
const StandardName *next_standard_name(const char *library, TargetSet targets, const StandardName *previous);

// Returns NULL if none of the targets has it.
const StandardName *find_standard_name(const char *library, const char *name, TargetSet targets);

// Tells whether a global of this name is a library, such as `string`, on any target.
bool is_standard_library(const char *name);

// environments.c

// clang-format off

// ENVIRONMENT(constant, name, what it is)
#define KNOWN_ENVIRONMENTS(ENVIRONMENT) \
    ENVIRONMENT(ENVIRONMENT_AEGISUB, "aegisub", "Automation scripts of the subtitle editor Aegisub") \
    ENVIRONMENT(ENVIRONMENT_AWESOME, "awesome", "The configuration of the window manager awesome") \
    ENVIRONMENT(ENVIRONMENT_BUSTED, "busted", "Tests for busted; always on in files named *_spec") \
    ENVIRONMENT(ENVIRONMENT_COMPUTERCRAFT, "computercraft", "Programs for ComputerCraft and CC: Tweaked") \
    ENVIRONMENT(ENVIRONMENT_DORA, "dora", "Games for the engine Dora SSR") \
    ENVIRONMENT(ENVIRONMENT_HAMMERSPOON, "hammerspoon", "The configuration of the desktop tool Hammerspoon") \
    ENVIRONMENT(ENVIRONMENT_LAPIS, "lapis", "The HTML and configuration builders of the web framework Lapis") \
    ENVIRONMENT(ENVIRONMENT_LOVE, "love", "Games for LÖVE") \
    ENVIRONMENT(ENVIRONMENT_NEOVIM, "neovim", "Plug-ins and configuration for Neovim") \
    ENVIRONMENT(ENVIRONMENT_OPENRESTY, "openresty", "Code that runs in the web server OpenResty")

#define ENVIRONMENT_CONSTANT(constant, name, summary) constant,
typedef enum EnvironmentId { KNOWN_ENVIRONMENTS(ENVIRONMENT_CONSTANT) ENVIRONMENT_COUNT } EnvironmentId;

// clang-format on

typedef struct Environment {
    // Also members, such as "table.pack" or "os.*"; see next_listed_name. The first is the telltale: code
    // that reads it is probably meant for this environment.
    const char *globals;
    TargetSet targets; // whose standard library it has, whatever the target is
} Environment;

extern const Environment ENVIRONMENTS[ENVIRONMENT_COUNT];

const char *environment_name(EnvironmentId environment);

// Steps through names that have commas or spaces between them. It moves `*list` to the next name that starts
// `skip` or more bytes on, and returns its length, or 0 at the end:
//
//     for (size_t length = 0; (length = next_listed_name(&list, length)) != 0;)
size_t next_listed_name(const char **list, size_t skip);

#endif
