#include "frontends/common/format/rounds.h"

#include "frontends/common/format/wrap/wrap.h"

enum {
    // Each level of nesting takes a round or two, and no line is wrapped that is indented past the width.
    MAX_ROUNDS = 2 * MAX_NESTING,
    // Plain formatting settles in a round or two. This stops one that would go in circles.
    MAX_ROUNDS_WITHOUT_WRAPS = 6,
    // Finding a wrap that changes the meaning takes several rounds. After this many, no further line is
    // wrapped.
    MAX_REFUSED_WRAPS = 16,
};

typedef struct Rounds {
    const FormatDialect *dialect;
    FormatStyle style;
    WrapChoice wraps;
    Buffer result; // of the latest round
} Rounds;

static bool equals_text(const Buffer *buffer, const char *text, size_t length)
{
    return buffer->length == length && (!length || memcmp(buffer->bytes, text, length) == 0);
}

static void measure_columns(Formatter *f)
{
    f->columns = format_token_array(f, sizeof(uint32_t));
    const char *at = f->scanner.source.text;
    uint32_t column = 0;
    for (const Token *token = f->first; token <= scanner_last(&f->scanner); token++) {
        f->columns[token - f->first] = column = column_after(column, at, format_text(f, token));
        at = format_text(f, token);
    }
}

static void make_plan(Formatter *f, const FormatDialect *dialect)
{
    memset(f->places, 0, (size_t)(scanner_last(&f->scanner) + 1 - f->first) * sizeof(Place));
    f->places[0].starts_line = true;
    mark_fenced_tokens(f);
    keep_deliberate_spacing(f);
    dialect->plan_lines(f);
    if (f->caution == CAUTION_NONE) {
        keep_hanging_lines(f);
        keep_fenced_indents(f);
    }
}

// Leaves the stage if the text does not parse, or if the result would mean something else.
static void run_round(Unit *unit, SourceText source, void *context)
{
    Rounds *r = context;
    Formatter f = {.unit = unit, .style = r->style};
    Buffer line_contexts = buffer_new(&unit->arena);
    r->wraps.count = 0;
    r->dialect->stages->scan(&f.scanner, scanner_start(&f.scanner, unit, source));
    f.scanner.line_contexts = &line_contexts;
    format_begin(&f, parse_or_stop(&f.scanner, r->dialect->stages));
    measure_columns(&f);
    for (;; f.caution++) {
        make_plan(&f, r->dialect);
        format_write(&f, &r->result);
        if (equals_text(&r->result, source.text, source.length)) {
            if (!wrap_long_lines(&f, r->dialect->wraps, &r->wraps)) {
                break;
            }
            format_write(&f, &r->result);
        }
        const IrNode *change = find_change_of_meaning(unit, f.module, &r->result, r->dialect->parse);
        if (!change) {
            break;
        }
        if (r->wraps.count || f.caution == CAUTION_SOURCE_BREAKS) {
            format_refuse(&f, change);
        }
    }
    buffer_free(&line_contexts);
    scanner_free(&f.scanner);
}

// Runs a round in a unit of its own, so that its trees do not pile up. Tells whether it succeeded.
static bool try_round(Unit *unit, Rounds *r, const Buffer *text)
{
    Unit *scratch = arena_resize_block(&unit->arena, NULL, sizeof(Unit));
    jmp_buf *outer = unit->arena.out_of_memory;
    jmp_buf out_of_memory;
    unit_init(scratch, NULL, &out_of_memory);
    scratch->readings = unit->readings;
    scratch->meanings = unit->meanings;
    scratch->allows_unused_values = unit->allows_unused_values;
    unit->arena.out_of_memory = &out_of_memory; // the result grows in this arena
    if (setjmp(out_of_memory)) {
        arena_free(&scratch->arena);
        unit->arena.out_of_memory = outer;
        longjmp(*outer, 1);
    }
    bool has_succeeded = read_quietly(scratch, text, run_round, r);
    unit->arena.out_of_memory = outer;
    arena_free(&scratch->arena);
    arena_free_block(&unit->arena, scratch);
    return has_succeeded;
}

// The latest round's wraps have changed the meaning. This finds the first that does, by bisection, and rules
// it out.
static void refuse_first_bad_wrap(Unit *unit, Rounds *r, const Buffer *text)
{
    size_t good = 0;
    size_t bad = r->wraps.count;
    uint32_t culprit = r->wraps.latest;
    while (bad - good > 1) {
        r->wraps.limit = good + (bad - good) / 2;
        if (try_round(unit, r, text)) {
            good = r->wraps.limit;
        } else {
            bad = r->wraps.limit;
            culprit = r->wraps.latest;
        }
    }
    r->wraps.limit = SIZE_MAX;
    BUFFER_PUSH(&r->wraps.refused, uint32_t) = culprit;
    if (BUFFER_COUNT(&r->wraps.refused, uint32_t) >= MAX_REFUSED_WRAPS) {
        r->wraps.end = culprit;
    }
}

static void copy_text(Buffer *to, const Buffer *from)
{
    to->length = 0;
    buffer_add(to, from->length ? from->bytes : "", from->length);
}

void format_in_rounds(Unit *unit, SourceText source, FormatStyle style, const FormatDialect *dialect,
                      Buffer *output)
{
    Buffer empty = buffer_new(&unit->arena);
    Rounds r = {dialect, style, {.refused = empty, .end = UINT32_MAX}, empty};
    run_round(unit, source, &r); // with no wraps, so that an error is the source's
    copy_text(output, &r.result);
    if (!style.line_width && equals_text(output, source.text, source.length)) {
        return;
    }
    r.wraps.limit = SIZE_MAX;
    Buffer settled = empty; // the formatted text before the latest wraps
    bool has_stale_refusals = false;
    for (int round = 0, plain_rounds = 0; round < MAX_ROUNDS && plain_rounds < MAX_ROUNDS_WITHOUT_WRAPS;
         round++) {
        if (!try_round(unit, &r, output)) {
            if (!r.wraps.count) { // the latest wraps have left a layout that cannot be formatted
                if (settled.length) {
                    copy_text(output, &settled);
                }
                break;
            }
            refuse_first_bad_wrap(unit, &r, output);
        } else if (!equals_text(&r.result, output->bytes, output->length)) {
            if (r.wraps.count) {
                copy_text(&settled, output);
            }
            copy_text(output, &r.result);
            plain_rounds = r.wraps.count ? 0 : plain_rounds + 1;
            has_stale_refusals = r.wraps.refused.length > 0;
        } else if (has_stale_refusals) {
            // A later run would try those wraps on this text, so this one must.
            has_stale_refusals = false;
            r.wraps.refused.length = 0;
            r.wraps.end = UINT32_MAX;
        } else {
            break;
        }
    }
    buffer_free(&settled);
    buffer_free(&r.result);
    buffer_free(&r.wraps.refused);
}
