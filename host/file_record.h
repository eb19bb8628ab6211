// Lists of files, each with a fingerprint of what it held at some time. Watching keeps two for a source: the
// files that its macros loaded, and the files that were written for it.
#ifndef MOONLATTE_HOST_FILE_RECORD_H
#define MOONLATTE_HOST_FILE_RECORD_H

#include <stdint.h>

#include "host/text.h"

typedef struct FileRecord {
    struct FileRecord *next;
    uint64_t fingerprint;
    char path[];
} FileRecord;

// Never 0.
uint64_t fingerprint_text(const Text *text);

// 0 if the file cannot be read, so that its appearing counts as a change.
uint64_t fingerprint_file(const char *path);

// The record of a path, or NULL.
FileRecord *find_file_record(FileRecord *list, const char *path);

// Adds a record, or updates the one that the path has. Returns false if memory runs out.
bool record_file(FileRecord **list, const char *path, uint64_t fingerprint);

void free_first_file_record(FileRecord **list);
void free_file_records(FileRecord **list);

#endif
