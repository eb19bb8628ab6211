# Builds a dialect's scanner with re2c and its parser with Lemon. The source archive holds their output in
# generated/, which serves where either is missing.

# In a folder of its own, the output does not mix with the sources when the build is in the source tree.
set(MOONLATTE_GENERATED_DIR ${PROJECT_BINARY_DIR}/parsers)
include_directories(${MOONLATTE_GENERATED_DIR})

set(missing_generators "")
find_program(RE2C_EXECUTABLE re2c)
find_program(LEMON_EXECUTABLE lemon)
foreach(tool IN ITEMS RE2C LEMON)
    if(NOT ${tool}_EXECUTABLE)
        string(TOLOWER ${tool} name)
        list(APPEND missing_generators ${name})
    endif()
endforeach()
if(missing_generators AND NOT EXISTS ${PROJECT_SOURCE_DIR}/generated)
    list(JOIN missing_generators " and " names)
    message(FATAL_ERROR "Moonlatte needs ${names} to build its scanners and parsers.")
endif()

function(moonlatte_add_scanner from to)
    add_custom_command(
        OUTPUT ${to}
        COMMAND ${RE2C_EXECUTABLE} -W -Werror --no-generation-date -I ${PROJECT_SOURCE_DIR} -o ${to} ${from}
        DEPENDS ${from} ${ARGN}
        VERBATIM)
endfunction()

# Sets `source` to the file made from the scanner of the Lua that macros insert.
function(moonlatte_generate_raw_lua source)
    set(to ${MOONLATTE_GENERATED_DIR}/frontends/raw_lua)
    set(${source} ${to}/scanner.c PARENT_SCOPE)
    if(missing_generators)
        file(COPY ${PROJECT_SOURCE_DIR}/generated/raw_lua/ DESTINATION ${to})
    else()
        file(MAKE_DIRECTORY ${to})
        moonlatte_add_scanner(${PROJECT_SOURCE_DIR}/analysis/raw_lua/scanner.re ${to}/scanner.c)
    endif()
endfunction()

# Sets `sources` to the files made from frontends/<dialect>/parse/scanner.re and grammar.y.
function(moonlatte_generate dialect sources)
    set(from ${PROJECT_SOURCE_DIR}/frontends/${dialect}/parse)
    set(to ${MOONLATTE_GENERATED_DIR}/frontends/${dialect})
    set(${sources} ${to}/scanner.c ${to}/grammar.c PARENT_SCOPE)
    if(missing_generators)
        file(COPY ${PROJECT_SOURCE_DIR}/generated/${dialect}/ DESTINATION ${to})
        return()
    endif()

    file(MAKE_DIRECTORY ${to})
    moonlatte_add_scanner(${from}/scanner.re ${to}/scanner.c ${PROJECT_SOURCE_DIR}/frontends/common/scan/lexemes.re)
    # Lemon exits with an error on a conflict that precedence does not settle, which fails the build.
    # tests/project/grammars watches those that it does settle.
    add_custom_command(
        OUTPUT ${to}/grammar.c ${to}/terminals.inc
        COMMAND ${LEMON_EXECUTABLE} -d${to} ${from}/grammar.y
        COMMAND ${CMAKE_COMMAND} -DFILE=${to}/grammar.c -P ${PROJECT_SOURCE_DIR}/cmake/Reductions.cmake
        COMMAND ${CMAKE_COMMAND} -DFROM=${to}/grammar.h -DTO=${to}/terminals.inc
                -P ${PROJECT_SOURCE_DIR}/cmake/Terminals.cmake
        DEPENDS ${from}/grammar.y ${PROJECT_SOURCE_DIR}/cmake/Reductions.cmake
        VERBATIM)
endfunction()
