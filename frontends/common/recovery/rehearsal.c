// Tries a move on a copy of the layout, and leaves no trace of it in the tokens or the unit.
#include "frontends/common/recovery/repairer.h"

typedef struct Performance {
    const ParseStages *stages;
    Parser *layout;
    const Move *move;
} Performance;

static void perform(void *context)
{
    const Performance *performance = context;
    const ParseStages *stages = performance->stages;
    const Move *move = performance->move;
    Parser *p = performance->layout;
    for (int i = 0; i < move->count; i++) {
        if (!parser_offer(p, &move->made_up[i])) {
            unit_stop(p->unit);
        }
        if (stages->note_made_up) {
            stages->note_made_up(p, move->made_up[i].kind);
        }
    }
    if ((move->steps & STEP_LEAVE_BLOCK) && !(stages->leave_block && stages->leave_block(p, move->token))) {
        unit_stop(p->unit);
    }
    if ((move->steps & STEP_END_STATEMENT) && !parser_can_take(p, TK_NEWLINE)) {
        unit_stop(p->unit);
    }
    if (move->steps & STEP_SPACE) {
        stages->before_token(p, move->token);
    }
    if (move->steps & STEP_FEED) {
        stages->at_token(p, move->token);
    }
}

// Without `error`, a failure is not put into words, which would take time in proportion to the text.
static bool run_on_copy(Repairer *r, const Move *move, Diagnostic *error, bool *is_incomplete)
{
    Unit *unit = r->unit;
    size_t errors = unit->diagnostics.length;
    size_t warnings = unit->warnings.length;
    size_t faults = unit->faults.length;
    bool was_incomplete = unit->is_incomplete;
    // A step may refine the token and its two neighbours.
    Token saved[3];
    size_t saved_size = (move->token->kind == TK_END ? 2 : 3) * sizeof(Token);
    memcpy(saved, move->token - 1, saved_size);

    memcpy(r->copy, r->layout, r->stages->used_size(r->layout));
    parser_start_dry_run(r->copy, &r->dry_run);
    r->copy->is_quiet = !error;
    bool succeeds = run_guarded(unit, perform, &(Performance){r->stages, r->copy, move});
    if (error && unit->diagnostics.length > errors) {
        *error = *unit_latest_error(unit);
        *is_incomplete = unit->is_incomplete;
    }

    memcpy(move->token - 1, saved, saved_size);
    unit->diagnostics.length = errors;
    unit->warnings.length = warnings;
    unit->faults.length = faults;
    unit->is_incomplete = was_incomplete;
    return succeeds;
}

bool rehearse(Repairer *r, const Move *move)
{
    return run_on_copy(r, move, NULL, NULL);
}

bool rehearse_for_error(Repairer *r, const Move *move, Diagnostic *error, bool *is_incomplete)
{
    *error = (Diagnostic){0};
    return !run_on_copy(r, move, error, is_incomplete) && error->message;
}

bool try_move(Repairer *r, const Move *move)
{
    // Nothing repairs a nest that is too deep, and at that depth each search is slow. So the move is made,
    // and its failure gives up the statement.
    r->unit->is_too_deep = false;
    if (!rehearse(r, move) && !r->unit->is_too_deep) {
        return false;
    }
    // An action may still fail, and it words that error itself.
    r->layout->is_quiet = move->token->span.start >= r->silent_from;
    perform(&(Performance){r->stages, r->layout, move});
    return true;
}
