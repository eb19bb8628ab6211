// Rename. rename.c gathers the mentions and compares the meaning before and after; the other files write the
// edits, and look for the reasons to refuse.
#ifndef MOONLATTE_ANALYSIS_EDITOR_RENAME_RENAME_H
#define MOONLATTE_ANALYSIS_EDITOR_RENAME_RENAME_H

#include "analysis/editor/editor.h"

// checks.c

// Refuses if code that cannot be found may depend on the entity's name. `new_name` may be NULL.
bool check_renaming(Query *q, const Entity *entity, const Relatives *relatives, const char *new_name);

// edits.c

// Adds an item for each change to the file of the sites, which are in order. It may refuse.
bool add_rename_edits(Query *q, const Site *sites, size_t count, const char *new_name);

// outsiders.c

// Refuses if the entity may have users that a rename cannot change. The holder of a member must be known.
bool check_outsiders(Query *q, const Entity *entity, const Relatives *relatives);

// class_names.c

// Refuses if the relatives are a class whose `__name` the program seems to rely on.
bool check_class_name(Query *q, const Relatives *relatives);

// escapes.c

// Where a table is given to code that may read any of its fields; no file if it never is.
typedef struct Escape {
    Analysis *file;
    uint32_t offset;
} Escape;

Escape find_escape(Query *q, Value table);

#endif
