// The globals that hosts and frameworks give to the code that they run.
#include <string.h>

#include "analysis/library/library.h"

enum {
    ON_LUAJIT = 1 << TARGET_JIT
};

// What LuaJIT has when it is built to be more like Lua 5.2.
#define LUAJIT_EXTRAS "package.searchers rawlen table.pack table.unpack"

#define HTML_ELEMENTS \
    "a abbr acronym address applet area article aside audio b base bdi bdo big blockquote body br button " \
    "canvas caption center cite code col colgroup command data datalist dd del details dfn dialog div dl " \
    "dt em embed fieldset figcaption figure font footer form frame frameset h1 h2 h3 h4 h5 h6 head header " \
    "hgroup hr html i iframe img input ins kbd keygen label legend li link main map mark menu meta meter " \
    "nav nobr noframes noscript object ol optgroup option output p param picture pre progress q rp rt ruby " \
    "s " \
    "samp script search section slot small source span strike strong style sub summary sup svg tbody td " \
    "template textarea tfoot th thead time title tr track tt u ul var video wbr"

const Environment ENVIRONMENTS[ENVIRONMENT_COUNT] = {
    [ENVIRONMENT_AEGISUB] = {"aegisub include karaskel script_author script_description script_name "
                             "script_namespace script_version unicode " LUAJIT_EXTRAS,
                             ON_LUAJIT},
    [ENVIRONMENT_AWESOME] = {"awesome button client dbus drawable drawin key keygrabber mouse mousegrabber "
                             "root screen selection tag window",
                             0},
    [ENVIRONMENT_BUSTED] = {"after_each async before_each context describe expose finally insulate it "
                            "lazy_setup lazy_teardown match mock pending randomize setup spec spy "
                            "strict_setup strict_teardown stub teardown test",
                            0},
    [ENVIRONMENT_COMPUTERCRAFT] =
        {"_CC_DEFAULT_SETTINGS _HOST colors colours commands disk fs gps help http "
         "keys multishell paintutils parallel peripheral pocket printError read "
         "rednet redstone rs settings shell sleep term textutils turtle vector "
         "window write bit utf8",
         1 << TARGET_51 | 1 << TARGET_52},
    [ENVIRONMENT_DORA] = {"Dora", 0},
    [ENVIRONMENT_HAMMERSPOON] = {"hs spoon", 0},
    [ENVIRONMENT_LAPIS] = {"capture element html_5 raw render text widget " HTML_ELEMENTS, 0},
    [ENVIRONMENT_LOVE] = {"love", ON_LUAJIT},
    [ENVIRONMENT_NEOVIM] = {"vim", ON_LUAJIT},
    [ENVIRONMENT_OPENRESTY] = {"ndk ngx " LUAJIT_EXTRAS, ON_LUAJIT},
};

size_t next_listed_name(const char **list, size_t skip)
{
    *list += skip;
    *list += strspn(*list, ", ");
    return strcspn(*list, ", ");
}
