-- The benchmark's sections on running programs: the start-up of `llua`, and the speed of the Lua that we write.

local race = require("race")
local system = require("system")

local run_time = {}

-- A start takes about a millisecond, so it needs many more rounds to find the best.
local START_UP_ROUNDS_PER_RUN = 30
-- The programs repeat their work this many times, in place of the once that their tests need.
local OWN_PROGRAM_REPEATS = 200

---@class Runtime
---@field command string
---@field target string?
---@field peer_target string? YueScript 0.34 has no `jit` target

---@type Runtime[]
local RUNTIMES = {
    { command = "lua5.4", target = "5.4", peer_target = "5.4" },
    { command = "luajit", target = "jit", peer_target = "5.1" },
}

---@param bench Bench
function run_time.start_up(bench)
    race.heading("Start-up")
    local program = 'print("hello")\n'
    local ours, lua = race.run(bench, {
        { bench.llua, system.write(bench.scratch .. "/hello.llua", program) },
        { "lua5.4", system.write(bench.scratch .. "/hello.lua", program) },
    }, bench.runs * START_UP_ROUNDS_PER_RUN)
    race.ratio("llua hello.llua / lua5.4 hello.lua", ours.seconds, lua.seconds)
end

---@param compiler string
---@param target string
---@param source string
---@param output string
---@return string output
local function compile(compiler, target, source, output)
    system.output({ compiler, "--target", target, "-o", output, source })
    return output
end

---Races our Lua for each program of a folder against its baseline, once both are seen to print the same.
---@param bench Bench
---@param runtime Runtime
---@param folder string
---@param extension "yue"|"moon"
---@param find_baseline fun(stem: string): string
---@param argument string? for the programs
local function race_folder(bench, runtime, folder, extension, find_baseline, argument)
    local logarithms, count = 0, 0
    for _, name in ipairs(system.list_programs(folder, extension)) do
        local stem = folder .. "/" .. name
        local our_lua = bench.scratch .. "/ours.lua"
        if extension == "moon" then
            system.output({ bench.yue, "--dialect", "moonscript", "-o", our_lua, stem .. ".moon" })
        else
            compile(bench.yue, runtime.target, stem .. ".yue", our_lua)
        end
        local ours = { runtime.command, our_lua, argument }
        local baseline = { runtime.command, find_baseline(stem), argument }
        local expected = system.try(baseline, true)
        if not expected then
            race.row(name, "-", "the baseline does not run here")
        elseif system.output(ours) ~= expected then
            error(("%s and its baseline print different things on %s"):format(stem, runtime.command), 0)
        else
            local theirs, mine = race.run(bench, { baseline, ours })
            logarithms = logarithms + math.log(race.ratio(name, theirs.seconds, mine.seconds))
            count = count + 1
        end
    end
    if count > 0 then
        race.row("geometric mean", ("%.2fx"):format(math.exp(logarithms / count)))
    end
end

---@param bench Bench
function run_time.programs(bench)
    if not bench.peer and not bench.programs then
        race.heading("Run time needs a baseline: give --peer or --programs")
    end
    for _, runtime in ipairs(RUNTIMES) do
        if bench.programs then
            race.heading(("Run time on %s, the given baselines / our Lua"):format(runtime.command))
            race_folder(bench, runtime, bench.programs, "yue", function(stem)
                return stem .. ".baseline.lua"
            end)
        end
        if bench.peer then
            race.heading(("Run time on %s, the peer's Lua / ours"):format(runtime.command))
            race_folder(bench, runtime, bench.own_programs, "yue", function(stem)
                return compile(bench.peer, runtime.peer_target, stem .. ".yue", bench.scratch .. "/baseline.lua")
            end, tostring(math.ceil(OWN_PROGRAM_REPEATS * bench.scale)))
        end
    end
end

---MoonScript has no targets, so each compiler writes one Lua for all the runtimes.
---@param bench Bench
function run_time.moonscript(bench)
    for _, command in ipairs({ "lua5.1", "lua5.4", "luajit" }) do
        race.heading(("Run time of MoonScript on %s, the peer's Lua / ours"):format(command))
        race_folder(bench, { command = command }, bench.own_programs, "moon", function(stem)
            return system.write(bench.scratch .. "/baseline.lua", system.output({ bench.moonc, "-p", stem .. ".moon" }))
        end, tostring(math.ceil(OWN_PROGRAM_REPEATS * bench.scale)))
    end
end

return run_time
