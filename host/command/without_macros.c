// Takes the place of interpreter/macro_state.c in a build that cannot run macros.
#include "host/command/translation.h"

MoonlatteResult compile_with_macros(Translator *translator, Translation *translation, MoonlatteText source,
                                    MoonlatteOptions options)
{
    (void)translator;
    (void)translation;
    return moonlatte_compile(source.bytes, source.length, &options);
}
