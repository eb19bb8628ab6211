#!/usr/bin/env lua
-- The `llua` command of a rock. entry.c tells how it works.
require("moonlatte.llua")(arg)
