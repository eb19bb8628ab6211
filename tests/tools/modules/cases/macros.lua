-- Macros run in the state that loaded the module.
local expect = require "expect"
local yue = require "yue"

local function run(code, config)
    return assert(yue.loadstring(code, "=test", nil, config))()
end

-- They are compiled for this Lua, whatever the target.
expect.match(yue.to_lua("macro half = (n) -> tonumber(n) // 2\nf $half 9", { options = { target = "5.4" } }), "f%(4%)")
expect.equal(run "macro version = -> \"'#{_VERSION}'\"\n$version", _VERSION)
expect.equal(run "macro lua = (code) -> {:code, type: 'lua'}\nx = 2\n$lua [[x * 3]]", 6)

-- They read and write the state's globals, through yue.macro_env.
run "$ -> global kept = type print"
expect.equal(yue.macro_env.kept, "function")
expect.equal(rawget(_G, "kept"), "function")
yue.macro_env.answer = 42
expect.equal(run "macro get = -> answer\n$get", 42)
expect.failure("no macro named '%$get'", yue.to_lua "$get")

-- They see the Config.
local option = "macro option = -> \"'#{yue.options.flavour}'\"\n$option"
expect.equal(run(option, { options = { flavour = "mint" } }), "mint")
expect.equal(run(option), "nil")
expect.match(yue.to_lua("f $FILE, $LINE", { module = "a.b", line_offset = 10 }), 'f%("a.b", 11%)')

-- They may compile, and with same_module they pass on the macros around their call.
local nested = [[
macro lua_of = (code) -> {type: "lua", code: assert yue.to_lua code, same_module: %s}
macro seven = -> 7
$lua_of 1 + $seven
nil]]
expect.equal(run(nested:format "true"), 8)
expect.failure("no macro named '%$seven'", yue.to_lua(nested:format "false"))
yue.macro_env.again = "$ -> assert yue.to_lua again"
expect.failure("the limit is 30 levels", yue.to_lua(yue.macro_env.again))

-- Modules come through the replaceable functions, and a changed one is compiled again.
local files = {}
function yue.file_exist(path)
    return files[path] ~= nil
end
function yue.read_file(path)
    return files[path]
end
for value = 1, 2 do
    files["./packed.yue"] = "export macro value = -> " .. value
    expect.equal(run 'import "packed" as $\n$value', value)
    expect.equal(run 'import "packed" as $\n$value', value)
end

-- An error anywhere comes back as the compiler's.
expect.failure("input:2:1: .*input:1: boom", yue.to_lua "macro bad = -> (error 'boom')\n$bad")
expect.failure("yield", coroutine.wrap(function()
    return yue.to_lua "$ -> coroutine.yield!"
end)())
function yue.read_file()
    error "unreadable"
end
expect.failure("input:1:1: .*unreadable", yue.to_lua 'import "packed" as $')
local succeeded, problems = yue.check "x = 1\nprint $missing"
expect.equal(succeeded, false)
expect.equal(expect.rows(problems), "error there is no macro named '$missing' here 2 7")

expect.failure("macros are turned off", yue.to_lua("$ -> 1", { options = { no_macros = true } }))
yue.options.no_macros = true
expect.failure("macros are turned off", yue.loadstring "$ -> 1")
