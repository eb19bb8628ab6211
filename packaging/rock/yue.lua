#!/usr/bin/env lua
-- The `yue` command of a rock. entry.c tells how it works.
require("moonlatte.yue")(arg)
