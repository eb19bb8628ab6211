// Follows names across documents: from a variable to its value, from a `require` to its module, from an
// object to its members and from a class to its parents. It ignores the order in which code runs, and says
// when it only guesses.
//
// All that it works out belongs to one Query, so nothing has to be forgotten when another document changes.
#ifndef MOONLATTE_ANALYSIS_WORKSPACE_WORKSPACE_H
#define MOONLATTE_ANALYSIS_WORKSPACE_WORKSPACE_H

#include "analysis/library/library.h"
#include "analysis/workspace/mentions.h"

typedef enum ValueKind {
    VALUE_UNKNOWN,
    VALUE_NIL,
    VALUE_SCALAR, // a number or a boolean
    VALUE_STRING,
    VALUE_UNSEEN, // whatever one variable or field holds; its members are those that are assigned through it
    VALUE_GLOBAL, // the same for a global
    VALUE_TABLE,
    VALUE_EXPORTS,
    VALUE_CLASS,
    VALUE_INSTANCE,
    VALUE_FUNCTION,
    VALUE_STANDARD, // a function or a table of Lua's library
} ValueKind;

typedef struct Value {
    ValueKind kind;
    bool is_guess; // it may also be something else
    Analysis *file;
    union {
        const void *identity;
        IrNode *node;     // of a table, a class or a function
        const char *name; // of a global
        const StandardName *standard;
    };
} Value;

// A mention, and the document that has it.
typedef struct Site {
    Analysis *file;
    const Mention *mention; // NULL if there is no such site
} Site;

// Gives the analysis its tree, keywords and environments. The driver, which knows the dialects, provides it.
typedef void DocumentReader(Analysis *file);

typedef struct Query {
    const MoonlatteWorkspace *workspace;
    DocumentReader *read;
    Arena arena;
    jmp_buf out_of_memory;
    Buffer items;        // of MoonlatteItem: the answer
    const char *refusal; // or why there is none
    Analysis *draft;     // see analyse_draft
    struct Memo *memos;  // a hash table of what has been worked out
    size_t memo_count, memo_capacity;
    int depth;    // of the evaluations in progress
    bool is_wary; // it searches every document before it is sure of a member's value
    Buffer words; // the answers of files_with_word so far
} Query;

// documents.c

// Analyses the document, unless that has been done.
Analysis *analysis_of(Query *q, MoonlatteDocument *document);

// Analyses another text in the document's place, which replaces any earlier draft. `probe` is as in
// BindOptions.
Analysis *analyse_draft(Query *q, const MoonlatteDocument *document, MoonlatteText text, const char *probe);
void free_analysis(Analysis *file);

// The analyses of the documents whose text has the word, as a buffer of `Analysis *`. The others are not even
// parsed, which keeps a question about a large workspace quick.
Buffer files_with_word(Query *q, const char *word);

// The same for a keyword, which no tree has as a name.
Buffer files_spelling(Query *q, const char *keyword);

bool has_word(MoonlatteText text, const char *word);

static inline bool is_word_byte(char byte)
{
    return byte == '_' || (unsigned char)byte >= 0x80 || (byte >= '0' && byte <= '9') ||
           ((byte | 0x20) >= 'a' && (byte | 0x20) <= 'z');
}

// The targets whose standard library the document may use.
TargetSet targets_of(const Analysis *file);

// modules.c

// The document that `require` would load for `file`, or NULL.
MoonlatteDocument *find_module(Query *q, const Analysis *file, const char *name);

// The same for a value that is nothing but `require "name"`; NULL for any other.
MoonlatteDocument *find_required_module(Query *q, const Analysis *file, Origin value);

// Adds the name by which `file` can require the document, and tells whether there is one.
bool add_module_name(const Analysis *file, const MoonlatteDocument *document, Buffer *name);

// values.c

enum {
    MAX_FOLLOWED_LINKS = 64 // of a chain; what lies beyond is unknown
};

Value evaluate_origin(Query *q, Analysis *file, Origin origin);
Value value_of_mention(Query *q, Site site);
Value value_of_local(Query *q, Analysis *file, const Definition *local);
Value value_of_module(Query *q, Analysis *file);
Value result_of_function(Query *q, Value function);
bool is_same_value(Value a, Value b);

// memo.c

// Returns what `work_out` gives for the key, which it is asked once in a query. A value that depends on
// itself, or on too long a series of others, is unknown.
typedef Value Evaluation(Query *q, Analysis *file, const void *key);
Value remembered(Query *q, Evaluation *work_out, Analysis *file, const void *key);

// members.c

enum {
    MAX_LINEAGE = 32
};

// An object, and then all that it inherits from, the nearest first.
typedef struct Lineage {
    Value holders[MAX_LINEAGE];
    size_t count;
    bool is_open;             // it may also inherit from something that is not listed
    bool has_computed_parent; // which may be any class, as in `(Base) -> class extends Base`
    bool has_mixins;
} Lineage;

Lineage lineage_of(Query *q, Value object);

// The classes and tables of Lattelua's `implement self, A, B`; NULL for any other statement.
IrNode *implemented_by(const IrNode *statement);

// Each is also true of a holder and itself.
bool inherits_from(Query *q, Value object, Value ancestor);
bool are_of_one_family(Query *q, Value a, Value b);

// What a member's mention is a member of. An instance counts as its class.
Value holder_of_member(Query *q, Site site);

// Adds a Site for each place that gives the holder itself a member of that name, or with NULL of any name.
void list_assigned_members(Query *q, Value holder, const char *name, Buffer *sites);

// The place that best declares the object's member, which it may inherit.
Site find_member(Query *q, Value object, const char *name);

// The library whose members the value has: "string" for a string. NULL if there is none.
const char *library_of(Value value);

// Adds a Site for each place, in any document, that assigns a global or a member of that name.
void list_assignments(Query *q, MentionKind kind, const char *name, Buffer *sites);

// entities.c

// What a mention names. Two mentions name the same thing if these are the same.
typedef struct Entity {
    MentionKind kind;
    const char *name;
    Value holder;         // of a member: the furthest ancestor that knows of it; unknown if the object is
    Site home;            // some mention of it
    const void *identity; // a local's definition, a macro's declaration or a module's document
} Entity;

Entity entity_at(Query *q, Site site);
bool is_same_entity(const Entity *a, const Entity *b);

// Adds a Site for each mention of the entity.
void list_sites(Query *q, const Entity *entity, Buffer *sites);
void list_sites_in(Query *q, const Entity *entity, Analysis *file, Buffer *sites);

// Tells whether the value is the table that its file returns.
bool is_module_table(Query *q, Value value);

// The place that declares what the site names: for an import or a shorthand, the original. It may be the site
// itself, and is none for a name of Lua's library or one that nothing declares.
Site find_declaration(Query *q, Site site);

// The definition of the macro that the name means in the file.
Site find_macro_definition(Query *q, Analysis *file, const char *name, uint32_t offset);

#endif
