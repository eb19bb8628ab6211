-- The benchmark's command line. It runs each chosen section in a scratch folder; docs/performance.md has the method.

local here = arg[0]:match("^(.*)/") or "."
package.path = here .. "/?.lua;" .. here .. "/../tests/editor/client/?.lua;" .. package.path

local compile_time = require("compile_time")
local language_server = require("language_server")
local moonscript_peer = require("moonscript_peer")
local real_code = require("real_code")
local run_time = require("run_time")
local system = require("system")

local USAGE = [[
Usage: scripts/bench.sh [OPTION...]

  --peer PATH       another `yue` to compare with, such as YueScript 0.34
  --moonc PATH      another `moonc` to compare with, such as MoonScript 0.8
  --programs DIR    more run-time programs: each NAME.yue beside NAME.direct.lua or NAME.baseline.lua
  --sources DIR     real code, to time compiling it
  --only SECTION    compile, real, growth, folder, start, direct, run, moonscript or editor
  --runs N          keep the best of N runs (default 7)
  --scale X         multiply the size of every input by X (default 1)
  --keep DIR        work in DIR and leave the corpus there, for a profiler
  --build DIR       the build to measure
]]

---@class Bench
---@field peer string?
---@field moonc string?
---@field programs string?
---@field sources string?
---@field only string?
---@field keep string?
---@field build string
---@field runs integer
---@field scale number
---@field yue string
---@field llua string
---@field own_programs string
---@field scratch string

local SECTIONS = {
    { name = "compile", run = compile_time.speed },
    { name = "real", run = real_code.compare },
    { name = "growth", run = compile_time.growth },
    { name = "folder", run = compile_time.folder },
    { name = "start", run = run_time.start_up },
    { name = "direct", run = run_time.direct },
    { name = "run", run = run_time.programs },
    { name = "moonscript", run = moonscript_peer.compare },
    { name = "editor", run = language_server.measure },
}

---@param text string
---@return number?
local function positive(text)
    local number = tonumber(text)
    return number and number > 0 and number or nil
end

---@param text string
---@return string?
local function section_name(text)
    for _, section in ipairs(SECTIONS) do
        if section.name == text then
            return text
        end
    end
end

---@type table<string, fun(text: string): any>
local OPTIONS = {
    peer = tostring,
    moonc = tostring,
    programs = tostring,
    sources = tostring,
    keep = tostring,
    build = tostring,
    only = section_name,
    scale = positive,
    runs = function(text)
        return math.tointeger(positive(text) or 0.5)
    end,
}

---@return Bench
local function read_arguments()
    local bench = { build = "build", runs = 7, scale = 1, own_programs = here .. "/programs" }
    for index = 1, #arg, 2 do
        if arg[index] == "--help" then
            io.write(USAGE)
            os.exit(true)
        end
        local name = arg[index]:match("^%-%-(.*)")
        local value = OPTIONS[name] and arg[index + 1] and OPTIONS[name](arg[index + 1])
        if not value then
            io.stderr:write("bench: cannot use `", arg[index], " ", arg[index + 1] or "", "`\n", USAGE)
            os.exit(false)
        end
        bench[name] = value
    end
    bench.yue = bench.build .. "/bin/yue"
    bench.llua = bench.build .. "/bin/llua"
    return bench
end

local bench = read_arguments()
bench.scratch = bench.keep or system.output({ "mktemp", "-d" }):match("[^\n]+")

local succeeded, problem = pcall(function()
    system.output({ "mkdir", "-p", bench.scratch })
    for _, section in ipairs(SECTIONS) do
        if not bench.only or bench.only == section.name then
            section.run(bench)
        end
    end
end)

if not bench.keep then
    system.output({ "rm", "-r", bench.scratch })
end
if not succeeded then
    io.stderr:write("bench: ", tostring(problem), "\n")
    os.exit(false)
end
