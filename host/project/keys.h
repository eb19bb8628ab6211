// What needs jansson. A rock that is built without it has without_jansson.c in its place.
#ifndef MOONLATTE_HOST_PROJECT_KEYS_H
#define MOONLATTE_HOST_PROJECT_KEYS_H

#include "host/project/project.h"

// Fills in a project from its file's text, or marks it as broken.
void read_keys(Project *project, MoonlatteText content);

// Tells whether it could.
bool append_problem_as_json(Text *report, const Project *project);

#endif
