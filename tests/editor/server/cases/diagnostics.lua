-- Diagnostics, their fixes, the settings that shape them, and formatting.
local Editor = require("editor")
local expect = require("expect")
local positions = require("positions")

local cases = {}

local function actions_at(editor, name, place, only)
    local position = editor:position(name, place)
    return editor:ask(
        "codeAction",
        name,
        nil,
        { range = { start = position, ["end"] = position }, context = { only = only } }
    )
end

function cases.errors_and_lint_together()
    local editor = Editor.start({})
    for _, name in ipairs({ "a.yue", "a.llua", "a.moon" }) do
        editor:open(name, "unused = 1\nx = )\nprint missing\n")
        expect.equal(editor:findings(name), "2:):error 1:unused:unused-variable 3:missing:unknown-global")
        expect.equal(editor:diagnostics(name)[2].tags[1], 1)
        editor:set(name, "print 1\n")
        expect.equal(editor:findings(name), "")
    end
end

function cases.closing_clears_them()
    local editor = Editor.start({})
    editor:open("a.yue", "print x")
    expect.equal(#editor:diagnostics("a.yue"), 1)
    editor:close("a.yue")
    editor.connection:request("test/ping")
    expect.equal(#editor.published["a.yue"].diagnostics, 0)
end

function cases.quick_fixes()
    local editor = Editor.start({})
    editor:open("a.yue", 'import a, b from require "m"\r\nif b\r\n\tpritn b\r\n')
    editor:apply(actions_at(editor, "a.yue", "pri‸tn")[1].edit)
    local ignoring = actions_at(editor, "a.yue", "‸a, b")[2]
    expect.equal(ignoring.title, "Ignore unused-import on this line")
    editor:apply(ignoring.edit)
    expect.equal(
        editor:text("a.yue"),
        '-- lint: ignore unused-import\r\nimport a, b from require "m"\r\nif b\r\n\tprint b\r\n'
    )
    expect.equal(editor:findings("a.yue"), "")
end

function cases.fixes_for_syntax_errors()
    local editor = Editor.start({})
    for _, row in ipairs({
        { "a.yue", "print arg‸&&arg", "print arg and arg" },
        { "a.moon", "print arg ‸!== 1", "print arg != 1" },
        { "a.yue", "print io.stdin‸:read()", "print io.stdin\\read()" },
        { "a.llua", "print io.stdin‸\\read()", "print io.stdin::read()" },
        { "a.moon", "if arg\n  print 1\n‸elif arg\n  print 2", "if arg\n  print 1\nelseif arg\n  print 2" },
        { "a.yue", "‸whle arg\n  print 1", "while arg\n  print 1" },
    }) do
        local actions = actions_at(editor, editor:type(row[1], row[2]))
        assert(not actions[2] or actions[2].title ~= actions[1].title, "one fix is offered twice")
        editor:apply(actions[1].edit)
        expect.equal(editor:text(row[1]), row[3])
    end
end

function cases.no_fix_for_the_text_of_a_macro()
    local editor = Editor.start({ settings = { trusted = true } })
    editor:open("a.yue", 'macro M = -> "1 && 2"\nprint $M')
    expect.contains(editor:diagnostics("a.yue")[1].message, "write 'and'")
    expect.equal(#actions_at(editor, "a.yue", "$‸M"), 0)
end

function cases.no_comment_goes_into_a_string()
    local editor = Editor.start({})
    editor:open("a.yue", 'print "one\n#{missing}"\n')
    expect.equal(editor:findings("a.yue"), "2:missing:unknown-global")
    expect.equal(#actions_at(editor, "a.yue", "‸missing"), 0)
end

function cases.fix_all()
    local editor = Editor.start({})
    editor:open("a.yue", "import abs, max, min from math\npritn max\n")
    editor:apply(actions_at(editor, "a.yue", "‸import", { "source.fixAll" })[1].edit)
    expect.equal(editor:text("a.yue"), "import max from math\npritn max\n")
end

function cases.follows_the_project_file()
    local editor = Editor.start({ files = { ["moonlatte.json"] = '{"globals": ["game"], "target": "5.1"}' } })
    local SOURCE = "print game, unpack, love\n"
    editor:open("src/a.yue", SOURCE)
    expect.equal(editor:findings("src/a.yue"), "1:love:unknown-global")
    editor:write("moonlatte.json", '{\n  "é": 1,\n}')
    editor.connection:notify("workspace/didChangeWatchedFiles", {})
    expect.contains(editor:findings("src/a.yue"), "1:game:unknown-global")
    local problem = editor.published["moonlatte.json"].diagnostics[1]
    expect.equal(editor:show({ uri = editor:uri("moonlatte.json"), range = problem.range }), "moonlatte.json:2:,")
    editor:write("moonlatte.json", '{"lint": {"unknown-global": false, "not-in-target": false}}')
    editor:set("src/a.yue", SOURCE)
    expect.equal(editor:findings("src/a.yue"), "")
    expect.equal(#editor.published["moonlatte.json"].diagnostics, 0)
end

function cases.flags_count()
    local editor = Editor.start({ arguments = { "--allow-global", "game", "--target", "jit" } })
    editor:open("a.yue", "print game, jit, other")
    expect.equal(editor:findings("a.yue"), "1:other:unknown-global")
end

function cases.yueconfig_is_data()
    local editor = Editor.start({
        files = {
            ["yueconfig.yue"] = 'io.open("ran", "w")\nreturn\n\tinclude:\n\t\t- "vendor/lib"\n'
                .. "\tglobals: {'Game', [[Ui]], \"Net\", \"#{Other}\"}\n\toptions:\n\t\tglobals: {'Other'}\n",
            ["vendor/lib/tools.yue"] = "export hammer = ->\n",
            ["src/a.yue"] = 'print Game, Ui, Net, Other, require("tools").hammer\n',
        },
    })
    expect.equal(editor:findings("src/a.yue"), "1:Other:unknown-global")
    expect.equal(editor:show_all(editor:ask("definition", "src/a.yue", "‸hammer")), "vendor/lib/tools.yue:1:hammer")
    assert(not io.open(editor.folder .. "/ran"))
end

function cases.globals_of_other_files()
    local editor = Editor.start({ files = { ["a.yue"] = "print world, score", ["b.moon"] = "export world = 1" } })
    expect.equal(editor:findings("a.yue"), "1:score:unknown-global")
    editor:set("b.moon", "export score = 1")
    expect.equal(editor:findings("a.yue"), "1:world:unknown-global")
    editor:close("b.moon")
    expect.equal(editor:findings("a.yue"), "1:score:unknown-global")
end

function cases.formatting()
    local editor = Editor.start({ files = { ["tabs/moonlatte.json"] = '{"format": {"indent": "tab"}}' } })
    local function formatted(name, text)
        editor:open(name, text)
        local edits = editor:ask("formatting", name, nil, { options = { tabSize = 4, insertSpaces = true } })
        return edits and positions.apply_edits(text, edits)
    end
    expect.equal(formatted("a.yue", "x = 1\r\nif x\r\n print  'é'\r\nx"), "x = 1\r\nif x\r\n    print 'é'\r\nx\r\n")
    expect.equal(formatted("tabs/a.llua", "if x {\ny=1\n}\n"), "if x {\n\ty = 1\n}\n")
    expect.equal(formatted("a.moon", "x = 1\n"), "x = 1\n")
    expect.equal(formatted("broken.yue", "x  = (\n"), nil)
end

function cases.generated_lua()
    local editor = Editor.start({})
    editor:open("a.yue", "-- one\nx = )\nprint 3\n")
    local view = editor:ask("moonlatte/generatedLua", "a.yue")
    expect.equal(view.lua, "return print(3)\n")
    expect.equal(view.lines[1], 2)
    expect.contains(view.error, "a.yue:2:5: error")
end

return cases
