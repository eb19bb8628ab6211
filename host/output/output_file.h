// Writes and deletes output files. A file keeps its links, owner and permissions, and its old content if
// writing fails.
#ifndef MOONLATTE_HOST_OUTPUT_OUTPUT_FILE_H
#define MOONLATTE_HOST_OUTPUT_OUTPUT_FILE_H

#include "host/file_record.h"

// Replaces a file, making its folders if need be. A device or pipe is written directly.
// Returns 0 or an errno.
int write_output_file(const char *path, const char *bytes, size_t length);

// Deletes a file that we wrote. Returns 0 or an errno, which is ENOENT also if the file has been changed
// since, and is therefore someone else's.
int delete_output_file(const FileRecord *written);

#endif
