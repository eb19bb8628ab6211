// Stands in for the functions of libc that would reach the system; the linker's --wrap leads their calls
// here. There are no processes. Files are in memory, and end with the instance: those that Lua has written,
// and copies of those that the host lets it read.
#define _GNU_SOURCE // for fopencookie

#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "playground/wasm/bridge.h"

FILE *__wrap_fopen(const char *path, const char *mode);
FILE *__wrap_freopen(const char *path, const char *mode, FILE *stream);
FILE *__wrap_tmpfile(void);
char *__wrap_tmpnam(char *name);
int __wrap_remove(const char *path);
int __wrap_rename(const char *from, const char *to);
int __wrap_system(const char *command);
_Noreturn void __wrap_exit(int status);

enum {
    MAX_WRITTEN_BYTES = 16 << 20 // in all files together, with their names
};

typedef struct Entry {
    struct Entry *next;
    Text *content; // NULL once it is removed, which hides the host's file too. A stream may still have it.
    char path[];
} Entry;

typedef struct Stream {
    Text *content;
    size_t position;
    bool appends;
} Stream;

static Entry *entries;
static size_t room = MAX_WRITTEN_BYTES;

static void *fail(int error)
{
    errno = error;
    return NULL;
}

static bool take_room(size_t size)
{
    if (size > room) {
        return fail(ENOSPC);
    }
    room -= size;
    return true;
}

static Entry *add_entry(const char *path)
{
    size_t size = sizeof(Entry) + strlen(path) + 1;
    Entry *entry = take_room(size) ? calloc(1, size) : NULL;
    if (entry) {
        memcpy(entry->path, path, strlen(path) + 1);
        entry->next = entries;
        entries = entry;
    }
    return entry;
}

// Without `creates`, an entry that this returns has content.
static Entry *find_entry(const char *path, bool creates)
{
    for (Entry *entry = entries; entry; entry = entry->next) {
        if (strcmp(entry->path, path) == 0) {
            return entry->content || creates ? entry : fail(ENOENT);
        }
    }
    size_t length = 0;
    char *bytes = read_host_file(path, &length);
    if (!bytes) {
        return creates ? add_entry(path) : fail(ENOENT);
    }
    Text *content = malloc(sizeof *content);
    Entry *entry = content ? add_entry(path) : NULL;
    if (!entry) {
        free(content);
        free(bytes);
        return NULL;
    }
    *content = (Text){.bytes = bytes, .length = length, .capacity = length + 1};
    entry->content = content;
    return entry;
}

static ssize_t read_stream(void *cookie, char *to, size_t size)
{
    Stream *stream = cookie;
    size_t left = stream->position < stream->content->length ? stream->content->length - stream->position : 0;
    size = size < left ? size : left;
    if (size > 0) {
        memcpy(to, stream->content->bytes + stream->position, size);
        stream->position += size;
    }
    return (ssize_t)size;
}

static ssize_t write_stream(void *cookie, const char *from, size_t size)
{
    Stream *stream = cookie;
    Text *content = stream->content;
    if (size == 0) {
        return 0;
    }
    size_t start = stream->appends ? content->length : stream->position;
    if (start + size > content->length) {
        size_t growth = start + size - content->length;
        if (!take_room(growth) || !text_reserve(content, growth)) {
            return -1;
        }
        memset(content->bytes + content->length, 0, growth);
        text_extend(content, growth);
    }
    memcpy(content->bytes + start, from, size);
    stream->position = start + size;
    return (ssize_t)size;
}

static int seek_stream(void *cookie, off_t *offset, int whence)
{
    Stream *stream = cookie;
    off_t base =
        whence == SEEK_SET ? 0 : (off_t)(whence == SEEK_CUR ? stream->position : stream->content->length);
    if (*offset < -base || *offset > INT32_MAX - base) {
        errno = EINVAL;
        return -1;
    }
    *offset += base;
    stream->position = (size_t)*offset;
    return 0;
}

static int close_stream(void *cookie)
{
    free(cookie);
    return 0;
}

FILE *__wrap_fopen(const char *path, const char *mode)
{
    Entry *entry = find_entry(path, mode[0] != 'r');
    if (entry && !entry->content && take_room(sizeof(Text))) {
        entry->content = calloc(1, sizeof(Text));
    }
    Stream *stream = entry && entry->content ? malloc(sizeof *stream) : NULL;
    if (!stream) {
        return NULL;
    }
    if (mode[0] == 'w') {
        text_truncate(entry->content, 0);
    }
    *stream = (Stream){.content = entry->content, .appends = mode[0] == 'a'};
    FILE *file = fopencookie(stream, mode,
                             (cookie_io_functions_t){read_stream, write_stream, seek_stream, close_stream});
    if (!file) {
        free(stream);
    }
    return file;
}

FILE *__wrap_freopen(const char *path, const char *mode, FILE *stream)
{
    fclose(stream);
    return __wrap_fopen(path, mode);
}

char *__wrap_tmpnam(char *name)
{
    static unsigned count;
    snprintf(name, L_tmpnam, "/tmp/%u", ++count);
    return name;
}

FILE *__wrap_tmpfile(void)
{
    char name[L_tmpnam];
    return __wrap_fopen(__wrap_tmpnam(name), "w+");
}

int __wrap_remove(const char *path)
{
    Entry *entry = find_entry(path, false);
    if (!entry) {
        return -1;
    }
    entry->content = NULL;
    return 0;
}

int __wrap_rename(const char *from, const char *to)
{
    Entry *old = find_entry(from, false);
    Entry *renamed = old ? find_entry(to, true) : NULL;
    if (!renamed) {
        return -1;
    }
    Text *content = old->content;
    old->content = NULL;
    renamed->content = content;
    return 0;
}

int __wrap_system(const char *command)
{
    errno = ENOSYS;
    return command ? -1 : 0;
}

void __wrap_exit(int status)
{
    fflush(stdout);
    end_call(status);
}
