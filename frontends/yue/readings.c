// How YueScript 0.34 reads a text, where that is not how Moonlatte does.
#include "frontends/yue/yue.h"

const Readings YUE_0_34_READINGS = {
    .long_string_drops_two_breaks = true,
};
