// --lsp: the language server, which docs/language-server.md describes.
#ifndef MOONLATTE_HOST_SERVER_SERVE_H
#define MOONLATTE_HOST_SERVER_SERVE_H

#include "host/command/options.h"

// Speaks with an editor on standard input and output until that ends it. Tells whether it ended in good
// order.
bool serve_editor(const Settings *flags);

#endif
