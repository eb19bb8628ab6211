// Analyses a text as it will be once the word at the cursor is typed.
#include "analysis/editor/editor.h"

Span word_at(const Analysis *file, uint32_t offset)
{
    const char *text = text_of_file(file);
    Span word = {offset, offset};
    while (word.start > 0 && is_word_byte(text[word.start - 1])) {
        word.start--;
    }
    while (is_word_byte(text[word.end])) {
        word.end++;
    }
    return word;
}

Analysis *analyse_with_typed_word(Query *q, const Analysis *file, Span word)
{
    Buffer text = buffer_new(&q->arena);
    buffer_add(&text, text_of_file(file), word.start);
    buffer_add_text(&text, TYPED_WORD);
    buffer_add(&text, text_of_file(file) + word.end, file->unit.source.file.length - word.end);
    Analysis *draft = analyse_draft(q, file->document, (MoonlatteText){text.bytes, text.length}, TYPED_WORD);
    buffer_free(&text);
    return draft;
}
