-- How the lattelua module takes part in `require`.
local expect = require "expect"
local equal, searchers = expect.equal, expect.searchers
local lua_searcher = searchers[2]
local lattelua = require "lattelua"

expect.match(searchers[2]("missing"), "missing.llua")
equal(searchers[3], lua_searcher)
expect.match(rawget(package, "lattepath"), "^%./%?%.llua;%./%?/init%.llua;")
equal(lattelua.create_lattepath("a/?.lua;b/?.so;;c/?/init.lua"), "a/?.llua;c/?/init.llua")

expect.write("both.llua", "{...}")
expect.write("both.lua", "return {'lua'}")
equal(require("both")[1], "both")
equal(require("both")[2], not expect.is_51 and "./both.llua" or nil)
equal(select(2, lattelua.latte_loader("both")), "./both.llua")
expect.match(lattelua.latte_loader("missing"), "no file './missing.llua'")
expect.write("broken.llua", "x = = 1")
expect.failure("error loading module 'broken'.*\n./broken.llua:1:5: ", pcall(require, "broken"))

-- A module that returns nothing is its exports.
expect.write("tools.llua", "export hammer, saw = 1, 2\nhidden = 3")
local tools = require "tools"
equal(tools.hammer + tools.saw, 3)
equal(tools.hidden, nil)
equal(rawget(_G, "tools"), tools)
equal(rawget(_G, "hammer"), 1)

expect.write("taken.llua", "export taken = 1")
equal(require("taken").taken, 1)
equal(rawget(_G, "taken"), 1)
expect.write("returns.llua", "export other = 1\n'value'")
equal(require("returns"), "value")
equal(rawget(_G, "returns"), nil)
expect.write("registers.llua", "export other = 2\npackage.loaded[...] = 'registered'")
equal(require("registers"), "registered")
expect.write("silent.llua", "x = 1")
equal(require("silent"), true)

equal(lattelua.insert_loader(), false)
equal(lattelua.remove_loader(), true)
equal(lattelua.remove_loader(), false)
equal(searchers[2], lua_searcher)
equal(lattelua.insert_loader(3), true)
package.loaded.both = nil
equal(require("both")[1], "lua")
