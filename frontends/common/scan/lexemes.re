// The scanner rules that the dialects share. A scanner uses them after its own, which win any tie.
// They expect a Scanner `s`, and the pointers `start`, `cursor`, `marker` and `context`.

#define ADD(kind, value) scan_token(s, kind, value, start, cursor)
#define ADD_NAMED(kind, prefix, suffix) scan_named(s, kind, start, cursor, prefix, suffix)
#define ADD_GREATER(kind, op) (cursor = scan_greater(s, kind, op, start, cursor))
#define LINK_OR(link, loose) (scanner_touches_chain(s) ? (link) : (loose))
#define ADD_MEMBER(prefix, suffix) ADD_NAMED(LINK_OR(TK_MEMBER, TK_LOOSE_MEMBER), prefix, suffix)

/*!re2c
    re2c:define:YYCTYPE = "unsigned char";
    re2c:define:YYCURSOR = cursor;
    re2c:define:YYMARKER = marker;
    re2c:define:YYCTXMARKER = context;
    re2c:yyfill:enable = 0;
    re2c:flags:bit-vectors = 1; // a name or a run of spaces then takes a tight loop, and no jump table

    blank = [ \t\f\v];
    name = [a-zA-Z_\x80-\xFF] [a-zA-Z0-9_\x80-\xFF]*;
    after_key = [^:=] | "=>";
    digits = [0-9]+ ("_" [0-9]+)*;
    hex_digits = [0-9a-fA-F]+ ("_" [0-9a-fA-F]+)*;
    decimal = (digits ("." digits?)? | "." digits) ('e' [+-]? digits)?;
    hexadecimal = '0x' (hex_digits ("." hex_digits?)? | "." hex_digits) ('p' [+-]? digits)?;
    binary = '0b' [01]+ ("_" [01]+)*;
    integer = digits | '0x' hex_digits;
    numeral = decimal | hexadecimal | binary | integer 'u'? 'll';
*/

/*!rules:re2c:lexemes
    blank+ { s->flags |= TOKEN_SPACED; continue; }
    "\n"   { cursor = scan_line_break(s, cursor); continue; }
    "--"   { cursor = scan_comment(s, start); continue; }

    "and"      { ADD(TK_AND, OP_AND); continue; }
    "break"    { ADD(TK_BREAK, 0); continue; }
    "class"    { ADD(TK_CLASS, 0); continue; }
    "continue" { ADD(TK_CONTINUE, 0); continue; }
    "do"       { ADD(TK_DO, 0); continue; }
    "else"     { ADD(TK_ELSE, 0); continue; }
    "elseif"   { ADD(TK_ELSEIF, 0); continue; }
    "export"   { ADD(TK_EXPORT, 0); continue; }
    "extends"  { ADD(TK_EXTENDS, 0); continue; }
    "false"    { ADD(TK_CONSTANT, IR_FALSE); continue; }
    "for"      { scan_for(s, start, cursor); continue; }
    "from"     { ADD(TK_FROM, 0); continue; }
    "if"       { ADD(TK_IF, 0); continue; }
    "import"   { ADD(TK_IMPORT, 0); continue; }
    "local"    { ADD(TK_LOCAL, 0); continue; }
    "nil"      { ADD(TK_CONSTANT, IR_NIL); continue; }
    "not"      { ADD(TK_UNARY, OP_NOT); continue; }
    "or"       { ADD(TK_OR, OP_OR); continue; }
    "return"   { ADD(TK_RETURN, 0); continue; }
    "switch"   { ADD(TK_SWITCH, 0); continue; }
    "true"     { ADD(TK_CONSTANT, IR_TRUE); continue; }
    "unless"   { ADD(TK_IF, 0)->form = FORM_NEGATED; continue; }
    "using"    { ADD(TK_USING, 0); continue; }
    "when"     { ADD(TK_WHEN, 0); continue; }
    "while"    { ADD(TK_WHILE, 0); continue; }
    "with"     { ADD(TK_WITH, 0); continue; }

    name                 { ADD_NAMED(TK_NAME, 0, 0); continue; }
    "@"                  { ADD_NAMED(TK_AT, 1, 0); continue; }
    "@@"                 { ADD_NAMED(TK_AT, 2, 0)->form = FORM_OF_CLASS; continue; }
    "@" name             { ADD_NAMED(TK_AT_NAME, 1, 0); continue; }
    "@@" name            { ADD_NAMED(TK_AT_NAME, 2, 0)->form = FORM_OF_CLASS; continue; }
    ":"                  { scan_colon(s, start); continue; }
    ":" / "=>"           { scan_colon(s, start); continue; }


    numeral        { scan_number(s, start, cursor); continue; }
    integer / ".." { scan_number(s, start, cursor); continue; }
    numeral [a-zA-Z0-9_]+ { scan_bad_number(s, start, cursor); continue; }
    ["']         { cursor = scan_quoted_string(s, start); continue; }
    "[" "="* "[" { cursor = scan_long_string(s, start); continue; }

    "(" { scan_opening(s, LINK_OR(TK_CALL_PAREN, TK_PAREN), start, cursor); continue; }
    "[" { scan_opening(s, LINK_OR(TK_INDEX_BRACKET, TK_BRACKET), start, cursor); continue; }
    ")" { scan_closing(s, TK_END_PAREN, start, cursor); continue; }
    "]" { scan_closing(s, TK_END_BRACKET, start, cursor); continue; }
    "}" { cursor = scan_closing_brace(s, start); continue; }

    "..."       { ADD(TK_ELLIPSIS, 0); continue; }
    "!"         { ADD(TK_BANG, 0); continue; }
    ","         { ADD(TK_COMMA, 0); continue; }
    "="         { ADD(TK_ASSIGN, 0); continue; }
    "->"        { ADD(TK_ARROW, 0); continue; }
    "=>"        { ADD(TK_ARROW, 0)->form = FORM_FAT_ARROW; continue; }
    "<"         { ADD(TK_COMPARE, OP_LESS); continue; }
    "<="        { ADD(TK_COMPARE, OP_LESS_EQUAL); continue; }
    ">="        { ADD_GREATER(TK_COMPARE, OP_GREATER_EQUAL); continue; }
    "=="        { ADD(TK_COMPARE, OP_EQUAL); continue; }
    "~=" | "!=" { ADD(TK_COMPARE, OP_NOT_EQUAL); continue; }
    "-"         { scan_sign(s, TK_MINUS, OP_SUBTRACT, start); continue; }
    "&"         { ADD(TK_AMPERSAND, OP_BIT_AND); continue; }
    "<<"        { ADD(TK_SHIFT, OP_SHIFT_LEFT); continue; }
    ">>"        { ADD_GREATER(TK_SHIFT, OP_SHIFT_RIGHT); continue; }
    ".."        { ADD(TK_CONCAT, OP_CONCAT); continue; }
    "+"         { ADD(TK_PLUS, OP_ADD); continue; }
    "*"         { ADD(TK_STAR, OP_MULTIPLY); continue; }
    "/"         { ADD(TK_DIVIDE, OP_DIVIDE); continue; }
    "//"        { ADD(TK_DIVIDE, OP_FLOOR_DIVIDE); continue; }
    "%"         { ADD(TK_DIVIDE, OP_MODULO); continue; }
    "^"         { ADD(TK_CARET, OP_POWER); continue; }
    "#"         { ADD(TK_UNARY, OP_LENGTH); continue; }

    "or="  { ADD(TK_UPDATE, OP_OR); continue; }
    "and=" { ADD(TK_UPDATE, OP_AND); continue; }
    "|="   { ADD(TK_UPDATE, OP_BIT_OR); continue; }
    "&="   { ADD(TK_UPDATE, OP_BIT_AND); continue; }
    "<<="  { ADD(TK_UPDATE, OP_SHIFT_LEFT); continue; }
    ">>="  { ADD_GREATER(TK_UPDATE, OP_SHIFT_RIGHT); continue; }
    "..="  { ADD(TK_UPDATE, OP_CONCAT); continue; }
    "+="   { ADD(TK_UPDATE, OP_ADD); continue; }
    "-="   { ADD(TK_UPDATE, OP_SUBTRACT); continue; }
    "*="   { ADD(TK_UPDATE, OP_MULTIPLY); continue; }
    "/="   { ADD(TK_UPDATE, OP_DIVIDE); continue; }
    "//="  { ADD(TK_UPDATE, OP_FLOOR_DIVIDE); continue; }
    "%="   { ADD(TK_UPDATE, OP_MODULO); continue; }
    "^="   { ADD(TK_UPDATE, OP_POWER); continue; }

    * {
        if (scan_end(s, start)) {
            return;
        }
        continue;
    }
*/

// The rules that YueScript and Lattelua have, and MoonScript has not. They go before the rules above.
/*!rules:re2c:lexemes_beyond_moonscript
    "in"       { ADD(TK_IN, 0); continue; }
    "try"      { ADD(TK_TRY, 0); continue; }
    "." name             { ADD_MEMBER(1, 0); continue; }
    "::" name            { ADD_MEMBER(2, 0)->form = FORM_METHOD; continue; }
    "~"         { scan_sign(s, TK_TILDE, OP_BIT_XOR, start); continue; }
    name ":" / after_key      { ADD_NAMED(TK_KEY, 0, 1); continue; }
    "@" name ":" / after_key  { ADD_NAMED(TK_AT_KEY, 1, 1); continue; }
    "@@" name ":" / after_key { ADD_NAMED(TK_AT_KEY, 2, 1)->form = FORM_OF_CLASS; continue; }
    ":" name {
        if (scan_colon_if_after_key(s, start)) {
            cursor = start + 1;
        } else {
            ADD_NAMED(TK_SHORTHAND, 1, 0);
        }
        continue;
    }
*/
