// Answers an editor's questions from a workspace. Each `answer_` function adds items to the query, or
// refuses.
#ifndef MOONLATTE_ANALYSIS_EDITOR_EDITOR_H
#define MOONLATTE_ANALYSIS_EDITOR_EDITOR_H

#include "analysis/workspace/workspace.h"

// items.c

static inline MoonlatteRange range_of(Span span)
{
    return (MoonlatteRange){span.start, span.end};
}

// The item lasts until the next one is added.
MoonlatteItem *add_item(Query *q, const Analysis *file, Span span);

// An item with the name, kind, traits and extent of a mention.
MoonlatteItem *add_item_for(Query *q, Site site);

// What a name is, as far as the text says without following it anywhere.
MoonlatteItemKind apparent_kind(const Mention *mention);

const char *copy_span(Query *q, const Analysis *file, Span span);

// Keeps the first reason that is given. It returns false, for a check to pass on.
bool refuse(Query *q, const char *format, ...) PRINTF_LIKE(2);

const char *file_name_in(const char *path);

// "shapes.yue:12", for a refusal.
const char *name_place(Query *q, const Analysis *file, uint32_t offset);

// describe.c

// Sets the item's kind, detail and documentation to those of what the site names.
void describe_site(Query *q, Site site, MoonlatteItem *item);
void describe_standard(Query *q, const StandardName *standard, MoonlatteItem *item);

MoonlatteItemKind kind_of_standard(const StandardName *standard);
MoonlatteItemKind kind_of_value(Query *q, Site site, Value value);

// Adds "a, b = 1", and if `ranges` is set, a MoonlatteRange of `text` for each parameter.
void add_parameter_list(const Analysis *file, const IrNode *function, Buffer *text, Buffer *ranges);

// The function that a call of the class runs, which it may inherit, and the member that holds it.
Site find_constructor(Query *q, Value class);

// related.c

// How far to go from a variable to the member that the same text names, and back.
typedef enum Reach {
    REACH_JOINED,   // only where the two cannot have different names
    REACH_IMPORTS,  // also between a module's member and the variables that it is imported into
    REACH_NAMESAKES // also to what a module's `{:name}` passes on, and to `Name = require "its.module"`
} Reach;

// A site's entity with all that goes by the same name for the same reason, and their mentions.
typedef struct Relatives {
    Buffer entities; // of Entity
    Buffer sites;    // of Site, by document and then by place
} Relatives;

Relatives find_relatives(Query *q, Site site, Reach reach);

// Tells whether the object of a member's mention is beyond what can be worked out.
bool has_unknown_holder(Query *q, Site site);

// navigation.c

void answer_definition(Query *q, Site site);
void answer_references(Query *q, Site site);
void answer_highlights(Query *q, Site site);
void answer_hover(Query *q, Site site);

// rename/

// With no new name, it only tells whether the site can be renamed.
void answer_rename(Query *q, Site site, const char *new_name);

// drafts.c

// The name that stands in for the word being typed.
#define TYPED_WORD "moonlatte__typed"

// The word that holds the offset or ends at it; empty if there is none.
Span word_at(const Analysis *file, uint32_t offset);

// Analyses the text with TYPED_WORD in place of the span. With that, `dog.` and `f(x, ` parse as what they
// will be.
Analysis *analyse_with_typed_word(Query *q, const Analysis *file, Span word);

// comments.c

// The comment above a declaration, or else beside it; NULL if it has none.
const char *find_documentation(Query *q, Site declaration);

bool is_in_comment(const Analysis *file, uint32_t offset);

uint32_t start_of_line(const Analysis *file, uint32_t offset);

// Tells whether only indentation stands before the offset.
bool starts_its_line(const Analysis *file, uint32_t offset);

// completion.c, signature.c, outline.c, structure.c

void answer_completion(Query *q, Analysis *file, uint32_t offset);
void answer_signature(Query *q, Analysis *file, uint32_t offset);

// Returns NULL if there is none. If it is not in the text yet, `*file` becomes a draft that has it.
const IrNode *find_argument_being_typed(Query *q, Analysis **file, uint32_t offset);

void answer_outline(Query *q, Analysis *file);
void answer_search(Query *q, const char *letters);
void answer_names(Query *q, Analysis *file);

void answer_folds(Query *q, Analysis *file);
void answer_enclosing(Query *q, Analysis *file, uint32_t offset);

#endif
