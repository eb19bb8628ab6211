# How all of the project's C is compiled.

option(MOONLATTE_WERROR "Treat warnings as errors" OFF)
set(MOONLATTE_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(MOONLATTE_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
if(NOT EMSCRIPTEN)
    set(CMAKE_POSITION_INDEPENDENT_CODE ON)
endif()
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

# Headers are included by their path from the top of the tree.
include_directories(${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})

if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
    add_compile_options(-Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes)
    if(MOONLATTE_WERROR)
        add_compile_options(-Werror)
    endif()
    if(MOONLATTE_SANITIZE)
        add_compile_options(-fsanitize=${MOONLATTE_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
        add_link_options(-fsanitize=${MOONLATTE_SANITIZE})
    endif()
endif()
