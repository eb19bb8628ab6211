// Declarations shared by the files that convert IR to a syntax tree.
//
// A function named view_X returns the syntax node for a piece of IR, and may modify that IR. One named add_X
// appends nodes to a parent. While the tree is being built, a node's span may end before its last child does;
// settle_spans in syntax_tree.c extends it at the end.
//
// "Filler" means comment lines and empty lines.
#ifndef MOONLATTE_FRONTENDS_YUE_SYNTAX_TREE_VIEW_H
#define MOONLATTE_FRONTENDS_YUE_SYNTAX_TREE_VIEW_H

#include "frontends/yue/syntax_tree/syntax_tree.h"
#include "frontends/yue/yue.h"

typedef struct View {
    Unit *unit;
    Scanner *scanner;
    const char *text;
    Buffer operands; // the work stack that operations.c uses
    bool keeps_comments;
} View;

// view.c
SyntaxNode *syntax_new(View *v, SyntaxKind kind, Span span);
SyntaxNode *syntax_new_with_text(View *v, SyntaxKind kind, Span span, const char *text);
// A node whose children are still to come. Its span is empty, and so is its text if it gets none.
SyntaxNode *syntax_open(View *v, SyntaxKind kind, uint32_t start);
// A node with one child, and that child's span.
SyntaxNode *syntax_wrap(View *v, SyntaxKind kind, SyntaxNode *child);
// A node with its own span and a first child, which may be NULL.
SyntaxNode *syntax_holding(View *v, SyntaxKind kind, Span span, SyntaxNode *child);
// Appends a child, unless it is NULL, and returns it.
SyntaxNode *syntax_add(SyntaxNode *parent, SyntaxNode *child);
// Where the node will end, with the children that it has now.
uint32_t syntax_end(const SyntaxNode *node);
// The first token that starts at or after the offset.
Token *token_from(const View *v, uint32_t offset);

static inline Token *first_token(const View *v, const IrNode *node)
{
    return token_from(v, node->span.start);
}

static inline Span span_at(uint32_t offset)
{
    return (Span){offset, offset};
}

static inline bool is_braceless(const IrNode *node)
{
    return node->kind == IR_TABLE && (node->notation & IR_BRACELESS);
}

static inline bool syntax_is_filler(SyntaxKind kind)
{
    return kind >= AST_YueComment && kind <= AST_EmptyLine;
}

// comments.c
// Steps over spaces and comments, up to the next token or line break.
uint32_t skip_space(View *v, uint32_t offset);
// Where the next line that is not empty starts; `from` itself if more code follows on its line.
uint32_t next_nonempty_line(View *v, uint32_t from);
// Adds the comment lines and empty lines between the line that `from` is on and the next line of code.
void add_filler_after(View *v, SyntaxNode *parent, uint32_t from);
// The same without the empty lines that come first.
void add_opening_filler(View *v, SyntaxNode *parent, uint32_t from);
// The same from the start of a line.
void add_filler_from(View *v, SyntaxNode *parent, uint32_t line);
// The same at the end of a block, which takes only comments that are indented at least that far.
void add_closing_filler(View *v, SyntaxNode *parent, uint32_t from, uint32_t indent);

// blocks.c
SyntaxNode *view_file(View *v, IrNode *module);
// A Block, or a Statement on the line of its header. `header_end` is the token before it.
SyntaxNode *view_block_or_statement(View *v, IrNode *statements, const Token *header_end);
// The same inside a Body; NULL if there is nothing.
SyntaxNode *view_body(View *v, IrNode *statements, const Token *header_end);
// Adds a statement and the lines of `|>` after it. Returns the statement that follows in the source.
IrNode *add_statement(View *v, SyntaxNode *parent, IrNode *statement);

// statements.c
SyntaxNode *view_statement(View *v, IrNode *statement);
SyntaxNode *view_assign(View *v, IrNode *values);
// An ExpList or a TableBlock.
SyntaxNode *view_values(View *v, IrNode *values);

// declarations.c
SyntaxNode *view_declaration(View *v, IrNode *declaration);
SyntaxNode *view_name_list(View *v, IrNode *names);
// A variable, or a pattern that stands for several.
SyntaxNode *view_target(View *v, IrNode *target);

// modules.c
SyntaxNode *view_import(View *v, IrNode *declaration);
SyntaxNode *view_export(View *v, IrNode *export);

// operations.c
SyntaxNode *view_expression(View *v, IrNode *expression);
SyntaxNode *view_expression_list(View *v, IrNode *expressions);
SyntaxNode *add_expressions(View *v, SyntaxNode *parent, IrNode *expressions);
// The offset in `t[# - offset]`; NULL for `t[#]`.
SyntaxNode *view_offset_from_end(View *v, IrNode *key);
// The child of a SimpleValue node.
SyntaxNode *view_simple_value(View *v, IrNode *value);

// names.c. The name is at the end of the span, which may start earlier, as it does for `.name`.
SyntaxNode *view_name(View *v, Span span, const Name *name);
SyntaxNode *view_unicode_name(View *v, Span span, const Name *name);
SyntaxNode *view_variable(View *v, Span span, const Name *name);
SyntaxNode *view_macro_name(View *v, Span span, const Name *name);
SyntaxNode *view_self(View *v, Span span, const Token *token);
const Name *name_of_token(const View *v, const Token *token);

// chains.c
bool is_chain_value(const IrNode *value);
SyntaxNode *view_chain(View *v, SyntaxKind kind, IrNode *value);
SyntaxNode *add_links(View *v, SyntaxNode *parent, IrNode *links);
// The key of `<"name">` or `<[key]>`, given the token that ends in `<`. Sets where the `>` ends.
SyntaxNode *view_meta_key(View *v, Token *opening, IrNode *key, uint32_t *end);

// The child of a String node.
SyntaxNode *view_string(View *v, IrNode *string);

// tables.c
SyntaxNode *view_table(View *v, IrNode *table);
SyntaxNode *view_comprehension(View *v, IrNode *comprehension);
SyntaxNode *view_pair(View *v, IrNode *pair);
SyntaxNode *view_spread(View *v, SyntaxKind kind, IrNode *spread);
// The first token of an item of a table without braces, which may be a bullet.
Token *first_token_of_row(const View *v, const IrNode *item);
bool is_table_block(const View *v, const IrNode *value);
SyntaxNode *view_table_block(View *v, IrNode *items);

// functions.c
SyntaxNode *view_function(View *v, IrNode *function);
SyntaxNode *view_backcall(View *v, IrNode *backcall);
SyntaxNode *view_macro_definition(View *v, IrNode *definition);
SyntaxNode *view_annotation(View *v, IrNode *annotation);
// NULL unless the statement is `$ -> body`.
SyntaxNode *view_macro_in_place(View *v, IrNode *statement);

// classes.c
SyntaxNode *view_class(View *v, IrNode *class);

// An `if`, `switch`, loop, `do`, `with` or `try` inside an Exp, which has counted it toward the nesting
// limit.
SyntaxNode *view_construct(View *v, IrNode *construct);
// The same outside an Exp, so this counts the level of nesting itself.
SyntaxNode *view_nested_construct(View *v, IrNode *construct);
SyntaxNode *view_clauses(View *v, IrNode *clauses);
// The `if`, `while` or `for` that follows a statement.
SyntaxNode *view_appendix(View *v, IrNode *decorator);

#endif
