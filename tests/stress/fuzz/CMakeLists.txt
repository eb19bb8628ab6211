# The fuzz targets. With MOONLATTE_FUZZ they are libFuzzer programs, which scripts/fuzz.sh runs. Otherwise
# each is a test that replays findings/, the inputs that once broke a property.
option(MOONLATTE_FUZZ "Build the fuzz targets with libFuzzer; needs Clang" OFF)
if(NOT MOONLATTE_WITH_LUA)
    return()
endif()

add_library(fuzz_properties STATIC properties.c)
target_link_libraries(fuzz_properties PUBLIC moonlatte ${CMAKE_DL_LIBS})
foreach(version IN ITEMS 5.1 5.2 5.3 5.4 5.5 jit)
    set(path "")
    if(LUA${version}_FOUND)
        list(GET LUA${version}_LINK_LIBRARIES 0 path)
    endif()
    string(REPLACE "." "" suffix ${version})
    target_compile_definitions(fuzz_properties PRIVATE LIBRARY_${suffix}="${path}")
endforeach()

if(MOONLATTE_FUZZ)
    target_compile_options(moonlatte PRIVATE -fsanitize=fuzzer-no-link)
endif()

add_library(fuzz_trees STATIC trees.c)
target_link_libraries(fuzz_trees PUBLIC fuzz_properties)
if(MOONLATTE_AMALGAMATE)
    target_compile_definitions(fuzz_trees PRIVATE ONE_FILE_LIBRARY="${PROJECT_BINARY_DIR}/amalgamation/moonlatte.c")
    # Optimising a second copy of the library would take longer than these tests do.
    target_compile_options(fuzz_trees PRIVATE -O0 -UNDEBUG)
    add_dependencies(fuzz_trees moonlatte_amalgamation)
endif()

add_library(fuzz_questions STATIC questions.c)
target_link_libraries(fuzz_questions PUBLIC fuzz_properties moonlatte_host_files)

file(GLOB findings CONFIGURE_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/findings/*)
foreach(target IN ITEMS yue lattelua moon minifier formatter decoder recovery editor)
    add_executable(fuzz_${target} ${target}.c)
    # Where this holds a copy of the library, it must come before that.
    target_link_libraries(fuzz_${target} PRIVATE $<$<STREQUAL:${target},recovery>:fuzz_trees>
        $<$<STREQUAL:${target},editor>:fuzz_questions> fuzz_properties)
    set_target_properties(fuzz_${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
    if(MOONLATTE_FUZZ)
        target_link_options(fuzz_${target} PRIVATE -fsanitize=fuzzer)
    else()
        target_sources(fuzz_${target} PRIVATE replay.c)
        target_link_libraries(fuzz_${target} PRIVATE moonlatte_host_files)
        add_test(NAME fuzz/${target} COMMAND fuzz_${target} ${findings})
    endif()
endforeach()

if(NOT MOONLATTE_FUZZ)
    add_executable(check_trees check_trees.c)
    target_link_libraries(check_trees PRIVATE fuzz_trees moonlatte_host_files)
    add_executable(check_questions check_questions.c)
    target_link_libraries(check_questions PRIVATE fuzz_questions)
    set_target_properties(check_trees check_questions PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
    foreach(folder IN ITEMS examples tests/language/programs/yue tests/language/programs/lattelua
            tests/language/programs/moonscript tests/language/errors tests/language/macros)
        file(GLOB_RECURSE programs CONFIGURE_DEPENDS
             ${PROJECT_SOURCE_DIR}/${folder}/*.yue ${PROJECT_SOURCE_DIR}/${folder}/*.llua
             ${PROJECT_SOURCE_DIR}/${folder}/*.moon)
        get_filename_component(name ${folder} NAME)
        add_test(NAME prefixes/${name} COMMAND check_trees prefixes ${programs})
        add_test(NAME questions/${name} COMMAND check_questions 13 ${programs})
        if(NOT name MATCHES "^(errors|macros)$")
            add_test(NAME renames/${name} COMMAND check_questions renames ${programs})
        endif()
    endforeach()
endif()

# The decoder is no part of the API, so the one-file library hides it.
if(MOONLATTE_AMALGAMATE)
    file(GLOB ir_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/ir/support/*.c)
    target_sources(fuzz_decoder PRIVATE ${PROJECT_SOURCE_DIR}/frontends/common/scan/decode.c ${ir_sources})
endif()
