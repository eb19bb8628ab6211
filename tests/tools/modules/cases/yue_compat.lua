-- `compat` gives sources the meaning of 0.34, and the module's functions the ways of that version.
local expect = require "expect"
local yue = require "yue"

-- This is 2, but 1 in 0.34, which drops a second line break too.
local probe = "#[[\n\nx]]"
local function value(code, config)
    return expect.load(assert(yue.to_lua(code, config)))()
end

expect.equal(value(probe), 2)
expect.equal(value(probe, { compat = "0.34" }), 1)
expect.equal(value(probe, { options = { compat = "0.34" } }), 1)
expect.equal(yue.loadstring(probe, "=test", { compat = "0.34" })(), 1)
expect.equal(expect.load(select(3, yue.check(probe, { compat = "0.34" })))(), 1)
expect.equal(yue.loadstring("compat[1]", "=test", { compat = { "a library" } })(), "a library")

-- A macro module is compiled as its importer is, whatever came before, and so is code that a macro compiles.
expect.write("macros.yue", "export macro value = -> " .. probe)
expect.write("value.yue", probe)
for _, code in ipairs { 'import "macros" as $\n$value', 'macro value = -> yue.dofile "value.yue"\n$value' } do
    expect.equal(value(code), 2)
    expect.equal(value(code, { compat = "0.34" }), 1)
    expect.equal(value(code), 2)
end

local report = "^2: unexpected '='[^\n]*\n2 | y = = 2\n        %^\n$"
local bad = "x = 1\ny = = 2"
expect.failure(report, yue.to_lua(bad, { compat = "0.34" }))
expect.failure(report, yue.to_ast(bad, { compat = "0.34" }))
expect.failure("unknown compat '0.33': use 0.34 or none", pcall(yue.to_lua, "", { compat = "0.33" }))
expect.failure("unknown compat 'boolean'", pcall(yue.to_lua, "", { compat = true }))
yue.options.compat = "old"
expect.failure("unknown compat 'old'", pcall(yue.loadstring, ""))

yue.options.compat = "0.34"
yue.insert_loader()
expect.equal(value(probe), 1)
expect.equal(value(probe, { compat = "none" }), 2)
expect.equal(value(probe, { compat = false }), 2)
expect.equal(value("1", { options = { target = "6" } }), 1)
expect.equal(require "value", 1)
expect.match(yue.yue_compiled["@./value.yue"], "return")

expect.write("bad.yue", bad)
expect.failure(report, yue.loadfile "bad.yue")
expect.failure(report, yue.format(bad))
expect.failure("^%./bad%.yue: 2: ", pcall(require, "bad"))
expect.failure("^missing%.yue: No such file", yue.loadfile "missing.yue")
expect.equal(yue.format "x  =  1\n", "x = 1")

-- One table is the Config, and to_ast's fourth argument skips what does not parse.
expect.equal(yue.loadstring("print", "=test", { print = 1 })(), print)
expect.equal(yue.loadstring("print", "=test", { print = 1 }, {})(), 1)
expect.equal(yue.to_ast(bad, 0, nil, true)[1], "File")

expect.write("failing.yue", "x = 1\nerror 'spilt'\nx")
expect.failure('^%[string "failing%.yue"%]:2: spilt$', pcall(yue.dofile, "failing.yue"))
local traceback = "^failing%.yue:2: spilt\nStack Traceback\n=+\n%(1%) 'failing%.yue':2\n"
expect.failure(traceback, yue.pcall(yue.loadfile "failing.yue"))
expect.failure("^an error object {1}\nStack Traceback", yue.pcall(error, { 1 }))

local printed
_G.print = function(text)
    printed = text
end
expect.equal(yue "failing", nil)
expect.match(printed, "^%./failing%.yue:2: spilt\nStack Traceback")

local cycle = { { "a" } }
cycle[2] = cycle
yue.p(cycle, 1, nil)
expect.match(printed, '^{\n\t%[1%] = {\n\t\t%[1%] = "a"\n\t}\n\t%[2%] = recursion%(table: %w+%)%.%.%.\n}1nil$')
