// Rename. rename.c gathers the mentions and compares the meaning before and after; the other files write the
// edits, and look for the reasons to refuse.
#ifndef MOONLATTE_ANALYSIS_EDITOR_RENAME_RENAME_H
#define MOONLATTE_ANALYSIS_EDITOR_RENAME_RENAME_H

#include "analysis/editor/editor.h"

typedef struct Renaming {
    Query *query;
    const Entity *entity;
    const char *new_name; // may be NULL
    Analysis *file;       // the one being searched
    Value mixing_class;   // the one being checked
} Renaming;

// checks.c

// The first mention of the name, in any file, that `is_wanted` picks.
typedef bool SiteTest(const Renaming *r, Site site);
Site find_site(const Renaming *r, const char *name, SiteTest *is_wanted);

const char *name_site(const Renaming *r, Site site);

// Refuses if the new name has a mention that `is_rival` picks.
bool check_name_is_free(const Renaming *r, SiteTest *is_rival);

// Refuses if code that cannot be found may depend on the entity's name. `new_name` may be NULL.
bool check_renaming(Query *q, const Entity *entity, const Relatives *relatives, const char *new_name);

// member_checks.c

bool check_member(const Renaming *r);

// reflection.c

// Each refuses if the program seems to reach the entity by a name that it holds as data.
bool check_reflection_on_class(const Renaming *r);
bool check_global_in_strings(const Renaming *r);

// edits.c

// Adds an item for each change to the file of the sites, which are in order. It may refuse.
bool add_rename_edits(Query *q, const Site *sites, size_t count, const char *new_name);

// outsiders.c

// Refuses if the entity may have users that a rename cannot change. The holder of a member must be known.
bool check_outsiders(Query *q, const Entity *entity, const Relatives *relatives);

// class_names.c

// Refuses if the relatives are a class whose `__name` the program seems to rely on.
bool check_class_name(Query *q, const Relatives *relatives);

// The first string, other than a key or a module's name, that has the word; NULL if there is none.
const IrNode *find_word_in_strings(Analysis *file, const char *word);

// escapes.c

// Where a table is given to code that may read any of its fields; no file if it never is.
typedef struct Escape {
    Analysis *file;
    uint32_t offset;
} Escape;

Escape find_escape(Query *q, Value table);

#endif
