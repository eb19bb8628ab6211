#include "ir/support/text.h"

#define TEN_IN_A_ROW 1, 1, 1, 1, 1, 1, 1, 1, 1, 1
#define ALL_LETTERS TEN_IN_A_ROW, TEN_IN_A_ROW, 1, 1, 1, 1, 1, 1
const bool ASCII_NAME_BYTES[UINT8_MAX + 1] = {
    ['0'] = TEN_IN_A_ROW, ['A'] = ALL_LETTERS, ['_'] = 1, ['a'] = ALL_LETTERS};

// clang-format off
const bool ORDINARY_STRING_BYTES[UINT8_MAX + 1] = {
    [' '] = 1, ['!'] = 1, ['$'] = 1, ['%'] = 1, ['&'] = 1, ['('] = 1, [')'] = 1, ['*'] = 1, ['+'] = 1, [','] = 1,
    ['-'] = 1, ['.'] = 1, ['/'] = 1, [':'] = 1, [';'] = 1, ['<'] = 1, ['='] = 1, ['>'] = 1, ['?'] = 1, ['@'] = 1,
    ['['] = 1, [']'] = 1, ['^'] = 1, ['_'] = 1, ['`'] = 1, ['{'] = 1, ['|'] = 1, ['}'] = 1, ['~'] = 1,
    ['0'] = TEN_IN_A_ROW, ['A'] = ALL_LETTERS, ['a'] = ALL_LETTERS};
// clang-format on

size_t utf8_decode(const char *text, const char *end, uint32_t *code_point)
{
    static const uint32_t SMALLEST[] = {0, 0, 0x80, 0x800, 0x10000};
    uint8_t first = (uint8_t)*text;
    if (first < 0x80) {
        *code_point = first;
        return 1;
    }
    size_t length = first >= 0xF0 ? 4 : first >= 0xE0 ? 3 : 2;
    if (first < 0xC0 || first > 0xF4 || length > (size_t)(end - text)) {
        return 0;
    }
    uint32_t value = first & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((text[i] & 0xC0) != 0x80) {
            return 0;
        }
        value = value << 6 | (text[i] & 0x3FU);
    }
    if (value < SMALLEST[length] || value > 0x10FFFF || (value >= 0xD800 && value <= 0xDFFF)) {
        return 0;
    }
    *code_point = value;
    return length;
}

void utf8_encode(Buffer *buffer, uint32_t code_point)
{
    if (code_point < 0x80) {
        buffer_add_byte(buffer, (char)code_point);
        return;
    }
    size_t length = 2;
    while (code_point >> (5 * length + 1)) {
        length++;
    }
    char *bytes = buffer_extend(buffer, length);
    for (size_t i = length - 1; i > 0; i--) {
        bytes[i] = (char)(0x80 | (code_point & 0x3F));
        code_point >>= 6;
    }
    bytes[0] = (char)((0xFF00U >> length) | code_point);
}

bool is_lua_keyword(const char *text, size_t length)
{
    // Lua's keywords, by their first letter. `global` is missing: only Lua 5.5 reserves it, and the back end
    // sees to that.
    static const char KEYWORDS['z' - 'a' + 1][4][sizeof "function"] = {
        ['a' - 'a'] = {"and"},
        ['b' - 'a'] = {"break"},
        ['d' - 'a'] = {"do"},
        ['e' - 'a'] = {"else", "elseif", "end"},
        ['f' - 'a'] = {"false", "for", "function"},
        ['g' - 'a'] = {"goto"},
        ['i' - 'a'] = {"if", "in"},
        ['l' - 'a'] = {"local"},
        ['n' - 'a'] = {"nil", "not"},
        ['o' - 'a'] = {"or"},
        ['r' - 'a'] = {"repeat", "return"},
        ['t' - 'a'] = {"then", "true"},
        ['u' - 'a'] = {"until"},
        ['w' - 'a'] = {"while"},
    };
    if (length < strlen("do") || length > strlen("function") || *text < 'a' || *text > 'z') {
        return false;
    }
    for (int i = 0; KEYWORDS[*text - 'a'][i][0]; i++) {
        const char *keyword = KEYWORDS[*text - 'a'][i];
        if (keyword[length - 1] == text[length - 1] && !keyword[length] &&
            memcmp(keyword, text, length) == 0) {
            return true;
        }
    }
    return false;
}

bool is_lua_name(const char *text, size_t length)
{
    if (length == 0 || is_digit(*text)) {
        return false;
    }
    for (size_t i = 0; i < length; i++) {
        if (!is_ascii_name_byte(text[i])) {
            return false;
        }
    }
    return !is_lua_keyword(text, length);
}

const char *find_long_bracket_end(const char *opening, const char *end)
{
    size_t level = strspn(opening + 1, "=");
    for (const char *at = opening + level + 2; (at = memchr(at, ']', (size_t)(end - at))) != NULL; at++) {
        if (level + 2 <= (size_t)(end - at) && strspn(at + 1, "=") == level && at[level + 1] == ']') {
            return at + level + 2;
        }
    }
    return NULL;
}

static void add_escape(Buffer *buffer, uint8_t byte, bool digit_follows)
{
    static const char NAMED[] = "\a\b\t\n\v\f\r\\\"'";
    static const char LETTERS[] = "abtnvfr\\\"'";
    const char *named = byte ? strchr(NAMED, byte) : NULL;
    buffer_add_byte(buffer, '\\');
    if (named) {
        buffer_add_byte(buffer, LETTERS[named - NAMED]);
        return;
    }
    if (digit_follows && byte < 100) {
        buffer_add_text(buffer, byte < 10 ? "00" : "0");
    }
    buffer_add_number(buffer, byte);
}

void add_escaped_text(Buffer *buffer, const char *text, size_t length, char quote)
{
    const char *end = text + length;
    const char *plain = text;
    while (text < end) {
        uint8_t byte = (uint8_t)*text;
        uint32_t code_point;
        size_t size;
        if (is_ordinary_in_string(*text) ||
            ((byte == '#' || byte == '"' || byte == '\'') && *text != quote)) {
            text++;
        } else if (byte >= 0x80 && (size = utf8_decode(text, end, &code_point)) != 0) {
            text += size;
        } else {
            buffer_add(buffer, plain, (size_t)(text - plain));
            plain = ++text;
            add_escape(buffer, byte, text < end && is_digit(*text));
        }
    }
    buffer_add(buffer, plain, (size_t)(end - plain));
}

void add_json_string(Buffer *json, const char *text, size_t length)
{
    buffer_add_byte(json, '"');
    for (const char *end = text + length; text < end;) {
        uint32_t code_point = (uint8_t)*text; // a byte that is not UTF-8 is taken as Latin-1
        size_t size = utf8_decode(text, end, &code_point);
        if (code_point == '"' || code_point == '\\' || code_point == '\n') {
            buffer_add_byte(json, '\\');
            buffer_add_byte(json, (char)(code_point == '\n' ? 'n' : *text));
        } else if (code_point < ' ') {
            buffer_add_text(json, code_point < 0x10 ? "\\u000" : "\\u001");
            buffer_add_byte(json, "0123456789abcdef"[code_point & 0xF]);
        } else {
            utf8_encode(json, code_point);
        }
        text += size ? size : 1;
    }
    buffer_add_byte(json, '"');
}
