// What the files of the `moonc` command share.
#ifndef MOONLATTE_MOON_COMMAND_MOONC_H
#define MOONLATTE_MOON_COMMAND_MOONC_H

#include "host/builder/rules.h"
#include "host/lua/api.h"

typedef struct MooncSettings {
    Settings shared;
    bool help, version, lint, line_map, tree;
    const char *transform;
    const char *lint_format;
    Text stages, skipped_stages;
    const char **inputs;
    size_t input_count;
    lua_State *linter; // while linting, the state whose top value is the function that words findings
} MooncSettings;

// build_rules.c
extern const BuildRules MOONC_BUILD_RULES;

// line_map.c

// Prints each line of a result's Lua beside the line of source that it came from.
void print_line_map(const MoonlatteResult *result, const Text *source);

// lint.c

// Reads lint_config, and calls `work`, which may then call report_findings. Tells whether both succeeded.
bool run_with_linter(MooncSettings *settings, bool (*work)(const MooncSettings *settings));

// Prints the findings of a translation that has no errors, and tells whether the source is clean.
bool report_findings(const MooncSettings *settings, const Translation *translation, const Text *source);

#endif
