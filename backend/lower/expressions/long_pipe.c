// Lowers a pipe with too many stages to nest as calls: each stage is a statement, which hands its values on.
#include "backend/lower/expressions/expressions.h"

OUT_OF_LINE void lower_long_pipe(Lowering *l, IrNode *node, Destination to)
{
    size_t base = l->unit->stack.length;
    for (; node->kind == IR_PIPE; node = node->binary.left) {
        BUFFER_PUSH(&l->unit->stack, IrNode *) = node;
    }
    Symbol *piped = emit_temporary(l, "_piped", NULL);
    while (l->unit->stack.length > base) {
        Cursor start = l->cursor;
        emit_set(l, piped, make_pack(l, lower_open_value(l, node)));
        confine_temporaries(l, start);
        piped->is_packed = true;
        node = BUFFER_POP(&l->unit->stack, IrNode *);
        node->span.start = node->binary.right->span.start;
        node->binary.left = temporary_name_for(l, piped, node->binary.right->span);
        l->offset = offset_of(l, node);
    }
    lower_into(l, node, to);
}
