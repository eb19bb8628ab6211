// What libuv cannot do with an open file, on Windows.
#include <errno.h>
#include <io.h>
#include <uv.h>

#include "host/system/system.h"

// Libuv has numbers of its own here.
int errno_of(int64_t result)
{
    static const int ERRORS[][2] = {
        {UV_EACCES, EACCES}, {UV_EPERM, EACCES},  {UV_EBUSY, EACCES},  {UV_EBADF, EBADF},
        {UV_EEXIST, EEXIST}, {UV_EINVAL, EINVAL}, {UV_EISDIR, EISDIR}, {UV_EMFILE, EMFILE},
        {UV_ENOENT, ENOENT}, {UV_ENOMEM, ENOMEM}, {UV_ENOSPC, ENOSPC}, {UV_ENOTDIR, ENOTDIR},
        {UV_EPIPE, EPIPE},   {UV_EROFS, EROFS},   {UV_EXDEV, EXDEV},   {UV_ENAMETOOLONG, ENAMETOOLONG},
    };
    for (size_t index = 0; index < sizeof ERRORS / sizeof *ERRORS; index++) {
        if (ERRORS[index][0] == result) {
            return ERRORS[index][1];
        }
    }
    return result < 0 ? EIO : 0;
}

bool touch_file(int file)
{
    FILETIME now;
    GetSystemTimeAsFileTime(&now);
    return SetFileTime(uv_get_osfhandle(file), NULL, NULL, &now);
}

// A lock also keeps others from reading, so it is on a byte far beyond the end.
bool try_to_lock_file(int file)
{
    return LockFile(uv_get_osfhandle(file), 0, MAXLONG, 1, 0);
}

// Libuv tells of no owners.
bool is_own_user(uint64_t user)
{
    (void)user;
    return true;
}

int detach_standard_streams(void)
{
    int output = _dup(STANDARD_OUTPUT);
    return _dup2(STANDARD_ERROR, STANDARD_OUTPUT) == 0 && _dup2(STANDARD_ERROR, STANDARD_INPUT) == 0 ? output
                                                                                                     : -1;
}
