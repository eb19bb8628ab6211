// Puts the mentions in the order of the text, and links those of each name.
#include <stdlib.h>

#include "analysis/workspace/listing/lister.h"
#include "ir/forms.h"

// Of those with one span, a variable comes last, and of two variables the one that is declared.
static int rank_among_twins(const Mention *mention)
{
    return 2 * (mention->kind == MENTION_LOCAL || mention->kind == MENTION_GLOBAL) +
           (mention->assignment != NULL);
}

static int compare_mentions(const void *first, const void *second)
{
    const Mention *a = *(Mention *const *)first;
    const Mention *b = *(Mention *const *)second;
    return a->span.start != b->span.start ? (a->span.start > b->span.start) - (a->span.start < b->span.start)
                                          : rank_among_twins(a) - rank_among_twins(b);
}

static void sort_mentions(Analysis *file)
{
    if (file->mentions.length) {
        qsort(file->mentions.bytes, mention_count(file), sizeof(Mention *), compare_mentions);
    }
}

// Most modules that give a value end in it. A call at the end more often gives none.
static bool may_return_nothing(const Analysis *file)
{
    IrNode *last = ir_last(file->module->items);
    if (!last || last->kind == IR_RETURN || last->kind == IR_VALUES) {
        return last && !last->items;
    }
    return ir_is_statement(last) || last_link_kind(last) == IR_CALL || last->kind == IR_IF ||
           last->kind == IR_LOOP || last->kind == IR_DO || last->kind == IR_SWITCH || last->kind == IR_TRY;
}

static Buffer list_exported_variables(Lister *l)
{
    Analysis *file = l->file;
    Buffer variables = buffer_new(l->arena);
    for (size_t i = 0; i < BUFFER_COUNT(&l->exports, IrNode *); i++) {
        const Mention *variable = find_mention(file, BUFFER_ITEMS(&l->exports, IrNode *)[i]->span.start);
        if (variable && variable->assignment) {
            BUFFER_PUSH(&variables, const Mention *) = variable;
        }
    }
    bool gathers = file->gathers_globals && may_return_nothing(file);
    for (size_t i = 0; gathers && i < mention_count(file); i++) {
        const Mention *variable = mention_by_index(file, i);
        if (variable->kind == MENTION_GLOBAL && variable->assignment) {
            BUFFER_PUSH(&variables, const Mention *) = variable;
            file->has_gathered_globals = true;
        }
    }
    return variables;
}

static void add_exported_members(Lister *l)
{
    Analysis *file = l->file;
    Buffer variables = list_exported_variables(l);
    if (!variables.length) {
        return;
    }
    while (variables.length) {
        Mention *variable = BUFFER_POP(&variables, Mention *);
        Mention *member = add_member(l, variable->name, variable->span, (Origin){.kind = ORIGIN_EXPORTS});
        note_assignment(l, member, variable->assignment->statement, origin_of(variable));
        // The name in `export {:a} = t` has a twin already.
        member->form = NAMED_BY_SIGN;
        pair_up(variable->twin ? NULL : member, variable, NAMED_JOINTLY);
        member->form = member->twin ? NAMED_JOINTLY : NAMED_BY_SIGN;
    }
    buffer_free(&variables);
    sort_mentions(file);
}

static void link_mentions(Analysis *file)
{
    file->by_name = arena_allocate(&file->unit.arena, file->unit.names.by_id.length + 1);
    for (size_t i = mention_count(file); i-- > 0;) {
        Mention *mention = mention_by_index(file, i);
        Mention **first = mention->kind == MENTION_LOCAL ? &file->locals[mention->definition->id].mentions
                                                         : &file->by_name[mention->name->id];
        mention->next = *first;
        *first = mention;
    }
}

void finish_listing(Lister *l)
{
    sort_mentions(l->file);
    add_exported_members(l);
    link_mentions(l->file);
}
