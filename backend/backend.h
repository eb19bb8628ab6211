// The back end: IR to Lua text. It lowers the bound IR to a Lua tree, finishes that tree, and prints it.
#ifndef MOONLATTE_BACKEND_BACKEND_H
#define MOONLATTE_BACKEND_BACKEND_H

#include "analysis/bind/bind.h"
#include "backend/target.h"

typedef enum LuaLayout {
    LAYOUT_READABLE,
    LAYOUT_LINE_ALIGNED,
    LAYOUT_MINIFIED
} LuaLayout;

typedef struct BackendOptions {
    const Target *target;
    LuaLayout layout;
    int line_offset;
    uint32_t skipped_lines; // line-aligned Lua starts this many lines into the source
    bool indent_with_spaces;
    bool line_comments;
    bool implicit_return;
    bool is_script; // nothing reads what the file returns
    bool records_frames;
    bool describes_temporaries;
    bool maps_positions;
    // The module is the whole file, and nothing reads it afterwards. Each statement of its top level then
    // gives up its memory once it is lowered.
    bool releases_module;
    // Line-aligned Lua may take a second try, and so a second tree. If parsing the file and binding it
    // plainly gives the module again, this is the parser. Without one, the module is copied beforehand.
    IrNode *(*parse_again)(Unit *unit, SourceText source);
} BackendOptions;

// A place in the Lua, and the place in the source file that it came from.
typedef struct Mapping {
    uint32_t lua_offset, source_offset;
} Mapping;

// How a temporary is spelled, and what it holds: "field 'items'", say, or "" if that has no name.
typedef struct Temporary {
    const char *spelling, *description;
} Temporary;

typedef struct BackendOutput {
    Buffer lua;
    Buffer mappings;    // of Mapping, by rising lua_offset; sure to be filled only if maps_positions
    Buffer temporaries; // of Temporary; filled only if describes_temporaries
} BackendOutput;

// Uses up the module, which it rewrites as it goes. The output is good only if the unit has no errors.
BackendOutput backend_compile(Unit *unit, IrNode *module, const Bindings *bindings,
                              const BackendOptions *options);

// Drops what the back end has noted about names, which holds for one chunk alone. If the table of names has a
// journal, that must list all the names of the chunk.
void backend_forget_names(Unit *unit);

// Writes the mappings as a version 3 source map.
void write_source_map(Unit *unit, const BackendOutput *output, const char *source_name, Buffer *json);

#endif
