// Writes a source map in the version 3 format, whose columns count UTF-16 units from 0.
#include "backend/backend.h"
#include "ir/support/text.h"

static void add_vlq(Buffer *json, int64_t value)
{
    static const char DIGITS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    enum {
        DIGIT_BITS = 5,
        CONTINUES = 1 << DIGIT_BITS
    };
    uint64_t rest = value < 0 ? (uint64_t)-value << 1 | 1 : (uint64_t)value << 1;
    do {
        uint64_t digit = rest % CONTINUES;
        rest >>= DIGIT_BITS;
        buffer_add_byte(json, DIGITS[rest ? digit | CONTINUES : digit]);
    } while (rest);
}

// The column of each byte of the text, and of its end.
static uint32_t *measure_columns(Arena *arena, const char *text, size_t length)
{
    uint32_t *columns = arena_resize_block(arena, NULL, (length + 1) * sizeof *columns);
    uint32_t column = 0;
    for (size_t i = 0; i < length;) {
        uint32_t code_point = 0;
        size_t size = utf8_decode(text + i, text + length, &code_point);
        for (size_t end = i + (size ? size : 1); i < end; i++) {
            columns[i] = column;
        }
        column = code_point == '\n' ? 0 : column + 1 + (code_point > 0xFFFF);
    }
    columns[length] = column;
    return columns;
}

static void add_mappings(Unit *unit, const BackendOutput *output, Buffer *json)
{
    const char *lua = output->lua.bytes;
    uint32_t *lua_columns = measure_columns(&unit->arena, lua, output->lua.length);
    uint32_t *source_columns =
        measure_columns(&unit->arena, unit->source.file.text, unit->source.file.length);
    int64_t lua_column = -1; // before the first segment of a line
    int64_t source_line_index = 0;
    int64_t source_column = 0;
    uint32_t at = 0;
    for (size_t i = 0; i < BUFFER_COUNT(&output->mappings, Mapping); i++) {
        Mapping mapping = BUFFER_ITEMS(&output->mappings, Mapping)[i];
        for (; at < mapping.lua_offset; at++) {
            if (lua[at] == '\n') {
                buffer_add_byte(json, ';');
                lua_column = -1;
            }
        }
        buffer_add(json, ",", lua_column >= 0);
        int64_t line_index = source_line(&unit->source, mapping.source_offset) - 1;
        add_vlq(json, lua_columns[at] - (lua_column < 0 ? 0 : lua_column));
        add_vlq(json, 0);
        add_vlq(json, line_index - source_line_index);
        add_vlq(json, source_columns[mapping.source_offset] - source_column);
        lua_column = lua_columns[at];
        source_line_index = line_index;
        source_column = source_columns[mapping.source_offset];
    }
    arena_free_block(&unit->arena, lua_columns);
    arena_free_block(&unit->arena, source_columns);
}

// A map names its source by a URL, in which `#`, `?`, `%` and `:` have meanings of their own.
static void add_url_path(Buffer *json, const char *path)
{
    static const char HEXADECIMAL[] = "0123456789ABCDEF";
    for (const unsigned char *at = (const unsigned char *)path; *at; at++) {
        bool is_letter = (*at >= 'a' && *at <= 'z') || (*at >= 'A' && *at <= 'Z');
        if (is_letter || strchr("0123456789-._~/", *at)) {
            buffer_add_byte(json, (char)*at);
        } else {
            buffer_add(json, (char[]){'%', HEXADECIMAL[*at / 16], HEXADECIMAL[*at % 16]}, 3);
        }
    }
}

void write_source_map(Unit *unit, const BackendOutput *output, const char *source_name, Buffer *json)
{
    buffer_add_text(json, "{\"version\":3,\"sources\":[\"");
    add_url_path(json, source_name);
    buffer_add_text(json, "\"],\"sourcesContent\":[");
    add_json_string(json, unit->source.file.text, unit->source.file.length);
    buffer_add_text(json, "],\"names\":[],\"mappings\":\"");
    add_mappings(unit, output, json);
    buffer_add_text(json, "\"}\n");
}
