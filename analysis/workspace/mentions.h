// What is known of one document: its tree, its bindings, and a list of every place that names something.
// None of it depends on another document, so an edit makes only this one stale.
#ifndef MOONLATTE_ANALYSIS_WORKSPACE_MENTIONS_H
#define MOONLATTE_ANALYSIS_WORKSPACE_MENTIONS_H

#include "analysis/bind/bind.h"
#include "driver/moonlatte_editor.h"

typedef struct Mention Mention;

// Where a value comes from. It is only a recipe, since following it may lead into other documents.
typedef enum OriginKind {
    ORIGIN_UNKNOWN,
    ORIGIN_EXPRESSION, // the node; of a chain, the links before `end`
    ORIGIN_MENTION,    // whatever the mention names
    ORIGIN_INSTANCE,   // of the class that the node is
    ORIGIN_EXPORTS,    // the table that `export` fills
} OriginKind;

typedef struct Origin {
    uint8_t kind;  // OriginKind
    bool is_guess; // it may also be something else, as with a parameter's default
    union {
        IrNode *node;
        const Mention *mention;
    };
    const IrNode *end;
} Origin;

static inline Origin origin_in(IrNode *expression)
{
    return (Origin){.kind = expression ? ORIGIN_EXPRESSION : ORIGIN_UNKNOWN, .node = expression};
}

typedef enum MentionKind {
    MENTION_LOCAL, // a variable or a label
    MENTION_GLOBAL,
    MENTION_MEMBER, // a field, a method or a key
    MENTION_MACRO,
    MENTION_MODULE, // the string that is required
} MentionKind;

// How a mention is written, which tells what renaming it takes.
typedef enum NameForm {
    NAMED_PLAINLY,
    NAMED_BY_SHORTHAND,   // `:size` is a key and a variable
    NAMED_BY_IMPORT_LIST, // so is each name of `import a, b from t`
    NAMED_JOINTLY, // `export f = ...` and the parameter `@x`: a variable and a member that cannot differ
    NAMED_BY_PATH, // the variable of `import "a.b"`
    NAMED_BY_SIGN, // the text is not the name: `@`, a call of `super`, or `<index>`
} NameForm;

// What a mention that gives a value says about it.
typedef struct Assignment {
    Origin value;
    IrNode *statement; // or the pair, or the parameter
    bool is_static;    // a field of a class itself
    bool is_constructor;
} Assignment;

struct Mention {
    Span span;
    Name *name;
    uint8_t kind;           // MentionKind
    uint8_t form;           // NameForm
    bool is_called;         // a call follows it
    bool is_method;         // a call passes its object
    bool is_in_pattern;     // a key that is read by taking a table apart
    Definition *definition; // of a local
    Origin object;          // what a member is of, or the module that a macro is imported from
    Assignment *assignment; // NULL if it only reads
    Mention *twin;          // the other one that the same text stands for
    Mention *next;          // in the text: of a local, the next of that variable, and else of that name
};

typedef struct LocalFacts {
    Mention *mentions;
    Origin self; // what a method's `self` is
} LocalFacts;

typedef struct Analysis {
    Unit unit;
    const MoonlatteDocument *document;
    const char *keywords;  // of its dialect, with spaces between
    unsigned environments; // a bit for each EnvironmentId
    IrNode *module;
    Bindings bindings;
    Buffer mentions;      // of Mention *, in the order of the text; of twins, the variable is second
    Buffer macro_imports; // of Origin: the modules whose macros are all imported
    LocalFacts *locals;   // by the id of a definition
    Mention **by_name;    // by the id of a name: its first mention that is not of a local
    bool has_exports;
    bool gathers_globals;      // as in its Dialect
    bool has_gathered_globals; // those that it assigns are members of its exports too
    bool is_finished;          // memory did not run out on the way
} Analysis;

// Fills in the mentions, once the tree is bound.
void list_mentions(Analysis *file);

static inline size_t mention_count(const Analysis *file)
{
    return BUFFER_COUNT(&file->mentions, Mention *);
}

static inline Mention *mention_by_index(const Analysis *file, size_t index)
{
    assert(index < mention_count(file));
    return BUFFER_ITEMS(&file->mentions, Mention *)[index];
}

// The mention that holds the offset, or else ends at it; NULL if there is none. Of twins, it is the variable.
const Mention *find_mention(const Analysis *file, uint32_t offset);

// The mention before another in the list, or NULL.
const Mention *mention_before(const Analysis *file, const Mention *mention);

// The variable that a member of the exports is made from, or the reverse; else NULL. The two need not be
// twins: in `export {:a} = t` the variable's twin is the key.
const Mention *find_export_partner(const Analysis *file, const Mention *mention);

// The first mention of the name that is not of a local, or NULL.
const Mention *first_mention_of(const Analysis *file, const char *name);

// The mention that declares a local; NULL if the text has none, as with `self`.
const Mention *declaration_of_local(const Analysis *file, const Definition *local);

// The string of `require "name"` or of an import, if the node starts with one.
IrNode *required_name(const IrNode *node);

// Tells whether the statement only brings in names from elsewhere.
bool is_import(const IrNode *statement);

static inline bool span_holds(Span span, uint32_t offset)
{
    return span.start <= offset && offset <= span.end;
}

static inline const char *text_of_file(const Analysis *file)
{
    return file->unit.source.file.text;
}

#endif
