// Keeps the state of the process from damaging files: closed standard descriptors, and signals. Each
// system defines this in its own signals.c, under host/system.
#ifndef MOONLATTE_HOST_OUTPUT_PROCESS_H
#define MOONLATTE_HOST_OUTPUT_PROCESS_H

// A command calls this before it opens any file.
void prepare_process(void);

// From now on Ctrl-C and SIGTERM end the process with status 0, for a command that has no other end.
void stop_on_request(void);

// A signal that would end the process between these two calls ends it after the second. Any thread may call
// them. What lies between must not wait for another process.
void hold_off_signals(void);
void allow_signals(void);

#endif
