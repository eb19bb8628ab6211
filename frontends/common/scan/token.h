// The tokens of all dialects. White space is never a token: the scanner and then layout turn it into
// token kinds, so that `f(x)` and `f (x)` reach the grammar as different terminals.
#ifndef MOONLATTE_FRONTENDS_COMMON_SCAN_TOKEN_H
#define MOONLATTE_FRONTENDS_COMMON_SCAN_TOKEN_H

#include "ir/node.h"

// clang-format off

typedef enum TokenTrait {
    ENDS_VALUE = 1 << 0,
    ENDS_CHAIN = 1 << 1,    // what follows it without a space is a call, an index or a member
    ENDS_CALLABLE = 1 << 2, // what follows after a space may be its argument
    NEEDS_OPERAND = 1 << 3, // a binary operator, after which a line goes on
    STARTS_PAIR = 1 << 4,
    OPENS = 1 << 5,
    CLOSES = 1 << 6,
    PLAIN = 1 << 7,         // see token_is_plain

    A_VALUE = ENDS_VALUE,
    A_CHAIN = ENDS_VALUE | ENDS_CHAIN,
    A_CALLABLE = ENDS_VALUE | ENDS_CHAIN | ENDS_CALLABLE,
} TokenTrait;

// TOKEN(kind, traits, how a message names it where it is expected)
#define TOKEN_KINDS(TOKEN) \
    TOKEN(END, 0, NULL) \
    TOKEN(STRAY, 0, NULL)                /* a byte that starts no token, which no grammar takes */ \
    TOKEN(NAME, A_CALLABLE | PLAIN, "a name") \
    TOKEN(NUMBER, A_VALUE | PLAIN, NULL) \
    TOKEN(CONSTANT, A_VALUE | PLAIN, NULL) /* nil, true, false; the value is the IrKind */ \
    TOKEN(ELLIPSIS, A_VALUE, NULL) \
    TOKEN(AT, A_CALLABLE | PLAIN, NULL)  /* @ and @@ */ \
    TOKEN(AT_NAME, A_CALLABLE | PLAIN, NULL) \
    TOKEN(MACRO_NAME, A_CALLABLE, NULL) \
    TOKEN(TYPE_NAME, 0, NULL)            /* `Name */ \
    TOKEN(MEMBER, A_CALLABLE | PLAIN, NULL) /* .name, \name or ::name, touching its object */ \
    TOKEN(LOOSE_MEMBER, A_CALLABLE | PLAIN, NULL) \
    TOKEN(META_OPEN, 0, NULL)            /* .< and \< */ \
    TOKEN(LOOSE_META_OPEN, 0, NULL) \
    TOKEN(META_CLOSE, A_CALLABLE, "'>'") \
    TOKEN(BANG, A_CALLABLE | PLAIN, NULL) \
    TOKEN(QUESTION, A_CALLABLE | PLAIN, NULL) \
    TOKEN(LENGTH, A_VALUE, NULL)         /* the # in t[#] */ \
    /* A string that has interpolations is its parts between two quotes. */ \
    TOKEN(STRING, A_CHAIN | PLAIN, "a string") \
    TOKEN(CALL_STRING, A_CALLABLE | PLAIN, NULL) \
    TOKEN(QUOTE, OPENS, NULL) \
    TOKEN(CALL_QUOTE, OPENS, NULL) \
    TOKEN(STRING_PART, PLAIN, NULL) \
    TOKEN(EMBED_OPEN, OPENS, NULL) \
    TOKEN(EMBED_CLOSE, CLOSES, "'}'") \
    TOKEN(END_QUOTE, CLOSES | A_CHAIN, NULL) \
    /* Keys. */ \
    TOKEN(KEY, STARTS_PAIR, "a key")     /* name: */ \
    TOKEN(AT_KEY, STARTS_PAIR, NULL) \
    TOKEN(SHORTHAND, STARTS_PAIR | A_VALUE | PLAIN, NULL) /* :name */ \
    TOKEN(KEY_STRING, STARTS_PAIR, NULL) \
    TOKEN(KEY_QUOTE, STARTS_PAIR | OPENS, NULL) \
    TOKEN(KEY_BRACKET, STARTS_PAIR | OPENS, NULL) \
    TOKEN(KEY_META_OPEN, STARTS_PAIR, NULL) \
    TOKEN(COLON, 0, NULL) \
    /* Brackets. */ \
    TOKEN(PAREN, OPENS, NULL) \
    TOKEN(CALL_PAREN, OPENS, NULL) \
    TOKEN(PARAMETERS_PAREN, OPENS, NULL) \
    TOKEN(END_PAREN, CLOSES | A_CALLABLE, "')'") \
    TOKEN(BRACKET, OPENS, NULL) \
    TOKEN(INDEX_BRACKET, OPENS, NULL) \
    TOKEN(LIST_BRACKET, OPENS, NULL)     /* ends its line, so it starts a list and never an index */ \
    TOKEN(ANNOTATION_BRACKET, OPENS, NULL) \
    TOKEN(END_BRACKET, CLOSES | A_CALLABLE, "']'") \
    TOKEN(BRACE, OPENS, NULL) \
    TOKEN(CALL_BRACE, OPENS, NULL) \
    TOKEN(BLOCK_BRACE, OPENS, "'{'") \
    TOKEN(CASE_BRACE, OPENS, NULL) \
    TOKEN(END_BRACE, CLOSES | A_CHAIN, "'}'") \
    /* Operators; the value is the IrOperator. */ \
    TOKEN(OR, NEEDS_OPERAND | PLAIN, NULL) \
    TOKEN(AND, NEEDS_OPERAND | PLAIN, NULL) \
    TOKEN(COMPARE, NEEDS_OPERAND, NULL) \
    TOKEN(BAR, NEEDS_OPERAND, NULL) \
    TOKEN(TILDE, NEEDS_OPERAND, NULL) \
    TOKEN(AMPERSAND, NEEDS_OPERAND, NULL) \
    TOKEN(SHIFT, NEEDS_OPERAND, NULL) \
    TOKEN(CONCAT, NEEDS_OPERAND | PLAIN, NULL) \
    TOKEN(PLUS, NEEDS_OPERAND | PLAIN, NULL) \
    TOKEN(MINUS, NEEDS_OPERAND, NULL) \
    TOKEN(STAR, NEEDS_OPERAND, NULL) \
    TOKEN(DIVIDE, NEEDS_OPERAND | PLAIN, NULL) \
    TOKEN(CARET, NEEDS_OPERAND, NULL) \
    TOKEN(UNARY, PLAIN, NULL)            /* not, #, and a - or ~ that starts an operand */ \
    TOKEN(COALESCE, NEEDS_OPERAND, NULL) \
    TOKEN(PIPE, NEEDS_OPERAND, NULL) \
    TOKEN(LINE_PIPE, NEEDS_OPERAND, NULL) \
    TOKEN(IN, 0, NULL) \
    TOKEN(UPDATE, PLAIN, NULL) \
    /* Punctuation. */ \
    TOKEN(ASSIGN, PLAIN, "'='") \
    TOKEN(WALRUS, 0, NULL) \
    TOKEN(BINDING, 0, NULL)              /* stands before the targets of := */ \
    TOKEN(ARROW, 0, "'->'") \
    TOKEN(RESULT_ARROW, 0, "'->'")       /* ends a prefixed return */ \
    TOKEN(BACK_ARROW, 0, NULL) \
    TOKEN(COMMA, 0, NULL) \
    TOKEN(PAIR_COMMA, 0, NULL)           /* has a key after it */ \
    TOKEN(LINE_COMMA, 0, NULL)           /* ends its line */ \
    TOKEN(SEMICOLON, 0, NULL) \
    TOKEN(ALL, 0, NULL)                  /* the * or ^ of a declaration */ \
    TOKEN(BULLET, 0, NULL)               /* the * or - of an implicit object */ \
    /* Keywords. A POST keyword follows what it governs: it starts a decorator or a clause. */ \
    TOKEN(AS, 0, NULL) \
    TOKEN(BREAK, 0, NULL) \
    TOKEN(CASE, 0, "'case'") \
    TOKEN(CATCH, 0, NULL) \
    TOKEN(CLASS, 0, NULL) \
    TOKEN(CONST, 0, NULL)                /* const, close; the value is the IrOperator */ \
    TOKEN(CONTINUE, 0, NULL) \
    TOKEN(DEFAULT, 0, NULL) \
    TOKEN(DO, 0, NULL) \
    TOKEN(BODY_DO, 0, "'do'") \
    TOKEN(ELSE, 0, NULL) \
    TOKEN(POST_ELSE, 0, NULL) \
    TOKEN(CASE_ELSE, 0, NULL) \
    TOKEN(ELSEIF, 0, NULL) \
    TOKEN(EXPORT, 0, NULL) \
    TOKEN(EXPORTS, ENDS_CHAIN, NULL)     /* the export of export.name */ \
    TOKEN(EXTENDS, 0, NULL) \
    TOKEN(FINALLY, 0, NULL) \
    TOKEN(FOR, 0, NULL) \
    TOKEN(POST_FOR, 0, NULL) \
    TOKEN(FOR_IN, 0, "'in'") \
    TOKEN(FROM, 0, "'from'") \
    TOKEN(GLOBAL, 0, NULL) \
    TOKEN(GOTO, 0, NULL) \
    TOKEN(IF, 0, NULL)                   /* and unless */ \
    TOKEN(POST_IF, 0, NULL) \
    TOKEN(POST_UNLESS, 0, NULL)          /* where it is not a POST_IF, because it takes no else */ \
    TOKEN(IMPORT, 0, NULL) \
    TOKEN(FROM_IMPORT, 0, "'import'") \
    TOKEN(LABEL, 0, NULL) \
    TOKEN(LOCAL, 0, NULL) \
    TOKEN(MACRO, 0, NULL) \
    TOKEN(REPEAT, 0, NULL) \
    TOKEN(REPEAT_UNTIL, 0, "'until'") \
    TOKEN(RESERVED, 0, NULL)             /* Lua's function and end */ \
    TOKEN(RETURN, PLAIN, NULL) \
    TOKEN(SWITCH, 0, NULL) \
    TOKEN(THEN, 0, "'then'") \
    TOKEN(TRY, 0, NULL) \
    TOKEN(USING, 0, NULL) \
    TOKEN(WHEN, 0, "'when'") \
    TOKEN(POST_WHEN, 0, NULL) \
    TOKEN(WHILE, 0, NULL)                /* and until */ \
    TOKEN(POST_WHILE, 0, NULL) \
    TOKEN(WITH, 0, NULL) \
    /* What layout makes of line breaks and indentation. */ \
    TOKEN(NEWLINE, 0, NULL) \
    TOKEN(NAME_BREAK, 0, NULL)           /* between the lines of an import list */ \
    TOKEN(INDENT, 0, "an indented block") \
    TOKEN(MEMBERS, 0, NULL)              /* follows the indent of a class */ \
    TOKEN(CASES_INDENT, 0, NULL) \
    TOKEN(TABLE_INDENT, 0, NULL) \
    TOKEN(ITEM_INDENT, 0, NULL)          /* the further lines of an implicit object */ \
    TOKEN(ARGUMENTS_INDENT, 0, NULL) \
    TOKEN(CHAIN_INDENT, 0, NULL) \
    TOKEN(DEDENT, 0, NULL) \
    TOKEN(PAIR_LINES, 0, NULL)           /* starts a table whose pairs are on lines of their own */ \
    TOKEN(PAIR_BREAK, 0, NULL) \
    TOKEN(CASE_BODY, 0, NULL) \
    /* What recovery puts in a broken text. Each makes an IR_ERROR. */ \
    TOKEN(MISSING, A_VALUE, NULL)        /* an operand that is absent or unreadable */ \
    TOKEN(GAP, 0, NULL)                  /* an operator that is absent or unreadable */ \
    TOKEN(STRAY_BLOCK, 0, NULL)          /* stands before a block that has no header */

#define TOKEN_KIND_CONSTANT(kind, traits, description) TK_##kind,
typedef enum TokenKind { TOKEN_KINDS(TOKEN_KIND_CONSTANT) TOKEN_KIND_COUNT } TokenKind;

// clang-format on

typedef enum TokenFlag {
    TOKEN_SPACED = 1 << 0,        // white space or a comment stands before it
    TOKEN_STARTS_LINE = 1 << 1,   // it is the first token of its line
    TOKEN_AFTER_COMMENT = 1 << 2, // a line with only a comment stands before it
    TOKEN_HOLDS_FOR = 1 << 3,     // an opening bracket with a `for` directly inside
    TOKEN_META = 1 << 4,          // a member or key written <name>
    TOKEN_NEEDS_BREAK = 1 << 5,   // the line break before it has a meaning
} TokenFlag;

// Tells apart the spellings that share a kind, because the grammar treats them alike. A token has one form,
// so a new distinction of this sort belongs here, and needs no flag.
typedef enum TokenForm {
    FORM_PLAIN,
    FORM_METHOD,       // a member written \name or ::name
    FORM_OF_CLASS,     // @@, and not @
    FORM_FAT_ARROW,    // => or <=
    FORM_NEGATED,      // unless, until, not in
    FORM_OPTIONAL,     // try?, with?
    FORM_SOFT_KEYWORD, // a name that is a keyword in some places: catch, close, const
    FORM_MACRO,        // a key written $name
    TOKEN_FORM_COUNT
} TokenForm;

enum {
    TOKEN_FORM_BITS = 4,
    TOKEN_VALUE_BITS = 28
};

typedef struct Token {
    uint8_t kind;    // TokenKind
    uint8_t flags;   // TokenFlag
    uint16_t indent; // of the line that it is on
    Span span;
    // A name's id, a literal's number, or the distance from a bracket to its partner.
    uint32_t value : TOKEN_VALUE_BITS;
    uint32_t form : TOKEN_FORM_BITS; // TokenForm
} Token;

_Static_assert(TOKEN_FORM_COUNT <= 1 << TOKEN_FORM_BITS, "every form fits");
_Static_assert(MAX_SOURCE_BYTES < 1 << TOKEN_VALUE_BITS, "a value can count the tokens of any source");

extern const uint8_t TOKEN_TRAITS[TOKEN_KIND_COUNT];

static inline bool token_has(const Token *token, TokenTrait trait)
{
    return TOKEN_TRAITS[token->kind] & trait;
}

// Tells whether the token has one meaning and changes no context, so that layout need only pass it on. Most
// do.
static inline bool token_is_plain(const Token *token)
{
    return token_has(token, PLAIN) && token->form != FORM_SOFT_KEYWORD;
}

static inline bool token_starts_line(const Token *token)
{
    return token->flags & TOKEN_STARTS_LINE;
}

// A keyword other than an operator or a constant. This alone relies on the order of the kinds.
static inline bool token_is_keyword(const Token *token)
{
    return token->kind >= TK_AS && token->kind <= TK_WITH;
}

static inline bool token_is_until(const Token *token)
{
    return token->kind == TK_WHILE && token->form == FORM_NEGATED;
}

// The token after this one and, if it opens a bracket, after all that it encloses.
static inline Token *token_skip(Token *token)
{
    assert(!token_has(token, OPENS) || token_has(token + token->value, CLOSES));
    return token + 1 + (token_has(token, OPENS) ? token->value : 0);
}

// The first token of the string or bracket that `last` ends.
static inline Token *group_start(Token *last)
{
    assert(!token_has(last, CLOSES) || token_has(last - last->value, OPENS));
    return token_has(last, CLOSES) ? last - last->value : last;
}

// Tells whether what follows the token may be an argument: `f"a"` can be called again, but `"a"` cannot.
static inline bool ends_callable(Token *token)
{
    TokenKind first = group_start(token)->kind;
    return token_has(token, ENDS_CALLABLE) || first == TK_CALL_QUOTE || first == TK_CALL_BRACE;
}

// Tells whether what stands before the token is a key.
static inline bool ends_with_key(const Token *token)
{
    return token[-1].kind == TK_KEY || token[-1].kind == TK_AT_KEY || token[-1].kind == TK_COLON;
}

// How an error names the kind after "expected"; NULL for a kind that it should not list.
const char *token_description(TokenKind kind);

#endif
