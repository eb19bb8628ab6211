// Makes a document's shadow, and copies it out of the query, since a caller keeps many.
#include "analysis/shadow/shadow.h"

#include <stdlib.h>

#include "driver/editor.h"
#include "ir/support/text.h"

// One block holds the marks, the list of paths, the paths and the Lua, in that order.
static MoonlatteShadow copy_out(Shadow shadow)
{
    size_t count = BUFFER_COUNT(&shadow.required, const char *);
    const char **paths = BUFFER_ITEMS(&shadow.required, const char *);
    size_t size = shadow.marks.length + shadow.required.length + shadow.lua.length + 1;
    for (size_t i = 0; i < count; i++) {
        size += strlen(paths[i]) + 1;
    }
    MoonlatteMark *marks = malloc(size);
    if (!marks) {
        return (MoonlatteShadow){0};
    }
    size_t mark_count = BUFFER_COUNT(&shadow.marks, MoonlatteMark);
    if (mark_count) {
        memcpy(marks, shadow.marks.bytes, shadow.marks.length);
    }
    const char **required = (void *)(marks + mark_count);
    char *text = (char *)(required + count);
    for (size_t i = 0; i < count; i++) {
        required[i] = memcpy(text, paths[i], strlen(paths[i]) + 1);
        text += strlen(paths[i]) + 1;
    }
    memcpy(text, shadow.lua.bytes, shadow.lua.length);
    text[shadow.lua.length] = '\0';
    return (MoonlatteShadow){{text, shadow.lua.length}, marks, mark_count, required, count, .storage = marks};
}

static MoonlatteShadow write_whole(Query *q, MoonlatteQuestion question)
{
    return copy_out(shadow_write(q, analysis_of(q, question.document)));
}

// Returns the span of the word in the draft that `*file` becomes. It is empty if types cannot tell more about
// the word. So it is for a member of one of our classes, to which lua-language-server would only add those of
// the instances.
static Span draft_word(Query *q, Analysis **file, uint32_t offset)
{
    Span word = word_at(*file, offset);
    if (is_in_comment(*file, offset) || is_digit(text_of_file(*file)[word.start])) {
        return (Span){0};
    }
    *file = analyse_with_typed_word(q, *file, word);
    const Mention *mention = find_mention(*file, word.start + 1);
    mention = mention && mention->twin && mention->twin->is_in_pattern ? mention->twin : mention;
    bool is_known =
        mention &&
        (mention->kind == MENTION_MODULE ||
         (mention->kind == MENTION_MEMBER && evaluate_origin(q, *file, mention->object).kind == VALUE_CLASS));
    return is_known ? (Span){0} : (Span){word.start, word.start + (uint32_t)strlen(TYPED_WORD)};
}

static MoonlatteShadow write_while_typing(Query *q, MoonlatteQuestion question)
{
    Analysis *file = analysis_of(q, question.document);
    uint32_t length = file->unit.source.file.length;
    uint32_t offset = question.offset < length ? (uint32_t)question.offset : length;
    Span wanted;
    unsigned kinds;
    if (question.topic == MOONLATTE_SIGNATURE) {
        const IrNode *argument = find_argument_being_typed(q, &file, offset);
        wanted = argument ? argument->span : (Span){0};
        kinds = 1U << MOONLATTE_MARK_ARGUMENT;
    } else {
        wanted = draft_word(q, &file, offset);
        kinds = 1U << MOONLATTE_MARK_MEMBER | 1U << MOONLATTE_MARK_METHOD | 1U << MOONLATTE_MARK_ITEM |
                1U << MOONLATTE_MARK_STRING;
    }
    if (wanted.start == wanted.end) {
        return (MoonlatteShadow){0};
    }
    Shadow shadow = shadow_write(q, file);
    for (size_t i = 0; i < BUFFER_COUNT(&shadow.marks, MoonlatteMark); i++) {
        MoonlatteMark mark = BUFFER_ITEMS(&shadow.marks, MoonlatteMark)[i];
        if ((kinds & (1U << mark.kind)) && mark.source.start == wanted.start &&
            mark.source.end == wanted.end) {
            shadow.marks.length = 0;
            MoonlatteShadow result = copy_out(shadow);
            result.cursor = mark;
            return result;
        }
    }
    return (MoonlatteShadow){0};
}

typedef MoonlatteShadow ShadowMaker(Query *q, MoonlatteQuestion question);

static MoonlatteShadow try_to_make(Query *q, ShadowMaker *make, MoonlatteQuestion question)
{
    if (setjmp(q->out_of_memory)) {
        return (MoonlatteShadow){0};
    }
    return make(q, question);
}

static MoonlatteShadow make_shadow(const MoonlatteWorkspace *workspace, ShadowMaker *make,
                                   MoonlatteQuestion question)
{
    Query *q = new_query(workspace);
    MoonlatteShadow shadow = q ? try_to_make(q, make, question) : (MoonlatteShadow){0};
    free_query(q);
    return shadow;
}

MoonlatteShadow moonlatte_shadow(const MoonlatteWorkspace *workspace, MoonlatteDocument *document)
{
    return make_shadow(workspace, write_whole, (MoonlatteQuestion){.document = document});
}

MoonlatteShadow moonlatte_shadow_while_typing(const MoonlatteWorkspace *workspace, MoonlatteQuestion question)
{
    return make_shadow(workspace, write_while_typing, question);
}

void moonlatte_free_shadow(MoonlatteShadow *shadow)
{
    free(shadow->storage);
    *shadow = (MoonlatteShadow){0};
}
