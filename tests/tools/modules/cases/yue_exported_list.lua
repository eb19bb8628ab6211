-- A line of `|>` takes the last value of an exported list, and leaves the others.
local expect = require "expect"
local yue = require "yue"

local exported = assert(yue.loadstring('export "a", "b"\n  |> string.upper'))()
expect.equal(table.concat(exported, " "), "a B")
