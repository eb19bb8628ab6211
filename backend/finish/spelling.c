// Chooses how each symbol is written. A user's variable keeps its name unless it would capture another.
// A temporary that stands in for a value has that value's name for as long as nothing else needs it; any
// other gets a name that the source does not have.
#include "backend/finish/finish.h"
#include "ir/support/text.h"

static Name *take_text(Speller *speller)
{
    Name *name = names_intern(&speller->unit->names, speller->text.bytes, speller->text.length);
    speller->text.length = 0;
    return name;
}

// A character outside ASCII is written as YueScript 0.34 writes it, so both compilers' globals agree.
Name *lua_spelling(Unit *unit, Name *name)
{
    if (name->is_lua_name) {
        return name;
    }
    Buffer text = buffer_new(&unit->arena);
    for (const char *at = name->text, *end = at + name->length; at < end;) {
        uint32_t code_point = 0;
        at += utf8_decode(at, end, &code_point);
        if (code_point < 0x80) {
            buffer_add_byte(&text, (char)code_point);
            continue;
        }
        buffer_add_text(&text, "_u");
        for (int shift = code_point > 0xFFFFF ? 20 : code_point > 0xFFFF ? 16 : 12; shift >= 0; shift -= 4) {
            buffer_add(&text, &"0123456789abcdef"[code_point >> shift & 0xF], code_point >> shift != 0);
        }
    }
    if (text.length == name->length) {
        buffer_add_byte(&text, '_'); // it is one of Lua's keywords
    }
    Name *spelling = names_intern(&unit->names, text.bytes, text.length);
    buffer_free(&text);
    return spelling;
}

static Name *with_number(Speller *speller, const Name *stem, const char *joint, uint32_t number)
{
    buffer_add(&speller->text, stem->text, stem->length);
    buffer_add_text(&speller->text, joint);
    buffer_add_number(&speller->text, number);
    return take_text(speller);
}

// A spelling that nothing has had, and nothing else will have.
static Name *unique_spelling(Speller *speller, const Name *stem, uint32_t *counter)
{
    size_t known = BUFFER_COUNT(&speller->unit->names.by_id, Name *);
    Name *name;
    do {
        name = with_number(speller, stem, "_", ++*counter);
    } while (name->id < known);
    return name;
}

static Name *temporary_spelling(Speller *speller, Name *hint)
{
    Name *name = hint;
    for (uint32_t number = 2;
         name->binding || name->id < speller->user_name_count || (name->marks & NAME_PINNED); number++) {
        name = with_number(speller, hint, "", number);
    }
    return name;
}

static Name *short_spelling(Speller *speller, size_t place)
{
    static const char CHARACTERS[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789";
    enum {
        FIRST_CHARACTERS = 53,
        LATER_CHARACTERS = sizeof CHARACTERS - 1
    };
    while (BUFFER_COUNT(&speller->short_names, Name *) <= place) {
        uint32_t rest = speller->short_name_candidates++;
        buffer_add_byte(&speller->text, CHARACTERS[rest % FIRST_CHARACTERS]);
        for (rest /= FIRST_CHARACTERS; rest; rest = (rest - 1) / LATER_CHARACTERS) {
            buffer_add_byte(&speller->text, CHARACTERS[(rest - 1) % LATER_CHARACTERS]);
        }
        Name *name = take_text(speller);
        if (name->is_lua_name && !(name->marks & (NAME_GLOBAL | NAME_PINNED))) {
            BUFFER_PUSH(&speller->short_names, Name *) = name;
        }
    }
    return BUFFER_ITEMS(&speller->short_names, Name *)[place];
}

static void rename_captors(Speller *speller, Name *spelling, const Symbol *meant)
{
    while (spelling->binding && spelling->binding != meant) {
        Symbol *captor = spelling->binding;
        spelling->binding = captor->shadowed;
        captor->spelling = unique_spelling(speller, spelling, &speller->renamed_count);
    }
}

static Name *preferred_spelling(Speller *speller, const Symbol *symbol)
{
    if (!symbol->is_stand_in) {
        Name *spelling = lua_spelling(speller->unit, symbol->name);
        spelling->marks |= NAME_AMBIGUOUS;
        return spelling;
    }
    const Symbol *holder = symbol->name->binding;
    if (holder && holder->is_stand_in) {
        return temporary_spelling(speller, symbol->name); // the second `if_result` is `if_result2`
    }
    bool is_free = !(symbol->name->marks & NAME_PINNED);
    return is_free ? symbol->name : unique_spelling(speller, symbol->name, &speller->renamed_count);
}

void bind_spelling(Speller *speller, Symbol *symbol, size_t place)
{
    if (speller->is_minified && !(symbol->kind == SYMBOL_LOCAL && (symbol->name->marks & NAME_PINNED))) {
        symbol->spelling = short_spelling(speller, place);
    } else if (symbol->kind == SYMBOL_TEMPORARY && !symbol->is_stand_in) {
        symbol->spelling = temporary_spelling(speller, symbol->name);
    } else if (!symbol->is_spelled) { // a loop's variable may be a parameter too; see alignment.c
        symbol->spelling = preferred_spelling(speller, symbol);
        symbol->is_spelled = true;
    }
    const Symbol *holder = symbol->spelling->binding;
    if (holder && holder->is_stand_in && !speller->is_minified) {
        rename_captors(speller, symbol->spelling, holder->shadowed);
    }
    if (speller->lists_temporaries && symbol->kind == SYMBOL_TEMPORARY) {
        BUFFER_PUSH(&speller->temporaries, Symbol *) = symbol;
    }
    symbol->shadowed = symbol->spelling->binding;
    symbol->spelling->binding = symbol;
}

void unbind_spelling(const Symbol *symbol)
{
    if (symbol->spelling->binding == symbol) {
        symbol->spelling->binding = symbol->shadowed;
    }
}

void protect_symbol(Speller *speller, const Symbol *symbol)
{
    rename_captors(speller, symbol->spelling, symbol);
}

Name *protect_global(Speller *speller, Name *name)
{
    Name *spelling = lua_spelling(speller->unit, name);
    rename_captors(speller, spelling, NULL);
    return spelling;
}

// No two labels of a chunk are spelled alike, which satisfies every version's rule about them.
void spell_label(Speller *speller, Symbol *label)
{
    Name *name = speller->is_minified && !(label->name->marks & NAME_PINNED)
                     ? short_spelling(speller, speller->label_count++)
                     : lua_spelling(speller->unit, label->name);
    label->spelling = name->marks & NAME_LABEL ? unique_spelling(speller, name, &speller->label_count) : name;
    label->spelling->marks |= NAME_LABEL;
}

Buffer describe_temporaries(Speller *speller)
{
    Symbol *const *symbols = BUFFER_ITEMS(&speller->temporaries, Symbol *);
    size_t count = BUFFER_COUNT(&speller->temporaries, Symbol *);
    // For now, a spelling's binding is the first temporary that had it.
    for (size_t i = 0; i < count; i++) {
        Name *spelling = symbols[i]->spelling;
        spelling->binding = spelling->binding ? spelling->binding : symbols[i];
        spelling->marks |= spelling->binding->description != symbols[i]->description ? NAME_AMBIGUOUS : 0;
    }
    Buffer described = buffer_new(&speller->unit->arena);
    for (size_t i = 0; i < count; i++) {
        Name *spelling = symbols[i]->spelling;
        bool is_ambiguous = spelling->marks & NAME_AMBIGUOUS;
        uint32_t id = is_ambiguous ? 0 : symbols[i]->description;
        if (spelling->binding && (id || spelling->id >= speller->user_name_count)) {
            BUFFER_PUSH(&described, Temporary) =
                (Temporary){spelling->text, id ? names_by_id(&speller->unit->names, id)->text : ""};
        }
        spelling->binding = NULL;
    }
    buffer_free(&speller->temporaries);
    return described;
}
