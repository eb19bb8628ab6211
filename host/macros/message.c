// Copies and compares macro messages.
#include "host/macros/message.h"

#include <stdlib.h>
#include <string.h>

#define OUT_OF_MEMORY "not enough memory"

static const MoonlatteText OUT_OF_MEMORY_TEXT = {OUT_OF_MEMORY, sizeof OUT_OF_MEMORY - 1};

const MoonlatteMacroMessage OUT_OF_MEMORY_REPLY = {
    .kind = MOONLATTE_REPLY_FAILED, .texts = &OUT_OF_MEMORY_TEXT, .text_count = 1};

MoonlatteMacroMessage *copy_message(const MoonlatteMacroMessage *message)
{
    size_t size = sizeof *message;
    for (size_t index = 0; index < message->text_count; index++) {
        size += sizeof(MoonlatteText) + message->texts[index].length;
    }
    MoonlatteMacroMessage *copy = malloc(size);
    if (!copy) {
        return NULL;
    }
    MoonlatteText *texts = (MoonlatteText *)(copy + 1);
    char *bytes = (char *)(texts + message->text_count);
    for (size_t index = 0; index < message->text_count; index++) {
        size_t length = message->texts[index].length;
        texts[index] = (MoonlatteText){memcpy(bytes, message->texts[index].bytes, length), length};
        bytes += length;
    }
    *copy = *message;
    copy->texts = texts;
    return copy;
}

bool is_same_text(MoonlatteText first, MoonlatteText second)
{
    return first.length == second.length && memcmp(first.bytes, second.bytes, first.length) == 0;
}

bool is_same_message(const MoonlatteMacroMessage *first, const MoonlatteMacroMessage *second)
{
    bool is_same = first->kind == second->kind && first->macro == second->macro &&
                   first->goes_before == second->goes_before &&
                   first->skipped_lines == second->skipped_lines && first->text_count == second->text_count;
    for (size_t index = 0; is_same && index < first->text_count; index++) {
        is_same = is_same_text(first->texts[index], second->texts[index]);
    }
    return is_same;
}
