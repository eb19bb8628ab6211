// Runs the parts of the lint check.
#include "analysis/lint/linter.h"
#include "ir/support/text.h"

static void note_words(Linter *linter, const char *at, const char *end, unsigned notes)
{
    for (const char *start = at; at <= end; at++) {
        if (at == end || !(is_ascii_name_byte(*at) || (uint8_t)*at >= 0x80)) {
            Name *name = at > start ? names_find(&linter->unit->names, start, (size_t)(at - start)) : NULL;
            if (name) {
                add_note(linter, name, notes);
            }
            start = at + 1;
        }
    }
}

static void note_words_of_file(Linter *linter, Span span, unsigned notes)
{
    const char *file = linter->unit->source.file.text;
    if (lies_in_file(linter, span)) {
        note_words(linter, file + span.start, file + span.end, notes);
    }
}

// A macro may drop an argument, or give Lua that we do not resolve. So any word in its call or its
// expansion counts as a use.
static void note_macros(Linter *linter)
{
    const Buffer *expansions = &linter->unit->source.expansions;
    const SourceText *expansion = BUFFER_ITEMS(expansions, SourceText);
    for (size_t i = BUFFER_COUNT(expansions, SourceText); i > 0; i--, expansion++) {
        note_words(linter, expansion->text, expansion->text + expansion->length, MAYBE_USED);
        note_words_of_file(linter, expansion->origin, MAYBE_USED);
    }
}

// After a syntax error, the extent of a scope is a guess. So a global may really be a local of its name.
static void note_doubtful_scopes(Linter *linter)
{
    const Bindings *bindings = linter->bindings;
    for (uint32_t id = 0; id < BUFFER_COUNT(&bindings->definitions, Definition *); id++) {
        add_note(linter, definition_by_id(bindings, id)->name, KNOWN_GLOBAL);
    }
    const Use *uses = BUFFER_ITEMS(&bindings->uses, Use);
    for (size_t i = 0; i < BUFFER_COUNT(&bindings->uses, Use); i++) {
        add_note(linter, uses[i].name, uses_global(&uses[i]) ? MAYBE_USED : 0);
    }
}

static bool survey(IrNode *node, void *context)
{
    Linter *linter = context;
    if (node->kind == IR_RAW_LUA) { // it may make any global that it names
        const char *lua = node->raw.code->text.bytes;
        note_words(linter, lua, lua + node->raw.code->text.length, KNOWN_GLOBAL);
    } else if (node->kind == IR_ERROR || (node->kind == IR_CHAIN && node->items->kind == IR_MACRO_NAME)) {
        // Broken code, and a macro that has not run because of it, may use or define any name in their text.
        note_words_of_file(linter, node->span, KNOWN_GLOBAL | MAYBE_USED);
    }
    survey_variables(linter, node);
    survey_definitions(linter, node);
    if (!linter->options.is_moonscript_check) {
        survey_members(linter, node);
        survey_guards(linter, node);
    }
    return true;
}

static bool check(IrNode *node, void *context)
{
    Linter *linter = context;
    check_reachability(linter, node);
    // A macro's author may rely on what would be a mistake in code that is written out.
    if (source_in_file(&linter->unit->source, node->span)) {
        check_duplicates(linter, node);
        check_mistakes(linter, node);
        check_recursion(linter, node);
    }
    return true;
}

static void drop_unwanted_warnings(Linter *linter)
{
    Unit *unit = linter->unit;
    Diagnostic *warnings = BUFFER_ITEMS(&unit->warnings, Diagnostic);
    for (size_t i = 0; i < BUFFER_COUNT(&unit->warnings, Diagnostic); i++) {
        if (warnings[i].rule == RULE_UNUSED_VALUE && has_mark(linter, warnings[i].span, AT_EXPLAINED_VALUE)) {
            warnings[i].rule = RULE_NONE;
        }
    }
    drop_warnings(unit, &linter->switches);
}

const char *lint_module(Unit *unit, IrNode *module, const Bindings *bindings, LintOptions options)
{
    Buffer empty = buffer_new(&unit->arena);
    size_t definition_count = BUFFER_COUNT(&bindings->definitions, Definition *);
    Linter linter = {
        .unit = unit,
        .bindings = bindings,
        .options = options,
        .marks = arena_allocate(&unit->arena, ((size_t)unit->source.file.length + 1) * sizeof *linter.marks),
        .notes = empty,
        .known_globals = empty,
        .origins = arena_allocate(&unit->arena, (definition_count + 1) * sizeof *linter.origins),
        .mentions = empty,
        .mentions_base = strstr(unit->source.file.text, "__base") != NULL,
        .mentions_setfenv = strstr(unit->source.file.text, "setfenv") != NULL,
    };
    for (size_t i = 0; i < BUFFER_COUNT(&unit->comment_spans, Span); i++) {
        mark_stretch(&linter, BUFFER_ITEMS(&unit->comment_spans, Span)[i], IN_COMMENT);
    }
    linter.switches = read_switches(unit, options.disabled_rules, &linter);
    add_provided_globals(&linter);
    note_macros(&linter);
    if (unit->has_syntax_errors) {
        note_doubtful_scopes(&linter);
    }
    ir_walk(unit, module, survey, &linter);

    // The checks of nodes come first, since a mistake that they find may explain a name that looks wrong.
    if (!options.is_moonscript_check) {
        ir_walk(unit, module, check, &linter);
    }
    report_globals(&linter);
    report_variables(&linter);
    drop_unwanted_warnings(&linter);
    return list_defined_globals(&linter);
}
