// Looks things up among the mentions of one document.
#include "analysis/workspace/mentions.h"

// How many mentions start at or before the offset.
static size_t count_up_to(const Analysis *file, uint32_t offset)
{
    size_t low = 0;
    size_t high = mention_count(file);
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (mention_by_index(file, middle)->span.start <= offset) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

const Mention *mention_before(const Analysis *file, const Mention *mention)
{
    size_t index = count_up_to(file, mention->span.start) - 1;
    while (mention_by_index(file, index) != mention) {
        index--;
    }
    return index ? mention_by_index(file, index - 1) : NULL;
}

const Mention *find_mention(const Analysis *file, uint32_t offset)
{
    size_t low = count_up_to(file, offset);
    if (low && offset <= mention_by_index(file, low - 1)->span.end) {
        return mention_by_index(file, low - 1);
    }
    // The sign before a name, as in `@size` or `:size`, counts as part of it.
    const Mention *next = low < mention_count(file) ? mention_by_index(file, low) : NULL;
    bool is_on_sign = next && offset < next->span.start &&
                      strspn(text_of_file(file) + offset, "@$:") >= next->span.start - offset;
    return is_on_sign ? find_mention(file, next->span.start) : NULL;
}

static const Mention *exported_variable(const Mention *member)
{
    bool is_export = member->object.kind == ORIGIN_EXPORTS && member->assignment;
    return is_export ? member->assignment->value.mention : NULL;
}

const Mention *find_export_partner(const Analysis *file, const Mention *mention)
{
    if (mention->kind == MENTION_MEMBER) {
        return exported_variable(mention);
    }
    const Mention *other = mention;
    while (other && other->span.start == mention->span.start && exported_variable(other) != mention) {
        other = mention_before(file, other);
    }
    return other && exported_variable(other) == mention ? other : NULL;
}

const Mention *first_mention_of(const Analysis *file, const char *name)
{
    const Name *found = names_find(&file->unit.names, name, strlen(name));
    return found ? file->by_name[found->id] : NULL;
}

const Mention *declaration_of_local(const Analysis *file, const Definition *local)
{
    const Mention *mention =
        local->span.start < local->span.end ? find_mention(file, local->span.start) : NULL;
    return mention && mention->definition == local && mention->assignment ? mention : NULL;
}

IrNode *required_name(const IrNode *node)
{
    IrNode *argument = NULL;
    if (node->kind == IR_REQUIRE) {
        argument = node->operand;
    } else if (node->kind == IR_CHAIN && ir_is_name(node->items, "require") && node->items->next &&
               node->items->next->kind == IR_CALL) {
        argument = node->items->next->items;
    }
    return argument && argument->kind == IR_STRING ? argument : NULL;
}

bool is_import(const IrNode *statement)
{
    if (statement->kind != IR_ASSIGN && statement->kind != IR_DECLARE) {
        return false;
    }
    const IrNode *value = statement->assignment.values;
    return statement->op == DECLARE_IMPORT || (statement->notation & IR_WRITTEN_AS_IMPORT) ||
           (statement->assignment.targets->notation & IR_MADE_UP) || (value && required_name(value));
}
