// Writes the diagnostics in source order, in three forms: plain text, coloured text and JSON.
#include "driver/report.h"

#include <stdlib.h>

#include "driver/excerpt.h"
#include "driver/fixes.h"
#include "ir/support/text.h"

enum {
    MARGIN_WIDTH = 5 // lines up the excerpts of all but huge files
};

static const Palette NO_COLORS = {"", "", "", "", "", "", ""};
static const Palette COLORS = {"\033[0m",    "\033[1m",    "\033[34m",  "\033[1;31m",
                               "\033[1;36m", "\033[1;32m", "\033[1;35m"};

typedef struct Reporter {
    Source *source;
    const MoonlatteOptions *options;
    const Palette *palette;
    Buffer output;
} Reporter;

// A diagnostic, and where in the file it is shown.
typedef struct Entry {
    const Diagnostic *diagnostic;
    uint32_t offset;
    const MoonlatteFix *fix;
} Entry;

static int compare_entries(const void *first, const void *second)
{
    const Entry *a = first;
    const Entry *b = second;
    return a->offset != b->offset ? (a->offset > b->offset) - (a->offset < b->offset)
                                  : strcmp(a->diagnostic->message, b->diagnostic->message);
}

// The part of the file that a span stands for. A span may start in the file and end in an expansion.
static Span span_in_file(const Source *source, Span span)
{
    Span place = source_origin(source, span);
    if (place.end > source->file.length) {
        place.end = source_origin(source, (Span){place.end, place.end}).end;
    }
    return (Span){place.start, place.end < place.start ? place.start : place.end};
}

static MoonlatteDiagnostic locate(const Reporter *r, Span span, const char *message)
{
    span = span_in_file(r->source, span);
    Position start = source_position(r->source, span.start);
    Position end = source_position(r->source, span.end);
    return (MoonlatteDiagnostic){.message = message,
                                 .line = (int)start.line + r->options->line_offset,
                                 .column = (int)start.column,
                                 .end_line = (int)end.line + r->options->line_offset,
                                 .end_column = (int)end.column};
}

// The expansion that holds the span; NULL if the file does.
static const SourceText *expansion_of(const Reporter *r, Span span)
{
    const SourceText *text = source_text_at(r->source, span.start);
    return text == &r->source->file ? NULL : text;
}

static int line_in_expansion(const SourceText *expansion, Span span)
{
    int line = 1;
    for (uint32_t i = 0; i < span.start - expansion->base; i++) {
        line += expansion->text[i] == '\n';
    }
    return line;
}

static void write_colored(Reporter *r, const char *color, const char *text)
{
    buffer_add_text(&r->output, color);
    write_visibly(&r->output, text);
    buffer_add_text(&r->output, r->palette->plain);
}

static void write_heading(Reporter *r, MoonlatteDiagnostic place, const char *color, const char *label)
{
    buffer_add_text(&r->output, r->palette->strong);
    buffer_add_text(&r->output, file_name_of(r->options));
    buffer_add_byte(&r->output, ':');
    buffer_add_number(&r->output, place.line);
    buffer_add_byte(&r->output, ':');
    buffer_add_number(&r->output, place.column);
    buffer_add_text(&r->output, ": ");
    write_colored(r, color, label);
    write_colored(r, r->palette->strong, place.message);
    if (place.rule) {
        buffer_add_text(&r->output, " [");
        buffer_add_text(&r->output, place.rule);
        buffer_add_byte(&r->output, ']');
    }
    buffer_add_byte(&r->output, '\n');
}

static void write_remark(Reporter *r, const char *color, const char *label, const char *text)
{
    memset(buffer_extend(&r->output, MARGIN_WIDTH + 1), ' ', MARGIN_WIDTH + 1);
    write_colored(r, r->palette->margin, "= ");
    write_colored(r, color, label);
    write_visibly(&r->output, text);
    buffer_add_byte(&r->output, '\n');
}

static void write_place(Reporter *r, Span span, const char *color, const char *label, const char *message,
                        Rule rule)
{
    MoonlatteDiagnostic place = locate(r, span, message);
    place.rule = rule_name(rule);
    write_heading(r, place, color, label);
    if (r->source->file.length) {
        Excerpt excerpt = {&r->source->file, span_in_file(r->source, span), place.line, MARGIN_WIDTH, color};
        write_excerpt(&r->output, excerpt, r->palette);
    }
    const SourceText *expansion = expansion_of(r, span);
    if (expansion) {
        write_remark(r, r->palette->note, "note: ", "in the code that this macro expands to:");
        Excerpt excerpt = {expansion, span, line_in_expansion(expansion, span), MARGIN_WIDTH, color};
        write_excerpt(&r->output, excerpt, r->palette);
    }
}

static void write_text(Reporter *r, const Entry *entry)
{
    const Diagnostic *diagnostic = entry->diagnostic;
    write_place(r, diagnostic->span, diagnostic->is_warning ? r->palette->warning : r->palette->error,
                diagnostic->is_warning ? "warning: " : "error: ", diagnostic->message, diagnostic->rule);
    if (diagnostic->hint) {
        write_remark(r, r->palette->hint, "hint: ", diagnostic->hint);
    }
    if (diagnostic->note) {
        write_place(r, diagnostic->note_span, r->palette->note, "note: ", diagnostic->note, RULE_NONE);
    }
}

static void write_json_text(Reporter *r, const char *key, const char *text)
{
    buffer_add_text(&r->output, key);
    add_json_string(&r->output, text, strlen(text));
}

static void write_json_number(Reporter *r, const char *key, int number)
{
    buffer_add_text(&r->output, key);
    buffer_add_number(&r->output, number);
}

static void write_json_place(Reporter *r, Span span, const char *message)
{
    MoonlatteDiagnostic place = locate(r, span, message);
    write_json_number(r, "\"line\":", place.line);
    write_json_number(r, ",\"column\":", place.column);
    write_json_number(r, ",\"end_line\":", place.end_line);
    write_json_number(r, ",\"end_column\":", place.end_column);
    write_json_text(r, ",\"message\":", message);
    const SourceText *expansion = expansion_of(r, span);
    if (expansion) {
        write_json_text(r, ",\"expansion\":", expansion->text);
        write_json_number(r, ",\"expansion_line\":", line_in_expansion(expansion, span));
    }
}

static void write_json_fix(Reporter *r, const MoonlatteFix *fix)
{
    write_json_text(r, ",\"fix\":{\"title\":", fix->title);
    buffer_add_text(&r->output, fix->is_safe ? ",\"safe\":true,\"edits\":[" : ",\"safe\":false,\"edits\":[");
    for (size_t i = 0; i < fix->edit_count; i++) {
        write_json_number(r, i ? ",{\"start\":" : "{\"start\":", (int)fix->edits[i].start);
        write_json_number(r, ",\"end\":", (int)fix->edits[i].end);
        write_json_text(r, ",\"text\":", fix->edits[i].text);
        buffer_add_byte(&r->output, '}');
    }
    buffer_add_text(&r->output, "]}");
}

static void write_json(Reporter *r, const Entry *entry)
{
    const Diagnostic *diagnostic = entry->diagnostic;
    write_json_text(r, "{\"severity\":", diagnostic->is_warning ? "warning" : "error");
    write_json_text(r, ",\"file\":", file_name_of(r->options));
    buffer_add_byte(&r->output, ',');
    write_json_place(r, diagnostic->span, diagnostic->message);
    if (diagnostic->rule != RULE_NONE) {
        write_json_text(r, ",\"rule\":", rule_name(diagnostic->rule));
    }
    if (diagnostic->hint) {
        write_json_text(r, ",\"hint\":", diagnostic->hint);
    }
    if (diagnostic->note) {
        buffer_add_text(&r->output, ",\"note\":{");
        write_json_place(r, diagnostic->note_span, diagnostic->note);
        buffer_add_byte(&r->output, '}');
    }
    if (entry->fix) {
        write_json_fix(r, entry->fix);
    }
    buffer_add_text(&r->output, "}\n");
}

// Without a palette, the report is JSON.
static const char *write_report(Unit *unit, Reporter r, const Palette *palette, const Entry *entries,
                                size_t count)
{
    r.palette = palette;
    for (size_t i = 0; i < count; i++) {
        (palette ? write_text : write_json)(&r, &entries[i]);
    }
    if (palette && unit->has_more_errors) {
        buffer_add_text(&r.output, file_name_of(r.options));
        buffer_add_text(&r.output, ": there are more errors than these\n");
    }
    return buffer_text(&r.output);
}

// Returns how many are left without the repeats, which come from code that is lowered twice.
static size_t sort_entries(Entry *entries, size_t count)
{
    qsort(entries, count, sizeof *entries, compare_entries);
    size_t kept = 1;
    for (size_t i = 1; i < count; i++) {
        if (compare_entries(&entries[kept - 1], &entries[i]) != 0) {
            entries[kept++] = entries[i];
        }
    }
    return kept;
}

// A list of diagnostics in each form that a result offers.
typedef struct Report {
    const MoonlatteDiagnostic *diagnostics;
    size_t count;
    const char *plain, *colored, *json;
} Report;

static Report make_report(Unit *unit, const MoonlatteOptions *options, const Buffer *list)
{
    Reporter reporter = {.source = &unit->source, .options = options, .output = buffer_new(&unit->arena)};
    size_t count = BUFFER_COUNT(list, Diagnostic);
    Entry *entries = arena_allocate(&unit->arena, count * sizeof *entries);
    for (size_t i = 0; i < count; i++) {
        const Diagnostic *diagnostic = &BUFFER_ITEMS(list, Diagnostic)[i];
        entries[i] = (Entry){diagnostic, source_origin(&unit->source, diagnostic->span).start,
                             publish_fix(unit, diagnostic->fix)};
    }
    count = sort_entries(entries, count);

    MoonlatteDiagnostic *diagnostics = arena_allocate(&unit->arena, count * sizeof *diagnostics);
    for (size_t i = 0; i < count; i++) {
        diagnostics[i] = locate(&reporter, entries[i].diagnostic->span, entries[i].diagnostic->message);
        diagnostics[i].hint = entries[i].diagnostic->hint;
        diagnostics[i].rule = rule_name(entries[i].diagnostic->rule);
        diagnostics[i].variable = entries[i].diagnostic->variable;
        diagnostics[i].fix = entries[i].fix;
    }
    if (options->is_hurried) {
        return (Report){diagnostics, count, "", "", ""};
    }
    return (Report){diagnostics, count, write_report(unit, reporter, &NO_COLORS, entries, count),
                    write_report(unit, reporter, &COLORS, entries, count),
                    write_report(unit, reporter, NULL, entries, count)};
}

// The result of a compilation that gives nothing but diagnostics.
static MoonlatteResult refusal(MoonlatteStatus status, Report report)
{
    return (MoonlatteResult){
        .status = status,
        .report = report.plain,
        .colored_report = report.colored,
        .json_report = report.json,
        .diagnostics = report.diagnostics,
        .diagnostic_count = report.count,
    };
}

static void set_warnings(MoonlatteResult *result, Report report)
{
    result->warnings = report.diagnostics;
    result->warning_count = report.count;
    result->warning_report = report.plain;
    result->colored_warning_report = report.colored;
    result->json_warning_report = report.json;
}

static void report_warnings(Unit *unit, const MoonlatteOptions *options, MoonlatteResult *result)
{
    if (options->lint) {
        *result = refusal(MOONLATTE_WARNINGS, make_report(unit, options, &unit->warnings));
    } else if (options->warnings == MOONLATTE_WARN_ERROR) {
        for (size_t i = 0; i < BUFFER_COUNT(&unit->warnings, Diagnostic); i++) {
            BUFFER_ITEMS(&unit->warnings, Diagnostic)[i].is_warning = false;
        }
        *result = refusal(MOONLATTE_ERROR, make_report(unit, options, &unit->warnings));
    } else if (options->warnings == MOONLATTE_WARN_ON) {
        set_warnings(result, make_report(unit, options, &unit->warnings));
    }
}

// The reports show the lint check's findings among the errors. The two lists stay apart.
static void add_findings(Unit *unit, const MoonlatteOptions *options, MoonlatteResult *result)
{
    set_warnings(result, make_report(unit, options, &unit->warnings));
    buffer_add(&unit->diagnostics, unit->warnings.bytes, unit->warnings.length);
    Report both = make_report(unit, options, &unit->diagnostics);
    result->report = both.plain;
    result->colored_report = both.colored;
    result->json_report = both.json;
}

void report_diagnostics(Unit *unit, const MoonlatteOptions *options, MoonlatteResult *result)
{
    const char *defined_globals = result->defined_globals; // which even a refusal has
    if (unit->diagnostics.length) {
        Report report = make_report(unit, options, &unit->diagnostics);
        // More input cannot finish a macro's expansion, nor mend a second error.
        bool is_incomplete = unit->is_incomplete && !unit->source.expansions.length && report.count == 1;
        *result = refusal(is_incomplete ? MOONLATTE_INCOMPLETE : MOONLATTE_ERROR, report);
        // MoonScript lints only a file that compiles.
        if (options->lint && !options->lints_as_moonc && unit->warnings.length) {
            add_findings(unit, options, result);
        }
    } else if (unit->warnings.length && options->output == MOONLATTE_OUTPUT_LUA) {
        report_warnings(unit, options, result);
    }
    result->defined_globals = defined_globals;
}
