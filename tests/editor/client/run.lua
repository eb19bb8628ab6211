-- Runs a file that returns a table of cases, or only the named one. Each case's servers must end in good order.
--
-- Usage: lua5.4 run.lua FOLDER_OF_THE_COMMANDS FILE [CASE]
package.path = arg[0]:gsub("run%.lua$", "?.lua;") .. package.path
local Editor = require("editor")
local uv = require("luv")

Editor.commands = assert(uv.fs_realpath(arg[1]))
Editor.scratch = assert(uv.fs_mkdtemp(uv.os_tmpdir() .. "/moonlatte-editor-XXXXXX"))

local cases = assert(loadfile(arg[2]))(arg[2])
local names = {}
for name in pairs(cases) do
    names[#names + 1] = (not arg[3] or name == arg[3]) and name or nil
end
table.sort(names)

local failures = #names == 0 and 1 or 0
for _, name in ipairs(names) do
    Editor.running = {}
    local succeeded, problem = xpcall(function()
        cases[name]()
        for _, connection in ipairs(Editor.running) do
            connection:stop()
        end
    end, debug.traceback)
    if not succeeded then
        failures = failures + 1
        io.stderr:write(name, ": ", problem, "\n\n")
    end
end
os.execute(("rm -rf '%s'"):format(Editor.scratch))
os.exit(failures == 0)
