// --init and --lsp.
#include "host/command/service.h"

#include "host/command/init.h"
#include "host/command/messages.h"
#include "host/server/serve.h"

bool asks_for_service(const Settings *settings)
{
    return settings->init || settings->lsp || settings->stdio;
}

// The server takes the settings of the formatter and of lint, but not their jobs.
static bool asks_for_other_job(const Settings *settings)
{
    const MoonlatteOptions *compiler = &settings->compiler;
    bool is_about_files = settings->watch || settings->output_folder || settings->output_path;
    if (!settings->lsp) {
        return is_about_files || asks_for_format_or_lint(settings);
    }
    return is_about_files || settings->init || settings->format || settings->write || settings->check ||
           settings->fix || settings->dump_ir || compiler->lint || compiler->list_globals;
}

bool run_service(Settings *settings, bool has_inputs)
{
    if (settings->stdio && !settings->lsp) {
        print_error(settings, "--stdio is for use with --lsp");
        return false;
    }
    if (has_inputs || asks_for_other_job(settings)) {
        print_error(settings, "%s takes no input, and does no other job", settings->lsp ? "--lsp" : "--init");
        return false;
    }
    return finish_settings(settings) && (settings->lsp ? serve_editor(settings) : init_project(settings));
}
