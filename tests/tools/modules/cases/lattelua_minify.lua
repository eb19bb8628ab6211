-- lattelua.minify.
local expect = require "expect"
local lattelua = require "lattelua"

local small = lattelua.minify("-- note\nx = 20\nif x {\n  x + 1\n}\n")
expect.match(small, "^x=20;[^\n]*\n?$")
expect.equal(lattelua(small), 21)
expect.failure(":1:5: ", lattelua.minify("x = = 1"))
expect.failure("expecting string", lattelua.minify())
