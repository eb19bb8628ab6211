-- Runs a compiled file of generated programs on any Lua, and prints one line of log for each.
-- Usage: lua run_batch.lua FILE.lua
--    or: lua run_batch.lua FOLDER FIRST LAST, where each of 1.lua, 2.lua and so on is the body of one program

package.path = (arg[0]:match("^(.*/)") or "") .. "?.lua"
local runtime = require("runtime")

local standard = {}
for name in pairs(_G) do
    standard[name] = true
end

local function run(body)
    print((runtime.record(function(globals, ...)
        for name in pairs(_G) do
            if not standard[name] and name ~= "program" then
                rawset(_G, name, nil)
            end
        end
        for name, value in pairs(globals) do
            rawset(_G, name, value)
        end
        return body(...)
    end)))
    -- If a later program never ends, the lines so far tell which one it is.
    io.stdout:flush()
end

if arg[2] then
    for index = tonumber(arg[2]), tonumber(arg[3]) do
        local body = loadfile(arg[1] .. "/" .. index .. ".lua")
        if body then
            run(body)
        else
            print("none()")
        end
    end
else
    rawset(_G, "program", run)
    assert(loadfile(arg[1]))()
end
