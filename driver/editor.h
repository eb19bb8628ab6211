// What the files of the interface for editors share.
#ifndef MOONLATTE_DRIVER_EDITOR_H
#define MOONLATTE_DRIVER_EDITOR_H

#include "analysis/editor/editor.h"

// Returns NULL if memory runs out. The caller must set the query's `out_of_memory`.
Query *new_query(const MoonlatteWorkspace *workspace);
void free_query(Query *q);

// editor.c
void read_document(Analysis *file);

// tokens.c
void answer_tokens(Query *q, const MoonlatteDocument *document);

#endif
