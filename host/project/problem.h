// Records what is wrong with a project file.
#ifndef MOONLATTE_HOST_PROJECT_PROBLEM_H
#define MOONLATTE_HOST_PROJECT_PROBLEM_H

#include "host/project/project.h"

// Marks the project as broken at some bytes of its text. Returns false, for the caller to pass on.
TAKES_FORMAT(5)
bool note_problem(Project *project, MoonlatteText content, size_t start, size_t end, const char *format, ...);

// Gives the name at an index, or NULL past the last.
typedef const char *(*NameAt)(size_t index);

const char *rule_name_at(size_t index);
const char *environment_name_at(size_t index);

// The index of a name, or -1.
int find_name_index(NameAt name_at, const char *name);

// Appends a hint for a wrong name: the one that was likely meant, or else all that there are.
void append_suggestion(Text *hint, NameAt name_at, const char *name);

#endif
