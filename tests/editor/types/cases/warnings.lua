-- Warnings about types, and what the child may not do.
package.path = (...):gsub("cases/[^/]*$", "?.lua;") .. package.path
local expect = require("expect")
local typed = require("typed")
local Editor = require("editor")

local SHOUT = '---@param text string\n---@return string\nexport shout = (text) -> text\\upper!\n'

local cases = {}

function cases.each_kind_at_its_place()
    local editor = typed.start({ files = { ["loud.yue"] = SHOUT } })
    editor:set("a.yue", [[
import "loud" as :shout
print "😀", shout {}
shout!
---@type integer
count = "many"
---@return boolean
is_on = -> "yes"
class Box
  ---@param size number
  new: (@size) =>
class Crate extends Box
Crate "big"
false |> shout
---@class Point
---@field x number
---@type Point
point = {x: 1}
point.x = "far"
shout true ---@diagnostic disable-line: param-type-mismatch
---@diagnostic disable-next-line
print if count then shout true
]])
    editor:expect_warnings("a.yue", '12:"big":param-type-mismatch 13:false:param-type-mismatch '
        .. "18:point.x:assign-type-mismatch 2:{}:param-type-mismatch 3:shout!:missing-parameter "
        .. '5:count:assign-type-mismatch 7:"yes":return-type-mismatch')
    editor:set("b.llua", "print(math.floor({}))\n")
    editor:expect_warnings("b.llua", "1:{}:param-type-mismatch")
    editor:set("c.moon", "class Cat\n---@param cat Cat\npet = (cat) ->\npet 1\nunfinished = (\n")
    editor:expect_warnings("c.moon", "4:1:param-type-mismatch")
    for _, each in ipairs(editor:diagnostics("c.moon")) do
        if each.source == "lua-language-server" then
            expect.equal(each.message, "Cannot assign `integer` to parameter `Cat`.")
        end
    end
end

-- Each of these would get a warning from the Lua that first comes to mind for it.
function cases.none_for_what_the_shadow_adds()
    local editor = typed.start({})
    editor:set("a.yue", [[
class Model
  key: "id"
  @layout: Model
  ---@param make fun(): table, string
  ---@param size integer
  new: (make, @size = 1) =>
  @describe: (name) => name
  escape: (text) => text
  keys: =>
    keys = if type(@key) == "table" then @key
    table.concat keys if keys
  ---@return string
  name: => error "not implemented"
Model.escape nil, "a"
Model.escape io.stdout, "a"
Model.describe nil, "a"
Model.layout = false
model = Model -> {}, "a"
model.key = {"a", "b"}
value = "text"
value = [#word for word in value\gmatch "%a+"]
table.concat value
math.floor {}
]])
    editor:expect_warnings("a.yue", "23:{}:param-type-mismatch")
end

function cases.they_follow_edits()
    local editor = typed.start({ files = { ["loud.yue"] = SHOUT } })
    local text = 'import "loud" as :shout\nshout 1\n'
    editor:set("a.yue", text)
    editor:expect_warnings("a.yue", "2:1:param-type-mismatch")
    -- The shadow stays the same, so the child says nothing new.
    editor:set("a.yue", "\n\n" .. text)
    editor:expect_warnings("a.yue", "4:1:param-type-mismatch")
    editor:expect_members("a.yue", 'x = io.open "f"\nx\\‸close!\n' .. text, "close")
    editor:expect_warnings("a.yue", "4:1:param-type-mismatch")
    editor:set("loud.yue", (SHOUT:gsub("text string", "text any")))
    editor:expect_warnings("a.yue", "")
    editor:close("loud.yue")
    editor:expect_warnings("a.yue", "4:1:param-type-mismatch")
    local settings = { moonlatte = { luaLanguageServer = false } }
    editor.connection:notify("workspace/didChangeConfiguration", { settings = settings })
    editor:expect_warnings("a.yue", "")
end

function cases.a_luarc_is_data()
    local editor = typed.start({
        settings = { trusted = true },
        root = "project",
        files = {
            ["definitions/engine.lua"] = "---@meta\n---@param volume number\nfunction play(volume) end\n",
            ["project/a.yue"] = 'play "loud"\nplay!\n',
        },
    })
    editor:write("project/plugin.lua", ("io.open(%q, 'w'):close()"):format(editor.folder .. "/ran"))
    editor:write("project/.luarc.json", [[{
        // A comment, and "a string".
        "runtime.plugin": "plugin.lua", "Lua.runtime.plugin": "plugin.lua",
        "workspace": {"library": ["../definitions"], "checkThirdParty": "Apply"},
        "Lua.diagnostics.disable": ["missing-parameter",],
    }]])
    local before = typed.list_files(editor.folder)
    editor:expect_warnings("project/a.yue", '1:"loud":param-type-mismatch')
    editor:expect_type("project/a.yue", "pl‸ay!", "volume: number")
    editor:expect_warnings("project/a.yue", '1:"loud":param-type-mismatch')
    table.remove(Editor.running):stop()
    expect.equal(typed.list_files(editor.folder), before)
end

return cases
