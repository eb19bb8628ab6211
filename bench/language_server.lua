-- The benchmark's section on the language server: how soon it answers, and whether its memory stays flat.

local Connection = require("connection")
local corpus = require("corpus.modules")
local race = require("race")
local system = require("system")
local uv = require("luv")

local language_server = {}

local FILE_BYTES = 100 * 1000
local WORKSPACE_FILES = 1000
local EDITS = 10000
-- By then the allocator has settled.
local WARM_UP_SHARE = 0.1
-- It is typed a key at a time, and so mostly does not parse. Then it is deleted.
local TYPED = 'unless ready then print string.rep("-", 10)'

---@return number
local function now_in_seconds()
    return uv.hrtime() / 1e9
end

---@param bench Bench
---@param folder string
---@return table connection
local function connect(bench, folder)
    local connection = Connection.start(bench.yue, { "--lsp" })
    connection:request("initialize", {
        rootUri = "file://" .. folder,
        capabilities = {},
        initializationOptions = { luaLanguageServer = false },
    })
    return connection
end

---@param bench Bench
---@param name string
---@return string
local function make_folder(bench, name)
    system.output({ "mkdir", "-p", bench.scratch .. "/" .. name })
    return assert(uv.fs_realpath(bench.scratch .. "/" .. name))
end

---@param connection table
---@return number
local function resident_bytes(connection)
    return 1024 * tonumber(system.output({ "ps", "-o", "rss=", "-p", tostring(connection.pid) }))
end

---@param numbers number[]
---@return number
local function median(numbers)
    table.sort(numbers)
    return numbers[#numbers // 2 + 1]
end

---Makes the next edit on the first line, and waits for its diagnostics. Their JSON is left undecoded until the
---clock has stopped.
---@param connection table
---@param uri string
---@param version integer
---@return number seconds
---@return boolean parses
local function time_edit(connection, uri, version)
    local typed = (version - 1) % (#TYPED + 1)
    local cursor = { line = 0, character = typed }
    local range = { start = typed < #TYPED and cursor or { line = 0, character = 0 }, ["end"] = cursor }
    local start = now_in_seconds()
    connection:notify("textDocument/didChange", {
        textDocument = { uri = uri, version = version },
        contentChanges = { { range = range, text = TYPED:sub(typed + 1, typed + 1) } },
    })
    local body = connection:next_body()
    local seconds = now_in_seconds() - start
    assert(body:find(('"version":%d,'):format(version), 1, true), "the diagnostics are not those of the edit")
    return seconds, not body:find('"severity":1', 1, true)
end

---@param bench Bench
local function measure_editing(bench)
    local folder = make_folder(bench, "editing")
    local text = "\n" .. corpus.bundle("yue", 1, FILE_BYTES * bench.scale)
    local path = system.write(folder .. "/large.yue", text)
    local uri, edits = "file://" .. path, math.max(math.ceil(EDITS * bench.scale), 3 * #TYPED)
    race.heading(("The language server, over %d edits of a file of %.0f KB"):format(edits, #text / 1e3))

    local connection = connect(bench, folder)
    connection:notify("textDocument/didOpen", { textDocument = { uri = uri, version = 0, text = text } })
    connection:next_body()
    local times, times_by_key, early_bytes = { [true] = {}, [false] = {} }, {}, nil
    for version = 1, edits do
        local seconds, parses = time_edit(connection, uri, version)
        table.insert(times[parses], seconds)
        local key = version % (#TYPED + 1) + 1
        times_by_key[key] = times_by_key[key] or {}
        table.insert(times_by_key[key], seconds)
        if version % 10 == 0 then
            local place = { textDocument = { uri = uri }, position = { line = 0, character = 0 } }
            assert(connection:request("textDocument/completion", place))
        end
        early_bytes = early_bytes or version >= edits * WARM_UP_SHARE and resident_bytes(connection)
    end
    local late_bytes = resident_bytes(connection)
    connection:stop()

    local slowest = 0
    for _, each in pairs(times_by_key) do
        slowest = math.max(slowest, median(each))
    end
    local compiling = race.run(bench, { { bench.yue, "--warnings=off", "-p", path } }).wall_seconds
    race.ratio("edit to diagnostics / yue -p, text that parses", median(times[true]), compiling)
    race.ratio("the same, text that does not parse", median(times[false]), compiling)
    race.ratio("the same, the slowest key of the line", slowest, compiling)
    race.row("memory at the end / after a tenth", ("%.2fx"):format(late_bytes / early_bytes),
        ("%.1f MB / %.1f MB"):format(late_bytes / 1e6, early_bytes / 1e6))
end

---@param bench Bench
local function measure_indexing(bench)
    local folder, count = make_folder(bench, "indexing"), math.ceil(WORKSPACE_FILES * bench.scale)
    race.heading(("The language server, on a workspace of %d files"):format(count))
    for seed = 1, count do
        system.write(("%s/module%d.yue"):format(folder, seed), corpus.module("yue", seed))
    end
    system.write(folder .. "/wanted.yue", "export zzzqqq = 1\n")
    local indexing = math.huge
    for _ = 1, bench.runs do
        local start = now_in_seconds()
        local connection = connect(bench, folder)
        assert(#connection:request("workspace/symbol", { query = "zzzqqq" }) == 1)
        indexing = math.min(indexing, now_in_seconds() - start)
        connection:stop()
    end
    local build = { bench.yue, "--warnings=off", folder, before = { "find", folder, "-name", "*.lua", "-delete" } }
    race.ratio("start to a search of all symbols / yue FOLDER", indexing, race.run(bench, { build }).wall_seconds)
end

---@param bench Bench
function language_server.measure(bench)
    measure_editing(bench)
    measure_indexing(bench)
end

return language_server
