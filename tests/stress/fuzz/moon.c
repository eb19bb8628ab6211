// Fuzzes the MoonScript compiler: any bytes give a report, or Lua that loads.
#include "tests/stress/fuzz/properties.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    require_loadable_or_refused((const char *)data, size, MOONLATTE_MOONSCRIPT);
    return 0;
}
