// Warns of `key: value` statements whose table nothing uses. Most are mistakes for an assignment, or for
// Lua's `object:method()`.
#include "frontends/common/errors/hints.h"
#include "frontends/common/format/format.h"
#include "frontends/lattelua/lattelua.h"
#include "frontends/lattelua/parse/actions.h"
#include "ir/walk.h"

bool lattelua_is_key_of_call(const Token *token)
{
    return token->kind == TK_KEY && token[1].kind == TK_NAME &&
           (token[2].kind == TK_CALL_PAREN || token[2].kind == TK_CALL_STRING);
}

static void warn_of_colon(Parser *p, const Token *key, const char *keyword)
{
    unit_warn(p->unit, RULE_COLON_AFTER_CLAUSE, span_of_colon(key),
              "this colon makes a table of the next line, which is then not the body of the '%s'", keyword);
    unit_hint(p->unit, "leave the colon out");
}

void lattelua_check_case(Parser *p, Token keyword)
{
    if (p->unit->has_syntax_errors) {
        return;
    }
    const Token *key = find_colon_in_header(p, scanner_token_from(p->scanner, keyword.span.start));
    if (key && token_starts_line(key + 1) && !token_has(key + 1, STARTS_PAIR)) {
        warn_of_colon(p, key, "case");
    }
}

static void check_pairs(Parser *p, IrNode *statement, bool is_dropped)
{
    if (!is_braceless_table(statement) || p->unit->has_syntax_errors) {
        return;
    }
    IR_FOR_EACH (pair, statement->items) {
        const Token *key = scanner_token_from(p->scanner, pair->span.start);
        bool is_first = pair == statement->items;
        bool is_tight = key->kind == TK_KEY && !(key[1].flags & TOKEN_SPACED);
        if (token_is(p, key, "else:") && token_starts_line(key + 1) && !token_has(key + 1, STARTS_PAIR)) {
            warn_of_colon(p, key, "else");
        } else if (is_tight && lattelua_is_key_of_call(key) && !is_comma(key - 1)) {
            unit_warn(p->unit, RULE_UNUSED_VALUE, pair->span, "this makes a table, and calls no method");
            unit_hint(p->unit, "write 'object::method()' to call a method, or 'key: value' with a space");
        } else if (is_first && is_dropped) {
            unit_warn(p->unit, RULE_UNUSED_VALUE, pair->span, "this makes a table that is never used");
            unit_hint(p->unit, is_tight
                                   ? "write 'object::method' to call a method, or 'name = value' to assign"
                                   : "write 'name = value' to assign, or give the table to a name or a call");
        }
    }
}

// A loop is left to lattelua_returned, which knows of every loop that collects no values.
static void check_dropped(Unit *unit, IrNode *statement, void *parser)
{
    if (statement->kind != IR_TRY) {
        check_pairs(parser, statement, true);
        return;
    }
    visit_results(unit, statement->attempt.body, check_dropped, parser);
    IR_FOR_EACH (clause, statement->attempt.catch_clause) {
        visit_results(unit, clause->block.body, check_dropped, parser);
    }
}

IrNode *lattelua_check_dropped_value(Parser *p, IrNode *statements)
{
    visit_results(p->unit, statements, check_dropped, p);
    return statements;
}

IrNode *lattelua_check_block(Parser *p, IrNode *statements)
{
    IR_FOR_EACH (statement, statements) {
        if (statement->next) {
            visit_statement_results(p->unit, statement, check_dropped, p);
        } else {
            check_pairs(p, ir_undecorated(statement), false);
        }
    }
    return statements;
}
