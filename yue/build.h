// Compiles many files on all cores. Each function tells whether every file succeeded.
#ifndef MOONLATTE_YUE_BUILD_H
#define MOONLATTE_YUE_BUILD_H

#include "yue/sources.h"

// Builds the sources that are not up to date.
bool build_sources(Sources *sources);

// Builds the files and folders on the command line.
bool build_inputs(const YueSettings *settings);

#endif
