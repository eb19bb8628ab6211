-- The command line of the generated-program test. It checks programs in batches, and reduces and prints each
-- that fails.

local USAGE = [[
usage: lua5.4 main.lua check|compare|jumps|minify|write --folder DIR [options]
  check    compile the programs for every target, run them, and compare their logs
  compare  check that they do what they do under the originals that are given
  jumps    check that the compiler refuses a jump over them exactly when it is too long for the target
  minify   check that `llua --minify` keeps their IR and is a fixed point
  write    only write them into DIR, as SEED.yue, SEED.llua or SEED.moon beside SEED.log
options:
  --yue PATH, --llua PATH   the commands (default: those on PATH)
  --peer PATH, --moonc PATH the originals: YueScript 0.34, for `--compat=0.34`, and MoonScript
  --seed N, --count N       the first seed and the number of programs (default: 1 and 400)
  --modes all|rotate        every output mode for each batch and target, or one in turn (default: rotate)
  --targets all|rotate      every target for each batch, or one in turn (default: all)
  --faults N                stop after this many faults (default: 3)
]]

local here = arg[0]:match("^(.*/)") or ""
package.path = here .. "?.lua"

local check_jump = require("jumps")
local check_minifier = require("minifier")
local generate_program = require("generate.program")
local originals = require("originals")
local reduce = require("reduce")
local toolchain = require("toolchain")

-- Enough programs in a file that starting processes costs little.
local BATCH_SIZE = 200
local DIALECTS = { "yue", "lattelua", "moon" }
local CHOICES = { all = true, rotate = true }

-- Nearly all that is made is dropped with its batch, so collecting seldom saves a third of the time.
collectgarbage("incremental", 800)

local function fail_with_usage()
    io.stderr:write(USAGE)
    os.exit(2)
end

local function parse_options()
    local options = {
        yue = "yue", llua = "llua", peer = "", moonc = "", seed = 1, count = 400, faults = 3, folder = "",
        modes = "rotate", targets = "all",
    }
    for index = 2, #arg, 2 do
        local name, value = arg[index]:match("^%-%-(.*)"), arg[index + 1]
        if type(options[name]) == "number" then
            value = value and math.tointeger(tonumber(value))
        end
        if not options[name] or not value then
            fail_with_usage()
        end
        options[name] = value
    end
    if options.folder == "" or options.count < 1 or not (CHOICES[options.modes] and CHOICES[options.targets]) then
        fail_with_usage()
    elseif arg[1] == "compare" and options.peer == "" and options.moonc == "" then
        fail_with_usage()
    end
    return options
end

local options = parse_options()
local tools = toolchain.new({
    yue = options.yue, llua = options.llua, folder = options.folder, runner = here .. "run_batch.lua",
    peer = options.peer, moonc = options.moonc,
})
-- For each dialect, how many programs had each outcome of the comparison with its original.
local tallies = { yue = {}, moon = {} }

local function generate(seed)
    return generate_program(seed, arg[1] == "compare")
end

local function is_due(batch_number, target_number, mode_number)
    local round = batch_number
    if options.targets == "rotate" then
        if batch_number % #toolchain.TARGETS + 1 ~= target_number then
            return false
        end
        round = batch_number // #toolchain.TARGETS
    end
    return options.modes == "all" or (round + target_number + mode_number) % #toolchain.MODES == 0
end

-- A trial is one way to check a file: its `title`, its `dialect`, and `check(programs, source, runtime)`.
local function compile_trials(batch_number)
    local trials = {}
    for _, dialect in ipairs(DIALECTS) do
        for target_number, target in ipairs(toolchain.TARGETS) do
            for mode_number, mode in ipairs(toolchain.MODES) do
                if is_due(batch_number, target_number, mode_number) then
                    local route = {
                        dialect = dialect, target = target.name, runtimes = target.runtimes, mode = mode[dialect],
                    }
                    trials[#trials + 1] = {
                        title = ("%s --target %s %s"):format(dialect, target.name, route.mode),
                        dialect = dialect,
                        check = function(programs, source, runtime)
                            return tools:check(programs, source, route, runtime)
                        end,
                    }
                end
            end
        end
    end
    return trials
end

local function comparison_trials()
    local trials = {}
    for _, dialect in ipairs(DIALECTS) do
        local path = ({ yue = options.peer, moon = options.moonc })[dialect] or ""
        local tally = tallies[dialect]
        trials[#trials + 1] = path ~= "" and {
            title = "the comparison with " .. path,
            dialect = dialect,
            check = function(programs)
                local fault = originals.compare(tools, programs, dialect, tally)
                tally = {} -- later calls only reduce a fault
                return fault
            end,
        } or nil
    end
    return trials
end

local function jump_trials()
    local trials = {}
    for _, target in ipairs(toolchain.TARGETS) do
        trials[#trials + 1] = target.runtimes[1] and {
            title = "a long jump for " .. target.name,
            dialect = "yue",
            check = function(programs)
                local fault
                for _, program in ipairs(programs) do
                    fault = fault or check_jump(tools, program, target.name, target.runtimes[1])
                end
                return fault
            end,
        }
    end
    return trials
end

local function minify_trials()
    return { {
        title = "llua --minify",
        dialect = "lattelua",
        check = function(_, source) return check_minifier(tools, source) end,
    } }
end

local function check_anew(trial, programs, runtime)
    return trial.check(programs, tools:write(programs, trial.dialect), runtime)
end

-- Takes a copy of the program that the fault names, or else halves the list while one half fails by itself.
local function isolate(trial, programs, fault)
    local named = fault.program and { generate(fault.program.seed) }
    local alone = named and check_anew(trial, named)
    if alone then
        return named, alone
    end
    local middle = #programs // 2
    for _, half in ipairs(middle > 0 and { { 1, middle }, { middle + 1, #programs } } or {}) do
        local part = table.move(programs, half[1], half[2], 1, {})
        local found = check_anew(trial, part)
        if found then
            return isolate(trial, part, found)
        end
    end
    return programs, fault
end

local function report(trial, batch, batch_fault)
    local programs, fault = isolate(trial, batch, batch_fault)
    if #programs == 1 then
        local tried = {}
        fault = reduce(programs[1], fault, function(program)
            local text = toolchain.text(programs, trial.dialect)
            tried[text] = tried[text] or { check_anew(trial, { program }, fault.runtime) }
            return tried[text][1]
        end)
    end
    print(("FAULT in %s%s: %s"):format(trial.title, fault.runtime and " on " .. fault.runtime or "", fault.message))
    print(toolchain.text(programs, trial.dialect))
    io.stdout:flush()
end

-- Returns the number of faults: at most one for each dialect, since the other trials would repeat it.
local function check_batch(programs, trials)
    local faults = 0
    for _, dialect in ipairs(DIALECTS) do
        local batch = toolchain.sayable(programs, dialect)
        local source = tools:write(batch, dialect)
        for _, trial in ipairs(trials) do
            local fault = trial.dialect == dialect and #batch > 0 and trial.check(batch, source)
            if fault then
                -- The reducer changes trees, so it gets copies.
                for index, program in ipairs(batch) do
                    batch[index] = generate(program.seed)
                end
                report(trial, batch, fault)
                faults = faults + 1
                break
            end
        end
    end
    return faults
end

local function write_batch(programs)
    for _, program in ipairs(programs) do
        local stem = options.folder .. "/" .. program.seed .. "."
        toolchain.save(stem .. "log", program.expected .. "\n")
        for _, dialect in ipairs(DIALECTS) do
            if #toolchain.sayable({ program }, dialect) > 0 then
                toolchain.save(stem .. toolchain.WRITERS[dialect].EXTENSION, toolchain.text({ program }, dialect))
            end
        end
    end
    return 0
end

local COMMANDS = {
    check = function(programs, number) return check_batch(programs, compile_trials(number)) end,
    compare = function(programs) return check_batch(programs, comparison_trials()) end,
    jumps = function(programs) return check_batch(programs, jump_trials()) end,
    minify = function(programs) return check_batch(programs, minify_trials()) end,
    write = write_batch,
}

local command = COMMANDS[arg[1]] or fail_with_usage()
assert(toolchain.execute("mkdir -p " .. toolchain.quote(options.folder)))

local done, faults, written = 0, 0, { yue = 0, lattelua = 0, both = 0, moon = 0 }
while done < options.count and faults < options.faults do
    local programs = {}
    for index = 1, math.min(BATCH_SIZE, options.count - done) do
        programs[index] = generate(options.seed + done + index - 1)
        written[programs[index].dialect] = written[programs[index].dialect] + 1
    end
    faults = faults + command(programs, done // BATCH_SIZE)
    done = done + #programs
end
print(("%d programs from seed %d (%d in YueScript, %d in Lattelua, %d in both, %d in MoonScript): %d faults"):format(
    done, options.seed, written.yue, written.lattelua, written.both, written.moon, faults))
for _, dialect in ipairs(DIALECTS) do
    local tally = tallies[dialect] or {}
    if next(tally) then
        print(("%s: %d alike, %d different; the original fails or miscompiles %d, and has no Lua for %d"):format(
            dialect, tally.alike or 0, tally.different or 0, tally.excused or 0, tally["without Lua"] or 0))
        faults = faults + (tally.alike and 0 or 1) -- a wrong path must not pass for agreement
    end
end
os.exit(faults == 0)
