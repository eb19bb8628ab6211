// Takes the place of yue/command/watch/watch.c in a rock built without libuv.
#include "yue/command/watch/watch.h"

#include "host/command/messages.h"

bool watch_folder(const YueSettings *settings, const char *folder)
{
    print_error(&settings->shared, "cannot watch %s: install libuv's headers, and build this rock again",
                folder);
    return false;
}
