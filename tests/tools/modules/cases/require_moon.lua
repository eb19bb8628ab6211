-- The loaders of `yue` and `lattelua` find .moon files for as long as either is inserted.
local expect = require "expect"

expect.write("first.moon", "1")
expect.write("second.moon", "2")
local count = #expect.searchers
local yue, lattelua = require "yue", require "lattelua"
yue.insert_loader()
lattelua.remove_loader()
expect.equal(require "first", 1)
yue.remove_loader()
expect.failure("not found", pcall(require, "second"))
expect.equal(#expect.searchers, count)
