// Remembers what a query has worked out. That keeps the work linear, and ends a circle such as `a = b; b =
// a`.
#include "analysis/workspace/workspace.h"

enum {
    MAX_EVALUATION_DEPTH = 48,
    FIRST_MEMO_CAPACITY = 256
};

typedef struct Memo {
    const void *key;
    Evaluation *work_out;
    Value value;
} Memo;

static Memo *slot_of(const Query *q, Evaluation *work_out, const void *key)
{
    size_t index = (size_t)(((uint64_t)(uintptr_t)key * UINT64_C(0x9E3779B97F4A7C15)) >> 32);
    for (;; index++) {
        Memo *memo = &q->memos[index & (q->memo_capacity - 1)];
        if (!memo->key || (memo->key == key && memo->work_out == work_out)) {
            return memo;
        }
    }
}

static void grow_memos(Query *q)
{
    const Memo *old = q->memos;
    size_t old_capacity = q->memo_capacity;
    q->memo_capacity = old_capacity ? 2 * old_capacity : FIRST_MEMO_CAPACITY;
    q->memos = arena_allocate(&q->arena, q->memo_capacity * sizeof(Memo));
    for (size_t i = 0; i < old_capacity; i++) {
        if (old[i].key) {
            *slot_of(q, old[i].work_out, old[i].key) = old[i];
        }
    }
}

Value remembered(Query *q, Evaluation *work_out, Analysis *file, const void *key)
{
    if (2 * q->memo_count >= q->memo_capacity) {
        grow_memos(q);
    }
    Memo *memo = slot_of(q, work_out, key);
    if (memo->key || q->depth == MAX_EVALUATION_DEPTH) {
        return memo->value;
    }
    *memo = (Memo){key, work_out, {0}};
    q->memo_count++;
    q->depth++;
    Value value = work_out(q, file, key);
    q->depth--;
    // The table may have moved in the meantime.
    slot_of(q, work_out, key)->value = value;
    return value;
}
