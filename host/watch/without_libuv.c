// Takes the place of host/watch/watch.c in a rock built without libuv.
#include "host/watch/watch.h"

#include "host/command/messages.h"

bool watch_folder(const Settings *settings, const char *folder)
{
    print_error(settings, "cannot watch %s: install libuv's headers, and build this rock again", folder);
    return false;
}
