// Groups of processes on Windows, which calls them jobs. They also end if we are killed.
#include <uv.h>

#include "host/system/system.h"

// A detached child would have no console, and so each program that it ran would open a window for one.
const unsigned GROUP_SPAWN_FLAGS = UV_PROCESS_WINDOWS_HIDE;

ProcessGroup make_process_group(int child)
{
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {.BasicLimitInformation.LimitFlags =
                                                       JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE};
    HANDLE job = CreateJobObjectW(NULL, NULL);
    HANDLE process = OpenProcess(PROCESS_SET_QUOTA | PROCESS_TERMINATE, FALSE, (DWORD)child);
    if (job && process) {
        SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);
        AssignProcessToJobObject(job, process);
    }
    if (process) {
        CloseHandle(process);
    }
    return (ProcessGroup)job;
}

void kill_process_group(ProcessGroup group)
{
    HANDLE job = (HANDLE)group; // NOLINT(performance-no-int-to-ptr)
    if (job) {
        TerminateJobObject(job, 1);
        CloseHandle(job);
    }
}
