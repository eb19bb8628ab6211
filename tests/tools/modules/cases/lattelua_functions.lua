-- The lattelua module's functions that compile, load and run code.
local expect = require "expect"
local lattelua = require "lattelua"
local equal = expect.equal

equal(lattelua._NAME, "lattelua")
equal(lattelua.dirsep, package.config:sub(1, 1))
equal(rawget(_G, "lattelua"), nil)
equal(rawget(_G, "pack")(unpack({ 1, nil, 3 }, 1, 3)).n, 3)
equal(loadstring("return 1")(), 1)

local no_return = { implicitly_return_root = false }
local code, offsets = lattelua.to_lua("a = 1\n\nprint a")
equal(code, "local a = 1\nreturn print(a)\n")
equal(table.concat(offsets, " "), "1 8")
equal(lattelua.to_lua("print 1", no_return), "print(1)\n")
equal(expect.load((lattelua.to_lua("tonumber('7') // 2")))(), 3)
expect.match(lattelua.to_lua("a // b", { target = "5.4" }), "a // b")
expect.failure(":1:5: ", lattelua.to_lua("x = = 1"))
expect.failure("^expecting string %(got number%)$", lattelua.to_lua(5))

equal(lattelua.loadstring("1 + ...")(2), 3)
equal(lattelua.loadstring("x", "name", "t", { x = 5 })(), 5)
equal(lattelua.loadstring("tostring 1", no_return)(), nil)
equal(lattelua.loadstring("tostring 1", "name", no_return)(), nil)
equal(lattelua.loadstring("f 1", nil, nil, { f = tostring }, no_return)(), nil)
expect.failure("mode is 'b'", lattelua.loadstring("1", "name", "b"))
expect.failure("^level:1:5: ", lattelua.loadstring("x = = 1", "=level"))
expect.failure("^level:2: boom$", pcall(lattelua.loadstring("\nerror 'boom'\nnil", "=level")))

expect.write("value.llua", "x, ...")
expect.write("raises.llua", "\nerror 'boom'\nnil")
equal(lattelua.loadfile("value.llua", "t", { x = 5 })(), 5)
equal(select(2, lattelua.dofile("value.llua", "argument")), "argument")
equal(lattelua.readfile("value.llua"), "x, ...")
equal(lattelua.dofile(), "from standard input")
equal(lattelua.readfile(), "")
expect.failure("^raises.llua:2: boom$", pcall(lattelua.dofile, "raises.llua"))
expect.failure("cannot read missing", lattelua.loadfile("missing"))
expect.failure("cannot read missing", pcall(lattelua.dofile, "missing"))
expect.failure("cannot read missing", pcall(lattelua.readfile, "missing"))

equal(select(2, lattelua("1, tostring ...", 2)), "2")
equal(lattelua("export private = 1; private"), 1)
equal(rawget(_G, "private"), nil)
expect.failure(":1:5: ", pcall(lattelua, "x = = 1"))
local outer = 1
local function sum(parameter)
    equal(lattelua("parameter"), nil)
    equal(lattelua("getupenv!; outer + parameter"), outer + parameter)
end
sum(2)
