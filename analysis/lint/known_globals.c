// Notes the globals, and the members of standard libraries, that the host provides or the file defines.
#include "analysis/lint/linter.h"

void add_known_global(Linter *linter, Name *name, unsigned notes)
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

const char *standard_library_of(const Linter *linter, const IrNode *node)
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

Name *name_of_member(Linter *linter, const char *library, const char *member)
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
    const char *library = standard_library_of(linter, node->items);
    return library                         ? name_of_member(linter, library, link->name->text)
           : ir_is_name(node->items, "_G") ? link->name
                                           : NULL;
}

// Stands for every member of a library, as in "string.*".
static const char ANY_MEMBER[] = "*";

static void define_member(Linter *linter, const IrNode *owner, const char *member)
{
    const char *library = owner ? standard_library_of(linter, owner) : NULL;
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

void survey_definitions(Linter *linter, IrNode *node)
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
}

bool may_have_any_member(Linter *linter, const char *library)
{
    return has_note(linter, name_of_member(linter, library, ANY_MEMBER), KNOWN_GLOBAL);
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
