// What an editor may ask about a set of source files: where a name is defined, what may be typed here, and so
// on. Any text gets an answer, also one that does not parse. No macro is run.
//
// This serves Moonlatte's own tools. It is not installed, and may change between releases.
#ifndef MOONLATTE_EDITOR_H
#define MOONLATTE_EDITOR_H

#include "driver/moonlatte.h"

// A source file. The caller owns it and all that it points to, and starts it with no analysis.
typedef struct MoonlatteDocument {
    const char *path; // with `/` between its folders
    // UTF-8 with no byte-order mark, and \n for each line break. Every offset below counts its bytes.
    MoonlatteText text;
    MoonlatteOptions options; // the dialect, the target, `compat`, and the globals that lint knows
    // Where its modules are, with `;` between the patterns and no suffix: "/game/?;/game/?/init". After
    // these, the folders above the document are tried. May be NULL.
    const char *module_path;
    bool is_library;           // it has users that the workspace does not hold, so no rename may change it
    struct Analysis *analysis; // private: made by the first question that needs it
} MoonlatteDocument;

// Call this before a document's text or options change, and before the document is freed.
void moonlatte_forget_analysis(MoonlatteDocument *document);

// Makes the analysis ahead of any question. Threads may do so at once, each for other documents.
void moonlatte_analyse(MoonlatteDocument *document);

// The documents that a question may lead to. `find` may add one at the end, but must change no other.
typedef struct MoonlatteWorkspace {
    MoonlatteDocument *(*document_at)(void *context, size_t index); // NULL past the last
    MoonlatteDocument *(*find)(void *context, const char *path);    // NULL if there is no such file
    void *context;
    // The document of a Lua file has no text. This gives it, until the next call. May be NULL.
    MoonlatteText (*read_lua)(void *context, const MoonlatteDocument *document);
} MoonlatteWorkspace;

// What to find out, and what the answer's items then are.
typedef enum MoonlatteTopic {
    // About the name at the offset.
    MOONLATTE_DEFINITION, // where it comes from, through any imports
    MOONLATTE_REFERENCES, // its mentions in all documents
    MOONLATTE_HIGHLIGHTS, // its mentions in this one
    MOONLATTE_HOVER,      // one item that describes it
    MOONLATTE_RENAME,     // edits: each `name` replaces its range. With no text, the name that would change
    // About the offset.
    MOONLATTE_COMPLETION, // what may be typed; the range is the word that it replaces
    MOONLATTE_SIGNATURE,  // the function being called, and then each parameter, as a range of its `detail`
    MOONLATTE_ENCLOSING,  // ever larger pieces of code around it
    // About the document.
    MOONLATTE_OUTLINE, // its declarations in order; each belongs to the latest one of a lower depth
    MOONLATTE_FOLDS,   // the pieces of several lines
    MOONLATTE_NAMES,   // every name, in order, with its kind
    MOONLATTE_TOKENS,  // the keywords, literals, operators and comments, in order: what else there is to
                       // colour
    // About the workspace.
    MOONLATTE_SEARCH, // the declarations whose names have the text's letters; `detail` names their container
} MoonlatteTopic;

typedef struct MoonlatteQuestion {
    MoonlatteTopic topic;
    MoonlatteDocument *document; // NULL for a search
    size_t offset;
    const char *text;
} MoonlatteQuestion;

typedef enum MoonlatteItemKind {
    MOONLATTE_ITEM_VARIABLE,
    MOONLATTE_ITEM_PARAMETER,
    MOONLATTE_ITEM_FUNCTION,
    MOONLATTE_ITEM_METHOD,
    MOONLATTE_ITEM_CONSTRUCTOR,
    MOONLATTE_ITEM_FIELD,
    MOONLATTE_ITEM_CLASS,
    MOONLATTE_ITEM_MODULE,
    MOONLATTE_ITEM_MACRO,
    MOONLATTE_ITEM_LABEL,
    MOONLATTE_ITEM_KEYWORD,
    // Only folds have these, and tokens the comments.
    MOONLATTE_ITEM_CODE,
    MOONLATTE_ITEM_COMMENT,
    MOONLATTE_ITEM_IMPORTS,
    // Only tokens have these.
    MOONLATTE_ITEM_STRING,
    MOONLATTE_ITEM_NUMBER,
    MOONLATTE_ITEM_CONSTANT, // nil, true, false and `...`
    MOONLATTE_ITEM_SELF,     // self, super, @ and @@
    MOONLATTE_ITEM_OPERATOR,
} MoonlatteItemKind;

typedef enum MoonlatteItemTrait {
    MOONLATTE_DECLARES = 1 << 0,
    MOONLATTE_ASSIGNS = 1 << 1,
    MOONLATTE_IS_CONSTANT = 1 << 2,
    MOONLATTE_IS_STATIC = 1 << 3,
    MOONLATTE_IS_GLOBAL = 1 << 4,
    MOONLATTE_IS_STANDARD = 1 << 5, // of Lua's library
    MOONLATTE_IS_ACTIVE = 1 << 6,   // the parameter whose argument is being typed
    MOONLATTE_IS_GUESS = 1 << 7,    // a completion for an object that is not known
} MoonlatteItemTrait;

typedef struct MoonlatteRange {
    size_t start, end;
} MoonlatteRange;

typedef struct MoonlatteItem {
    MoonlatteItemKind kind;
    unsigned traits; // MoonlatteItemTrait
    const MoonlatteDocument *document;
    MoonlatteRange range;  // of the name
    MoonlatteRange extent; // of its whole declaration
    const char *name;
    const char *detail;        // a line of code that sums it up, or NULL
    const char *documentation; // its comment, or NULL
    int depth;                 // of a completion: those with a lower one are likelier
} MoonlatteItem;

// It lives until it is freed, or a document changes.
typedef struct MoonlatteAnswer {
    const char *refusal; // why there is no answer, for the user; NULL if there is one, even an empty one
    const MoonlatteItem *items;
    size_t count;
    void *storage; // private
} MoonlatteAnswer;

MoonlatteAnswer moonlatte_ask(const MoonlatteWorkspace *workspace, MoonlatteQuestion question);
void moonlatte_free_answer(MoonlatteAnswer *answer);

// The code that a macro gave during a compilation.
typedef struct MoonlatteExpansion {
    MoonlatteRange call;
    MoonlatteText code; // NULL bytes if there is no call at the offset
} MoonlatteExpansion;

// The expansion of the innermost call at an offset of the source. It lives as long as the result.
MoonlatteExpansion moonlatte_find_expansion(const MoonlatteResult *result, size_t offset);

#endif
