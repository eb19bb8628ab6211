// Writes the edits of a rename. Where one word is both a key and a variable, and only one of them changes,
// the two are written out: `:size` becomes `size: width`.
#include "analysis/editor/rename/rename.h"

typedef struct Rewriter {
    Query *query;
    Analysis *file;
    const char *new_name;
    Buffer text; // of the edit being written
} Rewriter;

static void write_text(Rewriter *r, const char *text)
{
    buffer_add_text(&r->text, text);
}

static void write_source(Rewriter *r, uint32_t start, uint32_t end)
{
    buffer_add(&r->text, text_of_file(r->file) + start, end - start);
}

static void finish_edit(Rewriter *r, Span span)
{
    add_item(r->query, r->file, span)->name =
        arena_copy_text(&r->query->arena, r->text.bytes, r->text.length);
    r->text.length = 0;
}

// `renamed` is the one of the twins that changes.
static void write_pair(Rewriter *r, const Mention *renamed, bool is_meta)
{
    bool is_key = renamed->kind == MENTION_MEMBER;
    write_text(r, is_meta ? "<" : "");
    write_text(r, is_key ? r->new_name : renamed->name->text);
    write_text(r, is_meta ? ">: " : ": ");
    write_text(r, is_key ? renamed->name->text : r->new_name);
}

static void expand_shorthand(Rewriter *r, const Mention *renamed)
{
    const char *source = text_of_file(r->file);
    bool is_meta = source[renamed->span.start - 1] == '<';
    Span whole = {renamed->span.start - 1 - is_meta, renamed->span.end + is_meta};
    write_text(r, whole.start > 0 && is_word_byte(source[whole.start - 1]) ? " " : "");
    write_pair(r, renamed, is_meta);
    finish_edit(r, whole);
}

static bool holds_comment(const Analysis *file, Span span)
{
    for (uint32_t at = span.start; at < span.end; at++) {
        if (text_of_file(file)[at] == '-' && is_in_comment(file, at + 1)) {
            return true;
        }
    }
    return false;
}

// `import a, b from t` has no way to give another name, so it becomes the pattern that it is short for.
static bool rewrite_import(Rewriter *r, const Mention *renamed)
{
    const Mention *variable = renamed->kind == MENTION_MEMBER ? renamed->twin : renamed;
    const IrNode *statement = variable->assignment->statement;
    const IrNode *value = statement->assignment.values;
    bool is_module = value->kind == IR_REQUIRE;
    // In MoonScript a decorator confines the variables of an import, but not those of an assignment.
    const char *after = text_of_file(r->file) + statement->span.end;
    bool is_decorated = statement->kind == IR_ASSIGN && is_word_byte(after[strspn(after, " \t")]);
    bool can_rewrite =
        !holds_comment(r->file, statement->span) && !r->file->unit.has_syntax_errors && !is_decorated;
    if (is_module) {
        write_text(r, "import ");
        write_source(r, value->span.start, value->span.end);
        write_text(r, " as {");
    } else {
        write_text(r, statement->kind == IR_ASSIGN      ? "{"
                      : statement->op == DECLARE_IMPORT ? "const {"
                                                        : "local {");
    }
    IR_FOR_EACH (item, statement->assignment.targets->items) {
        can_rewrite &= !(item->flags & IR_METHOD);
        if (item->span.end == renamed->span.end) {
            write_pair(r, renamed, false);
        } else {
            write_text(r, item->kind == IR_PAIR ? ":" : "");
            write_source(r, item->span.start, item->span.end);
        }
        write_text(r, item->next ? ", " : "}");
    }
    if (!is_module) {
        write_text(r, " = ");
        write_source(r, value->span.start, statement->span.end);
    }
    finish_edit(r, statement->span);
    return can_rewrite ||
           refuse(r->query, "the import at %s cannot give '%s' another name; write it as an assignment",
                  name_place(r->query, r->file, statement->span.start), renamed->name->text);
}

static bool rewrite_mention(Rewriter *r, const Mention *mention, bool renames_twin)
{
    if (mention->form == NAMED_BY_SIGN) {
        return true;
    }
    if (mention->form == NAMED_BY_PATH) {
        write_text(r, " as ");
        write_text(r, r->new_name);
        uint32_t end = mention->assignment->statement->span.end;
        finish_edit(r, (Span){end, end});
    } else if (!mention->twin || renames_twin) {
        write_text(r, r->new_name);
        finish_edit(r, mention->span);
    } else if (mention->form == NAMED_BY_IMPORT_LIST) {
        return rewrite_import(r, mention);
    } else {
        expand_shorthand(r, mention);
    }
    return true;
}

bool add_rename_edits(Query *q, const Site *sites, size_t count, const char *new_name)
{
    Rewriter r = {q, sites->file, new_name, buffer_new(&q->arena)};
    size_t first_edit = BUFFER_COUNT(&q->items, MoonlatteItem);
    for (size_t i = 0; i < count; i++) {
        const Mention *mention = sites[i].mention;
        bool renames_twin = i + 1 < count && mention->twin && sites[i + 1].mention == mention->twin;
        if (!rewrite_mention(&r, mention, renames_twin)) {
            return false;
        }
        i += renames_twin;
    }
    // A rewritten import may hold another mention, as `import a from a` does.
    const MoonlatteItem *edits = BUFFER_ITEMS(&q->items, MoonlatteItem);
    for (size_t i = first_edit + 1; i < BUFFER_COUNT(&q->items, MoonlatteItem); i++) {
        if (edits[i].range.start < edits[i - 1].range.end) {
            return refuse(q, "the import at %s cannot be rewritten; write it as an assignment",
                          name_place(q, r.file, (uint32_t)edits[i].range.start));
        }
    }
    return true;
}
