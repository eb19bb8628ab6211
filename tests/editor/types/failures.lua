-- The server with a mock for its child, which is slow, dies, or must not be started at all.
package.path = (...):gsub("[^/]*$", "?.lua;", 1) .. package.path
local Editor = require("editor")
local expect = require("expect")
local typed = require("typed")
local uv = require("luv")

local HERE = assert(uv.fs_realpath(((...):gsub("[^/]*$", ".", 1))))
local NAME = "project/a.yue"
local SOURCE = "box = {size: 1}\nprint box.size\nf box.size\n"

local function write_program(editor, name, mode)
    local script = "#!/bin/sh\nPATH='%s' exec lua5.4 '%s/mock.lua' %s '%s/log'\n"
    editor:write(name, script:format(os.getenv("PATH"), HERE, mode, editor.folder))
    assert(uv.fs_chmod(editor.folder .. "/" .. name, tonumber("755", 8)))
    return editor.folder .. "/" .. name
end

local function configure(editor, settings)
    editor.connection:notify("workspace/didChangeConfiguration", { settings = { moonlatte = settings } })
end

local function start_without_child(setup)
    setup.root, setup.files = "project", { [NAME] = SOURCE, log = "" }
    local editor = Editor.start(setup)
    local note_diagnostics = editor.connection.on_message
    editor.told, editor.replies = "", {}
    function editor.connection.on_message(message)
        note_diagnostics(message)
        if not message.method then
            editor.replies[message.id] = (editor.replies[message.id] or 0) + 1
            expect.equal(editor.replies[message.id], 1)
        elseif message.method == "window/logMessage" then
            editor.told = editor.told .. message.params.message .. "\n"
        elseif message.method == "workspace/inlayHint/refresh" then
            editor.told = editor.told .. "refresh\n"
        end
    end
    editor:open(NAME)
    return editor
end

local function start(mode)
    local editor = start_without_child({})
    configure(editor, { luaLanguageServer = write_program(editor, "mock", mode) })
    return editor
end

local function count_in_log(editor, line)
    return select(2, editor:text("log"):gsub(line, ""))
end

local function expect_own_answers(editor)
    expect.contains(editor:hover(NAME, "print b‸ox"), "box = {size: 1}")
    expect.offers(editor:completions(NAME, "print box.‸"), "size !mocked")
    expect.equal(editor:findings(NAME), "3:f:unknown-global")
end

local cases = {}

function cases.answers_are_merged()
    local editor = start("works")
    expect.contains(editor:expect_type(NAME, "print b‸ox", "```lua\nlocal a-b: mocked\n```"), "box = {size: 1}")
    local members = editor:expect_members(NAME, "box = {size: 1}\nbox.‸", "size mocked")
    expect.equal(members.mocked.detail, "mocked(a)")
end

for _, mode in ipairs({ "hangs", "never_starts", "never_reads", "nonsense" }) do
    cases["own_answers_come_if_it_" .. mode] = function()
        local editor = start(mode)
        typed.eventually(function()
            expect.equal(count_in_log(editor, "started"), 1)
        end)
        -- This is more than a pipe holds.
        editor:set("project/big.yue", ('print "some text"\n'):rep(20000))
        expect_own_answers(editor)
        editor:ask("signatureHelp", NAME, "f box.‸size")
        -- A request for hints may wait for long, but shutting down answers it.
        local id = editor.connection:send_request("textDocument/inlayHint", {
            textDocument = { uri = editor:uri(NAME) },
            range = { start = { line = 0, character = 0 }, ["end"] = { line = 3, character = 0 } },
        })
        expect_own_answers(editor)
        editor.connection:request("shutdown")
        expect.equal(editor.replies[id], 1)
        editor.connection:notify("exit")
        expect.equal(table.remove(Editor.running):await_exit(), 0)
        local pid, folder = editor:text("log"):match("started (%d+) in ([^\n]+)/root")
        expect.equal(uv.kill(tonumber(pid), 0), nil)
        expect.equal(uv.fs_stat(folder), nil)
    end
end

local REASONS = { dies = "has ended", babbles = "protocol", swells = "protocol", floods = "sends too much" }
for mode, reason in pairs(REASONS) do
    cases["it_is_restarted_if_it_" .. mode] = function()
        local editor = start(mode)
        typed.eventually(function()
            expect_own_answers(editor)
            expect.contains(editor.told, mode == "dies" and "keeps failing" or reason)
            assert(count_in_log(editor, "started") >= 2)
        end)
        expect.contains(editor.told, reason)
        expect_own_answers(editor)
        assert(count_in_log(editor, "started") <= 3)
    end
end

function cases.a_terminated_server_leaves_no_folder()
    local editor = start("works")
    editor:expect_type(NAME, "print b‸ox", "mocked")
    local connection = table.remove(Editor.running)
    connection.process:kill("sigterm")
    connection:wait_until(function()
        return connection:has_ended()
    end)
    expect.equal(connection.status, "signal 15")
    expect.equal(uv.fs_stat(editor:text("log"):match(" in ([^\n]+)/root")), nil)
end

function cases.a_late_list_serves_the_next_letter()
    local editor = start("slow")
    local name, text = editor:type(NAME, "box = {size: 1}\nbox.m‸")
    typed.eventually(function()
        expect.equal(editor:ask("completion", name, text).isIncomplete, true)
        expect.equal(count_in_log(editor, "textDocument/completion"), 1)
    end)
    editor:write("log.go", "")
    editor:expect_members(NAME, "box = {size: 1}\nbox.mo‸", "mocked")
    expect.equal(count_in_log(editor, "textDocument/completion"), 1)
end

function cases.hints_are_asked_for_again()
    local editor = start_without_child({ capabilities = { workspace = { inlayHint = { refreshSupport = true } } } })
    expect.equal(editor:with_hints(NAME), SOURCE)
    configure(editor, { luaLanguageServer = write_program(editor, "mock", "works") })
    editor:expect_type(NAME, "print b‸ox", "mocked")
    expect.equal(editor.told, "refresh\n")
end

function cases.a_program_in_the_workspace_needs_trust()
    local editor = start_without_child({})
    local inside = write_program(editor, "project/tools/mock", "works")
    assert(uv.fs_symlink(editor.folder .. "/project/tools", editor.folder .. "/link"))
    local indirect = editor.folder .. "/x/../project/tools/mock"
    for _, path in ipairs({ inside, "tools/mock", editor.folder .. "/link/mock", indirect }) do
        editor.told = ""
        configure(editor, { luaLanguageServer = path })
        expect_own_answers(editor)
        expect.contains(editor.told, "not trusted")
    end
    expect.equal(editor:text("log"), "")
    configure(editor, { trusted = true })
    editor:expect_type(NAME, "print b‸ox", "mocked")
    configure(editor, { trusted = false })
    assert(not editor:hover(NAME, "print b‸ox"):find("mocked"))
    configure(editor, { luaLanguageServer = "/no/such/program" })
    expect_own_answers(editor)
    expect.contains(editor.told, "names no program")
end

function cases.it_is_found_on_the_path_unless_switched_off()
    local folder = assert(uv.fs_mkdtemp(Editor.scratch .. "/XXXXXX"))
    local editor = start_without_child({ environment = { "PATH=.::" .. folder } })
    assert(uv.fs_symlink(write_program(editor, "mock", "works"), folder .. "/lua-language-server"))
    expect_own_answers(editor)
    expect.equal(editor:text("log"), "")
    configure(editor, { luaLanguageServer = true })
    editor:expect_type(NAME, "print b‸ox", "mocked")
end

-- Each program is also cut off at some place, and has a piece taken out.
function cases.every_text_gives_lua_that_loads()
    local editor = start("works")
    editor:expect_type(NAME, "print b‸ox", "mocked")
    local count = 0
    for path, source in pairs(typed.read_sources(HERE .. "/../../language", "programs macros/programs")) do
        local name = "project/program" .. path:match("%.%a+$")
        local function start_of_character(percent)
            return utf8.offset(source, 0, 1 + #source * percent // 100)
        end
        local cut = source:sub(1, start_of_character(40 + #source % 50) - 1)
        for _, text in ipairs(utf8.len(source) and { source, cut, cut .. source:sub(start_of_character(91)) } or {}) do
            editor:set(name, text)
            -- The child gets the texts before the question.
            editor:expect_type(NAME, "print b‸ox", "mocked")
            count = count + 1
        end
    end
    expect.equal(editor:text("log"):match("does not load.*"), nil)
    assert(count_in_log(editor, "\nloads") > count * 0.9)
end

return cases
