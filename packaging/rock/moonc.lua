#!/usr/bin/env lua
-- The `moonc` command of a rock. entry.c tells how it works.
require("moonlatte.moonc")(arg)
