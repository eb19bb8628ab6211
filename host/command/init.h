// --init, which starts a project.
#ifndef MOONLATTE_HOST_COMMAND_INIT_H
#define MOONLATTE_HOST_COMMAND_INIT_H

#include "host/command/options.h"

// Writes a project file in the working folder, unless there is one. Prints why, and returns false, if it
// fails.
bool init_project(const Settings *settings);

#endif
