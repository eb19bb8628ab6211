// Lists the mentions of a bound tree. It notes where each value comes from, but follows nothing.
#ifndef MOONLATTE_ANALYSIS_WORKSPACE_LISTING_LISTER_H
#define MOONLATTE_ANALYSIS_WORKSPACE_LISTING_LISTER_H

#include "analysis/workspace/mentions.h"

// What the code around a node gives a meaning to.
typedef struct Surroundings {
    Origin with_subject;
    IrNode *class;
    Name *member; // of the class, that the node is in; `super` calls its namesake
} Surroundings;

// A node that is still to be visited. The walk keeps its own stack, because a long sum is a deep tree.
typedef struct Visit {
    IrNode *node;
    const Surroundings *around;
    IrNode *statement; // if set, the node is a target that this assigns
    Origin origin;     // of a target, its value; of a function, what its `self` is
} Visit;

typedef struct Lister {
    Analysis *file;
    Arena *arena;
    Buffer pending; // of Visit
    Buffer exports; // of IrNode *: the names that `export` makes members of
} Lister;

// names.c

void visit_later(Lister *l, Visit visit);
void visit_all(Lister *l, IrNode *list, const Surroundings *around);
const Surroundings *keep_surroundings(Lister *l, Surroundings around);
Mention *add_mention(Lister *l, MentionKind kind, Name *name, Span span);
Assignment *note_assignment(Lister *l, Mention *mention, IrNode *statement, Origin value);
Origin origin_of(const Mention *mention);
Mention *add_variable(Lister *l, Name *name, Span span, Definition *definition);

// Returns NULL for a name that is no variable, such as the `_` that marks a place.
Mention *list_name(Lister *l, const Visit *visit);

// The span of a macro's name has its `$`, and that of a key its colon too.
Mention *list_macro(Lister *l, const Visit *visit);

Mention *add_member(Lister *l, Name *name, Span span, Origin object);

// The member that a key such as `size:` or `["size"]` names; NULL for any other key.
Mention *list_key(Lister *l, IrNode *key, Origin object, const Surroundings *around);

void pair_up(Mention *member, Mention *variable, NameForm form);

// tables.c

// `self` is what a function that is the pair's value gets as its `self`.
Mention *list_pair(Lister *l, IrNode *pair, Origin object, Origin self, const Surroundings *around);

void list_table(Lister *l, const Visit *visit);
void list_pattern(Lister *l, const Visit *visit);

// order.c

// Sorts the mentions, adds the members that `export` makes, and links the mentions of each name.
void finish_listing(Lister *l);

#endif
