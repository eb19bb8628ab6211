#include "driver/syntax_tree.h"

#include "frontends/yue/syntax_tree/syntax_tree.h"

static bool is_space(char byte)
{
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

static void publish_text(Unit *unit, const SyntaxNode *leaf, MoonlatteNode *result)
{
    const char *start = leaf->text ? leaf->text : unit->source.file.text + leaf->span.start;
    const char *end = start + (leaf->text ? leaf->text_length : leaf->span.end - leaf->span.start);
    while (start < end && is_space(*start)) {
        start++;
    }
    while (start < end && is_space(end[-1])) {
        end--;
    }
    result->text_length = (size_t)(end - start);
    result->text = arena_copy_text(&unit->arena, start, result->text_length);
}

// Flattening gives a node the contents of its only child. This returns the node that has those contents.
static const SyntaxNode *flatten(const SyntaxNode *node, int level)
{
    while (level > 0 && node->first && node->first == node->last &&
           (level > 1 || !syntax_kind_facts(node->kind)->is_list)) {
        node = node->first;
    }
    return node;
}

// Positions are asked for in source order, which keeps a long line cheap.
static void publish(Unit *unit, const SyntaxNode *node, int level, MoonlatteNode *result)
{
    Position start = source_position(&unit->source, node->span.start);
    const SyntaxNode *contents = flatten(node, level);
    for (const SyntaxNode *child = contents->first; child; child = child->next) {
        result->child_count++;
    }
    if (result->child_count) {
        MoonlatteNode *children = arena_allocate(&unit->arena, result->child_count * sizeof *children);
        result->children = children;
        for (const SyntaxNode *child = contents->first; child; child = child->next) {
            publish(unit, child, level, children++);
        }
    } else {
        publish_text(unit, contents, result);
    }
    Position end = source_position(&unit->source, node->span.end);
    result->name = syntax_kind_facts(node->kind)->name;
    result->line = (int)start.line;
    result->column = (int)start.column;
    result->end_line = (int)end.line;
    result->end_column = (int)end.column;
}

const MoonlatteNode *publish_syntax_tree(Unit *unit, const MoonlatteOptions *options)
{
    SyntaxKind kind = AST_File;
    if (options->dialect != MOONLATTE_YUESCRIPT) {
        unit_fail(unit, (Span){0}, "only YueScript has a syntax tree");
    }
    if (options->root_name && !syntax_find_kind(options->root_name, &kind)) {
        unit_fail(unit, (Span){0}, "no kind of node is named '%s'", options->root_name);
    }
    const SyntaxNode *tree = yue_syntax_tree(unit, kind, options->keep_comments);
    MoonlatteNode *root = ARENA_NEW(&unit->arena, MoonlatteNode);
    publish(unit, tree, options->flatten_level, root);
    return root;
}

bool moonlatte_is_ast(const char *name, const char *source, size_t length)
{
    MoonlatteOptions options = {.output = MOONLATTE_OUTPUT_SYNTAX_TREE, .root_name = name};
    MoonlatteResult result = moonlatte_compile(source, length, &options);
    moonlatte_free_result(&result);
    return result.status == MOONLATTE_OK;
}
