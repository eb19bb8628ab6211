// `moon -c`: records the lines that a program runs, and lists its sources with those lines marked.
#ifndef MOONLATTE_MOON_COMMAND_COVERAGE_H
#define MOONLATTE_MOON_COMMAND_COVERAGE_H

#include "host/lua/api.h"

// A program that leaves by os.exit gets its listing then.
void start_coverage(lua_State *L);

// Stops recording, and prints the listing on standard error.
void finish_coverage(lua_State *L);

#endif
