-- Correct programs get no warning about types. With MOONLATTE_SOURCES=FOLDER, it lists those of the sources there.
package.path = (...):gsub("cases/[^/]*$", "?.lua;") .. package.path
local expect = require("expect")
local typed = require("typed")

local TOP = (...):gsub("[^/]*$", "../../../..", 1)
local PROGRAMS = "tests/language/programs tests/language/macros/programs examples"
local FILES_AT_ONCE = 20

-- The child never says that it has finished with a file, so a fault of each kind is planted to show that it has
-- looked. They go at the top, since the end of a module gives its value.
local PLANTED = [[
---@param words string[]
---@return string
planted = (words) -> 1
planted()
planted(true)
planted({1})

]]
local PLANTED_KINDS, PLANTED_LINES = 4, 7

local function find_warnings(editor, name)
    local tries = 0
    return typed.eventually(function()
        -- Under load the child has been seen to stop halfway through a file. A change makes it start again.
        tries = tries + 1
        if tries % 300 == 0 then
            editor:set(name, (editor:text(name):gsub("planted%({%d+", "planted({" .. tries, 1)))
        end
        local found, planted = {}, 0
        for _, each in ipairs(editor:diagnostics(name)) do
            local line = each.range.start.line + 1 - PLANTED_LINES
            if each.source == "lua-language-server" and line < 1 then
                planted = planted + 1
            elseif each.source == "lua-language-server" then
                found[#found + 1] = ("%s:%d: %s: %s\n"):format(name, line, each.code, each.message)
            end
        end
        assert(planted == PLANTED_KINDS, name .. " lacks a planted warning: " .. editor:type_warnings(name))
        return table.concat(found)
    end)
end

local function no_warnings()
    local folder = os.getenv("MOONLATTE_SOURCES")
    local sources = typed.read_sources(folder or TOP, folder and "*" or PROGRAMS)
    local names = {}
    for name in pairs(sources) do
        names[#names + 1] = name
    end
    table.sort(names)
    local editor = typed.start({ files = sources })
    local warnings = {}
    for first = 1, #names, FILES_AT_ONCE do
        local batch = table.move(names, first, first + FILES_AT_ONCE - 1, 1, {})
        for _, name in ipairs(batch) do
            editor:open(name, PLANTED .. sources[name]:gsub("^#![^\n]*", ""))
        end
        -- A slow child reports in parts. The second round finds what has come since the planted faults.
        for _, name in ipairs(batch) do
            find_warnings(editor, name)
        end
        for _, name in ipairs(batch) do
            warnings[#warnings + 1] = find_warnings(editor, name)
        end
        for _, name in ipairs(batch) do
            editor:close(name)
        end
    end
    expect.equal(table.concat(warnings), "")
end

return { no_warnings = no_warnings }
