-- Positions, incremental changes, URIs, and following the disk.
local Editor = require("editor")
local expect = require("expect")
local positions = require("positions")

local cases = {}

local function start_with_encoding(encoding)
    local editor = Editor.start({ capabilities = { general = { positionEncodings = { "klingon", encoding } } } })
    expect.equal(editor.encoding, encoding)
    return editor
end

function cases.positions_in_each_encoding()
    for encoding, character in pairs({ ["utf-8"] = 17, ["utf-16"] = 14, ["utf-32"] = 13 }) do
        local editor = start_with_encoding(encoding)
        editor:open("a.yue", 'größe = 1\r\nprint "é😀",\t größe, x\rprint y')
        expect.equal(editor:findings("a.yue"), "2:x:unknown-global 3:y:unknown-global")
        local highlights = editor:ask("documentHighlight", "a.yue", "\t grö‸ße")
        expect.equal(highlights[2].range.start.character, character)
        expect.equal(editor:show_all(editor:ask("definition", "a.yue", "\t grö‸ße")), "a.yue:1:größe")
    end
end

-- The text lies in a long string, so the generated Lua shows what the server holds.
function cases.random_edits_keep_the_texts_the_same()
    local PIECES = { "a", "é", "😀", "\n", "", " b\n\n€" }
    math.randomseed(1)
    for _, encoding in ipairs({ "utf-8", "utf-16", "utf-32" }) do
        local editor = start_with_encoding(encoding)
        local HEAD, TAIL = "\u{FEFF}return [[>", "<]]"
        local inner = ""
        editor:open("a.yue", HEAD .. TAIL)
        for _ = 1, 300 do
            local text, count = editor:text("a.yue"), utf8.len(inner)
            local first = math.random(count + 1)
            local from, to =
                utf8.offset(inner, first), utf8.offset(inner, math.min(first + math.random(0, 2), count + 1))
            local piece = PIECES[math.random(#PIECES)]
            inner = inner:sub(1, from - 1) .. piece .. inner:sub(to)
            editor:set(
                "a.yue",
                HEAD .. inner .. TAIL,
                {
                    text = piece,
                    range = {
                        start = positions.of_offset(text, #HEAD + from - 1, encoding),
                        ["end"] = positions.of_offset(text, #HEAD + to - 1, encoding),
                    },
                }
            )
        end
        expect.equal(load(editor:ask("moonlatte/generatedLua", "a.yue").lua)(), ">" .. inner .. "<")
    end
end

function cases.a_position_past_the_end_means_the_end()
    local editor = Editor.start({})
    editor:open("a.yue", "print a\nprint b")
    local far = { line = 0, character = 99 }
    editor:set("a.yue", "print ab\nprint b", { text = "b", range = { start = far, ["end"] = far } })
    far = { line = 1e12, character = 0 }
    editor:set("a.yue", "print ab\nprint bc", { text = "c", range = { start = far, ["end"] = far } })
    expect.equal(editor:findings("a.yue"), "1:ab:unknown-global 2:bc:unknown-global")
end

function cases.uris_are_compared_as_paths()
    local name = "a b+é#%/util.yue"
    local editor = Editor.start({
        files = { [name] = "export f = ->\n", ["a b+é#%/main.yue"] = 'import f from require "util"\nf!\n' },
    })
    local function definition()
        return editor:ask("definition", "a b+é#%/main.yue", "‸f!")[1]
    end
    expect.equal(editor:show(definition()), name .. ":1:f")
    local root = editor.root_uri:gsub("^file://", "FILE://localhost")
    local spelled = root .. editor.folder .. "/./a%20b+%c3%a9%23%25/util.yue"
    editor.connection:notify(
        "textDocument/didOpen",
        { textDocument = { uri = spelled, version = 1, text = "\n\nexport f = ->" } }
    )
    expect.equal(definition().uri, spelled)
    expect.equal(definition().range.start.line, 2)
end

function cases.dialects()
    local editor = Editor.start({ files = { ["moonlatte.json"] = '{"dialects": {"old/*.moon": "yuescript"}}' } })
    editor:open("untitled:1", "if true { print 1 } else { print 2 }", "lattelua")
    editor:open("a.llua", "if true { print 1 } else { print 2 }", "yuescript")
    editor:open("a.moon", "print 1 ?? 2")
    editor:open("old/a.moon", "print 1 ?? 2")
    expect.equal(editor:findings("untitled:1") .. editor:findings("a.llua") .. editor:findings("old/a.moon"), "")
    expect.contains(editor:findings("a.moon"), ":error")
end

function cases.follows_the_disk_unasked()
    local editor = Editor.start({ files = { ["main.yue"] = 'import f from require "util"\nf!\n' } })
    local function definition()
        return editor:show_all(editor:ask("definition", "main.yue", "‸f!"))
    end
    expect.equal(definition(), "main.yue:1:f")
    editor:write("util.yue", "export f = ->\n")
    expect.equal(definition(), "util.yue:1:f")
    editor:write("util.yue", "\r\nexport f = ->\r\n")
    expect.equal(definition(), "util.yue:2:f")
    editor:open("util.yue", "\n\nexport f = ->\n")
    expect.equal(definition(), "util.yue:3:f")
    editor:close("util.yue")
    expect.equal(definition(), "util.yue:2:f")
    os.remove(editor.folder .. "/util.yue")
    expect.equal(definition(), "main.yue:1:f")
end

function cases.odd_files_do_no_harm()
    local editor = Editor.start({
        files = { ["a.yue"] = "-- caf\xE9\nexport latin = ->\n", ["b.yue"] = "\0\1\2", ["\xFF.yue"] = "export x = 1" },
    })
    assert(
        os.execute(
            ("cd %s && mkfifo pipe.yue yueconfig.yue && ln -s . loop && ln -s none gone.yue"):format(editor.folder)
        )
    )
    expect.equal(#editor.connection:request("workspace/symbol", { query = "" }), 2)
end

function cases.roots_come_and_go()
    local editor =
        Editor.start({ root = "a", files = { ["a/x.yue"] = "export one = 1", ["b/x.yue"] = "export two = 2" } })
    editor.connection:notify(
        "workspace/didChangeWorkspaceFolders",
        { event = { added = { { uri = editor:uri("b") } }, removed = { { uri = editor:uri("a") } } } }
    )
    local symbols = editor.connection:request("workspace/symbol", { query = "" })
    expect.equal(#symbols .. symbols[1].name, "1two")
end

function cases.without_a_root_it_knows_the_files_beside()
    local editor =
        Editor.start({ root = false, files = { ["a.yue"] = "export f = ->", ["b.yue"] = 'require("a").f!' } })
    expect.equal(editor:show_all(editor:ask("references", "a.yue", "‸f")), "a.yue:1:f b.yue:1:f")
end

return cases
