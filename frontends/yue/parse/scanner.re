// YueScript's scanner: the rules that Lattelua does not share.
#include "frontends/yue/yue.h"

/*!include:re2c "frontends/common/scan/lexemes.re" */

// Tells whether the latest line is a header, such as that of an `if`, whose body is still to come.
static bool line_awaits_body(const Scanner *s)
{
    for (Token *token = group_start(scanner_last(s)); token->kind != TK_NEWLINE; token = group_start(token - 1)) {
        if (token->kind == TK_THEN || token->kind == TK_DO) {
            return false;
        }
        if (yue_opens_header(token) || token->kind == TK_ELSEIF) {
            return true;
        }
        if (token_starts_line(token)) {
            break;
        }
    }
    return false;
}

// Tells whether more of the latest line's items may follow on deeper lines, as they do after a bullet, an
// open bracket, or the key in `f key:`.
static bool line_has_open_items(const Scanner *s)
{
    const char *line = s->line_start;
    const Token *last = scanner_last(s);
    const Token *bracket = innermost_bracket(s);
    return *line == '*' || (*line == '-' && (line[1] == ' ' || line[1] == '\t')) ||
           (bracket && scanner_text(s, bracket->span.start) >= line) ||
           (last->kind == TK_KEY && !token_starts_line(last));
}

// A YAML string runs over the lines that are indented deeper than the line of its `|`. Where some of those
// may be items or a body, the string's first line sets the depth.
static TextBlock measure_text_block(const Scanner *s, const char *line)
{
    TextBlock block = {NULL, UINT32_MAX};
    uint32_t least = s->indent + 1U;
    while (line < scanner_end(s)) {
        uint32_t indent = measure_indent(&line);
        const char *end = scanner_line_end(s, line);
        if (end > line) {
            if (indent < least) {
                break;
            }
            least = !block.end && (line_has_open_items(s) || line_awaits_body(s)) ? indent : least;
            block = (TextBlock){end, indent < block.indent ? indent : block.indent};
        }
        line = end + 1;
    }
    return block;
}

// A `|` that ends its line starts a YAML string, unless it can only be the operator.
static const char *scan_last_bar(Scanner *s, const char *start, const char *next_line)
{
    Token *last = scanner_last(s);
    bool may_be_string = (s->flags & TOKEN_STARTS_LINE) || !token_has(last, ENDS_VALUE) || ends_callable(last);
    TextBlock block = may_be_string ? measure_text_block(s, next_line) : (TextBlock){0};
    if (block.end) {
        return scan_text_block(s, start, next_line, block);
    }
    scan_token(s, TK_BAR, OP_BIT_OR, start, start + 1);
    return start + 1;
}

// In `export default = 1` and `export default.size`, the word is a name.
static bool starts_default_export(const Scanner *s, const char *word_end)
{
    if (scanner_last(s)->kind != TK_EXPORT) {
        return false;
    }
    const char *next = word_end + strspn(word_end, " \t");
    return *next == '=' ? next[1] == '>' : next > word_end || !strspn(next, ".,:!?\\");
}

// The name after `macro` or `goto`, which may itself be a keyword.
static int name_offset(const char *start, const char *keyword)
{
    return (int)(strlen(keyword) + strspn(start + strlen(keyword), " \t\f\v"));
}

#define ADD_SOFT_KEYWORD() (ADD_NAMED(TK_NAME, 0, 0)->form = FORM_SOFT_KEYWORD)
#define ADD_META_MEMBER(prefix) (ADD_MEMBER(prefix, 1)->flags |= TOKEN_META, scanner_last(s))
#define ADD_META_OPEN() ADD(LINK_OR(TK_META_OPEN, TK_LOOSE_META_OPEN), 0)

void yue_scan_from(Scanner *s, const char *cursor)
{
    Unit *unit = s->unit;
    // What a macro gives is not the user's to rewrite, and its arguments have had their warnings.
    s->warns_of_readings = s->source.base == 0;
    for (;;) {
        cursor = scan_space(s, cursor);
        const char *start = cursor;
        const char *marker = cursor;
        const char *context = cursor;
        (void)context;
        /*!re2c
            meta_shorthand = ":<" name ">" [^:];

            "as"               { ADD(TK_AS, 0); continue; }
            "function" | "end" { ADD(TK_RESERVED, 0); continue; }
            "global"           { ADD(TK_GLOBAL, 0); continue; }
            "repeat"           { ADD(TK_REPEAT, 0); continue; }
            "then"             { ADD(TK_THEN, 0); continue; }
            "until"            { ADD(TK_WHILE, 0)->form = FORM_NEGATED; continue; }
            "try?"             { ADD(TK_TRY, 0)->form = FORM_OPTIONAL; continue; }
            "with?"            { ADD(TK_WITH, 0)->form = FORM_OPTIONAL; continue; }
            "export" / [.[]    { ADD(TK_EXPORTS, 0); continue; }
            "return" meta_shorthand { cursor = strchr(start, ':'); ADD(TK_RETURN, 0); continue; }
            "export" meta_shorthand { cursor = strchr(start, ':'); ADD(TK_EXPORT, 0); continue; }
            "const" meta_shorthand  { cursor = strchr(start, ':'); ADD_SOFT_KEYWORD(); continue; }
            "goto" blank+ name  { ADD_NAMED(TK_GOTO, name_offset(start, "goto"), 0); continue; }
            "macro" blank+ name { unit->has_macros = true; ADD_NAMED(TK_MACRO, name_offset(start, "macro"), 0); continue; }
            "not" blank+ "in" / [^a-zA-Z0-9_:\x80-\xFF] { ADD(TK_IN, 0)->form = FORM_NEGATED; continue; }
            "default"          { ADD_NAMED(starts_default_export(s, cursor) ? TK_DEFAULT : TK_NAME, 0, 0); continue; }
            "catch" | "close" | "const" { ADD_SOFT_KEYWORD(); continue; }

            "::" name "::" {
                if (scanner_touches_chain(s)) {
                    cursor -= 2;
                    ADD_MEMBER(2, 0)->form = FORM_METHOD;
                } else {
                    ADD_NAMED(TK_LABEL, 2, 2);
                }
                continue;
            }

            "\\" name                      { ADD_MEMBER(1, 0)->form = FORM_METHOD; continue; }
            ".<" name? ">"                 { ADD_MEMBER(2, 1)->flags |= TOKEN_META; continue; }
            "\\<" name ">"                 { ADD_META_MEMBER(2)->form = FORM_METHOD; continue; }
            "::<" name ">"                 { ADD_META_MEMBER(3)->form = FORM_METHOD; continue; }
            ".<"                           { ADD_META_OPEN(); continue; }
            "\\<" | "::<"                  { ADD_META_OPEN()->form = FORM_METHOD; continue; }
            "<" name? ">:" / [^:]          { ADD_NAMED(TK_KEY, 1, 2)->flags |= TOKEN_META; continue; }
            ":<" name ">" / [^:]           { ADD_NAMED(TK_SHORTHAND, 2, 1)->flags |= TOKEN_META; continue; }
            ">"                            { ADD_GREATER(TK_COMPARE, OP_GREATER); continue; }

            "@:" / after_key  { ADD_NAMED(TK_AT_KEY, 1, 1); continue; }
            "@@:" / after_key { ADD_NAMED(TK_AT_KEY, 2, 1)->form = FORM_OF_CLASS; continue; }

            "$" name?                { unit->has_macros = true; ADD_NAMED(TK_MACRO_NAME, 1, 0); continue; }
            "$" name ":" / after_key { unit->has_macros = true; ADD_NAMED(TK_KEY, 1, 1)->form = FORM_MACRO; continue; }
            ":$" name                { unit->has_macros = true; ADD_NAMED(TK_SHORTHAND, 2, 0)->form = FORM_MACRO; continue; }
            "$["                     { unit->has_macros = true; scan_opening(s, TK_ANNOTATION_BRACKET, start, cursor); continue; }
            "`" blank* name          { ADD_NAMED(TK_TYPE_NAME, name_offset(start, "`"), 0); continue; }

            "{"   { scan_opening(s, LINK_OR(TK_CALL_BRACE, TK_BRACE), start, cursor); continue; }
            ";"   { ADD(TK_SEMICOLON, 0); continue; }
            "?"   { ADD(TK_QUESTION, 0); continue; }
            "??"  { ADD(TK_COALESCE, OP_COALESCE); continue; }
            "??=" { ADD(TK_UPDATE, OP_COALESCE); continue; }
            ":="  { ADD(TK_WALRUS, 0); continue; }
            "|>"  { ADD(TK_PIPE, 0); continue; }
            "|"   { ADD(TK_BAR, OP_BIT_OR); continue; }
            "=" / "=>"     { ADD(TK_ASSIGN, 0); continue; }
            "*" / "=>"     { ADD(TK_STAR, OP_MULTIPLY); continue; }
            "<-" / [^-0-9] { ADD(TK_BACK_ARROW, OP_LESS); continue; }
            "#" / blank* [\]-] {
                ADD(scanner_last(s)->kind == TK_INDEX_BRACKET ? TK_LENGTH : TK_UNARY, OP_LENGTH);
                continue;
            }
            "|" blank* ("--" ([^[\n\x00] [^\n\x00]*)?)? "\n" { cursor = scan_last_bar(s, start, cursor); continue; }
            "\\" blank* / ("\n" | "--") { s->joins_lines = true; continue; }

            !use:lexemes_beyond_moonscript;
            !use:lexemes;
        */
    }
}
