// The outline, the search for symbols, folding and selection ranges.
#include "host/server/features/features.h"

enum {
    MAX_SELECTION_STEPS = 100 // each is a level of JSON, of which editors take only so many
};

static json_t *write_flat_symbol(const MoonlatteItem *item, const char *container)
{
    return json_pack("{so si so so*}", "name", json_of_string(item->name), "kind",
                     describe_kind(item->kind)->symbol, "location", json_of_location(item), "containerName",
                     json_of_string(container));
}

// Adds the items from `index` on that lie deeper than the parent, which may be NULL. Returns the index after
// them.
static size_t add_symbols(json_t *list, const MoonlatteAnswer *answer, size_t index,
                          const MoonlatteItem *parent, bool nests)
{
    while (index < answer->count && (!parent || answer->items[index].depth > parent->depth)) {
        const MoonlatteItem *item = &answer->items[index];
        json_t *children = nests ? json_array() : list;
        json_t *symbol =
            !nests ? write_flat_symbol(item, parent ? parent->name : NULL)
                   : json_pack("{so so* si so so so}", "name", json_of_string(item->name), "detail",
                               json_of_string(item->detail), "kind", describe_kind(item->kind)->symbol,
                               "range", json_of_item_range(item, item->extent), "selectionRange",
                               json_of_item_range(item, item->range), "children", children);
        json_array_append_new(list, symbol);
        index = add_symbols(children, answer, index + 1, item, nests);
    }
    return index;
}

static json_t *write_outline(const Request *request, const MoonlatteAnswer *answer)
{
    json_t *symbols = json_array();
    add_symbols(symbols, answer, 0, NULL,
                editor_can(request->server, "textDocument.documentSymbol.hierarchicalDocumentSymbolSupport"));
    return symbols;
}

void list_symbols(Request *request)
{
    reply_with_answer(request, MOONLATTE_OUTLINE, NULL, write_outline);
}

static json_t *write_found_symbols(const Request *request, const MoonlatteAnswer *answer)
{
    (void)request;
    json_t *symbols = json_array();
    for (size_t index = 0; index < answer->count; index++) {
        json_array_append_new(symbols, write_flat_symbol(&answer->items[index], answer->items[index].detail));
    }
    return symbols;
}

void search_symbols(Request *request)
{
    analyse_all_files(&request->server->workspace);
    reply_with_answer(request, MOONLATTE_SEARCH, string_at(request->params, "query"), write_found_symbols);
}

static json_t *write_folds(const Request *request, const MoonlatteAnswer *answer)
{
    Lines *lines = &request->file->lines;
    json_t *folds = json_array();
    for (size_t index = 0; index < answer->count; index++) {
        const MoonlatteItem *fold = &answer->items[index];
        const char *kind = fold->kind == MOONLATTE_ITEM_COMMENT   ? "comment"
                           : fold->kind == MOONLATTE_ITEM_IMPORTS ? "imports"
                                                                  : NULL;
        json_array_append_new(
            folds, json_pack("{sI sI ss*}", "startLine",
                             (json_int_t)position_of_offset(lines, fold->range.start).line, "endLine",
                             (json_int_t)position_of_offset(lines, fold->range.end).line, "kind", kind));
    }
    return folds;
}

void list_folds(Request *request)
{
    reply_with_answer(request, MOONLATTE_FOLDS, NULL, write_folds);
}

static json_t *select_around(const Request *request, size_t offset)
{
    File *file = request->file;
    MoonlatteAnswer answer = ask_workspace(
        &request->server->workspace, (MoonlatteQuestion){MOONLATTE_ENCLOSING, &file->document, offset, NULL});
    json_t *selection = NULL;
    for (size_t count = answer.count < MAX_SELECTION_STEPS ? answer.count : MAX_SELECTION_STEPS; count > 0;
         count--) {
        selection = json_pack("{so so*}", "range", json_of_range(&file->lines, answer.items[count - 1].range),
                              "parent", selection);
    }
    moonlatte_free_answer(&answer);
    return selection
               ? selection
               : json_pack("{so}", "range", json_of_range(&file->lines, (MoonlatteRange){offset, offset}));
}

void list_selections(Request *request)
{
    const json_t *positions = json_at(request->params, "positions");
    json_t *selections = json_array();
    Position position;
    for (size_t index = 0; read_position(json_array_get(positions, index), &position); index++) {
        json_array_append_new(selections,
                              select_around(request, offset_of_position(&request->file->lines, position)));
    }
    if (json_is_array(positions) && json_array_size(selections) == json_array_size(positions)) {
        send_result(request->id, json_incref(selections));
    } else {
        send_error(request->id, INVALID_PARAMS, "positions must be a list of positions");
    }
    json_decref(selections);
}
