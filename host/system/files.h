// Files, through libuv. A function that can fail returns 0 or an errno.
#ifndef MOONLATTE_HOST_SYSTEM_FILES_H
#define MOONLATTE_HOST_SYSTEM_FILES_H

#include "host/system/system.h"

enum {
    MAX_PATH_BYTES = 4096
};

typedef enum FileKind {
    KIND_MISSING, // or out of reach
    KIND_FILE,
    KIND_FOLDER,
    KIND_LINK,
    KIND_DEVICE, // of characters
    KIND_OTHER
} FileKind;

typedef struct FileStatus {
    FileKind kind;
    uint64_t device, inode; // a file system without inodes gives 0 for each file
    uint64_t size, link_count, owner, group;
    int permissions;
} FileStatus;

FileStatus status_of(const char *path);
FileStatus status_of_link(const char *path); // does not follow it
FileStatus status_of_descriptor(int file);

typedef enum OpenMode {
    OPEN_TO_READ,   // does not wait for a pipe
    OPEN_TO_WRITE,  // keeps the content
    OPEN_NEW,       // fails if there is a file or a link of that name
    OPEN_TO_APPEND, // makes a private file if there is none, and does not wait for a pipe
} OpenMode;

int open_descriptor(const char *path, OpenMode mode, int *file);

// A network file system may report a failed write only now. An earlier error wins over that.
int close_descriptor(int file, int earlier_error);

#define AT_CURRENT_OFFSET (-1)
int write_bytes(int file, const char *bytes, size_t length, int64_t offset);

// Appends at most that many bytes.
void read_bytes(int file, Text *text, size_t length, int64_t offset);

int truncate_file(int file, size_t length);
int copy_owner_and_permissions(int file, const FileStatus *model);

int rename_file(const char *path, const char *new_path);
int delete_file(const char *path);

// Makes each folder on the way to a file.
int make_folders(const char *path, bool are_private);

// Appends the path that a symbolic link holds, or returns false.
bool append_link_target(Text *target, const char *path);

// Appends the absolute path without links.
int append_real_path(Text *real, const char *path);

bool is_terminal(int file);

int own_process_id(void);

#endif
