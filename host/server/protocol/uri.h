// Turns the URIs of files into paths, and back.
#ifndef MOONLATTE_HOST_SERVER_PROTOCOL_URI_H
#define MOONLATTE_HOST_SERVER_PROTOCOL_URI_H

#include "host/text.h"

// Appends the absolute path, spelled as in host/project/places.h. Returns false, and appends nothing, if the
// URI names no file: an editor also has `untitled:` and the like.
bool append_path_of_uri(Text *path, const char *uri);

// Editors spell a drive as `c%3A`, `C:` and so on. If `model` is a URI on the same drive, its spelling is
// kept. It may be NULL.
void append_uri_of_path(Text *uri, const char *path, const char *model);

#endif
