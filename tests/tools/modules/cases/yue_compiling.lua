-- The yue module's fields, to_lua with each Config field, and check.
local expect = require "expect"
local yue = require "yue"
local equal, match = expect.equal, expect.match

equal(yue.version, "0.34.0")
equal(yue.dirsep, package.config:sub(1, 1))
equal(yue.options.extension, "yue")
equal(yue.options.dump_locals, false)
equal(yue.options.simplified, true)
equal(yue.options.target, jit and "jit" or _VERSION:sub(5))

local code, message, globals = yue.to_lua("\nprint 1")
equal(code, "return print(1) -- 2\n")
equal(message, nil)
equal(globals, nil)
equal(select("#", yue.to_lua("1")), 3)
expect.failure(":2:%d+: ", yue.to_lua("x = 1\ny = = 2"))
expect.failure("string expected", pcall(yue.to_lua, {}))
expect.failure("table expected", pcall(yue.to_lua, "1", "config"))

equal(yue.to_lua("print 1", { reserve_line_number = false }), "return print(1)\n")
equal(yue.to_lua("print 1", { implicit_return_root = false }), "print(1) -- 1\n")
match(yue.to_lua("-- note\nprint 1", { reserve_comment = true }), "^%-%- note")
match(yue.to_lua("if x\n  print 1"), "\n\treturn")
match(yue.to_lua("if x\n  print 1", { space_over_tab = true }), "\n  return")
equal(yue.to_lua("print 1", { same_module = true, line_offset = 10 }), "return print(1) -- 11\n")
expect.failure("^game:11:%d+: ", yue.to_lua("x = = 1", { line_offset = 10, module = "game" }))
equal(expect.rows(select(3, yue.to_lua("x = 1\nprint x, y", { lint_global = true }))), "print 2 1; y 2 10")

-- The target is the host's, unless yue.options or the Config says otherwise.
equal(expect.load((yue.to_lua("const n = tonumber '7'\nn // 2")))(), 3)
match(yue.to_lua("const n = f!", { options = { target = "5.4" } }), "<const>")
yue.options.target = "5.4"
match(yue.to_lua("const n = f!"), "<const>")
equal(yue.to_lua("const n = f!", { options = { target = "5.1" } }):find("<const>"), nil)
equal(yue.loadstring("const n = tonumber '7'\nn")(), 7)
equal(yue.to_lua("f!", { options = { target = "" } }), yue.to_lua("f!"))
expect.failure("unknown target '6': use 5.1", pcall(yue.to_lua, "1", { options = { target = "6" } }))

local passed, findings, lua = yue.check("global mine = 1\nprint mine")
equal(passed, true)
equal(expect.rows(findings), "global print 2 1")
match(lua, "print%(mine%)")
equal(#select(2, yue.check("print 1", { lint_global = false })), 0)

equal(select(2, yue.check("x = a && b"))[1][2], "unexpected '&&'; write 'and'")

passed, findings, lua = yue.check("x = 1\ny = = 2")
equal(passed, false)
match(expect.rows(findings), "^error .+ 2 5$")
equal(lua, nil)
