// Records and replays the messages that compiling a macro module exchanges with the host.
#include "host/macros/cache.h"

#include <stdlib.h>
#include <string.h>

#include "host/macros/message.h"
#include "host/text.h"

typedef struct Exchange {
    MoonlatteMacroMessage *request, *reply;
    struct Exchange *next;
} Exchange;

typedef struct CachedModule {
    Text path, source;
    MoonlatteCompat compat;
    Exchange *exchanges;
    MoonlatteResult result; // it holds the scopes of the requests
    struct CachedModule *next;
} CachedModule;

typedef struct Recorder {
    MoonlatteMacroHost host;
    Exchange **next;
    bool out_of_memory;
} Recorder;

static void free_exchanges(Exchange **list)
{
    while (*list) {
        Exchange *exchange = *list;
        *list = exchange->next;
        free(exchange->request);
        free(exchange->reply);
        free(exchange);
    }
}

static void free_module(CachedModule *module)
{
    text_free(&module->path);
    text_free(&module->source);
    free_exchanges(&module->exchanges);
    moonlatte_free_result(&module->result);
    free(module);
}

// A module is out of the cache while it is in use, as one of its macros may start another compilation.
static CachedModule *take_module(MacroCache *cache, MoonlatteText source, const MoonlatteOptions *options)
{
    const char *path = options->file_name;
    CachedModule **link = &cache->modules;
    while (*link && strcmp(text_string(&(*link)->path), path) != 0) {
        link = &(*link)->next;
    }
    CachedModule *module = *link;
    if (module) {
        *link = module->next;
        if (module->compat == options->compat &&
            is_same_text((MoonlatteText){text_string(&module->source), module->source.length}, source)) {
            return module;
        }
        free_module(module);
    }
    module = calloc(1, sizeof *module);
    if (module) {
        module->compat = options->compat;
        text_append_string(&module->path, path);
        text_append(&module->source, source.bytes, source.length);
    }
    return module;
}

// Sends the recorded requests again, and tells whether every reply is as before. If not, the record now ends
// with the first reply that differs.
static bool replay(CachedModule *module, MoonlatteMacroHost host)
{
    for (Exchange *exchange = module->exchanges; exchange; exchange = exchange->next) {
        const MoonlatteMacroMessage *reply = host.ask(host.context, exchange->request);
        if (!is_same_message(reply, exchange->reply)) {
            free(exchange->reply);
            exchange->reply = copy_message(reply);
            free_exchanges(&exchange->next);
            return false;
        }
    }
    return module->result.text != NULL;
}

// Gives the recorded reply while there is one, and from there on asks the real host and records its replies.
static const MoonlatteMacroMessage *record(void *context, const MoonlatteMacroMessage *request)
{
    Recorder *recorder = context;
    Exchange *exchange = *recorder->next;
    if (!exchange && (exchange = *recorder->next = calloc(1, sizeof *exchange)) != NULL) {
        exchange->request = copy_message(request);
        exchange->reply = copy_message(recorder->host.ask(recorder->host.context, request));
    }
    if (!exchange || !exchange->request || !exchange->reply) {
        recorder->out_of_memory = true;
        return &OUT_OF_MEMORY_REPLY;
    }
    exchange->request->scope = request->scope;
    recorder->next = &exchange->next;
    return exchange->reply;
}

MoonlatteResult compile_macro_module(MacroCache *cache, MoonlatteText source, MoonlatteOptions options)
{
    CachedModule *module = take_module(cache, source, &options);
    if (!module) {
        return moonlatte_compile(source.bytes, source.length, &options);
    }
    if (!replay(module, options.macros)) {
        Recorder recorder = {.host = options.macros, .next = &module->exchanges};
        options.macros.ask = record;
        options.macros.context = &recorder;
        moonlatte_free_result(&module->result);
        module->result = moonlatte_compile(source.bytes, source.length, &options);
        if (module->result.status != MOONLATTE_OK || recorder.out_of_memory || module->path.out_of_memory ||
            module->source.out_of_memory) {
            MoonlatteResult result = module->result;
            module->result = (MoonlatteResult){0};
            free_module(module);
            return result;
        }
    }
    module->next = cache->modules;
    cache->modules = module;
    return (MoonlatteResult){.status = MOONLATTE_OK};
}

void free_macro_cache(MacroCache *cache)
{
    while (cache->modules) {
        CachedModule *module = cache->modules;
        cache->modules = module->next;
        free_module(module);
    }
}
