// Analyses a document when a query first needs it.
#include <stdlib.h>

#include "analysis/workspace/workspace.h"

typedef struct Reading {
    Query *query;
    Analysis *file;
    MoonlatteText text;
    const char *probe;
} Reading;

static void read_and_bind(void *context)
{
    const Reading *reading = context;
    Analysis *file = reading->file;
    Unit *unit = &file->unit;
    if (reading->text.length > MAX_SOURCE_BYTES) {
        unit_stop(unit);
    }
    // A scanner may look past the zero that ends the text.
    char *copy = arena_allocate(&unit->arena, reading->text.length + 2);
    memcpy(copy, reading->text.length ? reading->text.bytes : "", reading->text.length);
    unit->source.file = (SourceText){.text = copy, .length = (uint32_t)reading->text.length};
    unit->lists_comments = unit->allows_unused_values = true;
    reading->query->read(file);

    unit->lifts_error_limit = true;
    BindOptions options = {.reads_macro_arguments = true,
                           .probe = reading->probe ? unit_name(unit, reading->probe) : NULL};
    file->bindings = bind_module(unit, file->module, options);
    list_mentions(file);
}

// `*place` has the analysis from the start, so that it can be freed if memory runs out.
static Analysis *analyse(Reading reading, const MoonlatteDocument *document, Analysis **place)
{
    free_analysis(*place);
    Analysis *file = *place = reading.file = calloc(1, sizeof *file);
    if (!file) {
        longjmp(reading.query->out_of_memory, 1);
    }
    Unit *unit = &file->unit;
    unit_init(unit, NULL, &reading.query->out_of_memory);
    file->document = document;
    file->keywords = "";
    // Code that nests too deeply to bind counts as empty.
    if (!run_guarded(unit, read_and_bind, &reading)) {
        unit->has_syntax_errors = true;
        file->module = ir_new(unit, IR_MODULE, (Span){0, unit->source.file.length});
        file->bindings = (Bindings){0};
        list_mentions(file);
    }
    file->is_finished = true;
    return file;
}

Analysis *analysis_of(Query *q, MoonlatteDocument *document)
{
    Analysis *file = document->analysis;
    if (!file || !file->is_finished) {
        return analyse((Reading){.query = q, .text = document->text}, document, &document->analysis);
    }
    file->unit.arena.out_of_memory = &q->out_of_memory;
    return file;
}

Analysis *analyse_draft(Query *q, const MoonlatteDocument *document, MoonlatteText text, const char *probe)
{
    // What was worked out may lie in the earlier draft.
    q->memos = NULL;
    q->memo_count = q->memo_capacity = 0;
    return analyse((Reading){q, NULL, text, probe}, document, &q->draft);
}

void free_analysis(Analysis *file)
{
    if (file) {
        arena_free(&file->unit.arena);
        free(file);
    }
}

bool has_word(MoonlatteText text, const char *word)
{
    size_t length = strlen(word);
    if (!length || text.length < length) {
        return !length;
    }
    const char *last = text.bytes + text.length - length;
    for (const char *at = text.bytes; at <= last && (at = memchr(at, *word, (size_t)(last - at) + 1)); at++) {
        if (memcmp(at, word, length) == 0 && (at == text.bytes || !is_word_byte(at[-1])) &&
            (at == last || !is_word_byte(at[length]))) {
            return true;
        }
    }
    return false;
}

// An answer of files_with_word, kept since a query tends to ask about a few words again and again.
typedef struct WordHolders {
    const char *word;
    Buffer files;
} WordHolders;

static Buffer list_files(Query *q, const char *word, bool is_name)
{
    Buffer files = buffer_new(&q->arena);
    const MoonlatteWorkspace *workspace = q->workspace;
    MoonlatteDocument *document;
    for (size_t i = 0; (document = workspace->document_at(workspace->context, i)) != NULL; i++) {
        const Analysis *known = document->analysis;
        if (is_name && known && known->is_finished
                ? names_find(&known->unit.names, word, strlen(word)) != NULL
                : has_word(document->text, word)) {
            BUFFER_PUSH(&files, Analysis *) = analysis_of(q, document);
        }
    }
    return files;
}

Buffer files_with_word(Query *q, const char *word)
{
    for (size_t i = 0; i < BUFFER_COUNT(&q->words, WordHolders); i++) {
        const WordHolders *known = &BUFFER_ITEMS(&q->words, WordHolders)[i];
        if (strcmp(known->word, word) == 0) {
            return known->files;
        }
    }
    Buffer files = list_files(q, word, *word != '\0');
    BUFFER_PUSH(&q->words, WordHolders) =
        (WordHolders){arena_copy_text(&q->arena, word, strlen(word)), files};
    return files;
}

Buffer files_spelling(Query *q, const char *keyword)
{
    return list_files(q, keyword, false);
}

TargetSet targets_of(const Analysis *file)
{
    TargetSet targets = only_target((TargetId)file->document->options.target);
    for (int id = 0; id < ENVIRONMENT_COUNT; id++) {
        targets |= file->environments & (1U << id) ? ENVIRONMENTS[id].targets : 0;
    }
    return targets;
}
