-- Rename keeps the program's meaning, or refuses.
local Editor = require("editor")
local expect = require("expect")
local ZOO = require("zoo")

local cases = {}

-- Returns the reason if it is refused.
local function rename(editor, name, place, new_name)
    local edit, problem = editor:ask("rename", name, place, { newName = new_name })
    if edit then
        editor:apply(edit)
    end
    return problem and problem.message
end

-- Each row has a text with the cursor, a new name, and the new text or a part of the refusal.
local function check_rows(name, rows, is_refused)
    local editor = Editor.start({})
    for _, row in ipairs(rows) do
        local _, place = editor:type(name, row[1])
        local refusal = rename(editor, name, place, row[2])
        if is_refused then
            expect.contains(refusal or editor:text(name), row[3])
        else
            expect.equal(refusal or editor:text(name), row[3])
        end
    end
end

function cases.shorthands_are_written_out()
    local SHARED = {
        { "‸size = 1\nprint {:size}", "width", "width = 1\nprint {size: width}" },
        { "{:‸size} = t\nprint size", "width", "{size: width} = t\nprint width" },
        { 'f = (‸a) -> "#{a} a"', "b", 'f = (b) -> "#{b} a"' },
        { "‸n = 1\nf :n, a: n", "m", "m = 1\nf n: m, a: m" },
    }
    check_rows("a.yue", SHARED)
    check_rows("a.moon", SHARED)
    check_rows("a.llua", { SHARED[1], SHARED[2], SHARED[4] })
    check_rows("a.yue", {
        { 'import "json"\nprint ‸json', "codec", 'import "json" as codec\nprint codec' },
        { "{:size = 2} = t\nprint ‸size", "width", "{size: width = 2} = t\nprint width" },
        { "f = (:‸size) -> size", "width", "f = (size: width) -> width" },
        { "goto ‸done\n::done::", "finish", "goto finish\n::finish::" },
        { "‸a = 1\nprint a", "größe", "größe = 1\nprint größe" },
    })
    check_rows("a.moon", { { "import a, ‸b from t\nprint b", "c", "{:a, b: c} = t\nprint c" } })
end

function cases.refusals()
    check_rows("a.yue", {
        { "‸a = 1", "when", "is a keyword" },
        { "‸a = 1", "end", "is a keyword" },
        { "‸a = 1", "self", "is a keyword" },
        { "‸a = 1", "a b", "is not a name" },
        { "‸a = 1", "", "is not a name" },
        { "‸a = 1\nb = 2", "b", "capture" },
        { "‸a = 1\nprint a", "print", "capture" },
        { "a = 1\nf = (‸b) -> a + b", "a", "capture" },
        { "f = ->\n  b = 1\n  ‸a = 2\n  ->\n    c = 3", "c", "capture" },
        { "‸print 1", "say", "does not define" },
        { "f = => ‸@x", "y", "cannot tell" },
        { "t = {‸a: 1}\nsend t", "b", "may use 'a' by name" },
        { "class ‸A\nprint A.__name", "B", "reads '__name'" },
        { "class A\n  ‸new: =>", "make", "meaning of its own" },
        { "class A\n  ‸a: =>\n  b: =>", "b", "is in use" },
        { "class A extends Base\n  ‸draw: =>", "paint", "outside the workspace" },
        { "macro M = -> 'size'\n‸size = 1\nprint $M", "width", "text of a macro" },
        { "count or= 0\nprint ‸count", "total", "value of the global" },
        { '‸tostring = tostring\nsetfenv 1, {}\n"#{1}"', "show", "serves the generated code" },
        { "export ‸start = ->\nrequire(name).start!", "run", "may load this module" },
        { "print ‸1", "a", "no name here" },
    }, true)
end

-- The name changes everywhere in each text.
local function check_safe(name, texts)
    local rows = {}
    for index, text in ipairs(texts) do
        rows[index] = { text, "width", (text:gsub("‸", ""):gsub("size", "width")) }
    end
    check_rows(name, rows)
end

function cases.tables_that_stay_in_sight()
    check_safe("a.yue", {
        "t = {‸size: 1}\nprint t.size if t and #t == 0\nprint t.size unless t == nil",
        't = {‸size: 1}\nassert t, "none"\nprint type(t), t.size',
        "t = {‸size: 1}\nwith other\n  [key] = t.size",
        "make = -> {‸size: 1}\nt = make!\nprint t.size, make!.size",
        "lib = make: ->\n  t = {‸size: 1}\n  return t\nprint lib.make!.size",
    })
    check_safe("a.llua", { "t = {‸size: 1, add: => {}}\nimport ::add, size from t\nprint size" })
    check_rows("a.yue", {
        { "make = -> {‸size: 1}\nsend make", "width", "may use 'size' by name" },
        { "make = -> {‸size: 1}\nsend make!", "width", "may use 'size' by name" },
        { "make = (c) ->\n  return {size: 2} if c\n  {‸size: 1}", "width", "may use 'size' by name" },
        { "global t = {‸size: 1}\nsend _G.t", "width", "may use 'size' by name" },
        { "with t := {‸size: 1}\n  print [key]", "width", "may use 'size' by name" },
        { "with {‸size: 1, :show}\n  \\show!", "width", "may use 'size' by name" },
        { "make = -> 1, {‸size: 1}", "width", "may use 'size' by name" },
        { "_, t = assert true, {‸size: 1}\nprint t.size", "width", "may use 'size' by name" },
    }, true)
end

function cases.members_that_cannot_be_traced()
    local A = "class A\n  ‸size: => 1\nclass B\n  size: => 2\n"
    local HOME = A .. "class Home\n  new: => @pet = A!\n  make: => A!\n"
    check_rows("a.yue", {
        { HOME .. "  f: => @pet\\size!\nclass Flat extends Home\n  new: => @pet = B!", "width", "cannot tell" },
        { HOME .. "  f: => @make!\\size!\nclass Flat extends Home\n  make: => B!", "width", "cannot tell" },
        { HOME .. "  f: => @pet\\size!\nset = (home) -> home.pet = B!", "width", "cannot tell" },
        { A .. "class C\n  copy @, A\nC!\\size!", "width", "cannot tell" },
        { A .. "wrap = (Base) -> class extends Base\n  size: => 3", "width", "cannot tell" },
    }, true)
end

function cases.uses_without_a_mention()
    for text, reason in pairs({
        ['macro Area = (s) -> "#{s}.size"\nprint $Area shape'] = "text of a macro at b.yue:1",
        ['macro Get = (s, key) -> "#{s}.#{key}"\nprint $Get shape, size'] = "the macro at b.yue:2",
    }) do
        local editor = Editor.start({ files = { ["a.yue"] = "class Shape\n  size: 1", ["b.yue"] = text } })
        expect.contains(rename(editor, "a.yue", "‸size", "width"), reason)
    end
end

function cases.mixins()
    check_safe("a.yue", { "class A\n  ‸size: =>\nclass B using A\nB!\\size!" })
    check_safe("a.llua", { "class A { ‸size: => {} }\nclass B { implement self, A }\nB!::size!" })
    check_safe("a.llua", { "class A { f: => { @size } }\nclass B { implement self, A; ‸size: 1 }" })
    local TWO = "class A\n  ‸size: =>\nclass B\n  %s: =>\nclass C extends A using B"
    check_rows("a.yue", {
        { TWO:format("size"), "width", "has a mixin" },
        { TWO:format("width"), "width", "is in use" },
        { "class A\n  ‸size: =>\nclass B extends Outside using A", "width", "has a mixin" },
    }, true)
end

function cases.names_that_the_program_holds_as_data()
    local A = "class A\n  new: => @‸size = 1\n"
    check_safe("a.yue", { A .. "  get: (key) => @[key]\nprint A!.size" })
    check_rows("a.yue", {
        { A .. 'rawget A!, "size"', "width", "serves as a key" },
        { A .. 'pluck = (list, key) -> list[1][key]\npluck {}, "size"', "width", "serves as a key" },
        { A .. "  set: (t) => @[k] = v for k, v in pairs t\nA!\\set size: 2", "width", "is computed" },
        { A .. "dump = (t) -> print k for k in pairs t\ndump A!", "width", "may list its fields" },
        { A .. 'import "json"\njson.encode item: A!', "width", "may list its fields" },
        { 'global ‸size = 1\nprint load("return size")!', "width", "may stand for this global" },
    }, true)
end

function cases.exports_of_every_form()
    local FILES = {
        ["geo.llua"] = "export area = -> {}\nexport class Shape {}\nprint 1",
        ["lib.yue"] = "export {:floor} = math",
        ["a.llua"] = 'import area from require "geo"\nprint area, geo.Shape, Shape, require("lib").floor',
    }
    local editor = Editor.start({ files = FILES })
    expect.equal(rename(editor, "geo.llua", "‸area", "size"), nil)
    expect.equal(rename(editor, "a.llua", "geo.‸Shape", "Form"), nil)
    expect.equal(rename(editor, "lib.yue", "‸floor", "down"), nil)
    expect.equal(editor:text("geo.llua"), "export size = -> {}\nexport class Form {}\nprint 1")
    expect.equal(editor:text("lib.yue"), "export {floor: down} = math")
    local renamed = FILES["a.llua"]:gsub("%a+", { area = "size", Shape = "Form", floor = "down" })
    expect.equal(editor:text("a.llua"), renamed)
end

function cases.an_export_changes_in_every_file()
    local editor = Editor.start({ files = ZOO })
    expect.equal(rename(editor, "zoo/init.yue", "‸feed =", "nourish"), nil)
    expect.equal(editor:text("main.yue"), (ZOO["main.yue"]:gsub("feed", "nourish")))
    expect.equal(rename(editor, "main.yue", "$‸Loud", "Shout"), nil)
    expect.contains(editor:text("zoo/init.yue"), "export macro Shout")
end

function cases.a_method_changes_in_its_whole_family()
    local editor = Editor.start({ files = ZOO })
    expect.equal(rename(editor, "main.yue", "‸speak", "talk"), nil)
    for name, text in pairs(ZOO) do
        expect.equal(editor:text(name), (text:gsub("speak", "talk")))
    end
end

function cases.in_code_that_does_not_parse()
    check_rows("a.yue", { { "‸a = 1\nprint(a,\nb = a +", "c", "c = 1\nprint(c,\nb = c +" } })
end

function cases.a_library_stays_as_it_is()
    local editor = Editor.start({
        root = "game",
        files = {
            ["game/moonlatte.json"] = '{"path": "../library"}',
            ["library/tools.yue"] = "export hammer = ->",
            ["game/a.yue"] = 'import "tools" as {:hammer}\nhammer!\nrequire("tools").hammer!',
        },
    })
    expect.contains(rename(editor, "game/a.yue", ").‸hammer", "mallet"), "outside the workspace")
    expect.equal(rename(editor, "game/a.yue", "‸hammer!", "mallet"), nil)
    expect.equal(editor:text("game/a.yue"), 'import "tools" as {hammer: mallet}\nmallet!\nrequire("tools").hammer!')
end

function cases.lua_that_may_use_the_name()
    local editor = Editor.start({
        files = {
            ["tools.yue"] = "export hammer = ->\nexport saw = ->\nlocal_name = 1",
            ["tools.lua"] = "return {hammer = function() end, saw = function() end}",
            ["main.lua"] = "local tools, local_name = require 'tools'\ntools.hammer()",
        },
    })
    expect.contains(rename(editor, "tools.yue", "‸hammer", "mallet"), "main.lua")
    expect.equal(rename(editor, "tools.yue", "‸saw", "blade"), nil)
    expect.equal(rename(editor, "tools.yue", "‸local_name", "other"), nil)
end

function cases.a_class_name_that_the_program_reads()
    local editor = Editor.start({
        files = {
            ["model.moon"] = "class Model\n  @table_name: => @__name\\lower!",
            ["users.moon"] = 'class Users extends require "model"',
            ["shapes.moon"] = 'class Circle\nclass Square\nregister "Circle"',
        },
    })
    expect.contains(rename(editor, "users.moon", "‸Users", "People"), "model.moon:2 reads '__name'")
    expect.contains(rename(editor, "shapes.moon", "‸Circle", "Disc"), "the string at shapes.moon:3")
    expect.equal(rename(editor, "shapes.moon", "‸Square", "Box"), nil)
end

function cases.preparing_and_versions()
    local editor = Editor.start({
        files = ZOO,
        capabilities = {
            textDocument = { rename = { prepareSupport = true } },
            workspace = { workspaceEdit = { documentChanges = true } },
        },
    })
    assert(editor.capabilities.renameProvider.prepareProvider)
    expect.equal(editor:ask("prepareRename", "main.yue", "r‸ex").placeholder, "rex")
    expect.contains(select(2, editor:ask("prepareRename", "main.yue", "‸print")).message, "does not define")
    local changes = editor:ask("rename", "main.yue", "zoo.‸feed", { newName = "nourish" }).documentChanges
    expect.equal(changes[1].textDocument.version, 1)
    expect.equal(changes[2].textDocument.version, nil)
end

return cases
