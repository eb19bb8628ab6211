// Tells a header from a decorator by trial. `then` and `do` are optional, so no token marks where a header
// ends: `f if a == 1 b` has an argument, and `f if a b` a decorator. This parses the header on a copy of the
// layout, without actions, and sees whether its body starts.
#include "frontends/moon/parse/layout.h"

// A keyword keeps the answer as its value, so that nested headers are each tried once.
enum {
    UNTRIED,
    HAS_BODY,
    HAS_NO_BODY
};

typedef struct Trial {
    DryRun run; // first, since the parser's engine points to both
    const Grammar *dry;
    Grammar watching; // the same, but that it pushes through watch_token
    Token *keyword;
    int body_depth;     // of the parser's stack, once it has the token that starts the body
    bool awaits_header; // the next token that it takes may be the keyword of the header
    bool awaits_block;  // a `do` or a function in the header would take the next indented lines
    bool has_body;
    Layout layout;
} Trial;

static void watch_token(void *engine, const Token *token)
{
    Trial *trial = engine;
    TokenKind kind = token->kind;
    bool starts_body = kind == TK_THEN || kind == TK_BODY_DO || (kind == TK_INDENT && !trial->awaits_block);
    trial->awaits_block = kind == TK_DO || kind == TK_ARROW;
    int depth = starts_body || trial->awaits_header ? trial->dry->depth_after(engine, 0, kind) : 0;
    trial->dry->push(engine, token);
    if (trial->awaits_header) {
        trial->awaits_header = false;
        trial->has_body = depth && kind != TK_IF && kind != TK_FOR;
        trial->body_depth = depth + 2; // above the keyword and its condition or clause
    } else if (depth && depth == trial->body_depth) {
        // In `[x for x in *{1} for y in t]`, the second loop would pass for the body of the first. So a body
        // that no word or indentation marks counts only if it is whole itself.
        trial->awaits_header = kind != TK_INDENT && token->span.start == token->span.end;
        trial->has_body = !trial->awaits_header;
    }
}

static void read_header(void *context)
{
    Trial *trial = context;
    Parser *p = &trial->layout.parser;
    parser_offer(p, trial->keyword);
    for (Token *token = trial->keyword + 1; token->kind != TK_END && !trial->has_body; token++) {
        if (token_starts_line(token)) {
            moon_break_line(&trial->layout, token);
        }
        if (!trial->has_body) {
            moon_feed(p, token);
        }
    }
}

static bool try_header(const Layout *layout, Token *keyword)
{
    // Trials nest as headers do, and a layout is too large for that on the stack.
    Arena *arena = &layout->parser.unit->arena;
    Trial *trial = arena_resize_block(arena, NULL, sizeof(Trial));
    Parser *p = &trial->layout.parser;
    memcpy(&trial->layout, layout, layout_used_size(&layout->parser));
    parser_start_dry_run(p, &trial->run);
    p->is_quiet = true;
    trial->dry = p->grammar;
    trial->watching = *p->grammar;
    trial->watching.push = watch_token;
    p->grammar = &trial->watching;
    trial->keyword = keyword;
    trial->awaits_header = true;
    trial->awaits_block = trial->has_body = false;
    run_guarded(p->unit, read_header, trial);
    bool has_body = trial->has_body;
    arena_free_block(arena, trial);
    return has_body;
}

bool moon_has_body(const Layout *layout, Token *keyword)
{
    assert(keyword->kind == TK_IF || keyword->kind == TK_FOR);
    if (keyword->value == UNTRIED) {
        keyword->value = try_header(layout, keyword) ? HAS_BODY : HAS_NO_BODY;
    }
    return keyword->value == HAS_BODY;
}
