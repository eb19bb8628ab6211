// All in which the systems differ, beyond what libuv evens out. The folders posix/ and windows/ each define
// what is declared here, in files of the same names.
#ifndef MOONLATTE_HOST_SYSTEM_SYSTEM_H
#define MOONLATTE_HOST_SYSTEM_SYSTEM_H

#include <stdint.h>
#include <stdio.h>

#include "host/text.h"

enum {
    STANDARD_INPUT,
    STANDARD_OUTPUT,
    STANDARD_ERROR
};

// reading.c. It is the only part that the Lua modules have, so it does without libuv.

// Opens a file to read its bytes as they are; a NULL path gives standard input. Sets errno if it returns
// NULL.
FILE *open_to_read(const char *path);
void finish_reading(FILE *file);

// Like malloc, for all of a large file and `spare` bytes more. Sets `*size`. Returns NULL where that would be
// no quicker than memory that grows.
char *allocate_for_file(FILE *file, size_t spare, size_t *size);

// paths.c

typedef struct SystemTraits {
    const char *separators;     // of the names in a path; the slash is always one
    char list_separator;        // of the folders in PATH
    const char *program_suffix; // with its dot
    bool ignores_case;          // in the names of files
    bool replaces_open_files;   // a rename may take the name of a file that is open
    bool watches_whole_trees;   // one watch tells of all that lies under a folder
} SystemTraits;

extern const SystemTraits THIS_SYSTEM;

// The length of the start of a path that says where it begins: `/`, and on Windows also `C:\`, `C:` or
// `\\server\share\`. It is 0 for a path that begins in the working folder.
size_t root_length_of(const char *path);

// Moves from an absolute folder to the one in which a path with a root begins.
void go_to_root(Text *folder, const char *path);

// That byte of the path, as it counts when paths are compared.
unsigned char fold_path_byte(const char *path, size_t index);

// Spells a path that the user or the system gave as we spell our own: with slashes, and with each name in the
// case that it has on the disk. It may change the argument, and the result lasts as long as that.
char *respell_path(char *path);

// Tells whether the name alone makes it a device, as with NUL on Windows.
bool is_device_name(const char *path);

// Appends the folder in which this user's programs keep their state, with its slash, or returns false.
bool append_state_folder(Text *path);

// descriptors.c

// The errno for a result of libuv, which is 0 for a success.
int errno_of(int64_t result);

// Gives an open file the present time. Returns false if it cannot.
bool touch_file(int file);

// Takes a lock that ends when the file is closed, unless another process has it.
bool try_to_lock_file(int file);

bool is_own_user(uint64_t user);

// Leads standard input and output to where standard error goes. Returns a descriptor for the former output,
// or -1.
int detach_standard_streams(void);

// signals.c: see also host/output/process.h, which it defines.

// Between these two calls a Lua program runs. The first Ctrl-C calls the handler, and a second ends the
// process. The standard streams are as the `lua` command has them, which on Windows is in text mode.
void begin_program(void (*on_interrupt)(int signal_number));
void end_program(void);

// terminal.c

// Tells whether a terminal shows colours when TERM has this value, which may be NULL.
bool has_colors(const char *terminal_name);

// Writes to a stream that is a terminal. The text may have the usual escape sequences.
void write_to_terminal(FILE *stream, const char *text);

// Tells whether standard input has bytes, or ends, within that time. It does not see the C library's buffer.
bool is_readable_within(int milliseconds);

// Tells whether the C library has standard input in its buffer. It may also count what could be read at once.
bool has_buffered_input(void);

// children.c

// The flags for uv_spawn that go with a group.
extern const unsigned GROUP_SPAWN_FLAGS;

// A child process and all that it starts. Killing the group is the last use of it.
typedef intptr_t ProcessGroup;
ProcessGroup make_process_group(int child);
void kill_process_group(ProcessGroup group);

#endif
