// The release of MoonScript whose language, commands and modules we provide.
#ifndef MOONLATTE_MOON_VERSION_H
#define MOONLATTE_MOON_VERSION_H

#define MOONSCRIPT_VERSION "0.8.0"
#define MOONSCRIPT_VERSION_LINE "MoonScript version " MOONSCRIPT_VERSION

// Ends the error for each feature that would show or take that tree.
#define TREE_IS_LEFT_OUT "is left out: Moonlatte does not have MoonScript's undocumented syntax tree"

#endif
