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

---@class Contest
---@field folder string
---@field extension "yue"|"moon"
---@field find_rival fun(stem: string): string the Lua file to race against
---@field argument string? for the programs
---@field shows_slowdown boolean? the ratio is our time over the rival's, and not the other way round

---Races our Lua for each program of a folder against its rival, once both are seen to print the same.
---@param bench Bench
---@param runtime Runtime
---@param contest Contest
local function race_folder(bench, runtime, contest)
    local logarithms, count = 0, 0
    for _, name in ipairs(system.list_programs(contest.folder, contest.extension)) do
        local stem = contest.folder .. "/" .. name
        local our_lua = bench.scratch .. "/ours.lua"
        if contest.extension == "moon" then
            system.output({ bench.yue, "--dialect", "moonscript", "-o", our_lua, stem .. ".moon" })
        else
            compile(bench.yue, runtime.target, stem .. ".yue", our_lua)
        end
        local ours = { runtime.command, our_lua, contest.argument }
        local rival = { runtime.command, contest.find_rival(stem), contest.argument }
        local expected = system.try(rival, true)
        if not expected then
            race.row(name, "-", "the other Lua is missing, or does not run here")
        elseif system.output(ours) ~= expected then
            error(("%s and %s print different things on %s"):format(stem, rival[2], runtime.command), 0)
        else
            local first, second = race.run(bench, contest.shows_slowdown and { ours, rival } or { rival, ours })
            logarithms = logarithms + math.log(race.ratio(name, first.seconds, second.seconds))
            count = count + 1
        end
    end
    if count > 0 then
        race.row("geometric mean", ("%.2fx"):format(math.exp(logarithms / count)))
    end
end

---@param bench Bench
---@param extension "yue"|"moon"
---@param find_rival fun(stem: string): string
---@return Contest
local function own_contest(bench, extension, find_rival)
    local repeats = tostring(math.ceil(OWN_PROGRAM_REPEATS * bench.scale))
    return { folder = bench.own_programs, extension = extension, find_rival = find_rival, argument = repeats }
end

---@param stem string
---@return string
local function direct_lua(stem)
    return stem .. ".direct.lua"
end

---@param bench Bench
function run_time.direct(bench)
    local own = own_contest(bench, "yue", direct_lua)
    local given = bench.programs and { folder = bench.programs, extension = "yue", find_rival = direct_lua }
    for _, runtime in ipairs(RUNTIMES) do
        for _, contest in ipairs({ own, given }) do
            race.heading(("Run time on %s, our Lua / direct Lua, in %s"):format(runtime.command, contest.folder))
            contest.shows_slowdown = true
            race_folder(bench, runtime, contest)
        end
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
            race_folder(bench, runtime, { folder = bench.programs, extension = "yue", find_rival = function(stem)
                return stem .. ".baseline.lua"
            end })
        end
        if bench.peer then
            race.heading(("Run time on %s, the peer's Lua / ours"):format(runtime.command))
            race_folder(bench, runtime, own_contest(bench, "yue", function(stem)
                return compile(bench.peer, runtime.peer_target, stem .. ".yue", bench.scratch .. "/baseline.lua")
            end))
        end
    end
end

---MoonScript has no targets, so each compiler writes one Lua for all the runtimes.
---@param bench Bench
function run_time.moonscript(bench)
    for _, command in ipairs({ "lua5.1", "lua5.4", "luajit" }) do
        race.heading(("Run time of MoonScript on %s, the peer's Lua / ours"):format(command))
        race_folder(bench, { command = command }, own_contest(bench, "moon", function(stem)
            return system.write(bench.scratch .. "/baseline.lua", system.output({ bench.moonc, "-p", stem .. ".moon" }))
        end))
    end
end

return run_time
