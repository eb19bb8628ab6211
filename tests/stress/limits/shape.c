#include "tests/stress/limits/shape.h"

#include <stdlib.h>
#include <string.h>

// Text that is indented further at each turn grows with the square of the turns.
enum {
    MOST_TURNS = 100000,
    MOST_INDENTED_TURNS = 1000
};

#define REPEAT_START "<<<"
#define REPEAT_END ">>>"

bool read_shape(FILE *file, Shape *shape)
{
    char line[sizeof *shape];
    while (fgets(line, sizeof line, file)) {
        char *rest;
        shape->turns = (int)strtol(line, &rest, 10);
        if (rest > line &&
            sscanf(rest, "%15s %39s %255[^\n]", shape->dialect_name, shape->name, shape->template) == 3) {
            shape->dialect = strcmp(shape->dialect_name, "yue") == 0    ? MOONLATTE_YUESCRIPT
                             : strcmp(shape->dialect_name, "moon") == 0 ? MOONLATTE_MOONSCRIPT
                                                                        : MOONLATTE_LATTELUA;
            return true;
        }
    }
    return false;
}

// A module whose name is a number exports that many macros, from `m1` on.
static const MoonlatteMacroMessage *list_exports(MoonlatteText module)
{
    static char names[MOST_TURNS][sizeof "m-2147483648"];
    static MoonlatteText texts[MOST_TURNS];
    static MoonlatteMacroMessage reply = {.kind = MOONLATTE_REPLY_DONE, .macro = 1, .texts = texts};
    int count = (int)strtol(module.bytes, NULL, 10);
    for (int i = 0; i < count; i++) {
        texts[i] = (MoonlatteText){names[i], (size_t)snprintf(names[i], sizeof names[i], "m%d", i + 1)};
    }
    reply.text_count = (size_t)count;
    return &reply;
}

// Stands in for a host that runs Lua, so that the shapes measure the library alone.
static const MoonlatteMacroMessage *echo_last_argument(void *context, const MoonlatteMacroMessage *request)
{
    static const MoonlatteMacroMessage DEFINED = {.kind = MOONLATTE_REPLY_DONE, .macro = 1};
    static const MoonlatteText CALL = {"f!", 2};
    static MoonlatteMacroMessage expansion = {.kind = MOONLATTE_REPLY_YUE, .text_count = 1};
    (void)context;
    if (request->kind == MOONLATTE_ASK_IMPORT) {
        return list_exports(request->texts[0]);
    }
    expansion.texts = request->text_count ? &request->texts[request->text_count - 1] : &CALL;
    return request->kind == MOONLATTE_ASK_CALL ? &expansion : &DEFINED;
}

MoonlatteOptions options_for_shape(const Shape *shape, MoonlatteOptions options)
{
    options.dialect = shape->dialect;
    options.macros = (MoonlatteMacroHost){.ask = echo_last_argument, .takes_skipped_lines = true};
    return options;
}

int most_turns(const Shape *shape)
{
    return strstr(shape->template, "%s") ? MOST_INDENTED_TURNS : MOST_TURNS;
}

static void append_part(Text *text, const char *at, const char *end, int turn)
{
    for (; at < end; at++) {
        if (strncmp(at, "%i", 2) == 0) {
            text_append_number(text, turn);
        } else if (strncmp(at, "%s", 2) == 0) {
            for (int i = 0; i < turn; i++) {
                text_append_string(text, " ");
            }
        } else if (strncmp(at, "\\n", 2) == 0) {
            text_append_string(text, "\n");
        } else {
            text_append(text, at, 1);
            continue;
        }
        at++;
    }
}

Text grow_shape(const Shape *shape, int turns)
{
    Text text = {0};
    const char *at = shape->template;
    int open_turns = 0;
    for (const char *start; (start = strstr(at, REPEAT_START)) != NULL;) {
        append_part(&text, at, start, open_turns);
        start += strlen(REPEAT_START);
        const char *end = strstr(start, REPEAT_END);
        for (int turn = 1; turn <= turns; turn++) {
            append_part(&text, start, end, open_turns ? turns + 1 - turn : turn);
        }
        open_turns = open_turns ? 0 : turns;
        at = end + strlen(REPEAT_END);
    }
    append_part(&text, at, at + strlen(at), open_turns);
    return text;
}
