// Lowers the tests of a `when` pattern.
#include "backend/lower/expressions/expressions.h"
#include "backend/lower/statements/pattern.h"

enum {
    MAX_EARLY_FAILURES = 4, // each nests the Lua one level deeper
    MAX_DISTINCT_TAGS = 64  // each is compared with all the others
};

// Adds to `test`, which may be NULL, what the captures must pass.
static LuaNode *lower_tests(Lowering *l, const Flattening *flattening, LuaNode *test)
{
    for (const Capture *capture = flattening->first; capture; capture = capture->next) {
        if (!capture->is_comparison) {
            bool is_required = !capture->fallback && !capture->is_range;
            test = is_required
                       ? make_both(l, test, make_nil_test(l, copy_node(l, capture->variable), OP_NOT_EQUAL))
                       : test;
            continue;
        }
        LuaNode *block = NULL;
        Cursor outside = enter_block(l, &block);
        LuaNode *value = lower_value(l, capture->target);
        LuaNode *comparison = is_constant(value) ? make_binary(l, capture->read, OP_EQUAL, value)
                                                 : make_binary(l, value, OP_EQUAL, capture->read);
        if (!block) {
            l->cursor = outside;
            test = make_both(l, test, comparison);
            continue;
        }
        // The value needs statements, which must run only if the tests so far have passed.
        Cursor end = l->cursor;
        l->cursor = outside;
        if (test) {
            begin_if(l, test);
        }
        emit_block(l, block, end);
        test = comparison;
    }
    return test;
}

static void note_existing_variable(IrNode *name, void *found)
{
    *(bool *)found |= name->role == ROLE_ASSIGNS;
}

// Tells whether matching the pattern runs none of the user's code. visit_target_names has checked its depth,
// so this cannot overflow the stack.
static bool only_reads(const IrNode *node)
{
    switch (node->kind) {
    case IR_TABLE:
        IR_FOR_EACH (item, node->items) {
            if (!only_reads(item)) {
                return false;
            }
        }
        return true;
    case IR_PAIR:
        return (!node->pair.key || ir_is_atom(node->pair.key)) && only_reads(node->pair.value);
    case IR_SPREAD:
        return only_reads(node->operand);
    case IR_DEFAULT:
        return ir_is_constant(node->assignment.values) && only_reads(node->assignment.targets);
    default:
        return ir_is_atom(node);
    }
}

// A pattern assigns its names even if it then fails to match. That shows only if a name is an existing
// variable or the pattern runs code. Otherwise the constants can be tested first, which is quicker.
static bool is_unobservable(Lowering *l, IrNode *pattern)
{
    bool assigns_existing = false;
    visit_target_names(l->unit, pattern, note_existing_variable, &assigns_existing);
    return !l->meanings->reads_whole_patterns && !assigns_existing && only_reads(pattern);
}

// The first field such as `kind: "circle"`, if the pattern has one.
static IrNode *find_tag(IrNode *pattern)
{
    IR_FOR_EACH (item, pattern->items) {
        if (item->kind == IR_PAIR && !(item->flags & IR_IN_METATABLE) && item->pair.key->kind == IR_STRING &&
            (item->pair.value->kind == IR_STRING || item->pair.value->kind == IR_NUMBER)) {
            return item;
        }
    }
    return NULL;
}

static bool are_equal_strings(const IrNode *string, const IrNode *other)
{
    return string->text.length == other->text.length &&
           memcmp(string->text.bytes, other->text.bytes, string->text.length) == 0;
}

static bool have_same_key(const IrNode *pair, const IrNode *other)
{
    return pair && other && are_equal_strings(pair->pair.key, other->pair.key);
}

OUT_OF_LINE bool have_distinct_tags(Lowering *l, IrNode *clause)
{
    const IrNode *tags[MAX_DISTINCT_TAGS];
    int count = 0;
    for (; clause && clause->block.head; clause = clause->next) {
        IrNode *pattern = clause->block.head;
        const IrNode *tag = (clause->flags & IR_MATCHES) && !pattern->next ? find_tag(pattern) : NULL;
        if (!tag || tag->pair.value->kind != IR_STRING || count == MAX_DISTINCT_TAGS ||
            !is_unobservable(l, pattern)) {
            return false;
        }
        for (int i = 0; i < count; i++) {
            if (!have_same_key(tag, tags[i]) || are_equal_strings(tag->pair.value, tags[i]->pair.value)) {
                return false;
            }
        }
        tags[count++] = tag;
    }
    return count > 1;
}

// Patterns in a row that test the same field share one read of it, which is kept in a variable. Returns NULL
// if there is nothing to share.
static LuaNode *test_shared_tag(Lowering *l, Matcher *matcher, IrNode *pattern, IrNode *next_pattern)
{
    IrNode *tag = find_tag(pattern);
    if (!have_same_key(tag, matcher->known_tag)) {
        if (!next_pattern || !have_same_key(tag, find_tag(next_pattern))) {
            return NULL;
        }
        LuaNode *read = make_index(l, make_symbol(l, matcher->subject), lower_value(l, tag->pair.key));
        if (matcher->tag) {
            emit_set(l, matcher->tag, read);
        } else {
            matcher->tag = emit_temporary(l, "_tag", read);
        }
        matcher->known_tag = tag;
    }
    LuaNode *value = lower_value(l, tag->pair.value);
    tag->pair.value->flags |= IR_PLACEHOLDER;
    return make_binary(l, make_symbol(l, matcher->tag), OP_EQUAL, value);
}

static LuaNode *make_emptiness_test(Lowering *l, const IrNode *pattern, Symbol *subject)
{
    if (pattern->flags & IR_ITEMS_ONLY) {
        return make_binary(l, make_unary(l, OP_LENGTH, make_symbol(l, subject)), OP_EQUAL,
                           make_integer(l, 0));
    }
    return make_nil_test(l, call_library(l, GLOBAL_NEXT, make_symbol(l, subject)), OP_EQUAL);
}

// Returns the test that the subject is a table, or NULL if that is known at the cursor.
static LuaNode *test_subject_type(Lowering *l, Matcher *matcher, const IrNode *next_pattern)
{
    if (matcher->is_table) {
        return NULL;
    }
    if (!matcher->type) {
        matcher->type =
            emit_temporary(l, "_type", call_library(l, GLOBAL_TYPE, make_symbol(l, matcher->subject)));
    }
    if (!matcher->after_run.tail && next_pattern) {
        matcher->after_run = begin_if(l, make_indexable_test(l, matcher->type, true));
    }
    return matcher->after_run.tail ? NULL : make_indexable_test(l, matcher->type, true);
}

// Enters the block that runs if the test passes, which may be NULL. Among distinct tags it is an `elseif`.
static Cursor begin_first_test(Lowering *l, Matcher *matcher, LuaNode *test)
{
    if (!matcher->last_test) {
        Cursor outside = test ? begin_if(l, test) : begin_confined(l);
        matcher->last_test = matcher->has_distinct_tags ? outside.last : NULL;
        return outside;
    }
    Cursor outside = enter_block(l, &matcher->last_test->right);
    matcher->last_test = begin_if(l, test).last;
    return outside;
}

Cursor begin_match(Lowering *l, Matcher *matcher, IrNode *pattern, IrNode *next_pattern)
{
    Part part = {make_symbol(l, matcher->subject), false, true, NULL};
    LuaNode *test = test_subject_type(l, matcher, next_pattern);
    if (!pattern->items) {
        return begin_if(l, make_both(l, test, make_emptiness_test(l, pattern, matcher->subject)));
    }
    bool tests_constants_first = is_unobservable(l, pattern);
    Flattening flattening = {.tail = &flattening.first, .is_match = true};
    if (tests_constants_first) {
        LuaNode *tag_test = test_shared_tag(l, matcher, pattern, next_pattern);
        test = tag_test ? tag_test : test;
        flatten_pattern(l, &flattening, pattern, part, CONSTANT_ITEMS);
        test = lower_tests(l, &flattening, test);
        flattening = (Flattening){.tail = &flattening.first, .is_match = true};
        flattening.early_failures = MAX_EARLY_FAILURES;
    } else {
        matcher->known_tag = NULL;
    }
    Cursor outside = begin_first_test(l, matcher, test);
    flatten_pattern(l, &flattening, pattern, part, tests_constants_first ? OTHER_ITEMS : ALL_ITEMS);
    assign_captures(l, &flattening, OP_NONE);
    test = lower_tests(l, &flattening, NULL);
    if (test) {
        begin_if(l, test);
    }
    return outside;
}

void end_match(Lowering *l, Matcher *matcher, Cursor outside, const IrNode *next_pattern)
{
    l->cursor = !next_pattern && matcher->after_run.tail ? matcher->after_run : outside;
    if (!next_pattern) {
        *matcher =
            (Matcher){.subject = matcher->subject, .type = matcher->type, .is_table = matcher->is_table};
    }
}
