#!/usr/bin/env lua
-- The `moon` command of a rock. entry.c tells how it works.
require("moonlatte.moon")(arg)
