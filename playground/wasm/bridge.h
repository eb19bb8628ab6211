// The C side of the WebAssembly module. An exported function takes no arguments and returns nothing: it reads
// the fields of a request, which is a JavaScript object, by name, and sets those of a reply in the same way.
#ifndef MOONLATTE_PLAYGROUND_WASM_BRIDGE_H
#define MOONLATTE_PLAYGROUND_WASM_BRIDGE_H

#include "driver/moonlatte.h"
#include "host/lua/api.h"

// The exports.

void bridge_compile(void); // also lints, formats and minifies
void bridge_run(void);
void bridge_ask(void); // a question of moonlatte_editor.h

// The imports; see imports.js. Each text that they return ends in a zero byte, and is the caller's to free.

int request_number(const char *field);                  // 0 if it is absent
char *request_text(const char *field, size_t *length);  // NULL if it is absent
char *read_host_file(const char *path, size_t *length); // NULL if there is no such file
void reply_number(const char *field, int number);
void reply_text(const char *field, const char *bytes, size_t length);
void reply_item(const char *kind, size_t start, size_t end, const char *name, const char *detail,
                const char *documentation, int depth);
_Noreturn void end_call(int exit_status); // throws, and the instance is then discarded

// options.c

// The source and the options that every request has.
typedef struct Request {
    MoonlatteText source;
    MoonlatteOptions options;
    char *target_name, *compat_name; // NULL if not given
} Request;

// Returns false, with the reply's `refusal` set, if an option is wrong. Free the request either way.
bool read_request(Request *request);
void free_request(Request *request);

// Sets `choice` to the index of the field's text among the names, unless the field is absent. Returns false
// as read_request does.
bool read_choice(const char *field, const char *const *names, size_t count, int *choice);

// Does nothing for NULL.
void reply_string(const char *field, const char *string);

// state.c

// Calls `body` in a new Lua state that has the dialects' modules. Its arguments are the request and the
// source. An error that it raises becomes the reply's `error`.
void run_in_state(const Request *request, lua_CFunction body);

#endif
