-- The yue module's loadstring, loadfile and dofile in each signature, and its reading of files.
local expect = require "expect"
local yue = require "yue"
local equal = expect.equal

local environment, config = { x = 5 }, { implicit_return_root = false }

equal(yue.loadstring("1 + ...")(2), 3)
equal(yue.loadstring("tostring 1", config)(), nil)
equal(yue.loadstring("tostring 1", "name", config)(), nil)
equal(yue.loadstring("tostring 1", "name", {})(), "1")
equal(yue.loadstring("x", "name", environment)(), 5)
equal(yue.loadstring("x", "name", setmetatable({}, { __index = environment }))(), 5)
equal(yue.loadstring("x", "name", environment, {})(), 5)
equal(yue.loadstring("x", "name", { x = 5, options = {}, module = "m" })(), 5)
equal(yue.loadstring("tostring 1", "name", { options = {}, module = "m", lax = true })(), "1")
equal(yue.loadstring("tostring 1", "name", { lint_global = true, build = true })(), "1")
equal(yue.loadstring("tostring", "name", {}, {})(), nil)
equal(yue.loadstring("tostring 1", nil, nil, config)(), nil)
expect.failure("^level.yue:1:%d+: ", yue.loadstring("x = = 1", "@level.yue"))
expect.failure("^level.yue:3: boom$", pcall(yue.loadstring("\n\nerror 'boom'\nnil", "@level.yue")))
expect.failure("must be a table", pcall(yue.loadstring, "1", "name", 5, {}))
expect.match(yue.yue_compiled["@level.yue"], "error%(.boom.%)")

expect.write("value.yue", "tostring(x), 2")
equal(yue.loadfile("value.yue")(), "nil")
equal(select(2, yue.dofile("value.yue")), 2)
environment.tostring = tostring
equal(yue.loadfile("value.yue", environment)(), "5")
equal(yue.loadfile("value.yue", environment, {})(), "5")
equal(yue.dofile("value.yue", environment), "5")
equal(yue.dofile("value.yue", environment, {}), "5")
expect.write("call.yue", "tostring 1")
equal(yue.loadfile("call.yue", config)(), nil)
equal(yue.dofile("call.yue", config), nil)
expect.failure("cannot read missing.yue: No such file", yue.loadfile("missing.yue"))
expect.failure("cannot read missing.yue", pcall(yue.dofile, "missing.yue"))

if not expect.is_51 then
    expect.write("yields.yue", "coroutine.yield(1) + 1")
    local resume = coroutine.wrap(yue.dofile)
    equal(resume("yields.yue"), 1)
    equal(resume(5), 6)
end

equal(yue.file_exist("call.yue"), true)
equal(yue.file_exist("missing.yue"), false)
equal(yue.file_exist("."), false)
equal(yue.read_file("call.yue"), "tostring 1")
expect.failure("cannot read missing.yue", yue.read_file("missing.yue"))

-- An error between compiling and loading must leave nothing behind, which the sanitizers check.
setmetatable(yue.yue_compiled, { __newindex = function() error("full") end })
expect.failure("full", pcall(yue.loadstring, "1", "=fresh"))
