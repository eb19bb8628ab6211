-- The life cycle, cancellation, and messages that break the rules.
local Connection = require("connection")
local Editor = require("editor")
local expect = require("expect")

local cases = {}

local function connect(command, ...)
    return Connection.start(Editor.commands .. "/" .. (command or "yue"), { "--lsp", ... })
end

local function code_of(_, problem)
    return problem and problem.code
end

local function next_message(connection)
    return connection:await(function()
        return true
    end)
end

function cases.every_command_serves()
    for _, command in ipairs({ "yue", "llua", "moon", "moonc" }) do
        local connection = connect(command, "--stdio")
        expect.equal(connection:request("initialize", { capabilities = {} }).serverInfo.name, "Moonlatte")
        connection:stop()
    end
end

function cases.takes_no_input()
    local connection = connect("yue", "a.yue")
    expect.equal(connection:await_exit(), 1)
    expect.contains(connection.errors, "--lsp takes no input")
end

function cases.life_cycle()
    local connection = connect()
    connection:notify("textDocument/didOpen", { textDocument = { uri = "untitled:a", text = "x = (", version = 1 } })
    local early = connection:send_request("shutdown")
    local reply = next_message(connection)
    expect.equal(reply.id, early)
    expect.equal(reply.error.code, -32002)
    assert(connection:request("initialize", { capabilities = {} }))
    expect.equal(code_of(connection:request("initialize", { capabilities = {} })), -32600)
    connection:notify("$/unknown")
    expect.equal(code_of(connection:request("$/unknown")), -32601)
    connection:send_request("shutdown")
    expect.contains(connection:next_body(), '"result":null')
    expect.equal(code_of(connection:request("workspace/symbol", { query = "" })), -32600)
    connection:notify("exit")
    expect.equal(connection:await_exit(), 0)
end

function cases.exit_without_shutdown_fails()
    local connection = connect()
    connection:request("initialize", { capabilities = {} })
    connection:notify("exit")
    connection:wait_until(function()
        return connection.status
    end)
    expect.equal(connection.status, 1)
    expect.equal(connect():await_exit(), 1)
end

function cases.bad_messages_get_errors()
    local NEGATIVE_LINE = '{"textDocument":{"uri":"a:"},"position":{"line":-1,"character":0}}'
    local connection = Editor.start({}).connection
    for body, code in pairs({
        ["{"] = -32700,
        [""] = -32700,
        [("["):rep(100000)] = -32700,
        ["[]"] = -32600,
        ["7"] = -32600,
        ['{"id":1}'] = -32600,
        ['{"id":1,"method":7}'] = -32600,
        ['{"id":{},"method":"shutdown"}'] = -32600,
        ['{"id":"a","method":"textDocument/hover"}'] = -32602,
        ['{"id":1,"method":"textDocument/hover","params":[1]}'] = -32602,
        ['{"id":1,"method":"textDocument/hover","params":' .. NEGATIVE_LINE .. "}"] = -32602,
    }) do
        connection:send_bytes(Connection.frame(body))
        expect.equal(next_message(connection).error.code, code)
    end
end

function cases.bad_notifications_are_dropped()
    local editor = Editor.start({})
    editor:open("a.yue", "print x\n")
    local document = { uri = editor:uri("a.yue"), version = 1 }
    for _, params in ipairs({
        {},
        { textDocument = 1 },
        { textDocument = { uri = "" } },
        { event = { added = { 1 } } },
        { textDocument = document, contentChanges = { 1, { range = 2, text = "" }, { text = 3 } } },
    }) do
        for _, method in ipairs({
            "textDocument/didOpen",
            "textDocument/didChange",
            "textDocument/didSave",
            "workspace/didChangeConfiguration",
            "workspace/didChangeWorkspaceFolders",
            "$/cancelRequest",
        }) do
            editor.connection:notify(method, params)
        end
    end
    expect.equal(editor:findings("a.yue"), "1:x:unknown-global")
end

function cases.bad_headers_end_it_cleanly()
    for bytes, reason in pairs({
        ["Content-Length: -1\r\n\r\n"] = "is not a number",
        ["Content-Length: 99999999999999999999999\r\n\r\n"] = "longer than 64 MiB",
        ["Content-Type: text\r\n\r\n{}"] = "has no Content-Length",
        [("x"):rep(10000)] = "does not end",
    }) do
        local connection = connect()
        connection:send_bytes(bytes)
        expect.equal(connection:await_exit(), 1)
        expect.contains(connection.errors, reason)
    end
end

function cases.headers_may_come_in_pieces()
    local connection = Editor.start({}).connection
    local body = '{"id":"é","method":"workspace/symbol"}'
    for byte in ("content-length:%d\r\nContent-Type: x; charset=utf-8\r\n\r\n%s"):format(#body, body):gmatch(".") do
        connection:send_bytes(byte)
    end
    expect.equal(next_message(connection).id, "é")
end

function cases.text_that_is_not_unicode()
    local editor = Editor.start({})
    editor.connection:send_bytes(
        Connection.frame(
            '{"method":"textDocument/didOpen","params":{"textDocument":'
                .. '{"uri":"untitled:a","version":1,"text":"print [[\\ud800\255\\\\ud800\\ud83d\\ude00]], x"}}}'
        )
    )
    expect.equal(next_message(editor.connection).params.diagnostics[1].range.start.character, 22)
    editor:open("a.yue", "print 1\0")
    expect.equal(editor:findings("a.yue"), "1:\0:error")
end

function cases.a_queued_request_can_be_cancelled()
    local editor = Editor.start({})
    local connection = editor.connection
    -- Nobody reads these replies yet, so the server is held up while the rest arrives.
    editor:open("a.yue", ("f = (a) -> a\n"):rep(20000))
    local outline = { textDocument = { uri = editor:uri("a.yue") } }
    connection:send_request("textDocument/documentSymbol", outline)
    local id = connection:send_request("textDocument/documentSymbol", outline)
    connection:notify("$/cancelRequest", { id = id })
    expect.equal(code_of(connection:await_reply(id)), -32800)
end

function cases.asks_for_settings_and_watches_files()
    local editor = Editor.start({
        capabilities = {
            workspace = { configuration = true, didChangeWatchedFiles = { dynamicRegistration = true } },
        },
    })
    local connection = editor.connection
    expect.equal(next_message(connection).params.registrations[1].method, "workspace/didChangeWatchedFiles")
    connection:notify("workspace/didChangeConfiguration", {})
    local question = next_message(connection)
    expect.equal(question.params.items[1].section, "moonlatte")
    connection:send_bytes(Connection.frame({ id = question.id, result = { { trusted = true } } }))
    editor:open("a.yue", "macro M = -> 'x'\nprint $M\n")
    expect.equal(editor:findings("a.yue"), "2:$M:unknown-global")
end

return cases
