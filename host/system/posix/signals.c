// A signal ends the command at once, even inside a macro that never returns, unless some thread is halfway
// through writing a file. Then the last such thread ends it. Libuv's signals would wait for a loop to turn.
#define _XOPEN_SOURCE 700

#include <assert.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <unistd.h>

#include "host/output/process.h"
#include "host/system/system.h"

// These are global because a signal handler can reach nothing else.
static atomic_int writing_threads;
static atomic_int pending_signal;
static atomic_bool stopping_is_success;

static struct sigaction before_program;

static void end_if_signalled(void)
{
    int signal_number = pending_signal;
    if (signal_number == 0 || writing_threads > 0) {
        return;
    }
    if (stopping_is_success && (signal_number == SIGINT || signal_number == SIGTERM)) {
        _exit(EXIT_SUCCESS);
    }
    // Die of the signal, so that the parent sees the same status as if there had been no handler.
    signal(signal_number, SIG_DFL);
    raise(signal_number);
}

static void on_signal(int signal_number)
{
    pending_signal = signal_number;
    end_if_signalled();
}

static void catch_signal(int signal_number)
{
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
    sigaction(signal_number, &action, NULL);
}

// A file that is opened takes the lowest free descriptor, so with 1 or 2 closed, messages would land in it.
// The placeholder is opened in the wrong direction, so that using the stream still fails.
static void reserve_standard_descriptors(void)
{
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++) {
        int direction = descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY;
        // A system without /dev/null still has a root folder.
        if (fcntl(descriptor, F_GETFD) < 0 && open("/dev/null", direction) < 0 && open("/", O_RDONLY) < 0) {
            _exit(EXIT_FAILURE);
        }
    }
}

void prepare_process(void)
{
    static const int ENDING_SIGNALS[] = {SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM, SIGXFSZ};

    reserve_standard_descriptors();
    for (size_t index = 0; index < sizeof ENDING_SIGNALS / sizeof *ENDING_SIGNALS; index++) {
        struct sigaction inherited;
        // A signal that the parent has chosen to ignore, as nohup does, stays ignored.
        if (sigaction(ENDING_SIGNALS[index], NULL, &inherited) == 0 && inherited.sa_handler == SIG_DFL) {
            catch_signal(ENDING_SIGNALS[index]);
        }
    }
}

void stop_on_request(void)
{
    stopping_is_success = true;
    catch_signal(SIGINT);
    catch_signal(SIGTERM);
}

void hold_off_signals(void)
{
    writing_threads++;
    if (pending_signal) {
        // It is too late to start a write: this thread or another is about to end the process.
        allow_signals();
        for (;;) {
            pause();
        }
    }
}

void allow_signals(void)
{
    assert(writing_threads > 0);
    writing_threads--;
    end_if_signalled();
}

void begin_program(void (*on_interrupt)(int signal_number))
{
    struct sigaction action = {.sa_handler = on_interrupt, .sa_flags = SA_RESETHAND};
    sigaction(SIGINT, &action, &before_program);
}

void end_program(void)
{
    sigaction(SIGINT, &before_program, NULL);
}
