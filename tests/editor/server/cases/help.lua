-- Completion, hover and signature help, mostly in code that is half typed.
local Editor = require("editor")
local expect = require("expect")
local positions = require("positions")
local ZOO = require("zoo")

local cases = {}

local function check_completions(editor, name, head, rows)
    for text, names in pairs(rows) do
        local succeeded, problem = pcall(expect.offers, editor:completions(editor:type(name, head .. text)), names)
        assert(succeeded, ("%s in %s: %s"):format(text, name, problem))
    end
end

function cases.only_an_opening_quote_offers_a_list()
    local editor = Editor.start({})
    editor:write("library.yue", "1")
    for text, has_list in pairs({
        ['import "‸'] = true,
        ["a, b = 'x', require '‸'"] = true,
        ['import "library"‸'] = false,
        ["x = 'a'‸"] = false,
        ['x = "\\""‸'] = false,
    }) do
        local name, place = editor:type("a.yue", text)
        local context = { triggerKind = 2, triggerCharacter = text:match("(.)‸") }
        assert((#editor:ask("completion", name, place, { context = context }).items > 0) == has_list, text)
    end
end

function cases.names_in_scope()
    local editor = Editor.start({})
    for _, name in ipairs({ "a.yue", "a.moon" }) do
        check_completions(editor, name, "outer = 1\ng = (hidden) ->\n", {
            ["f = (inner) ->\n  ‸\nlater = 1"] = "outer inner f print unless !hidden !later",
            ["for key, value in pairs {}\n  print(k‸"] = "key value",
            ['print "#{ou‸}"'] = "outer",
            ['print "ou‸"'] = "!outer",
            ["-- ou‸"] = "!outer",
            ["x = [it‸ for item in *{}]"] = "item",
        })
    end
    check_completions(editor, "a.llua", "outer = 1\n", { ["f = (inner) -> {\n  if ‸"] = "outer inner case" })
end

function cases.keywords_labels_and_overrides()
    local editor = Editor.start({ files = { ["geo.llua"] = "export area = -> {}" } })
    for _, name in ipairs({ "a.yue", "a.moon" }) do
        check_completions(editor, name, "class A\n  speak: =>\n", {
            ["switch A\n  when 1\n    A!\n  wh‸"] = "when else",
            ["class B extends A\n  sp‸"] = "speak",
            ["class B extends A\n  f: => sp‸"] = "!speak",
            ["f = => @‸"] = "!gsub",
            ['print "not closed wh‸'] = "!when",
        })
    end
    check_completions(editor, "a.yue", "", { ["goto ‸\n::done::"] = "done !print", ["fo‸: 1"] = "!gsub" })
    check_completions(editor, "a.llua", "class A { speak: => {} }\n", {
        ["class B ex‸"] = "extends",
        ["class B { implement self, A; f: => { @‸ } }"] = "speak",
        ['import ‸ from require "geo"'] = "area",
    })
end

function cases.signature_before_a_comment()
    local editor = Editor.start({})
    local help = editor:ask("signatureHelp", editor:type("a.yue", "f = (a, b) ->\nf ‸ -- why"))
    expect.equal(help.signatures[1].label, "f(a, b)")
end

function cases.a_bound_method_has_its_self()
    local editor = Editor.start({})
    for name, binding in pairs({ ["a.yue"] = "add = t\\add", ["a.llua"] = "import ::add from t" }) do
        local help = editor:ask("signatureHelp", editor:type(name, "t = {add: (n) => n}\n" .. binding .. "\nadd ‸"))
        expect.equal(help.signatures[1].label, "add(n)")
    end
end

function cases.members()
    local editor = Editor.start({ files = ZOO })
    local HEAD = 'Dog = require "zoo.dog"\nzoo = require "zoo"\nrex = Dog!\n'
    local SHARED = {
        ["rex.‸"] = "speak fetch name legs !count !new !print",
        ["Dog.‸"] = "count",
        ["print(zoo.‸"] = "feed hours !Loud",
        ["zoo.hours.o‸\nprint 1"] = "open",
        ['import ‸ from require "zoo"'] = "feed hours",
        ["{:‸} = zoo"] = "feed hours",
        ["string.‸"] = "format rep",
    }
    for _, name in ipairs({ "a.yue", "a.moon", "a.llua" }) do
        check_completions(editor, name, HEAD, SHARED)
    end
    check_completions(editor, "a.yue", HEAD, {
        ["class Pup extends Dog\n  nap: =>\n    @‸"] = "nap fetch speak name",
        ["class Pup extends Dog\n  nap: =>\n    super\\‸"] = "fetch !nap",
        ["with rex\n  \\‸"] = "speak",
        ["rex?.‸"] = "speak",
        ['s = "a"\ns\\‸'] = "upper",
    })
    check_completions(editor, "a.llua", HEAD, {
        ["rex::‸"] = "speak",
        ["class Pup extends Dog {\n  nap: => {\n    @‸"] = "nap fetch speak name",
    })
end

function cases.members_that_nothing_declares()
    local editor = Editor.start({ files = { ["other.moon"] = "engine.draw!" } })
    check_completions(editor, "a.yue", "", {
        ["engine.quit!\nengine.‸"] = "draw quit",
        ["f = (text) ->\n  text\\trim!\n  text\\‸"] = "trim gsub",
        ["f = (options) -> options.‸"] = "!gsub",
    })
end

function cases.methods_come_first_after_their_sign()
    local editor = Editor.start({})
    local offered = editor:completions(editor:type("a.yue", "class A\n  age: 1\n  walk: =>\nA!\\‸"))
    assert(offered.walk.sortText < offered.age.sortText)
end

function cases.modules_and_macros()
    local editor = Editor.start({ files = ZOO })
    check_completions(editor, "a.yue", "", {
        ['import "‸"'] = "zoo zoo.dog zoo.animal main !a",
        ['x = require "zoo.‸'] = "zoo.dog",
        ['import "zoo" as {$}\nmacro Own = ->\nprint $‸'] = "Loud Own LINE !print",
        ['import "zoo" as {:$‸}'] = "Loud",
    })
    local name, place = editor:type("a.moon", 'require "zoo.d‸"')
    expect.equal(
        positions.apply_edits(editor:text(name), { editor:completions(name, place)["zoo.dog"].textEdit }),
        'require "zoo.dog"'
    )
end

function cases.the_library_of_the_target()
    local editor =
        Editor.start({ files = { ["old/moonlatte.json"] = '{"target": "5.1", "environments": ["busted"]}' } })
    check_completions(editor, "old/a.yue", "", { ["table.‸"] = "getn !move", ["‸"] = "setfenv describe !utf8" })
    check_completions(editor, "a.yue", "", { ["table.‸"] = "move !getn", ["‸"] = "utf8 !describe !setfenv" })
end

function cases.hover()
    local editor = Editor.start({ files = ZOO })
    local function hover(name, place)
        local found = editor:ask("hover", name, place)
        return found and found.contents.value
    end
    expect.equal(
        hover("main.yue", "‸feed rex,"),
        "```yuescript\nlocal feed = (animal, portion = 100, ...) ->\n```\n\nFeeds an animal.  \n@param portion in grams"
    )
    expect.contains(hover("zoo/dog.llua", "extends ‸Animal"), "new: (@name, legs = 4) =>\n```\n\nAnything that lives")
    expect.contains(hover("main.yue", "‸rex\\"), "rex: Dog")
    expect.contains(hover("main.yue", "‸print"), "print(...)")
    expect.equal(hover("main.yue", "speak ‸3"), nil)
    expect.equal(hover(editor:type("a.yue", '‸x = "```"')), '````yuescript\nlocal x = "```"\n````')
end

function cases.hover_in_plain_text()
    local editor = Editor.start({ capabilities = { textDocument = { hover = { contentFormat = { "plaintext" } } } } })
    expect.equal(editor:ask("hover", editor:type("a.yue", "-- One.\n‸x = 1")).contents.value, "local x = 1\n\nOne.")
end

function cases.signatures()
    local editor = Editor.start({ files = ZOO })
    local HEAD = 'import feed from require "zoo"\nDog = require "zoo.dog"\n'
    for text, expected in pairs({
        ["feed ‸"] = "feed: animal",
        ["feed(1, ‸"] = "feed: portion = 100",
        ["feed 1, 2, 3, 4‸"] = "feed: ...",
        ["feed 1, Dog(‸)"] = "Dog: @name",
        ["feed Dog(1), ‸"] = "feed: portion = 100",
        ["1 |> feed ‸"] = "feed: portion = 100",
        ["Dog!\\speak ‸"] = "speak: volume",
        ['("a")\\rep ‸'] = "rep: count",
        ["feed(1)‸"] = "",
        ["feed ->\n  x = ‸"] = "",
    }) do
        local help = editor:ask("signatureHelp", editor:type("a.yue", HEAD .. text))
        local signature = help and help.signatures[1]
        expect.equal(
            text
                .. " "
                .. (
                    help
                        and signature.label:match("%w+") .. ": " .. signature.parameters[help.activeParameter + 1].label
                    or ""
                ),
            text .. " " .. expected
        )
    end
end

return cases
