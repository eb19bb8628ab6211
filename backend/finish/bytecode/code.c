// Counts instructions, and checks that each jump reaches its target.
#include "backend/finish/bytecode/bytecode.h"

void require_room(Coder *c, int count, int limit, const char *what)
{
    if (count > limit) {
        unit_error(c->unit, rest_of_line(c->unit, c->offset), "this function has more %s than %s allows (%d)",
                   what, c->target->title, limit);
        unit_hint(c->unit, "split it into several functions");
        unit_stop(c->unit);
    }
}

void require_reach(Coder *c, JumpChain chain, int target, int limit)
{
    // LuaJIT's range is that of a signed number, which reaches one further back.
    if (chain.first && (target - chain.first > limit || chain.last - target > limit + c->is_jit)) {
        unit_error(c->unit, rest_of_line(c->unit, chain.offset), "this is too long for %s to jump over",
                   c->target->title);
        unit_hint(c->unit, "move a part of it into a function");
        unit_stop(c->unit);
    }
}

void add_instructions(Coder *c, int count)
{
    CodedFunction *f = c->function;
    if (count) {
        require_reach(c, f->arriving, f->position, c->target->max_jump);
        f->arriving = (JumpChain){0};
        f->position += count;
    }
}

// One instruction clears a row of registers, and grows by those that are cleared next.
void add_nils(Coder *c, int from, int count)
{
    CodedFunction *f = c->function;
    int to = from + count - 1;
    if (c->version == 51 && !c->is_jit && f->position == 0 && f->last_target < 0 && from >= f->locals) {
        return; // a function starts with its registers cleared
    }
    bool follows = f->nil_from <= from && from <= f->nil_to + 1;
    bool precedes = from <= f->nil_from && f->nil_from <= to + 1 && c->version >= 52;
    if (f->nil_end == f->position && f->position > f->last_target && (follows || precedes)) {
        f->nil_from = from < f->nil_from ? from : f->nil_from;
        f->nil_to = to > f->nil_to ? to : f->nil_to;
        return;
    }
    add_instructions(c, 1);
    f->nil_end = f->position;
    f->nil_from = from;
    f->nil_to = to;
}

// In 5.2 and 5.3, a jump closes upvalues as it goes.
void add_close(Coder *c)
{
    if (c->version == 52 || c->version == 53) {
        land_here(c, add_jump(c));
        return;
    }
    add_instructions(c, 1);
    c->function->close_end = c->function->position;
}

JumpChain jump_just_added(const Coder *c)
{
    int position = c->function->position;
    return (JumpChain){position, position, position, position, c->offset, true};
}

// The jumps that would arrive at a jump go straight on to its target.
JumpChain add_jump(Coder *c)
{
    CodedFunction *f = c->function;
    JumpChain arriving = f->arriving;
    f->arriving = (JumpChain){0};
    if (c->is_jit && f->close_end == f->position && f->position > f->last_target) {
        f->last_target = f->position; // LuaJIT's closing instruction can jump too
    } else {
        f->position++;
    }
    JumpChain chain = jump_just_added(c);
    join_chains(c, &chain, arriving);
    return chain;
}

void join_chains(Coder *c, JumpChain *chain, JumpChain other)
{
    if (!chain->first || !other.first) {
        *chain = chain->first ? *chain : other;
        return;
    }
    if (other.first < chain->first) {
        chain->first = other.first;
        chain->offset = other.offset;
    }
    JumpChain link = {.first = chain->tail, .last = chain->tail, .offset = chain->offset};
    require_reach(c, link, other.head - 1, c->target->max_jump);
    chain->tail = other.tail;
    chain->last = other.last > chain->last ? other.last : chain->last;
    chain->needs_values |= other.needs_values;
}

int mark_target(Coder *c)
{
    return c->function->last_target = c->function->position;
}

void land_here(Coder *c, JumpChain chain)
{
    mark_target(c);
    join_chains(c, &c->function->arriving, chain);
}
