-- Definition, references and highlights.
local Editor = require("editor")
local expect = require("expect")
local ZOO = require("zoo")

local cases = {}

local function definition(editor, name, place)
    return editor:show_all(editor:ask("definition", name, place))
end

local function references(editor, name, place, with_declaration)
    return editor:show_all(
        editor:ask("references", name, place, { context = { includeDeclaration = with_declaration } })
    )
end

function cases.definitions_across_dialects()
    local editor = Editor.start({ files = ZOO })
    for place, found in pairs({
        ["‸rex\\"] = "main.yue:4:rex",
        ["rex\\sp‸eak"] = "zoo/dog.llua:3:speak",
        ["rex.name‸"] = "zoo/animal.moon:4:name",
        ["hours.‸open"] = "zoo/init.yue:4:open",
        ["‸feed rex,"] = "zoo/init.yue:3:feed",
        ["zoo.‸feed"] = "zoo/init.yue:3:feed",
        ['‸$Loud "'] = "zoo/init.yue:5:Loud",
        ['‸Dog "'] = "zoo/dog.llua:2:Dog",
        ['"zoo.‸dog"'] = "zoo/dog.llua:1:",
        ["‸print"] = "",
    }) do
        expect.equal(definition(editor, "main.yue", place), found)
    end
    expect.equal(definition(editor, "zoo/dog.llua", "extends ‸Animal"), "zoo/animal.moon:2:Animal")
    expect.equal(definition(editor, "zoo/dog.llua", "‸super"), "zoo/animal.moon:7:speak")
end

function cases.references_across_dialects()
    local editor = Editor.start({ files = ZOO })
    expect.equal(
        references(editor, "zoo/init.yue", "‸feed =", true),
        "main.yue:1:feed main.yue:7:feed main.yue:8:feed zoo/init.yue:3:feed"
    )
    expect.equal(
        references(editor, "zoo/init.yue", "‸feed =", false),
        "main.yue:1:feed main.yue:7:feed main.yue:8:feed"
    )
    expect.equal(
        references(editor, "zoo/animal.moon", "‸speak", true),
        "main.yue:5:speak zoo/animal.moon:7:speak zoo/dog.llua:3:speak zoo/dog.llua:3:super zoo/dog.llua:4:speak"
    )
    expect.equal(
        references(editor, "zoo/animal.moon", "class ‸Animal", true),
        "zoo/animal.moon:2:Animal zoo/animal.moon:8:Animal zoo/dog.llua:1:Animal zoo/dog.llua:2:Animal"
    )
    expect.equal(references(editor, "zoo/init.yue", "‸Loud", false), "main.yue:1:Loud main.yue:7:Loud")
end

function cases.scopes()
    local editor = Editor.start({})
    for _, name in ipairs({ "a.yue", "a.moon" }) do
        editor:open(name, 'x = 1\nf = (x) ->\n  "#{x}"\nfor x in *{x}\n  print x\nx += 1\n')
        expect.equal(references(editor, name, "‸x = 1", true), ("@:1:x @:4:x @:6:x"):gsub("@", name))
        expect.equal(definition(editor, name, "#{‸x}"), name .. ":2:x")
    end
    local kinds = {}
    for index, highlight in ipairs(editor:ask("documentHighlight", "a.yue", "‸x = 1")) do
        kinds[index] = ("%d"):format(highlight.kind)
    end
    expect.equal(table.concat(kinds), "323")
end

function cases.in_code_that_does_not_parse()
    local editor = Editor.start({ files = ZOO })
    editor:open("a.yue", 'import feed from require "zoo"\nsize = 1\nprint(size, "open\nif size ==\n  feed size,\n')
    expect.equal(references(editor, "a.yue", "‸size = 1", false), "a.yue:3:size a.yue:4:size a.yue:5:size")
    expect.equal(definition(editor, "a.yue", "  ‸feed"), "zoo/init.yue:3:feed")
    editor:open("a.llua", "f = (size) -> {\n  if size > {\n    print(size\n")
    expect.equal(definition(editor, "a.llua", "(‸size\n"), "a.llua:1:size")
end

function cases.modules_by_the_project_path()
    local editor = Editor.start({
        files = {
            ["moonlatte.json"] = '{"path": ["lib", "other/?.lua"]}',
            ["lib/a/init.yue"] = "export default {one: 1}",
            ["lib/a/init.lua"] = "return {one = 1}",
            ["other/b.lua"] = "return {}",
            ["main.yue"] = 'import "a"\nimport "b"\nprint a.one',
        },
    })
    expect.equal(definition(editor, "main.yue", "a.‸one"), "lib/a/init.yue:1:one")
    expect.equal(definition(editor, "main.yue", '"‸b"'), "other/b.lua:1:")
end

function cases.circles_end()
    local editor = Editor.start({
        files = {
            ["a.yue"] = 'import B, x from require "b"\nexport class A extends B\nexport y = x\nA!.missing',
            ["b.yue"] = 'import A, y from require "a"\nexport class B extends A\nexport x = y',
        },
    })
    expect.equal(definition(editor, "a.yue", "‸missing"), "")
    expect.equal(definition(editor, "a.yue", "y = ‸x"), "b.yue:3:x")
end

return cases
