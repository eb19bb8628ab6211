// Keeps and finds the macros that are visible at a place.
#include "frontends/yue/macros/expander.h"

MacroScope add_to_scope(Unit *unit, MacroScope scope, const Name *name, int macro)
{
    MacroScope extended;
    MacroScope *link = &extended;
    for (uint32_t bits = name->hash;; bits /= 4) {
        MoonlatteMacroScope *copy = ARENA_NEW(&unit->arena, MoonlatteMacroScope);
        *copy = scope ? *scope : (MoonlatteMacroScope){.name = name};
        *link = copy;
        if (copy->name == name) {
            copy->macro = macro;
            return extended;
        }
        link = &copy->branches[bits % 4];
        scope = *link;
    }
}

int moonlatte_find_macro(const MoonlatteMacroScope *scope, const char *name)
{
    for (uint32_t bits = names_hash(name, strlen(name)); scope && !name_is(scope->name, name); bits /= 4) {
        scope = scope->branches[bits % 4];
    }
    return scope ? scope->macro : 0;
}
