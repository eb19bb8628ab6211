// Reads the comments that switch rules off:
//
//     x = 1 -- lint: ignore unused-variable
//     -- lint: ignore unknown-global, unused-import (on the next line of code)
//     -- lint: ignore-file duplicate-key
#include "analysis/lint/linter.h"
#include "ir/support/text.h"

#define PREFIX "lint:"
#define FOR_LINE "ignore"
#define FOR_FILE "ignore-file"
#define BLANKS " \t"

typedef struct SwitchReader {
    Unit *unit;
    Linter *linter; // may be NULL
    Switches switches;
    Span word; // the latest that was read; empty if none follows
    uint32_t end;
} SwitchReader;

// A word may have hyphens, but `--` starts the reason for the switch, as does any other sign.
static void read_word(SwitchReader *reader, const char *separators)
{
    const char *text = reader->unit->source.file.text;
    uint32_t start = reader->word.end + (uint32_t)strspn(text + reader->word.end, separators);
    uint32_t end = start;
    while (end < reader->end &&
           (is_ascii_name_byte(text[end]) || (text[end] == '-' && end > start && text[end + 1] != '-'))) {
        end++;
    }
    reader->word = (Span){start, end};
}

static bool word_is(const SwitchReader *reader, const char *text)
{
    Span word = reader->word;
    return word.end - word.start == strlen(text) &&
           memcmp(reader->unit->source.file.text + word.start, text, strlen(text)) == 0;
}

static void report_unknown_rule(Linter *linter, Span word)
{
    NearName near = {.misspelling = text_of_span(linter, word)};
    unit_warn(linter->unit, RULE_UNKNOWN_RULE, word, "unknown rule '%s'", near.misspelling);
    for (Rule rule = RULE_NONE + 1; rule < RULE_COUNT; rule++) {
        offer_near_name(&near, rule_name(rule));
    }
    if (near.name) {
        unit_hint(linter->unit, "did you mean '%s'?", near.name);
        // offer_fix keeps out of comments.
        Fix *fix = ARENA_NEW(&linter->unit->arena, Fix);
        *fix = (Fix){unit_text(linter->unit, "Change to '%s'", near.name), word, near.name, false};
        linter->unit->latest->fix = fix;
    } else {
        unit_hint(linter->unit, "a finding shows its rule in brackets; put '--' before a reason");
    }
}

static RuleSet read_rules(SwitchReader *reader)
{
    RuleSet rules = 0;
    for (; reader->word.start < reader->word.end; read_word(reader, BLANKS ",")) {
        Rule rule = RULE_NONE + 1;
        while (rule < RULE_COUNT && !word_is(reader, rule_name(rule))) {
            rule++;
        }
        if (rule < RULE_COUNT) {
            rules |= 1U << rule;
        } else if (reader->linter) {
            report_unknown_rule(reader->linter, reader->word);
            break; // the rest may be prose
        }
    }
    return rules;
}

// Returns the rules that the comment switches off for a line.
static RuleSet read_comment(SwitchReader *reader, Span comment)
{
    const char *text = reader->unit->source.file.text;
    uint32_t at = comment.start + (uint32_t)strspn(text + comment.start, "-[=" BLANKS);
    if (at >= comment.end || strncmp(text + at, PREFIX, strlen(PREFIX)) != 0) {
        return 0;
    }
    reader->word.end = at + (uint32_t)strlen(PREFIX);
    reader->end = comment.end;
    read_word(reader, BLANKS);
    bool is_for_file = word_is(reader, FOR_FILE);
    bool has_verb = is_for_file || word_is(reader, FOR_LINE);
    read_word(reader, BLANKS);
    if (!has_verb || reader->word.start == reader->word.end) {
        if (reader->linter) {
            unit_warn(reader->unit, RULE_UNKNOWN_RULE, comment, "this comment switches no rule off");
            unit_hint(reader->unit, "write '" PREFIX " " FOR_LINE " RULE' or '" PREFIX " " FOR_FILE " RULE'");
        }
        return 0;
    }
    RuleSet rules = read_rules(reader);
    reader->switches.in_file |= is_for_file ? rules : 0;
    return is_for_file ? 0 : rules;
}

// A line has room for only one comment, so its switch may follow a remark: `x = 1 -- spare -- lint: ...`.
static Span skip_remark(const char *text, Span comment)
{
    for (uint32_t at = comment.start; at + 2 < comment.end && text[at] != '\n'; at++) {
        if (text[at] == '-' && text[at + 1] == '-' &&
            strncmp(text + at + 2 + strspn(text + at + 2, BLANKS), PREFIX, strlen(PREFIX)) == 0) {
            return (Span){at, comment.end};
        }
    }
    return comment;
}

static void switch_off_at(SwitchReader *reader, uint32_t offset, RuleSet rules)
{
    Source *source = &reader->unit->source;
    if (rules && !reader->switches.on_line) {
        size_t size = (source_line(source, source->file.length) + 1) * sizeof(RuleSet);
        reader->switches.on_line = arena_allocate(&reader->unit->arena, size);
    }
    if (rules) {
        reader->switches.on_line[source_line(source, offset)] |= rules;
    }
}

Switches read_switches(Unit *unit, RuleSet disabled_rules, Linter *linter)
{
    SwitchReader reader = {unit, linter, {.in_file = disabled_rules | 1U << RULE_NONE}, {0}, 0};
    const char *text = unit->source.file.text;
    const Span *comments = BUFFER_ITEMS(&unit->comment_spans, Span);
    size_t count = BUFFER_COUNT(&unit->comment_spans, Span);
    RuleSet waiting = 0; // for the next line of code
    for (size_t i = 0; i < count && comments[i].end <= unit->source.file.length; i++) {
        if (is_first_on_line(text, comments[i].start)) {
            waiting |= read_comment(&reader, comments[i]);
        } else {
            switch_off_at(&reader, comments[i].start, read_comment(&reader, skip_remark(text, comments[i])));
        }
        uint32_t next = comments[i].end + (uint32_t)strspn(text + comments[i].end, BLANKS "\n");
        if (i + 1 == count || comments[i + 1].start != next) {
            switch_off_at(&reader, next, waiting);
            waiting = 0;
        }
    }
    return reader.switches;
}

bool is_switched_off(Unit *unit, const Switches *switches, Rule rule, Span span)
{
    RuleSet rules = switches->in_file;
    if (switches->on_line) {
        rules |= switches->on_line[source_line(&unit->source, source_origin(&unit->source, span).start)];
    }
    return rules & 1U << rule;
}

void drop_warnings(Unit *unit, const Switches *switches)
{
    Diagnostic *warnings = BUFFER_ITEMS(&unit->warnings, Diagnostic);
    size_t kept = 0;
    for (size_t i = 0; i < BUFFER_COUNT(&unit->warnings, Diagnostic); i++) {
        if (!is_switched_off(unit, switches, warnings[i].rule, warnings[i].span)) {
            warnings[kept++] = warnings[i];
        }
    }
    unit->warnings.length = kept * sizeof(Diagnostic);
}

bool may_switch_rules_off(const SourceText *file)
{
    return strstr(file->text, PREFIX) != NULL;
}

void drop_switched_off_warnings(Unit *unit, RuleSet disabled_rules)
{
    Switches switches = read_switches(unit, disabled_rules, NULL);
    drop_warnings(unit, &switches);
}
