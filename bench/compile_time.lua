-- The benchmark's sections on the compiler itself: speed, memory, growth with the input, and use of two cores.

local corpus = require("corpus.modules")
local race = require("race")
local system = require("system")

local compile_time = {}

-- Large enough that starting a process is lost in the time.
local CORPUS_BYTES = 2 * 1024 * 1024
-- YueScript 0.34 needs hundreds of bytes of memory for each source byte, so the peer gets the corpus in pieces.
local CORPUS_PIECES = 10
-- The peer takes seconds for a run, and its time varies little.
local PEER_ROUNDS = 2
-- A large file as people write them, for which starting a process does count.
local ONE_FILE_BYTES = 95 * 1000
local GROWTH = 10
local FOLDER_FILES = 1000
-- What the memory target allows for the process itself.
local FIXED_MEMORY_BYTES = 4 * 1024 * 1024

---@class Shape a program that repeats one piece
---@field name string
---@field turns integer
---@field start string?
---@field turn string in which N stands for the number of the turn
---@field ending string?
---@field needs_macros boolean?

local MACRO = 'macro mN = (a) -> "#{a} + N"\n'

---@type Shape[]
local GROWING_SHAPES = {
    { name = "macro definitions", turns = 5000, turn = MACRO, needs_macros = true },
    { name = "macro definitions, each with a call", turns = 5000, turn = MACRO .. "f $mN x\n", needs_macros = true },
    { name = "statements after nested `... =`", turns = 10000, start = ("... = f!\n"):rep(60), turn = "g N\n" },
}

-- About 20 MB each, with far more tokens than code that people write.
---@type Shape[]
local DENSE_SHAPES = {
    { name = "short statements", turns = 2300000, turn = "f N\n" },
    { name = "one list of numbers", turns = 2300000, start = "x = [", turn = "N, ", ending = "]" },
    { name = "one sum of one-letter names", turns = 5000000, start = "x = ", turn = "a + ", ending = "a" },
}

local DIALECTS = { { name = "YueScript", extension = "yue" }, { name = "Lattelua", extension = "llua" } }

---@param bench Bench
---@param path string
---@param ... string more options
---@return string[]
local function compile_command(bench, path, ...)
    local is_lattelua = path:find("%.llua$")
    -- The corpus earns a few warnings, which would bury the figures. They are still looked for.
    local command = { is_lattelua and bench.llua or bench.yue, "--warnings=off", is_lattelua and "-c" or "-p", ... }
    command[#command + 1] = path
    return command
end

---@param label string
---@param measurement Measurement
---@param bytes integer of source
local function print_memory(label, measurement, bytes)
    race.row(
        label,
        ("%.1f"):format(math.max(0, measurement.bytes - FIXED_MEMORY_BYTES) / bytes),
        ("%.1f MB for %.2f MB"):format(measurement.bytes / 1e6, bytes / 1e6)
    )
end

---@param bench Bench
---@param path string
local function race_luajit(bench, path)
    local command = compile_command(bench, path, "--target", "jit")
    local lua = system.write(path .. ".lua", system.output(command))
    local ours, luajit = race.run(bench, { command, { "luajit", "-e", ("assert(loadfile(%q))"):format(lua) } })
    race.ratio("our time / LuaJIT's loadfile of our Lua", ours.seconds, luajit.seconds)
end

---Writes `multiple` times the corpus to one file. The first pieces are the same for any multiple.
---@param bench Bench
---@param extension string
---@param multiple integer
---@return string path
---@return integer bytes
---@return string[] pieces
local function write_corpus(bench, extension, multiple)
    local pieces = {}
    for seed = 1, CORPUS_PIECES * multiple do
        pieces[seed] = corpus.bundle(extension, seed, CORPUS_BYTES * bench.scale / CORPUS_PIECES)
    end
    local text = table.concat(pieces)
    return system.write(("%s/corpus-%dx.%s"):format(bench.scratch, multiple, extension), text), #text, pieces
end

---@param bench Bench
---@param pieces string[]
---@return string lua
---@return number seconds
local function compile_with_peer(bench, pieces)
    local source, output = bench.scratch .. "/piece.yue", bench.scratch .. "/piece.lua"
    local lua, seconds = {}, 0
    for index, piece in ipairs(pieces) do
        system.write(source, piece)
        local rounds = math.min(PEER_ROUNDS, bench.runs)
        seconds = seconds + race.run(bench, { { bench.peer, "-o", output, source } }, rounds).seconds
        -- The peer hoists functions into top-level locals, of which the joined pieces would have too many.
        lua[index] = "do\n" .. system.read(output) .. "\nend"
    end
    return table.concat(lua, "\n"), seconds
end

---@param bench Bench
---@param dialect { name: string, extension: string }
---@param path string
---@param bytes integer
---@param pieces string[]
local function time_compiling(bench, dialect, path, bytes, pieces)
    race.heading(("Compiling %.2f MB of %s"):format(bytes / 1e6, dialect.name))

    local lua, peer_seconds
    if bench.peer and dialect.extension == "yue" then
        lua, peer_seconds = compile_with_peer(bench, pieces)
    else
        lua = system.output(compile_command(bench, path))
    end
    local load_command = { "luac5.4", "-p", system.write(path .. ".lua", lua) }
    local ours, luac = race.run(bench, { compile_command(bench, path), load_command })

    local whose = peer_seconds and "the peer's" or "our"
    race.ratio(("our time / luac5.4 -p on %s Lua"):format(whose), ours.seconds, luac.seconds)
    race_luajit(bench, path)
    if peer_seconds then
        race.ratio("the peer's time / ours", peer_seconds, ours.seconds)
    end
    race.row("megabytes a second", ("%.1f"):format(bytes / 1e6 / ours.seconds))
    print_memory("peak bytes for each source byte, beyond 4 MB", ours, bytes)
end

---@param bench Bench
function compile_time.speed(bench)
    for _, dialect in ipairs(DIALECTS) do
        time_compiling(bench, dialect, write_corpus(bench, dialect.extension, 1))
        local text = corpus.bundle(dialect.extension, 1, ONE_FILE_BYTES * bench.scale)
        local path = system.write(bench.scratch .. "/one." .. dialect.extension, text)
        time_compiling(bench, dialect, path, #text, { text })
    end
end

---@param bench Bench
---@param shape Shape
---@param multiple integer
---@return string path
---@return integer bytes
local function write_shape(bench, shape, multiple)
    local parts = { shape.start or "" }
    for turn = 1, math.ceil(shape.turns * multiple * bench.scale) do
        parts[turn + 1] = shape.turn:gsub("N", turn)
    end
    local text = table.concat(parts) .. (shape.ending or "")
    return system.write(("%s/shape-%dx.yue"):format(bench.scratch, multiple), text), #text
end

---@param bench Bench
local function time_shapes(bench)
    local has_macros = system.try({ bench.yue, "-p", system.write(bench.scratch .. "/line.yue", "f $LINE") }, true)
    for _, shape in ipairs(GROWING_SHAPES) do
        local large = compile_command(bench, (write_shape(bench, shape, GROWTH)))
        local small = compile_command(bench, (write_shape(bench, shape, 1)))
        if shape.needs_macros and not has_macros then
            race.row(shape.name, "-", "needs a build with macros")
        else
            local slow, quick = race.run(bench, { large, small })
            race.ratio(shape.name, slow.seconds, quick.seconds)
        end
    end
end

---@param bench Bench
function compile_time.growth(bench)
    race.heading(("Time at %d times the input"):format(GROWTH))
    local peaks = {}
    for index, dialect in ipairs(DIALECTS) do
        local path, bytes = write_corpus(bench, dialect.extension, GROWTH)
        local large, small = race.run(bench, {
            compile_command(bench, path),
            compile_command(bench, (write_corpus(bench, dialect.extension, 1))),
        })
        race.ratio(dialect.name, large.seconds, small.seconds)
        peaks[index] = { dialect.name, large, bytes }
    end
    time_shapes(bench)

    race.heading("Peak bytes for each source byte of a large file, beyond 4 MB")
    for _, peak in ipairs(peaks) do
        print_memory(table.unpack(peak))
    end
    for _, shape in ipairs(DENSE_SHAPES) do
        local path, bytes = write_shape(bench, shape, 1)
        print_memory(shape.name, race.run(bench, { compile_command(bench, path) }, 1), bytes)
    end
end

---The first two processors that this process may use, where `taskset` can say.
---@return string? first
---@return string? second
local function find_two_cores()
    local affinity = system.try({ "sh", "-c", "taskset -cp $$" }, true) or ""
    local first, separator, following = affinity:match(": (%d+)([,-])(%d+)")
    return first, separator == "-" and tostring(first + 1) or following
end

---@param bench Bench
function compile_time.folder(bench)
    local count = math.ceil(FOLDER_FILES * bench.scale)
    race.heading(("Wall time for a folder of %d files"):format(count))
    local first, second = find_two_cores()
    if not second then
        race.row("one core / two", "-", "needs two cores and taskset")
        return
    end

    local folder = bench.scratch .. "/folder"
    system.output({ "mkdir", "-p", folder })
    for seed = 1, count do
        system.write(("%s/module%d.yue"):format(folder, seed), corpus.module("yue", seed))
    end
    for _, outputs in ipairs({
        { state = "new", before = { "find", folder, "-name", "*.lua", "-delete" } },
        { state = "unchanged" },
        { state = "all different", before = { bench.yue, "-s", folder } },
    }) do
        local one, two = race.run(bench, {
            { "taskset", "-c", first, bench.yue, folder, before = outputs.before },
            { "taskset", "-c", first .. "," .. second, bench.yue, folder, before = outputs.before },
        })
        race.ratio("one core / two, outputs " .. outputs.state, one.wall_seconds, two.wall_seconds)
    end
end

return compile_time
