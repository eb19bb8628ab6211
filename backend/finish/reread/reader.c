// The reader's tokens and scopes, and the check that uses it.
#include "backend/finish/reread/reader.h"

void give_up_reading(LuaReader *r)
{
    unit_stop(r->unit);
}

RawToken take_lua_token(LuaReader *r)
{
    RawToken taken = r->token;
    r->token = scan_raw_token(taken.end, r->end);
    for (; r->mapping != r->mappings_end && r->text + r->mapping->lua_offset <= r->token.start;
         r->mapping++) {
        r->offset = r->mapping->source_offset;
    }
    return taken;
}

bool accept_lua_token(LuaReader *r, const char *text)
{
    if (*r->token.start != *text || !raw_token_is(&r->token, text)) {
        return false;
    }
    take_lua_token(r);
    return true;
}

void expect_lua_token(LuaReader *r, const char *text)
{
    if (!accept_lua_token(r, text)) {
        give_up_reading(r);
    }
}

Name *read_lua_name(LuaReader *r)
{
    if (r->token.kind != RAW_TOKEN_VARIABLE && (r->target->has_goto || !raw_token_is(&r->token, "goto"))) {
        give_up_reading(r);
    }
    RawToken name = take_lua_token(r);
    return names_intern(&r->unit->names, name.start, (size_t)(name.end - name.start));
}

void deepen_reading(LuaReader *r)
{
    if (++r->level > MAX_LUA_LEVELS) {
        fail_too_deep_for_lua(r->unit, r->offset);
    }
}

LuaNode *new_read_node(LuaReader *r, LuaKind kind)
{
    LuaNode *node = arena_allocate(&r->unit->arena, lua_node_size(kind));
    node->kind = (uint8_t)kind;
    node->offset = r->offset;
    return node;
}

LuaNode *new_read_local(LuaReader *r, Name *name)
{
    LuaNode *node = new_read_node(r, EXPR_SYMBOL);
    node->symbol = ARENA_NEW(&r->unit->arena, Symbol);
    node->symbol->name = name;
    return node;
}

void enter_read_locals(LuaReader *r, const LuaNode *names)
{
    for (const LuaNode *name = names; name && name->kind == EXPR_SYMBOL; name = name->next) {
        Symbol *symbol = name->symbol;
        symbol->shadowed = symbol->name->binding;
        symbol->name->binding = symbol;
        BUFFER_PUSH(&r->locals, Symbol *) = symbol;
    }
}

void leave_read_locals(LuaReader *r, size_t earlier_length)
{
    while (r->locals.length > earlier_length) {
        const Symbol *symbol = BUFFER_POP(&r->locals, Symbol *);
        symbol->name->binding = symbol->shadowed;
    }
}

static void read_whole_chunk(void *reader)
{
    LuaReader *r = reader;
    take_lua_token(r);
    r->chunk = read_lua_function_body(r);
    if (r->token.start != r->end) {
        give_up_reading(r);
    }
}

void check_printed_lua(Unit *unit, BackendOutput *output, const Target *target)
{
    const char *text = buffer_text(&output->lua);
    const Mapping *mappings = BUFFER_ITEMS(&output->mappings, Mapping);
    if (!output->mappings.length) {
        return;
    }
    Buffer empty = buffer_new(&unit->arena);
    LuaReader reader = {
        .unit = unit,
        .target = target,
        .text = text,
        .end = text + output->lua.length,
        .token = {.start = text, .end = text},
        .mapping = mappings,
        .mappings_end = mappings + BUFFER_COUNT(&output->mappings, Mapping),
        .locals = empty,
        .labels = empty,
        .gotos = empty,
    };
    bool is_read = run_guarded(unit, read_whole_chunk, &reader);
    leave_read_locals(&reader, 0);
    if (is_read) {
        finish_chunk(unit, &reader.chunk, &(BackendOptions){.target = target}, 0);
    }
}
