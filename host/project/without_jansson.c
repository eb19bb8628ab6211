// Takes the place of keys.c and json_text.c. To ignore a project file would change what its sources mean.
#include "host/project/keys.h"
#include "host/project/problem.h"

void read_keys(Project *project, MoonlatteText content)
{
    (void)content;
    note_problem(project, (MoonlatteText){"", 0}, 0, 0,
                 "this build cannot read project files, since it was made without jansson");
    text_append_string(&project->problem.hint,
                       "install jansson's headers and build again, or pass --no-project");
}

bool append_problem_as_json(Text *report, const Project *project)
{
    (void)report;
    (void)project;
    return false;
}
