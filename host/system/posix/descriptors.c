// What libuv cannot do with an open file, on POSIX.
#define _POSIX_C_SOURCE 200809L

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "host/system/system.h"

int errno_of(int64_t result)
{
    return result < 0 ? (int)-result : 0;
}

// Only the owner may set a time of their choosing, which is all that libuv offers.
bool touch_file(int file)
{
    return futimens(file, NULL) == 0;
}

bool try_to_lock_file(int file)
{
    struct flock lock = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    return fcntl(file, F_SETLK, &lock) == 0;
}

bool is_own_user(uint64_t user)
{
    return user == geteuid();
}

int detach_standard_streams(void)
{
    int output = dup(STANDARD_OUTPUT);
    return dup2(STANDARD_ERROR, STANDARD_OUTPUT) >= 0 && dup2(STANDARD_ERROR, STANDARD_INPUT) >= 0 ? output
                                                                                                   : -1;
}
