#include "tests/stress/fuzz/questions.h"

#include <stdio.h>
#include <string.h>

#include "host/text.h"

#define NEW_NAME "renamed_qz"

static MoonlatteDocument *only_document(void *document, size_t index)
{
    return index == 0 ? document : NULL;
}

static MoonlatteDocument *no_module(void *document, const char *path)
{
    (void)document;
    (void)path;
    return NULL;
}

MoonlatteWorkspace workspace_of_one(MoonlatteDocument *document)
{
    return (MoonlatteWorkspace){.document_at = only_document, .find = no_module, .context = document};
}

static MoonlatteAnswer ask(MoonlatteDocument *document, MoonlatteTopic topic, size_t offset, const char *text)
{
    MoonlatteWorkspace workspace = workspace_of_one(document);
    MoonlatteAnswer answer = moonlatte_ask(&workspace, (MoonlatteQuestion){topic, document, offset, text});
    require(!answer.refusal || topic == MOONLATTE_RENAME, "only a rename is refused", answer.refusal);
    for (size_t index = 0; index < answer.count; index++) {
        const MoonlatteItem *item = &answer.items[index];
        size_t length = topic == MOONLATTE_SIGNATURE ? strlen(answer.items->detail) : document->text.length;
        require(item->range.start <= item->range.end && item->range.end <= length, "an item lies in its text",
                item->name);
        require(topic != MOONLATTE_OUTLINE ||
                    (item->extent.start <= item->range.start && item->range.end <= item->extent.end),
                "a declaration holds its name", item->name);
        require(index == 0 ||
                    (topic != MOONLATTE_NAMES && topic != MOONLATTE_TOKENS && topic != MOONLATTE_RENAME) ||
                    item[-1].range.end <= item->range.start,
                "names and edits do not overlap", item->name);
    }
    return answer;
}

static void ask_each(MoonlatteDocument *document, MoonlatteTopic first, MoonlatteTopic last, size_t offset,
                     const char *text)
{
    for (MoonlatteTopic topic = first; topic <= last; topic++) {
        MoonlatteAnswer answer = ask(document, topic, offset, text);
        moonlatte_free_answer(&answer);
    }
}

void require_answers_at(MoonlatteDocument *document, size_t offset)
{
    ask_each(document, MOONLATTE_DEFINITION, MOONLATTE_ENCLOSING, offset, NEW_NAME);
}

void require_answers_about(MoonlatteDocument *document)
{
    ask_each(document, MOONLATTE_OUTLINE, MOONLATTE_SEARCH, 0, "");
}

// Minified Lua spells no local as the source does.
static MoonlatteResult minify(const MoonlatteDocument *document, const char *source, size_t length)
{
    MoonlatteOptions options = document->options;
    options.layout = MOONLATTE_MINIFIED;
    return compile_checked(source, length, &options);
}

static Text apply_edits(MoonlatteText source, const MoonlatteAnswer *edits)
{
    Text text = {0};
    size_t copied = 0;
    for (const MoonlatteItem *edit = edits->items; edit < edits->items + edits->count; edit++) {
        text_append(&text, source.bytes + copied, edit->range.start - copied);
        text_append_string(&text, edit->name);
        copied = edit->range.end;
    }
    text_append(&text, source.bytes + copied, source.length - copied);
    return text;
}

// A class, an export and the parameter `@name` take their variable's name into the Lua.
static bool is_same_but_for_name(const char *before, const char *after, const char *old_name)
{
    while (*after) {
        bool is_renamed = strncmp(after, NEW_NAME, strlen(NEW_NAME)) == 0;
        size_t length = is_renamed ? strlen(old_name) : 1;
        if (strncmp(before, is_renamed ? old_name : after, length) != 0) {
            return false;
        }
        before += length;
        after += is_renamed ? strlen(NEW_NAME) : 1;
    }
    return !*before;
}

// Such a name is written in another way as a key, as in `t["é"]`.
static bool needs_quotes(const char *name)
{
    char call[64];
    snprintf(call, sizeof call, "_.%.50s()", name);
    MoonlatteResult result = moonlatte_compile(call, strlen(call), NULL);
    bool is_quoted = !result.text || strchr(result.text, '[');
    moonlatte_free_result(&result);
    return is_quoted;
}

static void require_faithful_rename(MoonlatteDocument *document, const MoonlatteResult *before,
                                    const MoonlatteItem *local, RenameCounts *counts)
{
    MoonlatteAnswer edits = ask(document, MOONLATTE_RENAME, local->range.start, NEW_NAME);
    ++*(edits.refusal ? &counts->refused : &counts->made);
    if (!edits.refusal) {
        Text renamed = apply_edits(document->text, &edits);
        MoonlatteResult after = minify(document, renamed.bytes, renamed.length);
        require(edits.count > 0 && after.text, "a renamed program compiles", document->path);
        text_append_string(&renamed, "\n-- in ");
        text_append_string(&renamed, document->path);
        require(is_same_but_for_name(before->text, after.text, local->name) ||
                    (strstr(after.text, NEW_NAME) && needs_quotes(local->name)),
                "a rename keeps the Lua", renamed.bytes);
        moonlatte_free_result(&after);
        text_free(&renamed);
    }
    moonlatte_free_answer(&edits);
}

void require_faithful_renames(MoonlatteDocument *document, RenameCounts *counts)
{
    MoonlatteResult before = minify(document, document->text.bytes, document->text.length);
    MoonlatteAnswer names = ask(document, MOONLATTE_NAMES, 0, NULL);
    for (size_t index = 0; before.text && !strstr(document->text.bytes, NEW_NAME) && index < names.count;
         index++) {
        const MoonlatteItem *name = &names.items[index];
        if ((name->traits & MOONLATTE_DECLARES) && !(name->traits & MOONLATTE_IS_GLOBAL) &&
            (name->kind <= MOONLATTE_ITEM_FUNCTION || name->kind >= MOONLATTE_ITEM_CLASS)) {
            require_faithful_rename(document, &before, name, counts);
        }
    }
    moonlatte_free_answer(&names);
    moonlatte_free_result(&before);
}
