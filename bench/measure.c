// Runs a command with its output discarded, and prints its processor time and its wall time in seconds,
// and its peak memory in bytes.
//
// The benchmark needs a program this small for the job: a shell's start-up would swamp a run of one
// millisecond, and a child's peak memory starts from its parent's.
#define _DEFAULT_SOURCE

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

// getrusage counts in bytes on macOS, and in kilobytes elsewhere.
#ifdef __APPLE__
#define BYTES_PER_MEMORY_UNIT 1L
#else
#define BYTES_PER_MEMORY_UNIT 1024L
#endif

static double seconds_now(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static double to_seconds(struct timeval time)
{
    return (double)time.tv_sec + (double)time.tv_usec / 1e6;
}

static _Noreturn void become(char **command)
{
    int nowhere = open("/dev/null", O_WRONLY);

    if (nowhere >= 0 && dup2(nowhere, STDOUT_FILENO) >= 0) {
        execvp(command[0], command);
    }
    perror(command[0]);
    _exit(EXIT_FAILURE);
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        fputs("usage: measure COMMAND [ARGUMENT...]\n", stderr);
        return EXIT_FAILURE;
    }

    double start = seconds_now();
    pid_t child = fork();
    if (child == 0) {
        become(argv + 1);
    }

    int status = 0;
    if (child < 0 || waitpid(child, &status, 0) < 0) {
        perror("measure");
        return EXIT_FAILURE;
    }
    double wall_seconds = seconds_now() - start;

    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    printf("%.6f %.6f %ld\n", to_seconds(usage.ru_utime) + to_seconds(usage.ru_stime), wall_seconds,
           usage.ru_maxrss * BYTES_PER_MEMORY_UNIT);
    return WIFEXITED(status) ? WEXITSTATUS(status) : EXIT_FAILURE;
}
