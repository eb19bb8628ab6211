# Tells CMake to cross-build for 64-bit Windows with mingw-w64.
set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR AMD64)
set(MINGW_PREFIX x86_64-w64-mingw32-)
set(CMAKE_C_COMPILER ${MINGW_PREFIX}gcc)
set(CMAKE_RC_COMPILER ${MINGW_PREFIX}windres)
# Nothing may need a DLL of the compiler's.
set(CMAKE_EXE_LINKER_FLAGS_INIT -static)
set(CMAKE_MODULE_LINKER_FLAGS_INIT -static)
set(CMAKE_SHARED_LINKER_FLAGS_INIT -static)
