// Lists what an editor with no grammar of its own would colour, apart from names. It reads the tokens as the
// parser took them, so a word such as `close` is a keyword only where it acts as one.
#include "driver/editor.h"
#include "frontends/common/scan/token.h"

// An ordinary analysis drops its tokens, which are large.
static void read_with_tokens(Analysis *file)
{
    file->unit.keeps_tokens = true;
    read_document(file);
    file->unit.keeps_tokens = false;
}

static bool spells(const char *text, Span span, const char *word)
{
    return span.end - span.start == strlen(word) && memcmp(text + span.start, word, strlen(word)) == 0;
}

// Shortens the span to the bytes at its start that are in the set.
static void keep_prefix(const char *text, Span *span, const char *set)
{
    uint32_t end = span->start + (uint32_t)strspn(text + span->start, set);
    span->end = end < span->end ? end : span->end;
}

// Tells whether the token has a colour. The span is narrowed if only a part of it has.
static bool classify(const char *text, const Token *token, Span *span, MoonlatteItemKind *kind)
{
    switch (token->kind) {
    case TK_STRING:
    case TK_CALL_STRING:
    case TK_KEY_STRING:
    case TK_QUOTE:
    case TK_CALL_QUOTE:
    case TK_KEY_QUOTE:
    case TK_STRING_PART:
    case TK_END_QUOTE:
        *kind = MOONLATTE_ITEM_STRING;
        return true;
    case TK_NUMBER:
        *kind = MOONLATTE_ITEM_NUMBER;
        return true;
    case TK_CONSTANT:
    case TK_ELLIPSIS:
        *kind = MOONLATTE_ITEM_CONSTANT;
        return true;
    case TK_NAME:
        *kind = MOONLATTE_ITEM_SELF;
        return spells(text, *span, "self") || spells(text, *span, "super");
    case TK_AT:
    case TK_AT_NAME:
    case TK_AT_KEY:
        *kind = MOONLATTE_ITEM_SELF;
        keep_prefix(text, span, "@");
        return true;
    case TK_MACRO_NAME:
        *kind = MOONLATTE_ITEM_MACRO;
        return true;
    case TK_GOTO:
    case TK_MACRO:
        *kind = MOONLATTE_ITEM_KEYWORD;
        keep_prefix(text, span, token->kind == TK_GOTO ? "goto" : "macro");
        return true;
    case TK_UNARY:
    case TK_LENGTH:
    case TK_IN:
    case TK_UPDATE:
    case TK_ASSIGN:
    case TK_WALRUS:
    case TK_ARROW:
    case TK_RESULT_ARROW:
    case TK_BACK_ARROW:
    case TK_BANG:
    case TK_QUESTION:
    case TK_ALL:
    case TK_BULLET:
    case TK_EMBED_OPEN:
    case TK_EMBED_CLOSE:
        break;
    default:
        if (!token_has(token, NEEDS_OPERAND)) {
            *kind = MOONLATTE_ITEM_KEYWORD;
            return token_is_keyword(token) && token->kind != TK_LABEL;
        }
    }
    bool is_word = text[span->start] >= 'a' && text[span->start] <= 'z';
    *kind = is_word ? MOONLATTE_ITEM_KEYWORD : MOONLATTE_ITEM_OPERATOR;
    return true;
}

// A token that recovery has made up is empty. The `|` of a YAML string may have a comment after it, which
// then lies within the string's span.
static void add_piece(Query *q, const Analysis *file, Span span, MoonlatteItemKind kind)
{
    size_t count = BUFFER_COUNT(&q->items, MoonlatteItem);
    size_t taken = count ? BUFFER_ITEMS(&q->items, MoonlatteItem)[count - 1].range.end : 0;
    if (span.start >= taken && span.end > span.start) {
        add_item(q, file, span)->kind = kind;
    }
}

void answer_tokens(Query *q, const MoonlatteDocument *document)
{
    q->read = read_with_tokens;
    const Analysis *file = analyse_draft(q, document, document->text, NULL);
    const Span *comments = BUFFER_ITEMS(&file->unit.comment_spans, Span);
    size_t comment_count = BUFFER_COUNT(&file->unit.comment_spans, Span);
    size_t next_comment = 0;
    for (size_t i = 0; i < BUFFER_COUNT(&file->unit.tokens, Token); i++) {
        const Token *token = &BUFFER_ITEMS(&file->unit.tokens, Token)[i];
        Span span = token->span;
        while (next_comment < comment_count && comments[next_comment].start < span.start) {
            add_piece(q, file, comments[next_comment++], MOONLATTE_ITEM_COMMENT);
        }
        MoonlatteItemKind kind = MOONLATTE_ITEM_CODE;
        if (classify(text_of_file(file), token, &span, &kind)) {
            add_piece(q, file, span, kind);
        }
    }
    while (next_comment < comment_count) {
        add_piece(q, file, comments[next_comment++], MOONLATTE_ITEM_COMMENT);
    }
}
