-- Run-time errors name what the user wrote, and not a variable of the compiler's.
local expect = require "expect"
local yue = require "yue"
local equal, match = expect.equal, expect.match

local function shown(code, chunk_name)
    return (select(2, yue.pcall(assert(yue.loadstring(code, chunk_name or "@game.yue")))))
end

local function caught(code)
    return (select(2, pcall(assert(yue.loadstring(code)))))
end

for _, case in ipairs {
    {"class A extends Missing", "global 'Missing'", "'Missing'"},
    {"class A extends Missing\n  f: => Missing.x", "global 'Missing'", "'Missing_1'"},
    {"t = {}\nfor x in *t.items do print x", "field 'items'", "'items'"},
    {"f = ->\nwith f!\n  .x = 1", "result of 'f'", "'f_result'"},
    {"rows = {}\n{:a, :b} = rows[1]", "item of 'rows'", "'rows_item'"},
    {"t = {}\n{at: {:x, :y}} = t", "field 'at'", "'at'"},
    {"user = {}\nprint 1 + user?.age", "in 'user%?.age'", "'user_age'"},
    {"t = {}\nt\\go t?.x, 1", "method 'go'", "'go'"},
    {"t = {get: ->}\nt\n  \\get!\n  \\put!", "result of 'get'", "'get_result'"},
    {"f = ({:x}) -> x\nf!", "for the pattern '{:x}'", "'destructured_argument'"},
    {"rows = {{}}\nfor x in *rows[1][2] do print x", "item of a table from 'rows'", "'rows_item'"},
    {"f = -> ->\nwith f!!\n  .x = 1", "result of a function from 'f'", "'f_result'"},
    {"f = (...) -> print x for x in *...\nf!", "value of '...'", "'first_vararg'"},
    {"for x in *nil do print x", "value after 'in'", "'value_after_in'"},
    {"n = 1\nwith n + 1\n  .x = 1", "value after 'with'", "'value_after_with'"},
    {"class A extends 5", "value after 'extends'", "'value_after_extends'"},
    {"f = (_list) -> #_list\nf!", "local '_list'", "'_list'"},
} do
    match(shown(case[1]), "^game.yue:%d: attempt to [^\n]*" .. case[2])
    match(caught(case[1]), case[3])
end

local NAMELESS = "{:a, :b} = #{} + 1"
match(shown(NAMELESS), "^game.yue:1: attempt to index [^'\n]*number value%)?\n")
match(shown "t = {run: -> error 'x'}\nt.run t?.x, 1\nnil", "in function 'run'")

-- The name of one chunk's temporary is nothing special in another chunk, or in the user's own text.
local earlier = assert(yue.loadstring(NAMELESS, "=shared"))
match(shown("f = (_source) -> #_source\nf!", "=other"), "local '_source'")
assert(yue.loadstring("print 1", "=shared"))
equal(select(2, yue.pcall(earlier)):find("_source"), nil)
match(shown("f = (_source) -> #_source\nf!", "=shared"), "local '_source'")
match(shown("f = -> " .. NAMELESS .. "\nerror \"no local '_source'\""), "no local '_source'")
