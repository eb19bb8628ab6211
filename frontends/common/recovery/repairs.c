// Finds a way past a token that the parser refuses. In order of preference, it completes what stands before
// the token, separates the token from that, or drops the token. Each search is bounded, so the pass is
// linear.
#include "frontends/common/recovery/repairer.h"

enum {
    MAX_FILLER_TOKENS = 6,
    MAX_LINE_REPAIRS = 32 // past this many, a line is no code, and its refused tokens are just dropped
};

typedef enum FillerUse {
    ANYWHERE,
    NOT_AFTER_VALUE,    // there it would start an argument that nothing has asked for
    AT_END_OF_LINE,     // or before a closing bracket; elsewhere the real body may be yet to come
    AFTER_HEAD,         // both of those: the line ends in something that is no value, such as parameters
    IF_UNFINISHED,      // at the end of a line that cannot end there
    AFTER_PARENTHESES,  // with a deeper line next: a function without its arrow, as build_gap sees
    BEFORE_END_BRACKET, // `]`
    AS_LAST_RESORT,     // it starts a block that belongs to nothing
} FillerUse;

// Tokens that stand for a part that the source lacks. The list ends at TK_END.
typedef struct Filler {
    FillerUse use;
    TokenKind kinds[MAX_FILLER_TOKENS + 1];
} Filler;

// The first that the parser can take is used. A grammar never takes the kinds of another dialect.
static const Filler FILLERS[] = {
    {NOT_AFTER_VALUE, {TK_MISSING}},
    {ANYWHERE, {TK_META_CLOSE}},
    {ANYWHERE, {TK_FOR_IN}},
    {ANYWHERE, {TK_FROM}},
    {ANYWHERE, {TK_FROM_IMPORT}},
    {ANYWHERE, {TK_REPEAT_UNTIL}},
    {ANYWHERE, {TK_RESULT_ARROW}},
    {ANYWHERE, {TK_WALRUS}},
    {AT_END_OF_LINE, {TK_INDENT, TK_DEDENT}},
    {AT_END_OF_LINE, {TK_BLOCK_BRACE, TK_END_BRACE}},
    {AT_END_OF_LINE, {TK_CASE_BRACE, TK_END_BRACE}},
    {AT_END_OF_LINE, {TK_BLOCK_BRACE, TK_CASE, TK_MISSING, TK_CASE_BRACE, TK_END_BRACE, TK_END_BRACE}},
    {AT_END_OF_LINE, {TK_CASES_INDENT, TK_WHEN, TK_MISSING, TK_INDENT, TK_DEDENT, TK_DEDENT}},
    {NOT_AFTER_VALUE, {TK_NAME}},
    {AFTER_HEAD, {TK_ARROW}},
    {AFTER_HEAD, {TK_MEMBER}},
    {IF_UNFINISHED, {TK_ASSIGN}},
    {BEFORE_END_BRACKET, {TK_POST_FOR}},
    {AFTER_PARENTHESES, {TK_GAP, TK_STRAY_BLOCK}},
    {AS_LAST_RESORT, {TK_NEWLINE, TK_STRAY_BLOCK}},
    {AS_LAST_RESORT, {TK_GAP, TK_STRAY_BLOCK}},
    {NOT_AFTER_VALUE, {TK_CASE}},
};

// What may be missing between two things that cannot stand side by side.
static const TokenKind SEPARATORS[] = {TK_GAP, TK_COMMA, TK_THEN, TK_BODY_DO, TK_NEWLINE};

static bool ends_something(const Token *token)
{
    return token->kind == TK_END || token_has(token, CLOSES);
}

static Token made_up_token(Repairer *r, TokenKind kind, Span span)
{
    return (Token){.kind = (uint8_t)kind, .span = span, .value = unit_name(r->unit, "")->id};
}

static void add_made_up(Repairer *r, Move *move, TokenKind kind, uint32_t offset)
{
    assert(move->count < MAX_MADE_UP_TOKENS);
    move->made_up[move->count++] = made_up_token(r, kind, (Span){offset, offset});
}

// A move is large, and its made-up tokens need no value until they are added.
static void start_move(const Repairer *r, Move *move, Steps steps)
{
    move->token = r->token;
    move->steps = steps;
    move->count = 0;
}

static bool try_steps(Repairer *r, Steps steps)
{
    Move move;
    start_move(r, &move, steps);
    return try_move(r, &move);
}

static bool try_after(Repairer *r, Token made_up, Steps steps)
{
    Move move;
    start_move(r, &move, steps);
    move.made_up[move.count++] = made_up;
    return try_move(r, &move);
}

static bool is_of_use(const Parser *p, FillerUse use, Token *token)
{
    bool ends_line = token_starts_line(token) || ends_something(token);
    switch (use) {
    case NOT_AFTER_VALUE:
        return !parser_can_take(p, TK_GAP);
    case AT_END_OF_LINE:
        return ends_line;
    case AFTER_HEAD:
        return ends_line && !parser_can_take(p, TK_GAP);
    case IF_UNFINISHED:
        return ends_line && !parser_can_take(p, TK_NEWLINE);
    case AFTER_PARENTHESES:
        return token->indent > token[-1].indent && group_start(token - 1)->kind == TK_PAREN;
    case BEFORE_END_BRACKET:
        return token->kind == TK_END_BRACKET;
    default:
        return true;
    }
}

// Adds to the move the first filler that the parser could take after it. Returns NULL if there is none.
static const Filler *add_filler(Repairer *r, Move *move, uint32_t offset)
{
    Move so_far = *move;
    so_far.steps = 0;
    if (move->count + MAX_FILLER_TOKENS > MAX_MADE_UP_TOKENS || !rehearse(r, &so_far)) {
        return NULL;
    }
    const DryRun start = r->dry_run;
    for (const Filler *filler = FILLERS; filler < FILLERS + sizeof FILLERS / sizeof *FILLERS; filler++) {
        r->dry_run = start;
        const TokenKind *kind = filler->kinds;
        if (!is_of_use(r->copy, filler->use, move->token)) {
            continue;
        }
        while (*kind != TK_END && parser_offer(r->copy, &(Token){.kind = (uint8_t)*kind})) {
            kind++;
        }
        if (*kind == TK_END) {
            for (kind = filler->kinds; *kind != TK_END; kind++) {
                add_made_up(r, move, *kind, filler->use == AS_LAST_RESORT ? move->token->span.start : offset);
            }
            return filler;
        }
    }
    return NULL;
}

// Adds fillers until the steps succeed, and tells whether they did.
static bool try_completing(Repairer *r, Steps steps)
{
    // Once layout has passed the line break, what is missing is missing from the token's own line.
    bool is_at_token = steps == STEP_FEED && token_starts_line(r->token) && !ends_something(r->token);
    uint32_t offset = is_at_token ? r->token->span.start : r->layout->end;
    Move move;
    start_move(r, &move, steps);
    for (bool is_first = true;; is_first = false) {
        const Filler *filler = add_filler(r, &move, offset);
        if (filler && try_move(r, &move)) {
            if (!is_first || filler->use != AS_LAST_RESORT) {
                unit_add_fault(r->unit, is_at_token || offset == 0 ? offset : offset - 1);
            }
            return true;
        }
        if (!filler || filler->use == AS_LAST_RESORT) {
            return false;
        }
    }
}

static bool try_leaving_block(Repairer *r)
{
    return r->stages->leave_block && (try_steps(r, STEP_LEAVE_BLOCK) || try_completing(r, STEP_LEAVE_BLOCK));
}

// Layout holds back a comma that ends a line. Where the next line cannot follow it, a value is missing.
static bool try_ending_list(Repairer *r)
{
    Token *comma = r->token - 1;
    if (comma->kind != TK_COMMA || !token_starts_line(r->token)) {
        return false;
    }
    try_after(r, *comma, 0);
    comma->kind = TK_MISSING;
    unit_add_fault(r->unit, comma->span.start);
    return true;
}

static void repair_line_break(Repairer *r)
{
    while (!try_steps(r, STEP_SPACE) && !try_completing(r, STEP_SPACE)) {
        if (!try_ending_list(r) && !try_leaving_block(r)) {
            uint32_t start = r->token->span.start;
            try_after(r, made_up_token(r, TK_NEWLINE, (Span){start, start}), 0);
            unit_add_fault(r->unit, start);
            return;
        }
    }
}

// Reads a `.`, `\` or `::` that has no name after it as a member with an empty name.
static bool try_as_member(Repairer *r)
{
    Token *token = r->token;
    const char *text = scanner_text(r->scanner, token->span.start);
    bool is_colons = token->kind == TK_COLON && token[1].kind == TK_COLON && text[1] == ':';
    if (!is_colons && !(token->kind == TK_STRAY && (*text == '.' || *text == '\\'))) {
        return false;
    }
    bool touches_chain = !(token->flags & TOKEN_SPACED) && token_has(token - 1, ENDS_CHAIN);
    Token member = made_up_token(r, touches_chain ? TK_MEMBER : TK_LOOSE_MEMBER,
                                 span_join(token->span, token[is_colons].span));
    member.form = *text == '.' ? FORM_PLAIN : FORM_METHOD;
    if (!try_after(r, member, 0)) {
        return false;
    }
    unit_add_fault(r->unit, token->span.start);
    r->token += is_colons;
    r->token->kind = member.kind; // by which layout knows that a value has ended
    return true;
}

static bool try_separating(Repairer *r)
{
    uint32_t start = r->token->span.start;
    for (size_t i = 0; i < sizeof SEPARATORS / sizeof *SEPARATORS; i++) {
        if (try_after(r, made_up_token(r, SEPARATORS[i], (Span){start, start}), STEP_FEED)) {
            unit_add_fault(r->unit, start);
            unit_add_fault(r->unit, r->token[-1].span.start);
            return true;
        }
    }
    return false;
}

// The token, with all that it encloses, becomes an operator or an operand in an error node if one can stand
// here.
static void drop_token(Repairer *r)
{
    Token *last = token_skip(r->token) - 1;
    Span span = span_join(r->token->span, last->span);
    if (!try_after(r, made_up_token(r, TK_GAP, span), 0)) {
        try_after(r, made_up_token(r, TK_MISSING, span), 0);
    }
    unit_add_fault(r->unit, span.start);
    if (last == r->token) {
        last->kind = TK_MISSING; // so that layout does not take it for the token before the next
    }
    r->token = last;
}

static void repair_token(Repairer *r)
{
    if (ends_something(r->token)) {
        while (!try_steps(r, STEP_FEED) && !try_completing(r, STEP_FEED)) {
            if (!try_leaving_block(r)) {
                unit_stop(r->unit);
            }
        }
    } else if (++r->line_repairs > MAX_LINE_REPAIRS ||
               !(try_as_member(r) || try_completing(r, STEP_FEED) || try_separating(r))) {
        drop_token(r);
    }
}

static void repair(Repairer *r)
{
    report_failure(r, STEP_SPACE | STEP_FEED);
    // Most often the line above is unfinished, and this one is sound.
    if (token_starts_line(r->token) && try_completing(r, STEP_SPACE | STEP_FEED)) {
        return;
    }
    repair_line_break(r);
    if (!try_steps(r, STEP_FEED)) {
        report_failure(r, STEP_FEED);
        repair_token(r);
    }
}

// A repaired statement may have become a header, which in Lattelua would read on into the lines below it.
static bool must_end_repaired_statement(const Repairer *r)
{
    const Token *token = r->token;
    bool may_go_on = token->indent > token[-1].indent || !token_has(token - 1, ENDS_VALUE) ||
                     token->kind == TK_BRACE || token->kind == TK_WHEN;
    return (r->line_repairs && !may_go_on) || follows_broken_statement(r);
}

void take_token(Repairer *r)
{
    if (token_starts_line(r->token)) {
        if (must_end_repaired_statement(r) && !try_steps(r, STEP_END_STATEMENT)) {
            try_completing(r, STEP_END_STATEMENT);
        }
        r->line_repairs = 0;
    }
    if (!try_steps(r, STEP_SPACE | STEP_FEED)) {
        repair(r);
    }
    // A made-up closing bracket has no text, but its node reaches to it.
    if (token_has(r->token, CLOSES)) {
        r->layout->end = r->token->span.end;
    }
    r->token++;
}
