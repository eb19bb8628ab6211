// Finds where the author has departed from the usual spacing on purpose, and notes that in the plan. Each
// choice keeps what the source has, so none can change a token's kind.
//
// A line with a misplaced space at a comma or an `=` was not spaced with care. It gets the usual spacing
// throughout, except at `^`, where spaces would make `P"a"^-1` and `x^2` harder to read.
#include "frontends/common/format/format.h"

typedef struct Spacer {
    const Formatter *f;
    bool *is_careless;                  // for each token: whether its line is
    size_t padded_tables, plain_tables; // among those whose author has plainly chosen
} Spacer;

static bool is_spaced(const Token *token)
{
    return token->flags & TOKEN_SPACED;
}

static bool is_tight(const Token *token)
{
    return !is_spaced(token) && !is_spaced(token + 1);
}

static bool is_careful(const Spacer *s, const Token *token)
{
    return !s->is_careless[token - s->f->first];
}

static void keep_tight(const Spacer *s, const Token *token)
{
    place_of(s->f, token)->spacing = place_of(s->f, token + 1)->spacing = SPACING_NONE;
}

static bool is_misspaced_comma(const Token *token)
{
    return is_comma(token) && !token_has(token - 1, OPENS) && !is_comma(token - 1) &&
           ((is_spaced(token) && !token_starts_line(token)) ||
            (!is_spaced(token + 1) && !token_has(token + 1, CLOSES)));
}

static void find_careless_lines(const Spacer *s)
{
    Token *line = s->f->first;
    const Token *parameters_end = line; // up to here, a tight `=` gives a default
    bool is_careless = false;
    for (Token *token = line; token->kind != TK_END;) {
        if (token->kind == TK_PARAMETERS_PAREN && token >= parameters_end) {
            parameters_end = token_skip(token);
        }
        bool assigns = token->kind == TK_ASSIGN || token->kind == TK_UPDATE;
        is_careless |= is_misspaced_comma(token) || (assigns && token >= parameters_end && is_tight(token));
        token = format_next(token);
        if (token->kind == TK_END || gap_holds(s->f, token, '\n')) {
            memset(s->is_careless + (line - s->f->first), is_careless, (size_t)(token - line));
            line = token;
            is_careless = false;
        }
    }
}

static bool opens_table(const Token *token)
{
    TokenKind kind = token->kind;
    return (kind == TK_BRACE || kind == TK_CALL_BRACE || kind == TK_BRACKET || kind == TK_LIST_BRACKET) &&
           token->value > 1;
}

// On how many sides the table has a space inside its brackets. A side with a line break goes with the other.
static int count_padded_sides(const Token *opening)
{
    const Token *closing = opening + opening->value;
    if (token_starts_line(opening + 1) && token_starts_line(closing)) {
        return 0;
    }
    int sides = is_spaced(opening + 1) + is_spaced(closing);
    return sides == 1 && (token_starts_line(opening + 1) || token_starts_line(closing)) ? 0 : sides;
}

static void count_tables(Spacer *s)
{
    for (Token *token = s->f->first; token->kind != TK_END; token = format_next(token)) {
        if (opens_table(token) && is_careful(s, token) && !token_starts_line(token + 1)) {
            s->padded_tables += count_padded_sides(token) == 2;
            s->plain_tables += count_padded_sides(token) == 0;
        }
    }
}

// A table keeps the spaces inside its brackets if it has both. With only one, it goes with most tables of the
// file, except that `{"a", }` is not pressed into `{"a",}`.
static void keep_padding(const Spacer *s, Token *opening)
{
    Token *closing = opening + opening->value;
    int sides = count_padded_sides(opening);
    // In a matrix, `{ 1, 0}` leaves room for a sign, and `{-1, 0 }` takes that room.
    bool has_sign = opening[1].kind == TK_UNARY;
    if (sides == 1 && opening[1 + has_sign].kind == TK_NUMBER && !is_comma(closing - 1) &&
        is_careful(s, opening) && has_sign != is_spaced(opening + 1)) {
        place_of(s->f, closing)->spacing = has_sign ? SPACING_ONE : SPACING_USUAL;
        return;
    }
    bool is_padded = sides && (is_comma(closing - 1) || s->padded_tables > s->plain_tables ||
                               (sides == 2 && s->padded_tables > 0));
    if (is_padded || (sides == 2 && is_careful(s, opening))) {
        place_of(s->f, opening + 1)->spacing = place_of(s->f, closing)->spacing = SPACING_ONE;
    }
}

// Operands that operators without spaces hold together, such as the `b*c` of `a + b*c`.
typedef struct Clump {
    Token *first;
    int loosest;          // the least binding power among those operators; 0 if it has none
    int neighbour;        // the greatest power among the spaced operators beside it; 0 if there are none
    bool has_pattern;     // an operand is written as LPeg's are: `P"a"`
    bool is_among_others; // in an index, in parentheses that are an operand, or in a list
} Clump;

static bool joins_clump(const Token *token)
{
    return binding_power(token) && is_tight(token) && token->kind != TK_COMPARE && token->kind != TK_AND &&
           token->kind != TK_OR;
}

// A clump shows how the things around it are grouped. One that stands alone shows nothing, and one beside an
// operator that binds more tightly misleads, as in `a+b * c`.
static void settle_clump(const Spacer *s, const Clump *clump, const Token *end)
{
    Token *first = clump->first;
    bool is_fraction = end == first + 3 && first->kind == TK_NUMBER && first[1].kind == TK_DIVIDE &&
                       first[2].kind == TK_NUMBER;
    bool is_deliberate = clump->neighbour ? clump->neighbour <= clump->loosest
                                          : clump->is_among_others || clump->has_pattern || is_fraction;
    for (Token *token = first; clump->loosest && token < end; token = token_skip(token)) {
        if (joins_clump(token) && (token->kind == TK_CARET || (is_deliberate && is_careful(s, token)))) {
            keep_tight(s, token);
        }
    }
}

static bool ends_clump(const Token *token)
{
    return token->kind == TK_END || token_has(token, CLOSES) || is_spaced(token) || is_comma(token) ||
           (binding_power(token) && !joins_clump(token));
}

static void space_contents(const Spacer *s, Token *token, const Token *opening);

// Reads the clump that starts at the token, and the brackets in it. Returns the token after it.
static Token *read_clump(const Spacer *s, Clump *clump, const Token *opening)
{
    Token *token = clump->first;
    do {
        int power = joins_clump(token) ? binding_power(token) : 0;
        clump->loosest = power && (!clump->loosest || power < clump->loosest) ? power : clump->loosest;
        clump->has_pattern |= token->kind == TK_CALL_STRING;
        bool is_default = token->kind == TK_ASSIGN && opening && opening->kind == TK_PARAMETERS_PAREN;
        if (is_default && is_tight(token) && token[1].kind != TK_ARROW && is_careful(s, token)) {
            keep_tight(s, token);
        }
        if (token_has(token, OPENS) && format_next(token) == token + 1) {
            space_contents(s, token + 1, token);
        }
        token = token_skip(token);
    } while (!ends_clump(token) && !is_comma(token - 1) &&
             (!binding_power(token - 1) || joins_clump(token - 1)));
    return token;
}

static bool sets_contents_apart(const Token *opening)
{
    return opening->kind == TK_INDEX_BRACKET ||
           (opening->kind == TK_PAREN &&
            (binding_power(opening - 1) || binding_power(opening + opening->value + 1)));
}

// Goes over the tokens directly inside the brackets, or at the top level if `opening` is NULL.
static void space_contents(const Spacer *s, Token *token, const Token *opening)
{
    bool is_apart = opening && sets_contents_apart(opening);
    while (token->kind != TK_END && !token_has(token, CLOSES)) {
        Clump clump = {.first = token};
        token = read_clump(s, &clump, opening);
        const Token *before = clump.first - 1;
        before -= ends_with_key(clump.first) && before > s->f->first;
        int left = clump.first > s->f->first ? binding_power(clump.first - 1) : 0;
        int right = binding_power(token);
        clump.neighbour = left > right ? left : right;
        clump.is_among_others = is_apart || is_comma(before) || is_comma(token);
        settle_clump(s, &clump, token);
    }
}

void keep_deliberate_spacing(const Formatter *f)
{
    Spacer s = {.f = f, .is_careless = format_token_array(f, sizeof(bool))};
    find_careless_lines(&s);
    count_tables(&s);
    space_contents(&s, f->first, NULL);
    for (Token *token = f->first; token->kind != TK_END; token = format_next(token)) {
        if (opens_table(token)) {
            keep_padding(&s, token);
        }
        // Only YueScript has a kind of its own for the brace of `f{...}`.
        if (token->kind == TK_BRACE && !is_spaced(token) && ends_callable(token - 1) &&
            is_careful(&s, token)) {
            place_of(f, token)->spacing = SPACING_NONE;
        }
    }
}
