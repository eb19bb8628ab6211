# The compiler as a library. It needs nothing but libc.

moonlatte_generate(yue yue_generated)
moonlatte_generate(lattelua lattelua_generated)
moonlatte_generate(moon moon_generated)
moonlatte_generate_raw_lua(raw_lua_generated)

set(folders ir frontends analysis backend driver)
list(TRANSFORM folders PREPEND ${PROJECT_SOURCE_DIR}/)
list(TRANSFORM folders APPEND /*.c OUTPUT_VARIABLE patterns)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
list(FILTER sources EXCLUDE REGEX "/CMakeFiles/")
list(APPEND sources ${yue_generated} ${lattelua_generated} ${moon_generated} ${raw_lua_generated})
list(TRANSFORM folders APPEND /*.h OUTPUT_VARIABLE patterns)
file(GLOB_RECURSE includes CONFIGURE_DEPENDS ${patterns} ${PROJECT_SOURCE_DIR}/frontends/*.inc)

# The library as one file, in which all but the API is static.
set(folder ${PROJECT_BINARY_DIR}/amalgamation)
set(script ${PROJECT_SOURCE_DIR}/cmake/Amalgamate.cmake)
string(REPLACE ${MOONLATTE_GENERATED_DIR}/ "" names "${sources}")
string(REPLACE ${PROJECT_SOURCE_DIR}/ "" names "${names}")
add_custom_command(
    OUTPUT ${folder}/moonlatte.c ${folder}/moonlatte.h
    COMMAND ${CMAKE_COMMAND} "-DSOURCES=${names}" -DTOP=${PROJECT_SOURCE_DIR} -DGENERATED=${MOONLATTE_GENERATED_DIR}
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
