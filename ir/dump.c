// Prints the IR for `--dump-ir`: a node on each line, its children indented below it. It keeps its own
// stack of lines to write, because a long sum is a very deep tree.
#include "ir/node.h"
#include "ir/support/text.h"

// Deeper lines show their depth as a number, or a long sum's dump would grow with the square of its length.
enum {
    MAX_INDENTED_DEPTH = 60
};

typedef struct PendingLine {
    const IrNode *node;
    const char *label; // the name of the list that `node` starts, if that is still to be written
    uint32_t depth;
} PendingLine;

static void write_indentation(Buffer *output, uint32_t depth)
{
    size_t width = 2 * (size_t)(depth < MAX_INDENTED_DEPTH ? depth : MAX_INDENTED_DEPTH);
    memset(buffer_extend(output, width), ' ', width);
    if (depth > MAX_INDENTED_DEPTH) {
        buffer_add_number(output, depth);
        buffer_add_text(output, "> ");
    }
}

static void write_node(Buffer *output, const IrNode *node)
{
#define FLAG_NAME(constant, name) name,
    static const char *const FLAG_NAMES[] = {IR_FLAGS(FLAG_NAME)};
    const IrShape *shape = ir_shape(node->kind);
    buffer_add_text(output, shape->name);
    if (node->op) {
        buffer_add_byte(output, ' ');
        buffer_add_text(output, ir_operator_spelling(node->op));
    }
    if (node->kind == IR_NUMBER) {
        buffer_add_byte(output, ' ');
        buffer_add(output, node->text.bytes, node->text.length);
    } else if (shape->payload == IR_HOLDS_TEXT) {
        buffer_add_text(output, " \"");
        add_escaped_text(output, node->text.bytes, node->text.length, '"');
        buffer_add_byte(output, '"');
    } else if (shape->payload == IR_HOLDS_NAME) {
        buffer_add_byte(output, ' ');
        buffer_add_text(output, node->name->text);
    }
    for (int bit = 0; bit < IR_FLAG_COUNT; bit++) {
        if (node->flags >> bit & 1) {
            buffer_add_text(output, " +");
            buffer_add_text(output, FLAG_NAMES[bit]);
        }
    }
    buffer_add_byte(output, '\n');
}

void ir_dump(Unit *unit, IrNode *module, Buffer *output)
{
    Buffer pending = buffer_new(&unit->arena);
    BUFFER_PUSH(&pending, PendingLine) = (PendingLine){module, NULL, 0};
    while (pending.length) {
        PendingLine line = BUFFER_POP(&pending, PendingLine);
        if (line.label) {
            write_indentation(output, line.depth++);
            buffer_add_text(output, line.label);
            buffer_add_text(output, ":\n");
        }
        write_indentation(output, line.depth);
        write_node(output, line.node);
        if (line.node->next) {
            BUFFER_PUSH(&pending, PendingLine) = (PendingLine){line.node->next, NULL, line.depth};
        }
        int count = ir_child_count(line.node->kind);
        for (int i = count - 1; i >= 0; i--) {
            const char *label = count > 1 ? ir_shape(line.node->kind)->children[i] : NULL;
            if (line.node->children[i]) {
                BUFFER_PUSH(&pending, PendingLine) =
                    (PendingLine){line.node->children[i], label, line.depth + 1};
            }
        }
    }
    buffer_free(&pending);
}
