-- Stands in for lua-language-server, and misbehaves as told. It adds a line to the log for what it is sent.
--
-- Usage: lua5.4 mock.lua MODE LOG
local json = require("cjson")
local uv = require("luv")

local mode = arg[1]
local log = assert(io.open(arg[2], "a"))
log:setvbuf("line")
log:write("started ", ("%d"):format(uv.os_getpid()), " in ", uv.cwd(), "\n")

local function send(message)
    local body = json.encode(message)
    io.write("Content-Length: ", #body, "\r\n\r\n", body)
    io.flush()
end

local function receive()
    local length = (io.read("l") or os.exit()):match("%d+")
    assert(io.read("l"))
    return json.decode(io.read(tonumber(length)))
end

local function hang()
    uv.sleep(300 * 1000)
    os.exit()
end

local ANSWERS = {
    initialize = { capabilities = {} },
    ["textDocument/hover"] = { contents = { value = "```lua\nlocal __ml_a_2Db__1: mocked\n```" } },
    ["textDocument/completion"] = { items = { { label = "mocked(a)", kind = 3 }, { label = "__ml_new()", kind = 3 } } },
}

local RANGE = { start = { line = 1e9, character = -1 }, ["end"] = { line = 0, character = 0 } }
local NONSENSE = {
    contents = { value = "```lua\n" },
    items = { 1, { label = 2 }, { label = "" }, { label = '"' } },
    signatures = { { label = "é\r\n__ml__00(", parameters = { { label = { 9, 1 } }, { label = "x" }, 3 } }, 4 },
}

local function misbehave(message)
    if mode == "dies" then
        os.exit(1)
    elseif mode == "hangs" then
        hang()
    elseif mode == "slow" then
        -- It waits for the test's word, so that no clock decides the outcome.
        while not io.open(arg[2] .. ".go") do
            uv.sleep(20)
        end
    elseif mode == "babbles" then
        io.write(("this is no message"):rep(1000))
        io.flush()
        hang()
    elseif mode == "swells" then
        return { contents = ("x"):rep(9 * 1024 * 1024) }
    elseif mode == "nonsense" then
        local code = "missing-parameter"
        local findings = { 1, { code = code }, { code = code, message = "", range = RANGE } }
        local params = { uri = message.params.textDocument.uri, diagnostics = findings }
        send({ method = "textDocument/publishDiagnostics", params = params })
        send({ id = "x", method = "workspace/configuration", params = 1 })
        send({ id = 99999, result = 1 })
        local hints = { 1, { position = RANGE.start, label = { 2 } } }
        return message.method == "textDocument/inlayHint" and hints or NONSENSE
    end
    while mode == "floods" do
        send({ id = 1, method = "workspace/configuration", params = { items = { { section = "Lua" } } } })
    end
    return ANSWERS[message.method]
end

local function check_text(text)
    local loaded, problem = load(text, "=shadow")
    log:write(loaded and "loads\n" or ("does not load: %s\n%s\n"):format(problem, text))
end

if mode == "never_starts" then
    hang()
end
while true do
    local message = receive()
    local params = type(message.params) == "table" and message.params or {}
    log:write(message.method or "reply", "\n")
    if message.method == "textDocument/didOpen" then
        check_text(params.textDocument.text)
    elseif message.method == "textDocument/didChange" then
        check_text(params.contentChanges[1].text)
    elseif message.method == "initialize" then
        send({ id = message.id, result = ANSWERS.initialize })
        if mode == "never_reads" then
            hang()
        end
    elseif message.method and message.id then
        send({ id = message.id, result = misbehave(message) or json.null })
    end
end
