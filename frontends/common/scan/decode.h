// Turns a file as people save it into the text that the scanners read.
#ifndef MOONLATTE_FRONTENDS_COMMON_SCAN_DECODE_H
#define MOONLATTE_FRONTENDS_COMMON_SCAN_DECODE_H

#include "ir/support/unit.h"

// Sets the unit's source to a copy without a byte-order mark, in UTF-8 if it was UTF-16, and with each
// line break as \n. Other bytes pass through, so strings and comments may be in any encoding. Broken
// UTF-16 is a syntax error, and the source is then the text before it.
void decode_source(Unit *unit, const char *bytes, size_t length);

// The same, but it makes no copy if that would change nothing. Two zero bytes must follow the source.
void borrow_source(Unit *unit, const char *bytes, size_t length);

// The last step of decoding, for text that is in no file. The result is in the buffer, which must have
// memory.
SourceText prepare_for_scanning(Buffer *text);

#endif
