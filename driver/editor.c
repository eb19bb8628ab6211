// Takes an editor's question to the function that answers it.
#include "driver/editor.h"

#include <stdlib.h>

#include "driver/dialects.h"
#include "driver/rules.h"

void read_document(Analysis *file)
{
    MoonlatteOptions options = file->document->options;
    const Dialect *dialect = choose_dialect(&file->unit, &options);
    options.file_name = file->document->path;
    file->environments = lint_options_of(&options).environments;
    file->keywords = dialect->keywords;
    file->gathers_globals = dialect->gathers_globals;
    file->module = dialect->parse(&file->unit, file->unit.source.file);
}

static void answer_about_name(Query *q, Site site, MoonlatteQuestion question)
{
    if (!site.mention) {
        if (question.topic == MOONLATTE_RENAME) {
            refuse(q, "there is no name here");
        }
    } else if (question.topic == MOONLATTE_DEFINITION) {
        answer_definition(q, site);
    } else if (question.topic == MOONLATTE_REFERENCES) {
        answer_references(q, site);
    } else if (question.topic == MOONLATTE_HIGHLIGHTS) {
        answer_highlights(q, site);
    } else if (question.topic == MOONLATTE_HOVER) {
        answer_hover(q, site);
    } else {
        answer_rename(q, site, question.text);
    }
}

static void answer_question(Query *q, MoonlatteQuestion question)
{
    if (question.topic == MOONLATTE_SEARCH) {
        answer_search(q, question.text ? question.text : "");
        return;
    }
    if (question.topic == MOONLATTE_TOKENS) {
        answer_tokens(q, question.document);
        return;
    }
    Analysis *file = analysis_of(q, question.document);
    uint32_t length = file->unit.source.file.length;
    uint32_t offset = question.offset < length ? (uint32_t)question.offset : length;
    switch (question.topic) {
    case MOONLATTE_COMPLETION:
        answer_completion(q, file, offset);
        break;
    case MOONLATTE_SIGNATURE:
        answer_signature(q, file, offset);
        break;
    case MOONLATTE_ENCLOSING:
        answer_enclosing(q, file, offset);
        break;
    case MOONLATTE_OUTLINE:
        answer_outline(q, file);
        break;
    case MOONLATTE_FOLDS:
        answer_folds(q, file);
        break;
    case MOONLATTE_NAMES:
        answer_names(q, file);
        break;
    default:
        answer_about_name(q, (Site){file, find_mention(file, offset)}, question);
    }
}

// Returns false if memory ran out.
static bool try_to_answer(Query *q, MoonlatteQuestion question)
{
    if (setjmp(q->out_of_memory)) {
        return false;
    }
    answer_question(q, question);
    return true;
}

Query *new_query(const MoonlatteWorkspace *workspace)
{
    Query *q = malloc(sizeof *q);
    if (q) {
        *q = (Query){.workspace = workspace, .read = read_document, .arena.out_of_memory = &q->out_of_memory};
        q->items = q->words = buffer_new(&q->arena);
    }
    return q;
}

void free_query(Query *q)
{
    if (q) {
        free_analysis(q->draft);
        arena_free(&q->arena);
        free(q);
    }
}

MoonlatteAnswer moonlatte_ask(const MoonlatteWorkspace *workspace, MoonlatteQuestion question)
{
    Query *q = new_query(workspace);
    if (!q || !try_to_answer(q, question)) {
        return (MoonlatteAnswer){.refusal = "out of memory", .storage = q};
    }
    return (MoonlatteAnswer){q->refusal, BUFFER_ITEMS(&q->items, MoonlatteItem),
                             q->refusal ? 0 : BUFFER_COUNT(&q->items, MoonlatteItem), q};
}

void moonlatte_free_answer(MoonlatteAnswer *answer)
{
    free_query(answer->storage);
    *answer = (MoonlatteAnswer){0};
}

// If memory runs out, the first question tries again.
void moonlatte_analyse(MoonlatteDocument *document)
{
    Query *q = new_query(NULL);
    if (q && !setjmp(q->out_of_memory)) {
        analysis_of(q, document);
    }
    free_query(q);
}

void moonlatte_forget_analysis(MoonlatteDocument *document)
{
    free_analysis(document->analysis);
    document->analysis = NULL;
}

MoonlatteExpansion moonlatte_find_expansion(const MoonlatteResult *result, size_t offset)
{
    MoonlatteExpansion found = {0};
    const Unit *unit = result->storage;
    for (size_t i = 0; unit && i < BUFFER_COUNT(&unit->source.expansions, SourceText); i++) {
        const SourceText *expansion = &BUFFER_ITEMS(&unit->source.expansions, SourceText)[i];
        Span call = expansion->origin;
        // An expansion that an expansion has led to comes later, and has the same call.
        bool is_narrower = !found.code.bytes || call.end - call.start < found.call.end - found.call.start;
        if (call.start <= offset && offset <= call.end && is_narrower) {
            found = (MoonlatteExpansion){range_of(call), {expansion->text, expansion->length}};
        }
    }
    return found;
}
