-- The outline, workspace symbols, folding, selection ranges and semantic tokens.
local Editor = require("editor")
local expect = require("expect")
local positions = require("positions")
local ZOO = require("zoo")

local cases = {}

local function show_outline(symbols)
    local shown = {}
    for index, symbol in ipairs(symbols) do
        shown[index] = symbol.name .. (symbol.children[1] and "(" .. show_outline(symbol.children) .. ")" or "")
    end
    return table.concat(shown, " ")
end

function cases.outline()
    local capabilities = { textDocument = { documentSymbol = { hierarchicalDocumentSymbolSupport = true } } }
    local editor = Editor.start({ files = ZOO, capabilities = capabilities })
    expect.equal(show_outline(editor:ask("documentSymbol", "zoo/animal.moon")), "Animal(count new(name legs) speak)")
    expect.equal(show_outline(editor:ask("documentSymbol", "zoo/init.yue")), "feed hours(open) Loud")
    editor:open("a.llua", "class A {\n  one: (x => {\n  }\n  two: => {}\n}\nf = -> {")
    expect.equal(show_outline(editor:ask("documentSymbol", "a.llua")), "A(one two) f")
end

function cases.flat_outline_and_search()
    local editor = Editor.start({ files = ZOO })
    local symbols = editor:ask("documentSymbol", "zoo/dog.llua")
    expect.equal(symbols[3].containerName .. " " .. editor:show(symbols[3].location), "Dog zoo/dog.llua:4:fetch")
    local locations = {}
    for index, symbol in ipairs(editor.connection:request("workspace/symbol", { query = "SPk" })) do
        locations[index] = symbol.location
    end
    expect.equal(editor:show_all(locations), "zoo/animal.moon:7:speak zoo/dog.llua:3:speak")
end

function cases.folding()
    local editor = Editor.start({})
    local function folds(name, text)
        editor:open(name, text)
        local shown = {}
        for index, fold in ipairs(editor:ask("foldingRange", name)) do
            shown[index] = ("%d-%d%s"):format(fold.startLine + 1, fold.endLine + 1, fold.kind or "")
        end
        return table.concat(shown, " ")
    end
    local source = 'import "a"\nimport "b"\n-- x\n-- y\nf = ->\n  if a\n    1\n  else\n    2\n\nt = {\n  1\n}\n'
    expect.equal(folds("a.yue", source), "1-2imports 3-4comment 5-9 6-7 8-9 11-12")
    expect.equal(folds("a.llua", "if a {\n  b!\n} else {\n  c(\n}\n"), "1-2 3-4")
end

function cases.selection()
    local editor = Editor.start({})
    local name, place = editor:type("a.yue", "f = ->\n  print a.b‸c + 1, 2\n")
    local selection = editor:ask("selectionRange", name, nil, { positions = { editor:position(name, place) } })[1]
    local steps = {}
    while #steps < 5 do
        steps[#steps + 1] = positions.text_in(editor:text(name), selection.range)
        selection = selection.parent
    end
    expect.equal(table.concat(steps, "|"), "bc|a.bc|a.bc + 1|a.bc + 1, 2|print a.bc + 1, 2")
end

function cases.tokens()
    local editor = Editor.start({})
    editor:open("a.yue", 'const é = "😀" .. world\nclass A\n  m: (p) => @f = math.abs p\nA(é')
    local shown = {}
    for index, token in ipairs(editor:tokens("a.yue")) do
        shown[index] = positions.text_in(editor:text("a.yue"), token.range) .. ":" .. token.kind
    end
    expect.equal(table.concat(shown, " "), "é:variable.declaration.readonly world:variable.global A:class.declaration "
        .. "m:method.declaration p:parameter.declaration f:property.declaration math:namespace.defaultLibrary.global "
        .. "abs:function p:parameter A:class é:variable.readonly")
end

return cases
