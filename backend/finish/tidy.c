// Removes what lowering added to be safe: copies of a local that might have changed, and blocks around
// temporaries. Only once the whole file is lowered is it known which locals never change.
#include "backend/finish/finish.h"

static bool is_needless(const LuaNode *statement)
{
    return statement->kind == STAT_LOCAL &&
           (!statement->left || original_of(statement->left->symbol) != statement->left->symbol);
}

static bool confines_nothing(const LuaNode *block)
{
    LUA_FOR_EACH (statement, block->body) {
        if (statement->kind == STAT_LABEL || (statement->kind == STAT_LOCAL && !is_needless(statement))) {
            return false;
        }
    }
    return true;
}

static bool initializes(const LuaNode *assignment, const LuaNode *declaration)
{
    if (assignment->kind != STAT_ASSIGN || !(assignment->flags & ASSIGN_INITIALIZES) ||
        declaration->kind != STAT_LOCAL || declaration->right) {
        return false;
    }
    const LuaNode *target = assignment->left;
    const LuaNode *name = declaration->left;
    for (; target && name && target->symbol == name->symbol; name = name->next) {
        target = target->next;
    }
    return !target && !name;
}

void tidy_block(LuaNode **block, bool is_open_ended)
{
    LuaNode *previous = NULL;
    while (*block) {
        LuaNode *statement = *block;
        bool is_last = !statement->next && !is_open_ended;
        if (is_needless(statement)) {
            *block = statement->next;
        } else if (previous && initializes(statement, previous)) {
            previous->right = statement->right;
            *block = statement->next;
        } else if (statement->kind == STAT_DO && (statement->flags & DO_CONFINES) &&
                   (is_last || confines_nothing(statement))) {
            LuaNode **end = &statement->body;
            while (*end && !is_last) {
                end = &(*end)->next;
            }
            *end = is_last ? *end : statement->next;
            *block = statement->body;
        } else {
            previous = statement;
            block = &statement->next;
        }
    }
}
