// What must hold of the answers to an editor's questions, whatever the text.
#ifndef MOONLATTE_TESTS_STRESS_FUZZ_QUESTIONS_H
#define MOONLATTE_TESTS_STRESS_FUZZ_QUESTIONS_H

#include "driver/moonlatte_editor.h"
#include "tests/stress/fuzz/properties.h"

// Asks all that can be asked about an offset, and requires that each item lies in the text.
void require_answers_at(MoonlatteDocument *document, size_t offset);

// Likewise for the questions about the whole document.
void require_answers_about(MoonlatteDocument *document);

typedef struct RenameCounts {
    size_t made, refused;
} RenameCounts;

// If the document compiles, renames each local in turn, and requires that the Lua stays the same.
void require_faithful_renames(MoonlatteDocument *document, RenameCounts *counts);

MoonlatteWorkspace workspace_of_one(MoonlatteDocument *document);

#endif
