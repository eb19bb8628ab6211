// Notes the code that looks after its own globals: it asks whether one exists, asks which Lua it runs on, or
// runs in an environment that the program makes.
#include "analysis/lint/linter.h"

// A name that only some targets have may be tested in any way. For another, a test is no excuse: it is just
// where a misspelling goes unnoticed.
static void note_test(Linter *linter, const IrNode *node)
{
    // `x = table.unpack` and then `if x`.
    const IrNode *value = node && node->kind == IR_NAME ? lasting_value_of(linter, node) : NULL;
    node = value ? value : node;
    Name *name =
        node && last_link_kind((IrNode *)node) != IR_CALL ? name_of_global_or_member(linter, node) : NULL;
    if (name) {
        add_note(linter, name, TESTED_FOR);
    }
}

typedef struct VersionSearch {
    Linter *linter;
    bool is_found;
} VersionSearch;

static bool find_version(IrNode *node, void *context)
{
    VersionSearch *search = context;
    const IrNode *value = node->kind == IR_NAME ? lasting_value_of(search->linter, node) : NULL;
    // `is_old = _VERSION == "Lua 5.1"`
    node = value && value->kind == IR_BINARY ? value->binary.left : node;
    search->is_found |=
        is_global_name(node) && (name_is(node->name, "_VERSION") || name_is(node->name, "jit") ||
                                 name_is(node->name, "setfenv") || name_is(node->name, "getfenv"));
    return !search->is_found && node->kind != IR_FUNCTION && !block_of(node);
}

static void note_version_test(Linter *linter, const IrNode *branch, IrNode *condition)
{
    VersionSearch search = {linter, false};
    ir_walk(linter->unit, condition, find_version, &search);
    if (search.is_found) {
        mark_stretch(linter, branch->span, IN_VERSION_TEST);
    }
}

// `name = name or default` in a file's own block takes over a global that may have been set elsewhere.
static void note_fallback(Linter *linter, const IrNode *statement)
{
    const IrNode *target = statement->assignment.targets;
    const IrNode *value = statement->assignment.values;
    if (!target || target->kind != IR_NAME || !value) {
        return;
    }
    bool has_fallback =
        statement->kind == IR_UPDATE && (statement->op == OP_OR || statement->op == OP_COALESCE);
    while (value->kind == IR_COALESCE || (value->kind == IR_BINARY && value->op == OP_OR)) {
        value = value->binary.left;
        has_fallback |= value->kind == IR_NAME && value->name == target->name;
    }
    if (has_fallback) {
        add_note(linter, target->name, KNOWN_GLOBAL);
    }
    // Projects start every file with `unpack = unpack or table.unpack`, so that no later change needs it.
    if (has_fallback && find_standard_name("", target->name->text, EVERY_TARGET)) {
        mark_start(linter, target->span, AT_EXCUSED);
    }
}

static void open_function(Linter *linter, const IrNode *node)
{
    while (node && node->kind == IR_PARENTHESES) {
        node = node->operand;
    }
    node = node && node->kind == IR_NAME ? lasting_value_of(linter, node) : node;
    if (node && node->kind == IR_FUNCTION) {
        mark_stretch(linter, node->span, IN_OWN_ENVIRONMENT);
    }
}

static void survey_block(Linter *linter, const IrNode *owner)
{
    IR_FOR_EACH (statement, block_of(owner)) {
        const IrNode *level = arguments_of(statement, "setfenv");
        if (level && level->kind == IR_NUMBER) {
            mark_stretch(linter, (Span){statement->span.end, owner->span.end}, IN_OWN_ENVIRONMENT);
        }
        bool assigns =
            statement->kind == IR_ASSIGN || statement->kind == IR_DECLARE || statement->kind == IR_UPDATE;
        if (assigns && owner->kind == IR_MODULE) {
            note_fallback(linter, statement);
        }
    }
}

static void survey_chain(Linter *linter, IrNode *chain)
{
    open_function(linter, arguments_of(chain, "setfenv"));
    note_test(linter, arguments_of(chain, "type"));
    // In Lapis's `config "name", -> ...`, each global sets the value of that name.
    bool has_lapis = has_environment(linter, ENVIRONMENT_LAPIS);
    IR_FOR_EACH (argument, has_lapis ? arguments_of(chain, "config") : NULL) {
        open_function(linter, argument);
    }
    IR_FOR_EACH (link, chain->items) {
        Name *name = link->kind == IR_OPTIONAL ? name_of_global_or_member(linter, chain) : NULL;
        if (name) {
            add_note(linter, name, TESTED_FOR);
        }
    }
}

void survey_guards(Linter *linter, IrNode *node)
{
    survey_block(linter, node);
    switch (node->kind) {
    case IR_CHAIN:
        survey_chain(linter, node);
        break;
    case IR_BINARY:
    case IR_COALESCE:
        if (node->kind == IR_COALESCE || node->op == OP_OR || node->op == OP_AND || node->op == OP_EQUAL ||
            node->op == OP_NOT_EQUAL) {
            note_test(linter, node->binary.left);
            note_test(linter, node->binary.right);
            // `setfenv or (f, env) -> ...` holds code for the Lua that has none.
            note_version_test(linter, node->binary.right,
                              node->binary.right->kind == IR_FUNCTION ? node->binary.left : NULL);
        }
        break;
    case IR_UNARY:
        note_test(linter, node->op == OP_NOT ? node->operand : NULL);
        break;
    case IR_SWITCH:
        note_version_test(linter, node, node->block.head);
        break;
    case IR_IF:
        IR_FOR_EACH (clause, node->items) {
            IrNode *condition = clause->kind == IR_CLAUSE ? clause->block.head : NULL;
            note_test(linter,
                      condition && condition->kind == IR_ASSIGN ? condition->assignment.values : condition);
            note_version_test(linter, node, condition);
        }
        break;
    default:
        break;
    }
}
