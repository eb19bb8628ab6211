# Writes the library as moonlatte.c and moonlatte.h in the folder TO. SOURCES lists its C files, by their
# paths in either the folder TOP or the folder GENERATED.
#
# The headers come first, once each, and then the C files. Every name outside the public header becomes
# static. A file's macros end with that file, and a private name that is already taken gets a number.
# Names are found by the project's format: only a declaration at file level starts in the first column.
cmake_minimum_required(VERSION 3.18)

set(PUBLIC_HEADER driver/moonlatte.h)
set(NAME "[A-Za-z_][A-Za-z0-9_]*")
set(TYPE "[A-Za-z_][A-Za-z0-9_ *]*[ *]")

# Sets `result` to a file's text with its fragments in place. Its headers go to the property `headers`.
function(expand file result)
    if(EXISTS ${TOP}/${file})
        file(READ ${TOP}/${file} text)
    else()
        file(READ ${GENERATED}/${file} text)
    endif()
    string(REGEX REPLACE "\n#line [^\n]*" "" text "\n// ---- ${file}\n${text}")
    string(REPLACE "${TOP}/frontends/" frontends/ text "${text}")

    string(REGEX MATCHALL "#include \"[^\"]+\"" directives "${text}")
    foreach(directive IN LISTS directives)
        string(REGEX REPLACE "#include \"(.+)\"" "\\1" included "${directive}")
        set(fragment "")
        get_property(seen GLOBAL PROPERTY "seen ${included}")
        if(NOT included MATCHES "\\.h$")
            expand(${included} fragment)
        elseif(NOT seen AND NOT included STREQUAL PUBLIC_HEADER)
            set_property(GLOBAL PROPERTY "seen ${included}" ON)
            expand(${included} header)
            set_property(GLOBAL APPEND_STRING PROPERTY headers "${header}")
        endif()
        string(REPLACE "${directive}\n" "${fragment}" text "${text}")
    endforeach()

    # A grammar names its table of terminals in a macro.
    if(text MATCHES "#define TERMINALS_FILE \"([^\"]+)\"")
        expand(${CMAKE_MATCH_1} fragment)
        string(REPLACE "#include TERMINALS_FILE" "${fragment}" text "${text}")
    endif()
    set(${result} "${text}" PARENT_SCOPE)
endfunction()

function(make_static variable)
    string(REPLACE "\nextern " "\nstatic " text "${${variable}}")
    string(REGEX REPLACE "\n(${TYPE}${NAME}(\\(|\\[| =))" "\nstatic \\1" text "${text}")
    string(REGEX REPLACE "\nstatic (static |typedef |${TYPE}moonlatte_)" "\n\\1" text "${text}")
    set(${variable} "${text}" PARENT_SCOPE)
endfunction()

# Sets `result` to the static functions and objects, the types and the enumerators that a text declares.
function(find_private_names text result)
    # Square brackets and semicolons would upset CMake's lists.
    string(REGEX REPLACE "//[^\n]*" "" text "${text}")
    string(REGEX REPLACE "[[;]" "(" text "${text}")
    set(opening "static ${TYPE}|typedef ${TYPE}|typedef ${TYPE}\\(\\*|} ")
    string(REGEX MATCHALL "\n(${opening})${NAME}(\\(|\\)| =)" names "${text}")
    string(REGEX MATCHALL "\n(typedef )?enum [^}]*}" enumerations "${text}")
    string(REGEX MATCHALL "[{,][ \n]*${NAME}" enumerators "${enumerations}")
    list(APPEND names ${enumerators})
    list(TRANSFORM names REPLACE "^.*[^A-Za-z0-9_](${NAME})[ ()=]*$" "\\1")
    list(REMOVE_DUPLICATES names)
    set(${result} ${names} PARENT_SCOPE)
endfunction()

foreach(file IN LISTS SOURCES)
    expand(${file} "text of ${file}")
endforeach()
get_property(headers GLOBAL PROPERTY headers)
make_static(headers)
find_private_names("${headers}" names)
foreach(name IN LISTS names)
    set(uses_of_${name} 1)
endforeach()

set(whole "// Moonlatte's library in one file, written by its build. Compile it as C11 or later.
#ifndef _DEFAULT_SOURCE
#define _DEFAULT_SOURCE // for madvise; it must come before the first header
#endif

#include \"moonlatte.h\"

// Names that were a file's own now meet, and Lemon writes functions that nothing calls.
#ifdef __GNUC__
#pragma GCC diagnostic ignored \"-Wshadow\"
#pragma GCC diagnostic ignored \"-Wunused-function\"
#endif
${headers}")

foreach(file IN LISTS SOURCES)
    set(variable "text of ${file}")
    set(text "${${variable}}")
    find_private_names("${text}" names)
    foreach(name IN LISTS names)
        math(EXPR uses_of_${name} "${uses_of_${name}} + 1")
        if(uses_of_${name} GREATER 1 AND NOT text MATCHES "define ${name}\\(")
            string(PREPEND text "\n#define ${name} ${name}_${uses_of_${name}}")
        endif()
    endforeach()
    make_static(text)

    string(REGEX MATCHALL "\n *# *define +${NAME}" macros "${text}")
    list(TRANSFORM macros REPLACE "^[^#]*# *define +" "#undef ")
    list(REMOVE_DUPLICATES macros)
    list(JOIN macros "\n" endings)
    string(APPEND whole "${text}${endings}\n")
endforeach()

file(WRITE ${TO}/moonlatte.c "${whole}")
file(READ ${TOP}/${PUBLIC_HEADER} header)
file(WRITE ${TO}/moonlatte.h "${header}")
