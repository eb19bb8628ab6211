-- `moonscript` and its parts.
local expect = require "expect"

expect.write("lib.moon", '\n\n-> error "planned"\n')
local base = require "moonscript.base"
expect.failure("not found", pcall(require, "lib"))
expect.equal(require "moonscript", base)
expect.failure("lib.moon:3: planned", pcall((require "lib")))
expect.equal(require("moonscript.line_tables")["@./lib.moon"][3], 3)
expect.equal(base.remove_loader(), true)

expect.equal(base.loadstring "6 * 7"(), 42)
expect.equal(base.loadstring("x", "chunk", "t", { x = 1 })(), 1)
expect.equal(base.dofile("lib.moon", { implicitly_return_root = false }), nil)
expect.failure("never closed", base.to_lua "x = (")
expect.failure("left out", pcall(require, "moonscript.parse"))
expect.failure("left out", pcall(require, "moonscript.compile"))
expect.equal(require("moonscript.version").version, "0.8.0")

local _, line_table = base.to_lua '\n\nerror "planned"\n'
require("moonscript.line_tables")["@lib.moon"] = line_table
local report = require("moonscript.errors").rewrite_traceback("stack traceback:\n\tlib.moon:1: in f", "lib.moon:1: no")
expect.equal(report, "moon: lib.moon:3: no\nstack traceback:\n\tlib.moon:3: in f")

local util = require "moonscript.util"
expect.equal(table.concat({ util.pos_to_line_col("ab\ncd", 5) }, " "), "2 2")
expect.equal(util.get_closest_line("ab\n\ncd", 2), "ab")
expect.equal(table.concat(util.split("a,,b", ","), "|"), "a||b")
