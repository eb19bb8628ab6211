// The globals that hosts and frameworks give to the code that they run.
#include <string.h>

#include "analysis/library/library.h"

enum {
    ON_LUAJIT = 1 << TARGET_JIT
};

// What LuaJIT has when it is built to be more like Lua 5.2.
#define LUAJIT_EXTRAS "package.searchers rawlen table.pack table.unpack"

// Those that `include "utils.lua"` and karaskel make.
#define AEGISUB_UTILITIES \
    "HSL_to_RGB HSV_to_RGB alpha_from_style ass_alpha ass_color ass_style_color clamp color_from_style " \
    "extract_color interpolate interpolate_alpha interpolate_color string.headtail string.trim " \
    "string.words table.copy table.copy_deep"

#define HTML_ELEMENTS \
    "a abbr acronym address applet area article aside audio b base bdi bdo big blockquote body br button " \
    "canvas caption center cite code col colgroup command data datalist dd del details dfn dialog dl " \
    "dt em embed fieldset figcaption figure font footer form frame frameset h1 h2 h3 h4 h5 h6 head header " \
    "hgroup hr html i iframe img input ins kbd keygen label legend li link main map mark menu meta meter " \
    "nav nobr noframes noscript object ol optgroup option output p param picture pre progress q rp rt ruby " \
    "s " \
    "samp script search section slot small source span strike strong style sub summary sup svg tbody td " \
    "template textarea tfoot th thead time title tr track tt u ul var video wbr"

const Environment ENVIRONMENTS[ENVIRONMENT_COUNT] = {
    [ENVIRONMENT_AEGISUB] = {"aegisub include karaskel script_author script_description script_name "
                             "script_namespace script_version unicode " AEGISUB_UTILITIES " " LUAJIT_EXTRAS,
                             ON_LUAJIT},
    [ENVIRONMENT_AWESOME] = {"awesome button client dbus drawable drawin key keygrabber mouse mousegrabber "
                             "root screen selection tag window",
                             0},
    [ENVIRONMENT_BUSTED] =
        {"describe after_each async before_each context expose finally insulate it lazy_setup lazy_teardown "
         "match mock pending randomize setup spec spy strict_setup strict_teardown stub teardown test",
         0},
    [ENVIRONMENT_COMPUTERCRAFT] =
        {"peripheral _CC_DEFAULT_SETTINGS _HOST bit colors colours commands disk fs gps help http keys "
         "multishell os.* paintutils parallel pocket printError read rednet redstone rs settings shell sleep "
         "term "
         "textutils turtle utf8 vector window write",
         1 << TARGET_51 | 1 << TARGET_52},
    [ENVIRONMENT_DORA] = {"Dora", 0},
    [ENVIRONMENT_HAMMERSPOON] = {"hs spoon", 0},
    [ENVIRONMENT_LAPIS] = {"div capture element html_5 raw render text widget " HTML_ELEMENTS, 0},
    [ENVIRONMENT_LOVE] = {"love", ON_LUAJIT},
    [ENVIRONMENT_NEOVIM] = {"vim", ON_LUAJIT},
    [ENVIRONMENT_OPENRESTY] = {"ngx ndk " LUAJIT_EXTRAS, ON_LUAJIT},
};

#define ENVIRONMENT_NAME(constant, name, summary) name,

const char *environment_name(EnvironmentId environment)
{
    static const char *const NAMES[] = {KNOWN_ENVIRONMENTS(ENVIRONMENT_NAME)};
    return NAMES[environment];
}

size_t next_listed_name(const char **list, size_t skip)
{
    *list += skip;
    *list += strspn(*list, ", ");
    return strcspn(*list, ", ");
}
