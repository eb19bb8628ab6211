// Ctrl-C and the standard streams on Windows. The system calls our handler on a thread of its own, so that
// can simply wait for the threads that are writing files.
#include <fcntl.h>
#include <io.h>
#include <signal.h>
#include <stdlib.h>
#include <windows.h>

#include "host/output/process.h"
#include "host/system/system.h"

// These are global because the handler can reach nothing else.
static SRWLOCK writing = SRWLOCK_INIT;      // shared by the threads that write files
static SRWLOCK interrupting = SRWLOCK_INIT; // guards the next
static void (*interrupt_program)(int signal_number);
static volatile bool stopping_is_success;
static UINT former_code_page;

// The console outlives us.
static void restore_code_page(void)
{
    if (former_code_page != 0 && former_code_page != CP_UTF8) {
        SetConsoleOutputCP(former_code_page);
    }
}

static BOOL WINAPI on_console_event(DWORD event)
{
    AcquireSRWLockExclusive(&interrupting);
    bool interrupts = event == CTRL_C_EVENT && interrupt_program;
    if (interrupts) {
        interrupt_program(SIGINT);
        interrupt_program = NULL;
    }
    ReleaseSRWLockExclusive(&interrupting);
    if (!interrupts) {
        AcquireSRWLockExclusive(&writing);
        restore_code_page();
        TerminateProcess(GetCurrentProcess(), stopping_is_success ? EXIT_SUCCESS : STATUS_CONTROL_C_EXIT);
    }
    return TRUE;
}

// Text mode would write the CRLF of a source as \r\r\n. A console has no use for it, and there it would send
// our UTF-8 through the C library's locale.
static void set_output_mode(int mode)
{
    fflush(stdout);
    fflush(stderr);
    for (int stream = STANDARD_OUTPUT; stream <= STANDARD_ERROR; stream++) {
        _setmode(stream, _isatty(stream) ? _O_BINARY : mode);
    }
}

void prepare_process(void)
{
    // The C library would hold back the messages that go to a file or a pipe.
    setvbuf(stderr, NULL, _IONBF, 0);
    // It would also hand a console the characters of a program one byte at a time.
    if (_isatty(STANDARD_OUTPUT)) {
        setvbuf(stdout, NULL, _IONBF, 0);
    }
    set_output_mode(_O_BINARY);
    former_code_page = _isatty(STANDARD_OUTPUT) || _isatty(STANDARD_ERROR) ? GetConsoleOutputCP() : 0;
    if (former_code_page != 0) {
        SetConsoleOutputCP(CP_UTF8);
        atexit(restore_code_page);
    }
    SetConsoleCtrlHandler(on_console_event, TRUE);
}

void stop_on_request(void)
{
    stopping_is_success = true;
    // The parent may have chosen to ignore Ctrl-C.
    SetConsoleCtrlHandler(NULL, FALSE);
}

void hold_off_signals(void)
{
    AcquireSRWLockShared(&writing);
}

void allow_signals(void)
{
    ReleaseSRWLockShared(&writing);
}

static void set_interruption(void (*on_interrupt)(int signal_number))
{
    AcquireSRWLockExclusive(&interrupting);
    interrupt_program = on_interrupt;
    ReleaseSRWLockExclusive(&interrupting);
}

void begin_program(void (*on_interrupt)(int signal_number))
{
    set_output_mode(_O_TEXT);
    set_interruption(on_interrupt);
}

void end_program(void)
{
    set_interruption(NULL);
    set_output_mode(_O_BINARY);
}
