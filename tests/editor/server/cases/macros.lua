-- Macros run only in a trusted workspace, and in a process of their own.
local Editor = require("editor")
local expect = require("expect")

local cases = {}

local function start_trusted(files, arguments)
    return Editor.start({ files = files, settings = { trusted = true }, arguments = arguments })
end

local MARKS_ITS_RUN = 'macro M = ->\n\tio.open("ran", "w")\\close!\n\t"1"\nprint $M, {a: 1, a: 2}\n'

function cases.nothing_runs_without_trust()
    local editor = Editor.start({ files = { ["a.yue"] = MARKS_ITS_RUN } })
    local diagnostics = editor:diagnostics("a.yue")
    expect.equal(diagnostics[1].severity, 3)
    expect.contains(diagnostics[1].message, "trusts this workspace")
    expect.equal(diagnostics[2].code, "duplicate-key")
    expect.contains(editor:ask("moonlatte/generatedLua", "a.yue").error, "trusts this workspace")
    expect.contains(
        select(2, editor:ask("moonlatte/macroExpansion", "a.yue", "‸$M")).message,
        "trusts this workspace"
    )
    assert(not io.open(editor.folder .. "/ran"))

    editor.connection:notify("workspace/didChangeConfiguration", { settings = { moonlatte = { trusted = true } } })
    editor:set("a.yue", MARKS_ITS_RUN)
    expect.equal(editor:findings("a.yue"), "4:a:duplicate-key")
    assert(io.open(editor.folder .. "/ran"))
end

function cases.a_refusal_outranks_trust()
    for _, editor in ipairs({
        start_trusted({ ["a.yue"] = MARKS_ITS_RUN, ["moonlatte.json"] = '{"macros": false}' }),
        start_trusted({ ["a.yue"] = MARKS_ITS_RUN }, { "--no-macros" }),
    }) do
        expect.contains(editor:diagnostics("a.yue")[1].message, "macros are turned off")
        assert(not io.open(editor.folder .. "/ran"))
    end
end

function cases.expansion_and_lua()
    local editor = start_trusted({
        ["lib/sums.yue"] = 'export macro Twice = (x) -> "#{x} + #{x}"\n',
        ["game/a.yue"] = 'import "lib.sums" as {:$Twice}\nprint "é", $Twice(21)\n',
    })
    expect.equal(editor:findings("game/a.yue"), "")
    local found = editor:ask("moonlatte/macroExpansion", "game/a.yue", "$Tw‸ice(")
    expect.equal(found.expansion, "21 + 21")
    expect.equal(editor:show({ uri = editor:uri("game/a.yue"), range = found.range }), "game/a.yue:2:$Twice(21)")
    expect.equal(editor:ask("moonlatte/macroExpansion", "game/a.yue", "pr‸int"), nil)
    expect.contains(editor:ask("moonlatte/generatedLua", "game/a.yue").lua, "21 + 21")
end

function cases.output_cannot_reach_the_protocol()
    local editor = start_trusted({})
    editor:open(
        "a.yue",
        'macro M = ->\n\tprint "Content-Length: 2\\r\\n\\r\\n{}"\n\tio.stdout\\flush!\n'
            .. '\tio.stderr\\write "noise"\n\tos.execute "echo more"\n\tassert not io.read!\n\t"1"\nprint $M, x\n'
    )
    expect.equal(editor:findings("a.yue"), "8:x:unknown-global")
end

function cases.limits()
    local editor = start_trusted({})
    local REASONS = {
        ["slow.yue"] = { 'os.execute "sleep 1000"', "after 5 seconds" },
        ["stuck.yue"] = { 'os.execute "kill -STOP $PPID"', "after 5 seconds" },
        ["large.yue"] = { 't = ["x"\\rep(4096)\\rep(16384) for i = 1, 12]\n\twhile t do t = t', "256 MiB" },
        ["killed.yue"] = { 'os.execute "kill -KILL $PPID"', "ended early" },
    }
    for name, case in pairs(REASONS) do
        editor:open(name, "macro M = ->\n\t" .. case[1] .. '\n\t"1"\nprint $M\n')
    end
    editor:open("plain.yue", "print x")
    expect.equal(editor:findings("plain.yue"), "1:x:unknown-global")
    expect.equal(editor.published["slow.yue"], nil)
    for name, case in pairs(REASONS) do
        expect.contains(editor:diagnostics(name)[1].message, case[2])
    end
end

function cases.a_running_job_can_be_cancelled_or_overtaken()
    local editor = start_trusted({})
    editor:open("a.yue", 'macro M = -> os.execute "sleep 1000"\nprint $M\n')
    local id =
        editor.connection:send_request("moonlatte/generatedLua", { textDocument = { uri = editor:uri("a.yue") } })
    editor.connection:request("test/ping")
    editor.connection:notify("$/cancelRequest", { id = id })
    expect.equal(select(2, editor.connection:await_reply(id)).code, -32800)
    editor:set("a.yue", 'macro M = -> "y"\nprint $M\n')
    expect.equal(editor:findings("a.yue"), "2:$M:unknown-global")
end

return cases
