-- The yue module's pcall and traceback.
local expect = require "expect"
local yue = require "yue"
local equal, match = expect.equal, expect.match

local fail = yue.loadstring([[
inner = (count) ->
  items = {1, {2}}

  error "boom"
  items

inner 7
nil]], "@game.yue")

local succeeded, count, second = yue.pcall(function(...) return select("#", ...), "b" end, nil, nil)
equal(succeeded, true)
equal(count, 2)
equal(second, "b")
local object = {}
equal(select(2, yue.pcall(error, object)), object)
if jit or not expect.is_51 then
    equal(coroutine.wrap(function() yue.pcall(coroutine.yield, "out") end)(), "out")
end

local _, message = yue.pcall(fail)
match(message, "^game.yue:4: boom\nstack traceback:\n\tgame.yue:4: in function 'inner'\n\tgame.yue:7: in ")
equal(message:find("[C]", 1, true), nil)
equal(message:find("count = "), nil)
equal(yue.traceback(message), message)
match(select(2, xpcall(fail, yue.traceback)), "\n\tgame.yue:7: ")
match(yue.traceback(), "^stack traceback:\n\t[^\n]*yue_errors.lua:%d+: in main chunk")

-- yue.pcall shows nothing of itself.
match(select(2, yue.pcall(error, "plain")), "^plain\nstack traceback:\n\t[^\n]*yue_errors.lua:%d+: in main chunk$")
local thread = coroutine.create(fail)
equal(select(2, yue.pcall(error, thread)), thread)

local _, reason = coroutine.resume(thread)
match(yue.traceback(thread, reason), "^game.yue:4: boom\nstack traceback:\n\tgame.yue:4: [^\n]*\n\tgame.yue:7: [^\n]*$")
match(yue.traceback(thread, nil, 2), "^stack traceback:\n\tgame.yue:7: ")

yue.options.simplified = false
match(select(2, yue.pcall(fail)), "\n\t%[C%]: in function 'error'\n")
yue.options.dump_locals = true
match(select(2, yue.pcall(fail)), "'inner'\n\t\tcount = 7\n\t\titems = {1, table: [^}]+}\n")
match(yue.traceback(thread), "\n\t\tcount = 7\n")

-- Lua that `yue -l` wrote earlier.
expect.write("built.lua", "-- [yue]: src/built.yue\nlocal x = 1 -- 10\nerror('boom') -- 20\n")
message = select(2, yue.pcall(dofile, "built.lua"))
match(message, "^src/built.yue:20: boom\n")
match(message, "\n\tsrc/built.yue:20: in main chunk")
-- The frame that raised the error may be gone.
match(yue.traceback(select(2, pcall(dofile, "built.lua"))), "^src/built.yue:20: boom\n")
match(yue.traceback("game.yue:3: built.lua:3: boom"), "^game.yue:3: src/built.yue:20: boom\n")
