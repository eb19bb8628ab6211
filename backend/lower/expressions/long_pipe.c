// Lowers a pipe with too many stages to nest as calls: each stage is a statement, which hands its values on.
#include "backend/lower/core/lowering.h"

// Lua nests fewer than 200 calls. This leaves room for what surrounds the pipe.
enum {
    MAX_NESTED_STAGES = 150
};

bool is_long_pipe(const IrNode *node)
{
    int stages = 0;
    for (; node->kind == IR_PIPE && stages <= MAX_NESTED_STAGES; node = node->binary.left) {
        stages++;
    }
    return stages > MAX_NESTED_STAGES;
}

void lower_long_pipe(Lowering *l, IrNode *node, Destination to)
{
    size_t base = l->stack.length;
    for (; node->kind == IR_PIPE; node = node->binary.left) {
        BUFFER_PUSH(&l->stack, IrNode *) = node;
    }
    Symbol *piped = emit_temporary(l, "_piped", NULL);
    while (l->stack.length > base) {
        Cursor start = l->cursor;
        emit_set(l, piped, make_pack(l, lower_open_value(l, node)));
        confine_temporaries(l, start);
        piped->is_packed = true;
        node = BUFFER_POP(&l->stack, IrNode *);
        node->span.start = node->binary.right->span.start;
        node->binary.left = secret_name_for(l, piped, node->binary.right->span);
        l->offset = offset_of(l, node);
    }
    lower_into(l, node, to);
}
