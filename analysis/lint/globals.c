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

static void mention_member(Linter *linter, const IrNode *owner, const char *member, Span span,
                           bool is_spelled_out)
{
    const char *library = standard_library_of(linter, owner);
    // If the target lacks the whole library, that is the finding.
    if (library && !find_standard_name(library, member, linter->targets) &&
        find_standard_name("", library, linter->targets)) {
        BUFFER_PUSH(&linter->mentions, Mention) = (Mention){
            name_of_member(linter, library, member), span, owner->span, NULL, library, is_spelled_out};
    }
}

// `import floor from math`
static void survey_pattern(Linter *linter, const IrNode *pattern, const IrNode *value)
{
    const char *library =
        pattern && pattern->kind == IR_TABLE && value ? standard_library_of(linter, value) : NULL;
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

void survey_members(Linter *linter, IrNode *node)
{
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
    if (may_have_any_member(linter, library)) {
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

// MoonScript's check takes the global in `x = x` for the new variable, and `export *` for a declaration.
static bool is_declared_for_moonscript(const Use *use)
{
    return is_local(use->innermost) || use->is_under_global_all;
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
                   !(linter->options.is_moonscript_check && is_declared_for_moonscript(use)) &&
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
