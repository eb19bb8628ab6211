// Works out what an expression, a variable or a module stands for.
#include "analysis/workspace/workspace.h"
#include "ir/forms.h"
#include "ir/walk.h"

static Value evaluate(Query *q, Analysis *file, IrNode *node);

static Value make_value(ValueKind kind, Analysis *file, const void *identity)
{
    return (Value){.kind = kind, .file = file, .identity = identity};
}

static Value as_guess(Value value, bool is_guess)
{
    value.is_guess |= is_guess;
    return value;
}

bool is_same_value(Value a, Value b)
{
    if (a.kind != b.kind || a.kind == VALUE_UNKNOWN) {
        return false;
    }
    return a.kind == VALUE_GLOBAL ? strcmp(a.name, b.name) == 0 : a.identity == b.identity;
}

// What is either of the two. If they differ, the more telling one is a guess.
static Value either(Value a, Value b)
{
    if (a.kind == VALUE_NIL || b.kind == VALUE_NIL) {
        return a.kind == VALUE_NIL ? b : a;
    }
    return as_guess(a.kind < VALUE_TABLE && b.kind > a.kind ? b : a, b.is_guess || !is_same_value(a, b));
}

static Value last_value(Query *q, Analysis *file, IrNode *statements)
{
    IrNode *last = ir_last(statements);
    return !last || ir_is_statement(last) ? make_value(VALUE_NIL, NULL, NULL) : evaluate(q, file, last);
}

typedef struct Returns {
    Query *query;
    Analysis *file;
    Value value;
} Returns;

static bool note_return(IrNode *node, void *context)
{
    Returns *returns = context;
    if (node->kind == IR_RETURN && node->items) {
        returns->value = either(returns->value, evaluate(returns->query, returns->file, node->items));
    }
    return node->kind != IR_FUNCTION;
}

// What a function or a module with this body returns first.
static Value result_of_body(Query *q, Analysis *file, const void *body)
{
    IrNode *statements = (IrNode *)body;
    IrNode *last = ir_last(statements);
    Returns returns = {q, file,
                       last->kind == IR_VALUES ? evaluate(q, file, last->items) : last_value(q, file, last)};
    ir_walk(&file->unit, statements, note_return, &returns);
    return returns.value;
}

static Value result_of_statements(Query *q, Analysis *file, IrNode *body)
{
    return body ? remembered(q, result_of_body, file, body) : (Value){0};
}

Value value_of_module(Query *q, Analysis *file)
{
    if (!file->has_exports) {
        Value result = result_of_statements(q, file, file->module->items);
        return file->has_gathered_globals && result.kind <= VALUE_NIL
                   ? make_value(VALUE_EXPORTS, file, file->document)
                   : result;
    }
    IR_FOR_EACH (statement, file->module->items) {
        if (statement->kind == IR_EXPORT && statement->op == EXPORT_DEFAULT) {
            return evaluate(q, file, statement->operand);
        }
    }
    return make_value(VALUE_EXPORTS, file, file->document);
}

static Value value_of_standard(Analysis *file, const char *library, const char *name)
{
    const StandardName *standard = find_standard_name(library, name, targets_of(file));
    return make_value(standard ? VALUE_STANDARD : VALUE_UNKNOWN, file, standard);
}

static Value load_module(Query *q, Analysis *file, const void *name)
{
    const char *text = ((const Name *)name)->text;
    MoonlatteDocument *document = find_module(q, file, text);
    if (document) {
        return value_of_module(q, analysis_of(q, document));
    }
    Value standard = value_of_standard(file, "", text);
    return library_of(standard) ? standard : (Value){0};
}

static Value required_value(Query *q, Analysis *file, const IrNode *string)
{
    const Name *name = string ? names_find(&file->unit.names, string->text.bytes, string->text.length) : NULL;
    return name ? remembered(q, load_module, file, name) : (Value){0};
}

// A declaration without a value, such as `local x`, says nothing.
static Value assigned_value(Query *q, Site site)
{
    const Assignment *assignment = site.mention->assignment;
    const IrNode *statement = assignment->statement;
    return statement->kind == IR_DECLARE && !statement->assignment.values
               ? make_value(VALUE_NIL, NULL, NULL)
               : evaluate_origin(q, site.file, assignment->value);
}

static Value or_unseen(Value value, Value unseen)
{
    bool says_nothing = value.kind <= VALUE_NIL || (value.is_guess && value.kind <= VALUE_GLOBAL);
    return says_nothing ? unseen : value;
}

static Value work_out_local(Query *q, Analysis *file, const void *key)
{
    const Definition *local = key;
    const LocalFacts *facts = &file->locals[local->id];
    if (facts->self.kind != ORIGIN_UNKNOWN) {
        return or_unseen(evaluate_origin(q, file, facts->self), make_value(VALUE_UNSEEN, file, local));
    }
    Value value = make_value(VALUE_NIL, NULL, NULL);
    for (const Mention *mention = facts->mentions; mention; mention = mention->next) {
        value = mention->assignment ? either(value, assigned_value(q, (Site){file, mention})) : value;
    }
    return or_unseen(value, make_value(VALUE_UNSEEN, file, local));
}

Value value_of_local(Query *q, Analysis *file, const Definition *local)
{
    return remembered(q, work_out_local, file, local);
}

static Value value_of_sites(Query *q, Buffer *sites)
{
    Value value = make_value(VALUE_NIL, NULL, NULL);
    for (size_t i = 0; i < BUFFER_COUNT(sites, Site); i++) {
        value = either(value, assigned_value(q, BUFFER_ITEMS(sites, Site)[i]));
    }
    buffer_free(sites);
    return value;
}

static Value work_out_global(Query *q, Analysis *file, const void *key)
{
    const char *name = ((const Name *)key)->text;
    Value standard = value_of_standard(file, "", name);
    if (standard.kind == VALUE_STANDARD) {
        return standard;
    }
    Buffer sites = buffer_new(&q->arena);
    list_assignments(q, MENTION_GLOBAL, name, &sites);
    // The loader also gives the globals that it has gathered the name of their module.
    Value module =
        !sites.length && file->gathers_globals ? remembered(q, load_module, file, key) : (Value){0};
    if (module.kind == VALUE_EXPORTS && module.file->has_gathered_globals) {
        return module;
    }
    return or_unseen(value_of_sites(q, &sites), make_value(VALUE_GLOBAL, file, name));
}

// `super` stands for the members that the class inherits.
static Value value_of_super(Query *q, Analysis *file, const Definition *self)
{
    Value own = self ? value_of_local(q, file, self) : (Value){0};
    if ((own.kind != VALUE_CLASS && own.kind != VALUE_INSTANCE) || !own.node->class.parent) {
        return (Value){0};
    }
    Value parent = evaluate(q, own.file, own.node->class.parent);
    parent.kind = parent.kind == VALUE_CLASS ? own.kind : parent.kind;
    return parent;
}

static Value value_of_name(Query *q, Analysis *file, const IrNode *name)
{
    if (name->role == ROLE_SUPER) {
        return value_of_super(q, file, name->definition);
    }
    bool is_own = is_local(name->definition) && name->definition->kind != DEFINED_GLOBAL_IMPORT;
    return is_own ? value_of_local(q, file, name->definition)
                  : remembered(q, work_out_global, file, name->name);
}

// Adds the other places that may give the object's member a value: in a child class, in another document, or
// through an object that is not known.
static void add_rival_assignments(Query *q, Value object, const char *name, Buffer *sites)
{
    Buffer all = buffer_new(&q->arena);
    list_assignments(q, MENTION_MEMBER, name, &all);
    for (size_t i = 0; i < BUFFER_COUNT(&all, Site); i++) {
        Site site = BUFFER_ITEMS(&all, Site)[i];
        Value holder = holder_of_member(q, site);
        bool may_be_object = object.kind == VALUE_INSTANCE && site.mention->form != NAMED_BY_SIGN &&
                             (holder.kind == VALUE_UNKNOWN || holder.kind == VALUE_UNSEEN);
        if (may_be_object || are_of_one_family(q, holder, object)) {
            BUFFER_PUSH(sites, Site) = site;
        }
    }
    buffer_free(&all);
}

static Value value_of_member(Query *q, Analysis *file, Value object, const char *name)
{
    bool is_classy = object.kind == VALUE_CLASS || object.kind == VALUE_INSTANCE;
    if (is_classy && (strcmp(name, "__class") == 0 || strcmp(name, "__base") == 0)) {
        object.kind = strcmp(name, "__class") == 0 ? VALUE_CLASS : VALUE_INSTANCE;
        return object;
    }
    if (object.kind == VALUE_CLASS && object.node->class.parent && strcmp(name, "__parent") == 0) {
        return as_guess(evaluate(q, object.file, object.node->class.parent), object.is_guess);
    }
    Value standard = library_of(object) ? value_of_standard(file, library_of(object), name) : (Value){0};
    Site first = standard.kind == VALUE_UNKNOWN ? find_member(q, object, name) : (Site){0};
    if (!first.mention) {
        bool is_global = object.kind == VALUE_STANDARD && strcmp(object.standard->name, "_G") == 0;
        const Name *global = is_global ? names_find(&file->unit.names, name, strlen(name)) : NULL;
        return global ? remembered(q, work_out_global, file, global) : standard;
    }
    Buffer sites = buffer_new(&q->arena);
    list_assigned_members(q, holder_of_member(q, first), name, &sites);
    if (q->is_wary) {
        add_rival_assignments(q, object, name, &sites);
    }
    Value value = or_unseen(value_of_sites(q, &sites), make_value(VALUE_UNSEEN, first.file, first.mention));
    return as_guess(value, object.is_guess);
}

static Value work_out_member(Query *q, Analysis *file, const void *key)
{
    const Mention *member = key;
    return value_of_member(q, file, evaluate_origin(q, file, member->object), member->name->text);
}

Value value_of_mention(Query *q, Site site)
{
    const Mention *mention = site.mention;
    switch (mention->kind) {
    case MENTION_LOCAL:
        return value_of_local(q, site.file, mention->definition);
    case MENTION_GLOBAL:
        return remembered(q, work_out_global, site.file, mention->name);
    case MENTION_MEMBER:
        return remembered(q, work_out_member, site.file, mention);
    case MENTION_MODULE:
        return remembered(q, load_module, site.file, mention->name);
    default:
        site = find_declaration(q, site);
        return site.mention ? assigned_value(q, site) : (Value){0};
    }
}

Value result_of_function(Query *q, Value function)
{
    IrNode *node = function.node;
    Value result = node->flags & IR_HAS_RESULT ? evaluate(q, function.file, node->function.result)
                                               : result_of_statements(q, function.file, node->function.body);
    // What a function's parameter holds differs from call to call.
    return result.kind == VALUE_UNSEEN ? (Value){0} : result;
}

static Value result_of_call(Query *q, Analysis *file, Value callee, IrNode *arguments)
{
    Value result = {0};
    if (callee.kind == VALUE_CLASS) {
        result = make_value(VALUE_INSTANCE, callee.file, callee.node);
    } else if (callee.kind == VALUE_FUNCTION) {
        result = result_of_function(q, callee);
    } else if (callee.kind == VALUE_STANDARD && !*callee.standard->library &&
               (strcmp(callee.standard->name, "setmetatable") == 0 ||
                strcmp(callee.standard->name, "assert") == 0)) {
        result = evaluate(q, file, arguments);
    }
    return as_guess(result, callee.is_guess);
}

// The mention that a field or a constant key has.
static const Mention *member_of_link(const Analysis *file, const IrNode *link)
{
    const IrNode *key = link->kind == IR_INDEX ? link->operand : link;
    if (!key || (key->kind != IR_FIELD && key->kind != IR_STRING) || key->span.start == key->span.end) {
        return NULL;
    }
    const Mention *mention = find_mention(file, key->span.end - 1);
    // The last word of `@x` as a parameter, or of `import math.pi`, is also a variable.
    mention = mention && mention->kind != MENTION_MEMBER ? mention_before(file, mention) : mention;
    return mention && mention->kind == MENTION_MEMBER && mention->span.start >= key->span.start ? mention
                                                                                                : NULL;
}

static Value follow_link(Query *q, Analysis *file, Value value, const IrNode *link)
{
    if (link->kind == IR_CALL) {
        return result_of_call(q, file, value, link->items);
    }
    const Mention *member = link->notation & IR_MADE_UP ? NULL : member_of_link(file, link);
    if (member) {
        return value_of_mention(q, (Site){file, member});
    }
    if (link->kind == IR_FIELD) {
        return value_of_member(q, file, value, link->name->text);
    }
    return link->kind == IR_OPTIONAL ? value : (Value){0};
}

static Value value_of_chain(Query *q, Analysis *file, IrNode *chain, const IrNode *end)
{
    const IrNode *link = chain->items->next;
    Value value;
    if (required_name(chain) && link != end) {
        value = required_value(q, file, required_name(chain));
        link = link->next;
    } else {
        value = evaluate(q, file, chain->items);
    }
    for (int count = 0; link != end; link = link->next) {
        if (++count > MAX_FOLLOWED_LINKS) {
            return (Value){0};
        }
        value = follow_link(q, file, value, link);
    }
    return value;
}

static Value value_of_branches(Query *q, Analysis *file, const IrNode *branch)
{
    Value value = make_value(VALUE_NIL, NULL, NULL);
    IR_FOR_EACH (clause, clauses_of(branch)) {
        value =
            either(value, clause->kind == IR_CLAUSE ? last_value(q, file, clause->block.body) : (Value){0});
    }
    return value;
}

static Value value_of_operation(Query *q, Analysis *file, const IrNode *node)
{
    if (node->op == OP_AND) {
        return evaluate(q, file, node->binary.right);
    }
    if (node->op == OP_OR || node->kind == IR_COALESCE) {
        return either(evaluate(q, file, node->binary.left), evaluate(q, file, node->binary.right));
    }
    return (Value){0};
}

static Value work_out_compound(Query *q, Analysis *file, const void *key)
{
    IrNode *node = (IrNode *)key;
    switch (node->kind) {
    case IR_CHAIN:
        return value_of_chain(q, file, node, NULL);
    case IR_REQUIRE:
        return required_value(q, file, required_name(node));
    case IR_PARENTHESES:
    case IR_DO:
        return last_value(q, file, node->items);
    case IR_WITH:
        return evaluate(q, file, node->block.head);
    case IR_ASSIGN:
        return evaluate(q, file, node->assignment.values);
    case IR_IF:
    case IR_SWITCH:
        return value_of_branches(q, file, node);
    case IR_BINARY:
    case IR_COALESCE:
        return value_of_operation(q, file, node);
    case IR_PIPE:
        return last_link_kind(node->binary.right) == IR_CALL
                   ? evaluate(q, file, node->binary.right)
                   : result_of_call(q, file, evaluate(q, file, node->binary.right), node->binary.left);
    default:
        return (Value){0};
    }
}

static Value evaluate(Query *q, Analysis *file, IrNode *node)
{
    switch (node ? node->kind : IR_ERROR) {
    case IR_ERROR:
        return (Value){0};
    case IR_NIL:
    case IR_FALSE:
        return make_value(VALUE_NIL, NULL, NULL);
    case IR_TRUE:
    case IR_NUMBER:
        return make_value(VALUE_SCALAR, NULL, NULL);
    case IR_STRING:
    case IR_INTERPOLATION:
    case IR_CONCAT:
        return make_value(VALUE_STRING, NULL, NULL);
    case IR_NAME:
    case IR_GLOBAL_NAME:
        return value_of_name(q, file, node);
    case IR_EXPORTS:
        return make_value(VALUE_EXPORTS, file, file->document);
    case IR_TABLE:
    case IR_COMPREHENSION:
        return make_value(VALUE_TABLE, file, node);
    case IR_CLASS:
        return make_value(VALUE_CLASS, file, node);
    case IR_FUNCTION:
        return make_value(VALUE_FUNCTION, file, node);
    default:
        return remembered(q, work_out_compound, file, node);
    }
}

static Value follow_origin(Query *q, Analysis *file, Origin origin)
{
    switch (origin.kind) {
    case ORIGIN_EXPRESSION:
        return origin.end ? value_of_chain(q, file, origin.node, origin.end) : evaluate(q, file, origin.node);
    case ORIGIN_MENTION:
        return value_of_mention(q, (Site){file, origin.mention});
    case ORIGIN_INSTANCE:
        return make_value(VALUE_INSTANCE, file, origin.node);
    case ORIGIN_EXPORTS:
        return make_value(VALUE_EXPORTS, file, file->document);
    default:
        return (Value){0};
    }
}

Value evaluate_origin(Query *q, Analysis *file, Origin origin)
{
    return as_guess(follow_origin(q, file, origin), origin.is_guess);
}
