// The places where the same tree can mean two things. All false is what Moonlatte's YueScript means.
#ifndef MOONLATTE_IR_SUPPORT_MEANINGS_H
#define MOONLATTE_IR_SUPPORT_MEANINGS_H

#include <stdbool.h>

typedef struct Meanings {
    // Assignments.
    bool keeps_old_value;        // a value that takes no branch assigns nothing, where it would assign nil
    bool declares_before_value;  // a new variable exists already inside a value such as an `if` or a loop
    bool declares_for_functions; // several new variables exist first if a value is a function that is not in
                                 // parentheses, and not if it is a loop
    bool evaluates_target_last;  // a value's branch is chosen before the target's object and key are read
    bool assigns_in_turn; // a pattern among several targets is assigned before the next value is computed
    bool import_assigns;  // `import` assigns to a visible local, and makes no new one
    bool local_beats_export_star;      // `x = 1 if c` assigns a visible local even under `export *`
    bool local_star_covers_imports;    // `local *` also declares the names that the block imports
    bool local_star_covers_updates;    // and the targets of `+=` and the like
    bool declares_exports_ahead;       // `local *` and a class make locals of what they go on to export,
                                       // and of nothing that an earlier `export *` covers
    bool stores_parameters_at_once;    // `(@a, @b) =>` makes one assignment, whose stores Lua orders
    bool decorator_hides_declarations; // only `=` makes a variable that outlives its decorator; `+=`,
                                       // `import`, `class` and `local` do not
    bool header_assigns_field_first;   // `if t.x = f!` assigns the field even if the test fails

    // The values of blocks.
    bool return_may_fall_through;  // `return` of a branch that is not taken does not return
    bool final_loop_has_no_value;  // a function that ends in a loop returns nothing, and not nil
    bool break_is_only_value;      // a `do` that holds `break value` does not give its last statement
    bool loops_keep_holes;         // a loop's result has a place for every turn, even one without a value
    bool continue_runs_everywhere; // with the default target it needs no goto, and so runs on Lua 5.1

    // When things are read.
    bool rereads_local_subject;  // a local that is the subject of `with` or `*list` is not copied
    bool rereads_switch_subject; // nor is that of a `switch`
    bool reads_locals_late; // as Lua does: when an operator or an index needs them, after its other operand
    bool evaluates_slice_end_first; // before its start
    bool evaluates_list_first;      // in `value in list`
    bool reads_whole_patterns;      // each `when` reads all its names, and only then its constants
    bool converts_every_part;       // an interpolation calls `tostring` even for what is surely text

    // Tables, classes and modules.
    bool slices_are_literal;  // a slice starts where `from` says, even below 1, and an end of -1 drops the
                              // last item
    bool parent_may_be_plain; // a class's parent needs no `__base`
    bool needs_parent_constructor;  // a class without `new` fails if its parent has no `__init`
    bool names_class_by_key;        // `t[k] = class` has the value of k as its name
    bool parent_keeps_outer_name;   // in `class A extends A`, even where variables are declared before values
    bool inherits_no_metamethods;   // nothing is copied from the parent's base
    bool overwrites_index_member;   // a member named `__index` is lost
    bool super_only_in_members;     // elsewhere in a class it is a plain name
    bool binds_missing_method;      // `object\method` gives a function even if there is no such method
    bool spreads_by_pairs_alone;    // `{...t}` does not ask for t's length
    bool compares_in_any_part;      // a nested pattern's constants are read from any part that is not nil
    bool assumes_string_keys;       // in a parent or a mixin, and fails on any other key
    bool exports_class_by_lua_name; // which differs from its own if that is not ASCII
    bool macros_see_exports;        // as `_module_0`

    bool expects_uneven_assignments; // `a, b = 1` is an idiom, and gets no warning
    bool refuses_likely_mistakes;    // which otherwise get a warning
} Meanings;

#endif
