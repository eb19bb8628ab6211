// How YueScript 0.34 reads a text, where that is not how Moonlatte does.
#include "frontends/yue/yue.h"

const Readings YUE_0_34_READINGS = {
    .text.long_string_drops_two_breaks = true,
    .text.text_block_drops_empty_lines = true,
    .text.line_break_is_escape_letter = true,
    .text.long_comments_have_no_level = true,
    .text.names_take_any_character = true,
    .text.keyword_with_colon_is_value = true,
    .text.condition_takes_class = true,
    .text.macro_arguments_are_rewritten = true,
    .tree.line_pipe_takes_first_operand = true,
    .tree.line_pipe_is_not_returned = true,
    .tree.chains_need_single_operand = true,
    .tree.interpolation_is_ungrouped = true,
    .tree.empty_import_does_nothing = true,
    .tree.last_with_may_export = true,
    .tree.expansion_stands_alone = true,
};
