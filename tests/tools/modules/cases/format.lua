-- yue.format and lattelua.format.
local expect = require "expect"
local lattelua = require "lattelua"
local yue = require "yue"

local code = "-- top\nif a\n   f 1,2 -- side\n"
expect.equal(yue.format(code), "-- top\nif a\n\tf 1, 2 -- side\n")
expect.equal(yue.format(code, 0), yue.format(code))
expect.equal(yue.format(code, 4), "-- top\nif a\n    f 1, 2 -- side\n")
expect.equal(yue.format(code, 2, false), "if a\n  f 1, 2\n")
expect.equal(yue.format("if a\n  -- the whole body\nb!\n", 2, false), "if a\n  -- the whole body\nb!\n")
expect.equal(yue.format("x=1"), "x = 1")
expect.equal(yue.format(""), "")
expect.failure(":1:5: ", yue.format("x = = 1"))
-- Without its comment this `if` would have no body, and such a result is never returned.
expect.failure("would change the meaning", yue.format("if a and\n    b\n  -- the whole body\nc!\n", 2, false))
expect.failure("too large", pcall(yue.format, code, 1000))

expect.equal(lattelua.format("if a{b!;c!}--side", 2), "if a {\n  b!\n  c!\n} --side")
expect.equal(lattelua.format("a=1--side\n", 2, false), "a = 1\n")
expect.failure(":1:5: ", lattelua.format("x = = 1"))
