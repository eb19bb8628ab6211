# Fills the source archive with the files that Git tracks, and with the scanners and parsers in generated/.
# CPack runs this for every package, and only for that one does it leave the list of projects empty.
if(CPACK_INSTALL_CMAKE_PROJECTS)
    return()
endif()
cmake_policy(VERSION 3.18)

set(from ${CPACK_MOONLATTE_SOURCE_DIR})
set(build ${CPACK_MOONLATTE_BINARY_DIR})
set(generated ${CPACK_MOONLATTE_GENERATED_DIR}/frontends)
set(to ${CMAKE_INSTALL_PREFIX})

execute_process(COMMAND git -c core.quotePath=false ls-files WORKING_DIRECTORY ${from} OUTPUT_VARIABLE listing)
if(NOT listing MATCHES "CMakeLists.txt")
    message(FATAL_ERROR "The source archive is made from a Git checkout, and ${from} is not one.")
endif()
string(REGEX MATCHALL "[^\n]+" files "${listing}")
foreach(file IN LISTS files)
    get_filename_component(folder ${file} DIRECTORY)
    file(COPY ${from}/${file} DESTINATION ${to}/${folder})
endforeach()

execute_process(COMMAND ${CMAKE_COMMAND} --build ${build} --target moonlatte_amalgamation RESULT_VARIABLE failed)
if(failed)
    message(FATAL_ERROR "The scanners and parsers could not be generated.")
endif()
file(GLOB files RELATIVE ${generated} ${generated}/*/*.c ${generated}/*/*.inc)
foreach(file IN LISTS files)
    # No path of this machine goes along.
    file(READ ${generated}/${file} text)
    string(REGEX REPLACE "\n#line [^\n]*" "" text "${text}")
    string(REPLACE "${from}/frontends/" frontends/ text "${text}")
    file(WRITE ${to}/generated/${file} "${text}")
endforeach()
