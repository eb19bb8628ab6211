// Takes the place of the language server in a rock built without libuv or jansson.
#include "host/command/messages.h"
#include "host/server/serve.h"

bool serve_editor(const Settings *flags)
{
    print_error(
        flags, "cannot serve an editor: install the headers of libuv and jansson, and build this rock again");
    return false;
}
