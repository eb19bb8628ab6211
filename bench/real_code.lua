-- The benchmark's section on a folder of real sources, which are many and small, unlike the generated corpus.

local race = require("race")
local system = require("system")

local real_code = {}

local DIALECTS = { { "YueScript", "yue" }, { "Lattelua", "llua" }, { "MoonScript", "moon" } }

---@param bench Bench
---@param name string of the dialect
---@param path string
---@return string[]
local function compile_command(bench, name, path)
    return { bench.yue, "--dialect", name:lower(), "--target", "jit", "--no-macros", "--warnings=off", "-p", path }
end

---Copies the sources that compile into the folder, as 1.EXTENSION and so on, and puts their Lua beside them.
---@param bench Bench
---@param name string
---@param extension string
---@param folder string
---@return integer count
---@return integer bytes
local function gather(bench, name, extension, folder)
    local count, bytes = 0, 0
    for path in system.output({ "find", bench.sources, "-type", "f", "-name", "*." .. extension }):gmatch("[^\n]+") do
        local text = system.read(path)
        local copy = system.write(("%s/%d.%s"):format(folder, count + 1, extension), text)
        local lua = system.try(compile_command(bench, name, copy), true)
        if lua then
            count, bytes = count + 1, bytes + #text
            system.write(("%s/%d.lua"):format(folder, count), lua)
        else
            os.remove(copy)
        end
    end
    return count, bytes
end

---@param bench Bench
function real_code.compare(bench)
    if not bench.sources then
        race.heading("Real code needs a folder: give --sources")
        return
    end
    for _, dialect in ipairs(DIALECTS) do
        local name, extension = table.unpack(dialect)
        local folder = ("%s/real-%s"):format(bench.scratch, extension)
        system.output({ "mkdir", "-p", folder })
        local count, bytes = gather(bench, name, extension, folder)
        if count > 0 then
            race.heading(("Compiling %.2f MB of real %s, in %d files"):format(bytes / 1e6, name, count))
            local load_all = ('for i = 1, %d do assert(loadfile(%q .. i .. ".lua")) end'):format(count, folder .. "/")
            local ours, luajit = race.run(bench, { compile_command(bench, name, folder), { "luajit", "-e", load_all } })
            race.ratio("our time / LuaJIT's loadfile of our Lua", ours.seconds, luajit.seconds)
            race.row("megabytes a second", ("%.1f"):format(bytes / 1e6 / ours.seconds))
        end
    end
end

return real_code
