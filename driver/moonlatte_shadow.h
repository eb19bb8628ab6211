// A document's shadow: annotated Lua that has the document's names and types, for lua-language-server to
// analyse. Any text has one, also one that does not parse. It is not fit to run.
//
// Like moonlatte_editor.h, this serves Moonlatte's own tools, and may change between releases.
#ifndef MOONLATTE_SHADOW_H
#define MOONLATTE_SHADOW_H

#include "driver/moonlatte_editor.h"

// Every name that a shadow makes up starts with this.
#define MOONLATTE_SHADOW_PREFIX "__ml_"

// The name by which a class has its constructor.
#define MOONLATTE_SHADOW_CONSTRUCTOR MOONLATTE_SHADOW_PREFIX "new"

typedef enum MoonlatteMarkKind {
    MOONLATTE_MARK_VARIABLE,
    MOONLATTE_MARK_NEW_VARIABLE, // where it is defined, unless by an import
    MOONLATTE_MARK_MEMBER,
    MOONLATTE_MARK_METHOD,   // a member that is named in order to call it on its object
    MOONLATTE_MARK_VALUE,    // any expression
    MOONLATTE_MARK_ARGUMENT, // as the source has it after the function
    MOONLATTE_MARK_ITEM,     // a lone name in a table, which may be the start of a key
    MOONLATTE_MARK_STRING,   // the text between the quotes
    MOONLATTE_MARK_COMMENT,  // the same bytes in both texts
} MoonlatteMarkKind;

// A piece of the source and its place in the Lua. Lua that has no mark is the shadow's own.
typedef struct MoonlatteMark {
    MoonlatteRange source, lua;
    MoonlatteMarkKind kind;
} MoonlatteMark;

// It lives until it is freed, whatever becomes of the document.
typedef struct MoonlatteShadow {
    MoonlatteText lua; // valid UTF-8; NULL bytes if there is no shadow
    const MoonlatteMark *marks;
    size_t mark_count;
    const char *const *required; // the paths of the documents whose shadows it requires
    size_t required_count;
    MoonlatteMark cursor; // see moonlatte_shadow_while_typing
    void *storage;        // private
} MoonlatteShadow;

// There is none only if memory runs out.
MoonlatteShadow moonlatte_shadow(const MoonlatteWorkspace *workspace, MoonlatteDocument *document);

// The shadow of the text as it will be once the word at the offset is typed. It has no marks but `cursor`.
// For MOONLATTE_COMPLETION that is the member, item or string that is being typed, and for
// MOONLATTE_SIGNATURE the argument. There is no shadow if the offset is at no such thing.
MoonlatteShadow moonlatte_shadow_while_typing(const MoonlatteWorkspace *workspace,
                                              MoonlatteQuestion question);

void moonlatte_free_shadow(MoonlatteShadow *shadow);

// The name by which shadows require that of the document at a path.
typedef struct MoonlatteShadowName {
    char text[sizeof MOONLATTE_SHADOW_PREFIX "module__0123456789"];
} MoonlatteShadowName;

MoonlatteShadowName moonlatte_name_shadow(const char *path);

// Takes a text about a shadow, which ends in a zero, and replaces each made-up name by what it stands for.
// The text never grows.
void moonlatte_reveal_names(char *text);

#endif
