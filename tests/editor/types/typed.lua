-- Adds to the tests' editor what the tests of types need. Types come when the child is ready, so most checks here
-- ask again until they hold.
local Editor = require("editor")
local expect = require("expect")
local positions = require("positions")
local uv = require("luv")

local PATIENCE_SECONDS = 90

local typed = {}

-- Calls the check until it raises no error, and returns its result.
function typed.eventually(check)
    local deadline = os.time() + PATIENCE_SECONDS
    while true do
        local succeeded, result = pcall(check)
        if succeeded then
            return result
        elseif os.time() > deadline then
            error(result, 0)
        end
        uv.sleep(50)
    end
end

-- The child is the one on the PATH.
function typed.start(setup)
    setup.settings = setup.settings or {}
    setup.settings.luaLanguageServer = setup.settings.luaLanguageServer or ""
    return Editor.start(setup)
end

function Editor:hover(name, place)
    local hover = self:ask("hover", name, place)
    return hover and hover.contents.value
end

function Editor:expect_type(name, place, part)
    return typed.eventually(function()
        local hover = self:hover(name, place)
        expect.contains(hover, part)
        assert(not hover:find("__ml_"), "a name of the shadow shows in: " .. hover)
        return hover
    end)
end

-- `text` has the cursor in it, and `names` is as for expect.offers.
function Editor:expect_members(name, text, names)
    self:type(name, text)
    return typed.eventually(function()
        local members = self:completions(name, text)
        expect.offers(members, names)
        for label in pairs(members) do
            assert(not label:find("__ml_") and not label:find("moonlatte"), "this is offered: " .. label)
        end
        return members
    end)
end

-- Only the warnings about types, as "LINE:TEXT:KIND".
function Editor:type_warnings(name)
    local shown = {}
    for _, each in ipairs(self:diagnostics(name)) do
        if each.source == "lua-language-server" then
            local place = self:show({ uri = self:uri(name), range = each.range }):sub(#name + 2)
            shown[#shown + 1] = place .. ":" .. each.code
        end
    end
    table.sort(shown)
    return table.concat(shown, " ")
end

function Editor:expect_warnings(name, warnings)
    typed.eventually(function()
        expect.equal(self:type_warnings(name), warnings)
    end)
end

-- The file's text with each hint in «».
function Editor:with_hints(name, last_line)
    local range = { start = { line = 0, character = 0 }, ["end"] = { line = last_line or 100000, character = 0 } }
    local edits = {}
    for index, hint in ipairs(self:ask("inlayHint", name, nil, { range = range }) or {}) do
        local place = { start = hint.position, ["end"] = hint.position }
        edits[index] = { range = place, newText = "«" .. hint.label .. "»" }
    end
    return positions.apply_edits(self:text(name), edits, self.encoding)
end

-- The paths of all that is under a folder, one on each line.
function typed.list_files(folder)
    local listing <close> = assert(io.popen(("cd '%s' && find . -mindepth 1 | sort"):format(folder)))
    return listing:read("a")
end

-- The text of each source under the folders, by its path from `top`.
function typed.read_sources(top, folders)
    local command = "cd '%s' && find %s -name '*.yue' -o -name '*.llua' -o -name '*.moon'"
    local listing <close> = assert(io.popen(command:format(top, folders)))
    local sources = {}
    for name in listing:lines() do
        sources[name] = Editor.read_file(top .. "/" .. name)
    end
    assert(next(sources), "there are no sources")
    return sources
end

return typed
