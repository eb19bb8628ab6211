// Takes the place of host/watch/watch.c in a rock built without libuv.
#include "host/watch/watch.h"

#include "host/command/messages.h"

bool watch_inputs(const Settings *settings, const char *const *inputs, size_t count)
{
    (void)count;
    print_error(settings, "cannot watch %s: install libuv's headers, and build this rock again", inputs[0]);
    return false;
}
