// Lists of files with their fingerprints, which are FNV-1a hashes.
#include "host/file_record.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "host/source_file.h"

#define FNV_OFFSET_BASIS UINT64_C(0xcbf29ce484222325)
#define FNV_PRIME UINT64_C(0x100000001b3)

uint64_t fingerprint_text(const Text *text)
{
    uint64_t hash = FNV_OFFSET_BASIS;
    for (size_t index = 0; index < text->length; index++) {
        hash = (hash ^ (unsigned char)text->bytes[index]) * FNV_PRIME;
    }
    return hash ? hash : 1;
}

uint64_t fingerprint_file(const char *path)
{
    Text content = {0};
    uint64_t fingerprint = read_source_file(path, &content) == 0 ? fingerprint_text(&content) : 0;
    text_free(&content);
    return fingerprint;
}

FileRecord *find_file_record(FileRecord *list, const char *path)
{
    while (list && strcmp(list->path, path) != 0) {
        list = list->next;
    }
    return list;
}

bool record_file(FileRecord **list, const char *path, uint64_t fingerprint)
{
    FileRecord *record = find_file_record(*list, path);
    if (!record) {
        size_t size = strlen(path) + 1;
        record = malloc(sizeof *record + size);
        if (!record) {
            return false;
        }
        memcpy(record->path, path, size);
        record->next = *list;
        *list = record;
    }
    record->fingerprint = fingerprint;
    return true;
}

void free_first_file_record(FileRecord **list)
{
    FileRecord *record = *list;
    assert(record);
    *list = record->next;
    free(record);
}

void free_file_records(FileRecord **list)
{
    while (*list) {
        free_first_file_record(list);
    }
}
