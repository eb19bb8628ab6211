// Semantic tokens. They cover only names: an editor's own grammar colours the rest, and sooner.
#include "host/server/features/features.h"

typedef struct Modifier {
    MoonlatteItemTrait trait;
    const char *name;
} Modifier;

static const Modifier MODIFIERS[] = {
    {MOONLATTE_DECLARES, "declaration"},       {MOONLATTE_ASSIGNS, "modification"},
    {MOONLATTE_IS_CONSTANT, "readonly"},       {MOONLATTE_IS_STATIC, "static"},
    {MOONLATTE_IS_STANDARD, "defaultLibrary"}, {MOONLATTE_IS_GLOBAL, "global"},
};

enum {
    MODIFIER_COUNT = sizeof MODIFIERS / sizeof *MODIFIERS
};

// A constructor is a method here, so the kinds after it move up by one.
static json_int_t type_of_token(MoonlatteItemKind kind)
{
    return kind - (kind >= MOONLATTE_ITEM_CONSTRUCTOR);
}

json_t *describe_tokens(void)
{
    json_t *types = json_array();
    json_t *modifiers = json_array();
    for (MoonlatteItemKind kind = 0; kind < MOONLATTE_ITEM_KEYWORD; kind++) {
        if (kind != MOONLATTE_ITEM_CONSTRUCTOR) {
            json_array_append_new(types, json_string(describe_kind(kind)->token));
        }
    }
    for (size_t index = 0; index < MODIFIER_COUNT; index++) {
        json_array_append_new(modifiers, json_string(MODIFIERS[index].name));
    }
    return json_pack("{so so}", "tokenTypes", types, "tokenModifiers", modifiers);
}

static size_t modifiers_of(unsigned traits)
{
    // A declaration is no modification, though it may assign.
    traits &= traits & MOONLATTE_DECLARES ? ~(unsigned)MOONLATTE_ASSIGNS : ~0U;
    size_t bits = 0;
    for (size_t index = 0; index < MODIFIER_COUNT; index++) {
        bits |= (size_t)((traits & MODIFIERS[index].trait) != 0) << index;
    }
    return bits;
}

// Each token is five numbers, of which the first two count from the token before.
static json_t *write_tokens(const Request *request, const MoonlatteAnswer *answer)
{
    json_t *numbers = json_array();
    Position previous = {0};
    for (size_t index = 0; index < answer->count; index++) {
        const MoonlatteItem *item = &answer->items[index];
        Position start = position_of_offset(&request->file->lines, item->range.start);
        Position end = position_of_offset(&request->file->lines, item->range.end);
        if (end.line != start.line || end.character == start.character) {
            continue;
        }
        size_t token[] = {start.line - previous.line,
                          start.character - (start.line == previous.line ? previous.character : 0),
                          end.character - start.character, (size_t)type_of_token(item->kind),
                          modifiers_of(item->traits)};
        for (size_t each = 0; each < sizeof token / sizeof *token; each++) {
            json_array_append_new(numbers, json_integer((json_int_t)token[each]));
        }
        previous = start;
    }
    return json_pack("{so}", "data", numbers);
}

void list_tokens(Request *request)
{
    reply_with_answer(request, MOONLATTE_NAMES, NULL, write_tokens);
}
