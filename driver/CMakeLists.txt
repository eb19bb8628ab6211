# The compiler as a library. It needs nothing but libc.

moonlatte_generate(yue yue_generated)
moonlatte_generate(lattelua lattelua_generated)

file(GLOB sources CONFIGURE_DEPENDS
     ${PROJECT_SOURCE_DIR}/ir/*.c ${PROJECT_SOURCE_DIR}/frontends/*/*.c
     ${PROJECT_SOURCE_DIR}/frontends/yue/*/*.c ${PROJECT_SOURCE_DIR}/backend/*.c *.c)

list(APPEND sources ${yue_generated} ${lattelua_generated})
file(GLOB_RECURSE includes CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/ir/*.h ${PROJECT_SOURCE_DIR}/frontends/*.h
     ${PROJECT_SOURCE_DIR}/frontends/*.inc ${PROJECT_SOURCE_DIR}/backend/*.h *.h)

# The library as one file, in which all but the API is static.
set(folder ${PROJECT_BINARY_DIR}/amalgamation)
set(script ${PROJECT_SOURCE_DIR}/cmake/Amalgamate.cmake)
string(REPLACE ${PROJECT_BINARY_DIR}/frontends/ frontends/ names "${sources}")
string(REPLACE ${PROJECT_SOURCE_DIR}/ "" names "${names}")
add_custom_command(
    OUTPUT ${folder}/moonlatte.c ${folder}/moonlatte.h
    COMMAND ${CMAKE_COMMAND} "-DSOURCES=${names}" -DTOP=${PROJECT_SOURCE_DIR} -DGENERATED=${PROJECT_BINARY_DIR}
            -DTO=${folder} -P ${script}
    DEPENDS ${script} ${sources} ${includes}
    VERBATIM)
add_custom_target(moonlatte_amalgamation DEPENDS ${folder}/moonlatte.c)

if(MOONLATTE_AMALGAMATE)
    add_library(moonlatte STATIC ${folder}/moonlatte.c)
    add_dependencies(moonlatte moonlatte_amalgamation)
    target_include_directories(moonlatte INTERFACE $<BUILD_INTERFACE:${folder}>)
else()
    add_library(moonlatte STATIC ${sources})
    target_include_directories(moonlatte INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
endif()
add_library(Moonlatte::moonlatte ALIAS moonlatte)
