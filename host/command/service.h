// The options that give any of the commands a job other than its own.
#ifndef MOONLATTE_HOST_COMMAND_SERVICE_H
#define MOONLATTE_HOST_COMMAND_SERVICE_H

#include "host/command/options.h"

bool asks_for_service(const Settings *settings);

// Finishes the settings, does the job, and tells whether it succeeded. It is an error if the command line
// also names inputs or code.
bool run_service(Settings *settings, bool has_inputs);

#endif
