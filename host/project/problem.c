// The library words only its own diagnostics, so this follows their layout.
#include "host/project/problem.h"

#include <assert.h>
#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "host/project/keys.h"

enum {
    MESSAGE_SIZE = 256,
    MAX_QUOTED_BYTES = 200, // a longer line is not shown
    MAX_COMPARED_BYTES = 40,
};

static bool starts_character(char byte)
{
    return (byte & 0xC0) != 0x80;
}

static bool is_line_break(char byte)
{
    return byte == '\n' || byte == '\r';
}

// Control characters could command a terminal.
static void append_visibly(Text *text, const char *bytes, size_t length)
{
    for (size_t index = 0; index < length; index++) {
        text_append(text, (unsigned char)bytes[index] < ' ' ? " " : &bytes[index], 1);
    }
}

static void locate(ProjectProblem *problem, MoonlatteText content, size_t start, size_t end)
{
    assert(start <= end && end <= content.length);
    size_t line_start = 0;
    problem->line = 1;
    for (size_t index = 0; index < start; index++) {
        if (is_line_break(content.bytes[index])) {
            problem->line += content.bytes[index] == '\r' || index == 0 || content.bytes[index - 1] != '\r';
            line_start = index + 1;
        }
    }
    problem->column = problem->end_column = 1;
    size_t line_end = line_start;
    for (; line_end < content.length && !is_line_break(content.bytes[line_end]); line_end++) {
        problem->column += line_end < start && starts_character(content.bytes[line_end]);
        problem->end_column += line_end < end && starts_character(content.bytes[line_end]);
    }
    if (line_end - line_start <= MAX_QUOTED_BYTES) {
        append_visibly(&problem->quoted_line, content.bytes + line_start, line_end - line_start);
    }
}

bool note_problem(Project *project, MoonlatteText content, size_t start, size_t end, const char *format, ...)
{
    assert(!project->is_broken);
    char message[MESSAGE_SIZE];
    va_list values;
    va_start(values, format);
    bool is_cut = vsnprintf(message, sizeof message, format, values) >= MESSAGE_SIZE;
    va_end(values);
    size_t length = strlen(message);
    while (is_cut && !starts_character(message[--length])) {
    }
    append_visibly(&project->problem.message, message, length);
    text_append_string(&project->problem.message, is_cut ? "..." : "");
    locate(&project->problem, content, start, end);
    project->is_broken = true;
    return false;
}

const char *rule_name_at(size_t index)
{
    const MoonlatteRuleInfo *rule = moonlatte_describe_rule(index);
    return rule ? rule->name : NULL;
}

const char *environment_name_at(size_t index)
{
    const MoonlatteEnvironmentInfo *environment = moonlatte_describe_environment(index);
    return environment ? environment->name : NULL;
}

int find_name_index(NameAt name_at, const char *name)
{
    for (size_t index = 0; name_at(index); index++) {
        if (strcmp(name_at(index), name) == 0) {
            return (int)index;
        }
    }
    return -1;
}

// Tells whether so many slips of the hand turn one text into the other: a letter added, dropped or changed,
// or two swapped. The case of letters does not count.
static bool is_within_slips(const char *typed, const char *name, int slips)
{
    while (*typed && tolower((unsigned char)*typed) == *name) {
        typed++;
        name++;
    }
    if (!*typed || !*name) {
        return strlen(typed) + strlen(name) <= (size_t)slips;
    }
    return slips > 0 &&
           (is_within_slips(typed + 1, name, slips - 1) || is_within_slips(typed, name + 1, slips - 1) ||
            is_within_slips(typed + 1, name + 1, slips - 1) ||
            (typed[0] == name[1] && typed[1] == name[0] && is_within_slips(typed + 2, name + 2, slips - 1)));
}

static const char *find_likely_name(NameAt name_at, const char *typed)
{
    size_t length = strlen(typed);
    for (int slips = 0; slips <= (length > 5 ? 2 : length > 3) && length <= MAX_COMPARED_BYTES; slips++) {
        for (size_t index = 0; name_at(index); index++) {
            if (is_within_slips(typed, name_at(index), slips)) {
                return name_at(index);
            }
        }
    }
    return NULL;
}

void append_suggestion(Text *hint, NameAt name_at, const char *name)
{
    const char *likely = find_likely_name(name_at, name);
    if (likely) {
        text_append_string(hint, "did you mean '");
        text_append_string(hint, likely);
        text_append_string(hint, "'?");
        return;
    }
    for (size_t index = 0; name_at(index); index++) {
        text_append_string(hint, index == 0 ? "use " : name_at(index + 1) ? ", " : " or ");
        text_append_string(hint, name_at(index));
    }
}

static void append_as_text(Text *report, const Project *project)
{
    const ProjectProblem *problem = &project->problem;
    char part[MESSAGE_SIZE];
    snprintf(part, sizeof part, ":%d:%d: error: ", problem->line, problem->column);
    text_append_string(report, project->file.bytes);
    text_append_string(report, part);
    text_append_string(report, problem->message.bytes);
    if (problem->quoted_line.length > 0) {
        snprintf(part, sizeof part, "\n%5d | ", problem->line);
        text_append_string(report, part);
        text_append_string(report, problem->quoted_line.bytes);
        text_append_string(report, "\n      | ");
        for (int column = 1; column <= problem->column || column < problem->end_column; column++) {
            text_append_string(report, column < problem->column ? " " : "^");
        }
    }
    text_append_string(report, problem->hint.length > 0 ? "\n      = hint: " : "");
    text_append_string(report, text_string(&problem->hint));
}

void append_project_problem(Text *report, const Project *project, bool as_json)
{
    assert(project->is_broken);
    if (!as_json || !append_problem_as_json(report, project)) {
        append_as_text(report, project);
    }
    text_append_string(report, "\n");
}
