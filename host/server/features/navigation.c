// Definition, references and highlights.
#include "host/server/features/features.h"

static json_t *write_locations(const MoonlatteAnswer *answer, unsigned unwanted_traits)
{
    json_t *locations = json_array();
    for (size_t index = 0; index < answer->count; index++) {
        if (!(answer->items[index].traits & unwanted_traits)) {
            json_array_append_new(locations, json_of_location(&answer->items[index]));
        }
    }
    return locations;
}

static json_t *write_definitions(const Request *request, const MoonlatteAnswer *answer)
{
    (void)request;
    return answer->count ? write_locations(answer, 0) : NULL;
}

void find_definition_of_name(Request *request)
{
    reply_with_answer(request, MOONLATTE_DEFINITION, NULL, write_definitions);
}

static json_t *write_references(const Request *request, const MoonlatteAnswer *answer)
{
    return write_locations(answer, json_is_false(json_at(request->params, "context.includeDeclaration"))
                                       ? MOONLATTE_DECLARES
                                       : 0);
}

void find_references(Request *request)
{
    reply_with_answer(request, MOONLATTE_REFERENCES, NULL, write_references);
}

static json_t *write_highlights(const Request *request, const MoonlatteAnswer *answer)
{
    enum {
        READ = 2,
        WRITE = 3
    };
    (void)request;
    json_t *highlights = json_array();
    for (size_t index = 0; index < answer->count; index++) {
        const MoonlatteItem *item = &answer->items[index];
        json_array_append_new(highlights, json_pack("{so si}", "range", json_of_item_range(item, item->range),
                                                    "kind", item->traits & MOONLATTE_ASSIGNS ? WRITE : READ));
    }
    return highlights;
}

void find_highlights(Request *request)
{
    reply_with_answer(request, MOONLATTE_HIGHLIGHTS, NULL, write_highlights);
}
