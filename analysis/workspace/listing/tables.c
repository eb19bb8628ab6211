// Lists the keys and the variables of tables and of patterns.
#include "analysis/workspace/listing/lister.h"
#include "ir/forms.h"

static bool is_shorthand(const IrNode *pair)
{
    const IrNode *value = pair->pair.value ? without_default(pair->pair.value) : NULL;
    return pair->pair.key && value && value->kind == IR_NAME && pair->pair.key->span.end == value->span.end;
}

static Mention *list_key_of_pair(Lister *l, IrNode *pair, Origin object, const Surroundings *around)
{
    bool is_meta = pair->flags & IR_IN_METATABLE;
    Mention *key = list_key(l, pair->pair.key, is_meta ? (Origin){0} : object, around);
    if (key && is_meta) {
        key->form = NAMED_BY_SIGN;
    }
    return key;
}

Mention *list_pair(Lister *l, IrNode *pair, Origin object, Origin self, const Surroundings *around)
{
    Mention *key = list_key_of_pair(l, pair, object, around);
    if (key) {
        note_assignment(l, key, pair, origin_in(pair->pair.value));
    }
    Visit value = {.node = pair->pair.value, .around = around, .origin = self};
    if (is_shorthand(pair) && value.node->kind == IR_NAME) {
        pair_up(key, list_name(l, &value), NAMED_BY_SHORTHAND);
    } else {
        visit_later(l, value);
    }
    return key;
}

void list_table(Lister *l, const Visit *visit)
{
    IR_FOR_EACH (item, visit->node->items) {
        if (item->kind == IR_PAIR) {
            list_pair(l, item, origin_in(visit->node), origin_in(visit->node), visit->around);
        } else {
            visit_later(l, (Visit){.node = item, .around = visit->around});
        }
    }
}

static void list_pair_of_pattern(Lister *l, IrNode *pair, const Visit *pattern)
{
    IrNode *key_node = pair->pair.key;
    Mention *key;
    if (key_node && key_node->kind == IR_MACRO_NAME) {
        key = list_macro(l, &(Visit){.node = key_node});
        key->object = pattern->origin;
    } else {
        key = list_key_of_pair(l, pair, pattern->origin, pattern->around);
    }
    Visit target = {pair->pair.value, pattern->around, pattern->statement,
                    key ? origin_of(key) : (Origin){0}};
    if (key) {
        key->is_in_pattern = true;
        key->is_method = pair->flags & IR_METHOD;
    }
    if (key && key->kind == MENTION_MACRO && target.node->kind == IR_MACRO_NAME) {
        Mention *alias = list_macro(l, &target);
        pair_up(alias->span.end == key->span.end ? key : NULL, alias, NAMED_BY_SHORTHAND);
    } else if (is_shorthand(pair)) {
        visit_all(l, target.node->kind == IR_DEFAULT ? target.node->assignment.values : NULL, target.around);
        target.node = without_default(target.node);
        bool has_colon = text_of_file(l->file)[pair->span.start] == ':' && !(pair->flags & IR_METHOD);
        pair_up(key, list_name(l, &target), has_colon ? NAMED_BY_SHORTHAND : NAMED_BY_IMPORT_LIST);
    } else {
        visit_later(l, target);
    }
}

void list_pattern(Lister *l, const Visit *visit)
{
    IR_FOR_EACH (item, visit->node->items) {
        if (item->kind == IR_PAIR) {
            list_pair_of_pattern(l, item, visit);
        } else if (item->kind == IR_MACRO_NAME && !item->name->length) {
            BUFFER_PUSH(&l->file->macro_imports, Origin) = visit->origin;
        } else {
            visit_later(l, (Visit){pattern_slot(item), visit->around, visit->statement, {0}});
        }
    }
}
