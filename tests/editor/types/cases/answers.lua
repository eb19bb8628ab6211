-- Hover, completion, signatures and hints.
package.path = (...):gsub("cases/[^/]*$", "?.lua;") .. package.path
local expect = require("expect")
local typed = require("typed")

local ZOO = {
    ["zoo/animal.moon"] = [[
class Animal
  @count: 0
  ---@param name string
  new: (@name) =>
  speak: => "#{@name} speaks"
{:Animal}
]],
    ["zoo/dog.llua"] = [[
import Animal from require "zoo.animal"
class Dog extends Animal {
  fetch: (thing) => { return 3 }
}
return Dog
]],
    ["zoo/kennel.yue"] = [[
import "zoo.dog" as Dog
export pack = -> [Dog name for name in *["a", "b"] ]
]],
}

local cases = {}

function cases.mixins_and_exports_of_lattelua()
    local editor = typed.start({ files = { ["geo.llua"] = "export class Shape { area: => { 1 } }" } })
    local HEAD = 'geo = require "geo"\nclass Tile { implement self, geo.Shape }\n'
    editor:expect_members("a.llua", HEAD .. "for each in *{geo.Shape!} { each::‸ }", "area !gsub")
    editor:expect_members("a.llua", HEAD .. "for each in *{Tile!} { each::‸ }", "area !gsub")
    editor:expect_members("a.llua", HEAD .. 'for each in *{"a"} { each::‸ }', "gsub !area")
end

function cases.hover_in_each_construct()
    local editor = typed.start({})
    editor:set("a.yue", [[
word = "😀é"\upper!
doubled = [n * 2 for n in *[1, 2, 3] when n > 1]
by_name = {k, #k for k in *["a",]}
either = if word then 1.5 else "none"
chosen = switch word
  when "A" then true
  else false
piped = "x" |> string.rep(3) |> string.len
{:size, tags: {first}} = {size: 1, tags: {"t"}}
file = io.open "f"
place = file?\seek! ?? 0
ok, parsed = try tonumber word
total = with {count: 1}
  .label = "t"
sliced = doubled[2,]
größe = #word
collected = for i = 1, 3
  "item #{i}"
print "😀", total.label, größe
]])
    for place, part in pairs({
        ["wo‸rd ="] = "word: string",
        ["up‸per"] = "string.upper(s: string|number)",
        ["‸doubled ="] = "doubled: integer[]",
        ["by_name‸"] = "[string]: integer",
        ["eit‸her"] = "string|number",
        ["cho‸sen"] = "chosen: boolean",
        ["pi‸ped"] = "piped: integer",
        [":si‸ze"] = "size: integer",
        ["fi‸rst"] = "first: string",
        ["pla‸ce"] = "place: integer",
        ["o‸k,"] = "ok: boolean",
        ["par‸sed"] = "parsed: number",
        ["sli‸ced"] = "sliced: integer[]",
        ["coll‸ected"] = "collected: string[]",
        ["total.la‸bel"] = "label: string",
        [", gr‸öße"] = "größe: integer",
    }) do
        editor:expect_type("a.yue", place, part)
    end
    local hover = editor:ask("hover", "a.yue", "total.la‸bel")
    expect.equal(editor:show({ uri = editor:uri("a.yue"), range = hover.range }), "a.yue:19:label")

    editor:set("b.llua", 'count = string.len("abc")\nfor i = 1, count { print(i) }\n')
    editor:expect_type("b.llua", "1, cou‸nt", "count: integer")
    editor:set("c.moon", '--- Says it louder.\n---@param text string\nshout = (text) -> text\\upper!\nshout "a"\n')
    local both = editor:expect_type("c.moon", 'sho‸ut "', "shout(text: string)\n  -> string")
    expect.equal(select(2, both:gsub("Says it louder", "")), 1)

    editor:set("e.moon", "class Dog\n  new: => @age = #'a'\n  grow: => @age\nrex = Dog!\n")
    editor:expect_type("e.moon", "=> ‸@age\n", "Dog.age: integer")
    editor:expect_type("e.moon", "r‸ex", "Dog {\n    age: integer,\n    grow: function,\n}")

    editor:set("d.yue", 'broken = (1 +\nname = "a"\\rep 2\nif name ==\n  print name,\n')
    editor:expect_type("d.yue", "print na‸me", "name: string")
end

function cases.classes_across_modules_and_dialects()
    local editor = typed.start({ files = ZOO })
    local start = 'import "zoo.kennel" as :pack\nfor dog in *pack!\n  '
    editor:expect_members("a.yue", start .. "dog.‸", "fetch speak name !count !new")
    editor:expect_members("a.yue", start .. "dog\\sp‸", "fetch speak !name")
    editor:expect_members("a.yue", start .. "dog.name\\‸\nprint 1\n", "upper gsub")
    editor:expect_members("a.yue", start .. "with dog\n    .‸", "fetch name")
    editor:expect_members("a.yue", start .. "{:‸} = dog", "fetch name")
    editor:expect_members("a.yue", start .. "print dog?.‸", "fetch name")
    editor:set("a.yue", start .. "print dog\\speak!\n")
    editor:expect_type("a.yue", "print do‸g", "dog: Dog")
    editor:expect_type("a.yue", "spe‸ak", "Animal:speak()\n  -> string")
    editor:expect_members("b.moon", '---@param pet Animal\nf = (pet) -> pet\\‸\nrequire "zoo.animal"\n', "speak !fetch")
    editor:expect_members("c.llua", 'dog = require("zoo.kennel").pack()[1]\ndog.‸', "speak fetch")

    -- An edit that is not saved reaches the files that require it.
    editor:set("zoo/animal.moon", (editor:text("zoo/animal.moon"):gsub("speak:", "growl:")))
    editor:expect_members("a.yue", start .. "dog.‸", "growl !speak")
    editor:close("zoo/animal.moon")
    editor:expect_members("a.yue", start .. "dog.‸", "!growl speak")
end

function cases.lua_modules_and_definitions()
    local takes_offsets = { parameterInformation = { labelOffsetSupport = true } }
    local editor = typed.start({
        files = {
            ["lib/shapes.lua"] = "local M = {}\n---@param radius number\nfunction M.area(radius) end\nreturn M",
            ["meta/engine.lua"] = "---@meta\n---@class Sprite\n---@field angle number\n---@field end string\n",
            ["state.yue"] = 'global title = "x"\\rep 2\n',
            ["state.lua"] = "title = 1\nstale = {old = 1}",
            ["moonlatte.json"] = '{"version": 1, "environments": ["love"]}',
        },
        capabilities = { textDocument = { signatureHelp = { signatureInformation = takes_offsets } } },
    })
    local members = editor:expect_members("a.yue", 'import "lib.shapes"\nshapes.ar‸', "area")
    expect.equal(editor:show({ uri = editor:uri("a.yue"), range = members.area.textEdit.range }), "a.yue:2:ar")
    editor:expect_members("a.yue", "---@type Sprite\nsprite = make!\nsprite.‸", "angle end")
    editor:expect_members("a.yue", "---@class Hero : Sprite\nclass Hero\n  turn: => @‸", "angle turn")
    editor:expect_members("a.yue", "love.graphics.‸", "rectangle")
    editor:expect_members("a.yue", "stale.‸", "!old")
    editor:expect_type(editor:type("a.yue", "print ti‸tle"), "print ti‸tle", "title: string\n")

    for text, parameter in pairs({
        ['import "lib.shapes"\nshapes.area ‸'] = "radius: number",
        ['io.open("f")\\seek "set", ‸'] = "offset?: integer",
        ['io.open("f")\\seek("s‸et", 1)'] = "whence?:",
        ["love.graphics.setLineWidth(‸"] = "width: number",
        ["1 |> love.math.newTransform {‸}"] = "y: number",
    }) do
        editor:type("a.yue", text)
        typed.eventually(function()
            local help = editor:ask("signatureHelp", "a.yue", text)
            local signature = assert(help, text).signatures[help.activeSignature + 1]
            local range = assert(signature.parameters[help.activeParameter + 1], text).label
            expect.contains(signature.label:sub(range[1] + 1, range[2]), parameter)
        end)
    end
end

function cases.keys_and_strings()
    local editor = typed.start({})
    local draw = [[
---@param mode "fill"|"x-ray"
---@param shape {width: number, depth?: number}
draw = (mode, shape) ->
]]
    editor:expect_members("a.yue", draw .. 'draw "‸"', "fill x-ray !draw")
    editor:expect_members("a.yue", draw .. 'draw "fill", {width: 1, ‸}', "depth: draw !width:")
    editor:expect_members("a.moon", draw .. 'draw "fill", wi‸: 1', "width depth")
end

function cases.hints()
    local editor = typed.start({ files = ZOO, capabilities = { general = { positionEncodings = { "utf-8" } } } })
    editor:set("a.yue", [[
import "zoo.dog" as Dog
plain = 1
größe = string.rep "é", 2
dog = Dog "rex"
for word in größe\gmatch "%a"
  print word |> string.rep 3
]])
    local hinted = [[
import "zoo.dog" as Dog
plain = 1
größe«: string» = string.rep «s:»"é", «n:»2
dog«: Dog» = Dog "rex"
for word«: string» in größe\gmatch «pattern:»"%a"
  print word |> string.rep «n:»3
]]
    -- An editor asks only once, as soon as it has opened the file.
    expect.equal(editor:with_hints("a.yue"), hinted)
    expect.equal(select(2, editor:with_hints("a.yue", 3):gsub("«", "")), 3)
end

return cases
