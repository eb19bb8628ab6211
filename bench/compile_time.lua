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

local DIALECTS = { { name = "YueScript", extension = "yue" }, { name = "Lattelua", extension = "llua" } }

---@param bench Bench
---@param path string
---@return string[]
local function compile_command(bench, path)
    -- The corpus earns a few warnings, which would bury the figures. They are still looked for.
    local quiet = "--warnings=off"
    return path:find("%.llua$") and { bench.llua, quiet, "-c", path } or { bench.yue, quiet, "-p", path }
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
    if peer_seconds then
        race.ratio("the peer's time / ours", peer_seconds, ours.seconds)
    end
    race.row("megabytes a second", ("%.1f"):format(bytes / 1e6 / ours.seconds))
    race.row(
        "peak bytes for each source byte, beyond 4 MB",
        ("%.1f"):format(math.max(0, ours.bytes - FIXED_MEMORY_BYTES) / bytes),
        ("%.1f MB in all"):format(ours.bytes / 1e6)
    )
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
function compile_time.growth(bench)
    race.heading(("Time at %d times the input"):format(GROWTH))
    for _, dialect in ipairs(DIALECTS) do
        local large, small = race.run(bench, {
            compile_command(bench, (write_corpus(bench, dialect.extension, GROWTH))),
            compile_command(bench, (write_corpus(bench, dialect.extension, 1))),
        })
        race.ratio(dialect.name, large.seconds, small.seconds)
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
