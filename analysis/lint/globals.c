// Reports globals that nothing provides, and members that the target's standard library does not have.
#include <stdlib.h>

#include "analysis/lint/linter.h"
#include "ir/support/text.h"

enum {
    // Each guess looks at every name in reach. A file with more unknown globals needs them allowed.
    MAX_GUESSES = 500
};

// A place that reads a global or a member which may be unknown.
typedef struct Mention {
    Name *name;
    Span span;
    Span owner;          // of the global itself, or of a member's library
    const Use *use;      // of a global
    const char *library; // of a member, whose span covers only its own name
    bool is_spelled_out; // the span may get another name, as that of `:name` may not
} Mention;

// What stands for a name on the targets that lack it.
static const char *const SUBSTITUTES[][2] = {
    {"loadstring", "load"},
    {"math.atan2", "math.atan"},
    {"math.mod", "math.fmod"},
    {"package.loaders", "package.searchers"},
    {"package.searchers", "package.loaders"},
    {"string.gfind", "string.gmatch"},
    {"table.unpack", "unpack"},
    {"unpack", "table.unpack"},
};

static void add_known_global(Linter *linter, Name *name, unsigned notes)
{
    if (!has_note(linter, name, KNOWN_GLOBAL)) {
        BUFFER_PUSH(&linter->known_globals, Name *) = name;
    }
    add_note(linter, name, KNOWN_GLOBAL | notes);
}

static void add_known_globals(Linter *linter, const char *list)
{
    for (size_t length = 0; list && (length = next_listed_name(&list, length)) != 0;) {
        add_known_global(linter, names_intern(&linter->unit->names, list, length), 0);
    }
}

void add_provided_globals(Linter *linter)
{
    linter->targets = only_target(linter->options.target);
    for (EnvironmentId i = 0; i < ENVIRONMENT_COUNT; i++) {
        if (has_environment(linter, i)) {
            linter->targets |= ENVIRONMENTS[i].targets;
            add_known_globals(linter, ENVIRONMENTS[i].globals);
        }
    }
    for (const StandardName *entry = NULL; (entry = next_standard_name("", linter->targets, entry));) {
        add_known_globals(linter, entry->name);
    }
    add_known_globals(linter, linter->options.allowed_globals);
    // `_` is a way to write nil for an argument that does not matter.
    add_known_globals(linter, linter->options.is_moonscript_check ? NULL : "_");
}

// The standard library, of any target, that the node stands for; or NULL.
static const char *library_of(const Linter *linter, const IrNode *node)
{
    while (node->kind == IR_PARENTHESES && node->operand) {
        node = node->operand;
    }
    // `m = math`
    const IrNode *value = node->kind == IR_NAME ? lasting_value_of(linter, node) : NULL;
    node = value ? value : node;
    if (node->kind == IR_STRING || node->kind == IR_INTERPOLATION) {
        return "string";
    }
    const char *name = is_global_name(node) ? node->name->text : required_module(linter, node);
    return name && is_standard_library(name) ? name : NULL;
}

static Name *name_of_member(Linter *linter, const char *library, const char *member)
{
    return unit_name(linter->unit, unit_text(linter->unit, "%s.%s", library, member));
}

Name *name_of_global_or_member(Linter *linter, const IrNode *node)
{
    if (node->kind != IR_CHAIN) {
        return is_global_name(node) ? node->name : NULL;
    }
    const IrNode *link = node->items->next;
    if (!link || link->kind != IR_FIELD) {
        return name_of_global_or_member(linter, node->items);
    }
    const char *library = library_of(linter, node->items);
    return library                         ? name_of_member(linter, library, link->name->text)
           : ir_is_name(node->items, "_G") ? link->name
                                           : NULL;
}

static void mention_member(Linter *linter, const IrNode *owner, const char *member, Span span,
                           bool is_spelled_out)
{
    const char *library = library_of(linter, owner);
    // If the target lacks the whole library, that is the finding.
    if (library && !find_standard_name(library, member, linter->targets) &&
        find_standard_name("", library, linter->targets)) {
        BUFFER_PUSH(&linter->mentions, Mention) = (Mention){
            name_of_member(linter, library, member), span, owner->span, NULL, library, is_spelled_out};
    }
}

// Stands for every member of a library, as in "string.*".
static const char ANY_MEMBER[] = "*";

static void define_member(Linter *linter, const IrNode *owner, const char *member)
{
    const char *library = owner ? library_of(linter, owner) : NULL;
    if (library) {
        add_known_global(linter, name_of_member(linter, library, member), DEFINED_BY_FILE);
    }
}

// `_G.name = value` makes a global too, `table.copy = value` a member, and `table[key] = value` any member.
static void survey_target(Linter *linter, const IrNode *target)
{
    const IrNode *link = target->kind == IR_CHAIN ? target->items->next : NULL;
    if (!link || link->next) {
        return;
    }
    Name *name = link->kind == IR_FIELD ? name_of_global_or_member(linter, target) : NULL;
    if (name) {
        add_known_global(linter, name, DEFINED_BY_FILE);
    } else if (link->kind == IR_INDEX) {
        define_member(linter, target->items, ANY_MEMBER);
    }
}

// `with string` and then `.trim = ...`
static void survey_with(Linter *linter, const IrNode *with)
{
    IR_FOR_EACH (statement, with->block.body) {
        const IrNode *target = statement->kind == IR_ASSIGN ? statement->assignment.targets : NULL;
        if (target && target->kind == IR_CHAIN && target->items->kind == IR_WITH_TARGET) {
            const IrNode *link = target->items->next;
            define_member(linter, with->block.head,
                          link && link->kind == IR_FIELD ? link->name->text : ANY_MEMBER);
        }
    }
}

// `rawset _G, "name", value` gets past a guard against new globals.
static void survey_raw_store(Linter *linter, const IrNode *chain)
{
    const IrNode *table = arguments_of(chain, "rawset");
    const IrNode *key = table ? table->next : NULL;
    if (key && key->kind == IR_STRING && ir_is_name(table, "_G")) {
        const char *name = arena_copy_text(&linter->unit->arena, key->text.bytes, key->text.length);
        // The list of defined globals has no room for other text.
        if (*name && !strpbrk(name, ", ")) {
            add_known_global(linter, unit_name(linter->unit, name), DEFINED_BY_FILE);
        }
    } else {
        define_member(linter, table, ANY_MEMBER);
    }
}

static bool declare_name(IrNode *node, void *linter)
{
    if (node->kind == IR_NAME) {
        add_known_global(linter, node->name, DEFINED_BY_FILE);
    }
    return node->kind == IR_TABLE || node->kind == IR_PAIR;
}

// `import floor from math`
static void survey_pattern(Linter *linter, const IrNode *pattern, const IrNode *value)
{
    const char *library = pattern && pattern->kind == IR_TABLE && value ? library_of(linter, value) : NULL;
    IR_FOR_EACH (item, library ? pattern->items : NULL) {
        const IrNode *key = item->kind == IR_PAIR && !(item->flags & IR_IN_METATABLE) ? item->pair.key : NULL;
        if (key && key->kind == IR_STRING && item->pair.value && item->pair.value->kind == IR_NAME) {
            const char *member = arena_copy_text(&linter->unit->arena, key->text.bytes, key->text.length);
            // A variable that is assigned again may be getting a stand-in for what the target lacks.
            if (!item->pair.value->definition || !item->pair.value->definition->is_reassigned) {
                mention_member(linter, value, member, key->span, false);
            }
        }
    }
}

void survey_globals(Linter *linter, IrNode *node)
{
    if (node->kind == IR_ASSIGN || node->kind == IR_ASSIGN_EACH || node->kind == IR_UPDATE) {
        IR_FOR_EACH (target, node->assignment.targets) {
            survey_target(linter, target);
        }
    } else if (node->kind == IR_CLASS && node->class.target) {
        survey_target(linter, node->class.target);
    } else if (node->kind == IR_DECLARE && ir_declares_global(node->op)) {
        ir_walk(linter->unit, node->assignment.targets, declare_name, linter);
    }
    if (linter->options.is_moonscript_check) {
        return;
    }
    if (node->kind == IR_WITH) {
        survey_with(linter, node);
    }
    survey_raw_store(linter, node);
    // Their metatable is another way to give strings more methods.
    const IrNode *text = arguments_of(node, "getmetatable");
    define_member(linter, text && text->kind == IR_STRING ? text : NULL, ANY_MEMBER);
    const IrNode *link = node->kind == IR_CHAIN ? node->items->next : NULL;
    if (link && link->kind == IR_FIELD && !(link->flags & IR_IN_METATABLE)) {
        mention_member(linter, node->items, link->name->text, link->span, true);
    } else if (node->kind == IR_ASSIGN || node->kind == IR_DECLARE) {
        survey_pattern(linter, node->assignment.targets, node->assignment.values);
    }
}

static const char *guess_global(const Linter *linter, const Use *use)
{
    NearName near = {.misspelling = use->name->text};
    for (const Scope *scope = use->scope; scope; scope = scope->outer) {
        for (const Definition *definition = scope->definitions; definition; definition = definition->next) {
            if (definition->kind != DEFINED_LABEL) {
                offer_near_name(&near, definition->name->text);
            }
        }
    }
    for (size_t i = 0; i < BUFFER_COUNT(&linter->known_globals, Name *); i++) {
        offer_near_name(&near, BUFFER_ITEMS(&linter->known_globals, Name *)[i]->text);
    }
    const char *keyword = find_mistyped_keyword(use->name->text);
    return keyword && (!near.name || near.edits > 1) ? keyword : near.name;
}

static void suggest(Linter *linter, const Mention *mention, const char *meant)
{
    if (meant && mention->is_spelled_out) {
        offer_spelling(linter, mention->span, meant);
    } else if (meant) {
        unit_hint(linter->unit, "did you mean '%s'?", meant);
    }
}

static bool is_telltale(const Name *name, EnvironmentId environment)
{
    const char *globals = ENVIRONMENTS[environment].globals;
    return next_listed_name(&globals, 0) == name->length && memcmp(globals, name->text, name->length) == 0;
}

static void report_unknown_global(Linter *linter, const Mention *mention, bool may_guess)
{
    unit_warn(linter->unit, RULE_UNKNOWN_GLOBAL, mention->span, "unknown global '%s'", mention->name->text);
    if (name_is(mention->name, "self")) {
        unit_hint(linter->unit, "a function has a 'self' only if it is written with '=>'");
    } else if (may_guess) {
        suggest(linter, mention, guess_global(linter, mention->use));
    }
    for (EnvironmentId i = 0; may_guess && i < ENVIRONMENT_COUNT; i++) {
        if (is_telltale(mention->name, i)) {
            unit_hint(linter->unit, "if the host provides it, name the environment '%s'",
                      environment_name(i));
            linter->unit->latest->fix = NULL;
        }
    }
}

// The name without its library.
static const char *own_name(const Mention *mention)
{
    return mention->name->text + (mention->library ? strlen(mention->library) + 1 : 0);
}

// The standard member that this one resembles: by a slip, as `fromat` does, or as a longer word, such as
// `length` or `uppercase`.
static const char *guess_member(const Mention *mention)
{
    NearName near = {.misspelling = own_name(mention)};
    bool is_one_word = !near.misspelling[strspn(near.misspelling, "abcdefghijklmnopqrstuvwxyz")];
    const char *shorter = NULL;
    for (const StandardName *entry = NULL;
         (entry = next_standard_name(mention->library, EVERY_TARGET, entry));) {
        offer_near_name(&near, entry->name);
        if (is_one_word && strncmp(near.misspelling, entry->name, strlen(entry->name)) == 0 && !shorter) {
            shorter = entry->name;
        }
    }
    return near.name ? near.name : shorter;
}

static void report_unknown_member(Linter *linter, const Mention *mention)
{
    unit_warn(linter->unit, RULE_UNKNOWN_MEMBER, mention->span, "'%s' has no member '%s'", mention->library,
              own_name(mention));
    const char *meant = guess_member(mention);
    suggest(linter, mention, meant);
    if (!meant) {
        unit_hint(linter->unit, "if other code adds it, allow '%s' as a global", mention->name->text);
    }
}

static void report_not_in_target(Linter *linter, const Mention *mention)
{
    Unit *unit = linter->unit;
    const char *name = mention->name->text;
    const char *target = TARGETS[linter->options.target].title;
    if (mention->library) {
        unit_warn(unit, RULE_NOT_IN_TARGET, mention->span, "%s lacks '%s'", target, name);
    } else {
        unit_warn(unit, RULE_NOT_IN_TARGET, mention->span, "unknown global '%s', which %s lacks", name,
                  target);
    }
    unit_hint(unit, "if the code is for another Lua, name that as the target");
    for (size_t i = 0; i < sizeof SUBSTITUTES / sizeof *SUBSTITUTES; i++) {
        if (strcmp(name, SUBSTITUTES[i][0]) == 0) {
            unit_hint(unit, "write '%s', or name another Lua as the target", SUBSTITUTES[i][1]);
            // A member's span leaves out the library, so its substitute must be in the same one.
            size_t kept = (size_t)(own_name(mention) - name);
            if (mention->is_spelled_out && strncmp(name, SUBSTITUTES[i][1], kept) == 0) {
                const char *title = unit_text(unit, "Change to '%s'", SUBSTITUTES[i][1]);
                offer_fix(linter, (Fix){title, mention->span, SUBSTITUTES[i][1] + kept, false});
            }
        }
    }
}

static Rule rule_of_mention(Linter *linter, const Mention *mention)
{
    const char *library = mention->library ? mention->library : "";
    bool is_tested = has_note(linter, mention->name, TESTED_FOR);
    if (!linter->options.is_moonscript_check &&
        find_standard_name(library, own_name(mention), EVERY_TARGET)) {
        return is_tested || has_mark(linter, mention->span, IN_VERSION_TEST) ? RULE_NONE : RULE_NOT_IN_TARGET;
    }
    if (!mention->library) {
        return RULE_UNKNOWN_GLOBAL;
    }
    if (has_note(linter, name_of_member(linter, library, ANY_MEMBER), KNOWN_GLOBAL)) {
        return RULE_NONE;
    }
    // Loaders keep their paths in `package`, such as `package.moonpath`.
    bool may_be_added = is_tested || strcmp(library, "package") == 0;
    return may_be_added && !guess_member(mention) ? RULE_NONE : RULE_UNKNOWN_MEMBER;
}

static bool is_spelled_out(const Linter *linter, const Use *use)
{
    const char *file = linter->unit->source.file.text;
    Span span = use->span;
    return lies_in_file(linter, span) && span.end - span.start == use->name->length &&
           (span.start == 0 || file[span.start - 1] != ':' ||
            (span.start > 1 && is_ascii_name_byte(file[span.start - 2])));
}

static int compare_mentions(const void *first, const void *second)
{
    uint32_t a = ((const Mention *)first)->span.start;
    uint32_t b = ((const Mention *)second)->span.start;
    return (a > b) - (a < b);
}

static void mention_globals(Linter *linter)
{
    const Use *uses = BUFFER_ITEMS(&linter->bindings->uses, Use);
    size_t count = BUFFER_COUNT(&linter->bindings->uses, Use);
    for (size_t i = 0; i < count; i++) {
        const Use *use = &uses[i];
        if (use->has_own_environment) {
            mark_start(linter, use->span, IN_OWN_ENVIRONMENT); // for the members of a library
        }
        if (uses_global(use) && use->role == ROLE_ASSIGNS) {
            add_known_global(linter, use->name, use->has_own_environment ? 0 : DEFINED_BY_FILE);
        } else if (uses_global(use) && !use->has_own_environment &&
                   !has_note(linter, use->name, KNOWN_GLOBAL)) {
            BUFFER_PUSH(&linter->mentions, Mention) =
                (Mention){use->name, use->span, use->span, use, NULL, is_spelled_out(linter, use)};
        }
    }
}

// A name is reported at its first mention that is not switched off.
void report_globals(Linter *linter)
{
    mention_globals(linter);
    Mention *mentions = BUFFER_ITEMS(&linter->mentions, Mention);
    size_t count = BUFFER_COUNT(&linter->mentions, Mention);
    if (count) {
        qsort(mentions, count, sizeof *mentions, compare_mentions);
    }
    for (size_t i = 0, reported = 0; i < count; i++) {
        const Mention *mention = &mentions[i];
        if (has_note(linter, mention->name, KNOWN_GLOBAL | REPORTED) ||
            has_mark(linter, mention->owner, IN_OWN_ENVIRONMENT)) {
            continue;
        }
        Rule rule = rule_of_mention(linter, mention);
        if (is_switched_off(linter->unit, &linter->switches, rule, mention->span)) {
            continue;
        }
        if (rule == RULE_UNKNOWN_GLOBAL) {
            report_unknown_global(linter, mention, reported++ < MAX_GUESSES);
        } else if (rule == RULE_UNKNOWN_MEMBER) {
            report_unknown_member(linter, mention);
        } else {
            report_not_in_target(linter, mention);
        }
        linter->unit->latest->variable = mention->name->text;
        add_note(linter, mention->name, linter->options.is_moonscript_check ? 0 : REPORTED);
    }
}

const char *list_defined_globals(Linter *linter)
{
    Buffer list = buffer_new(&linter->unit->arena);
    for (uint32_t id = 0; id < linter->notes.length; id++) {
        const Name *name = names_by_id(&linter->unit->names, id);
        if (has_note(linter, name, DEFINED_BY_FILE)) {
            buffer_add(&list, ",", list.length > 0);
            buffer_add(&list, name->text, name->length);
        }
    }
    return buffer_text(&list);
}
