// --init.
#include "host/command/service.h"

#include "host/command/init.h"
#include "host/command/messages.h"

bool asks_for_service(const Settings *settings)
{
    return settings->init;
}

bool run_service(Settings *settings, bool has_inputs)
{
    if (has_inputs || settings->watch || settings->output_folder || settings->output_path ||
        asks_for_format_or_lint(settings)) {
        print_error(settings, "--init takes no input, and does no other job");
        return false;
    }
    return finish_settings(settings) && init_project(settings);
}
