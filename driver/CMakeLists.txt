# The compiler as a library. It needs nothing but libc.

moonlatte_generate(yue yue_generated)
moonlatte_generate(lattelua lattelua_generated)

file(GLOB sources CONFIGURE_DEPENDS
     ${PROJECT_SOURCE_DIR}/ir/*.c ${PROJECT_SOURCE_DIR}/frontends/*/*.c
     ${PROJECT_SOURCE_DIR}/frontends/yue/*/*.c ${PROJECT_SOURCE_DIR}/backend/*.c *.c)

add_library(moonlatte STATIC ${sources} ${yue_generated} ${lattelua_generated})
target_include_directories(moonlatte INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
