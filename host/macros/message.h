// Keeps and compares the messages that pass between the compiler and the host of its macros.
#ifndef MOONLATTE_HOST_MACROS_MESSAGE_H
#define MOONLATTE_HOST_MACROS_MESSAGE_H

#include "driver/moonlatte.h"

// The reply to give when there is no memory for another.
extern const MoonlatteMacroMessage OUT_OF_MEMORY_REPLY;

// Returns one block, texts and all, for `free`; or NULL.
MoonlatteMacroMessage *copy_message(const MoonlatteMacroMessage *message);

bool is_same_text(MoonlatteText first, MoonlatteText second);
bool is_same_message(const MoonlatteMacroMessage *first, const MoonlatteMacroMessage *second);

#endif
