-- Runs a compiled file of generated programs on any Lua, and prints one line of log for each.
-- Usage: lua run_batch.lua FILE.lua

package.path = (arg[0]:match("^(.*/)") or "") .. "?.lua"
local runtime = require("runtime")

local standard = {}
for name in pairs(_G) do
    standard[name] = true
end

rawset(_G, "program", function(body)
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
end)

assert(loadfile(arg[1]))()
