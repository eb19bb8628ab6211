-- Makes the benchmark's corpus: modules of imports, settings, functions and classes, the same for the same seed.
-- The code is there to be compiled, not run.

local expressions = require("corpus.expressions")
local statements = require("corpus.statements")
local words = require("corpus.words")
local Writer = require("corpus.writer")

local chance, several = words.chance, words.several

local modules = {}

---@param out Writer
local function write_imports(out)
    for _ = 1, math.random(1, 4) do
        if chance(0.5) then
            local form = out.is_yue and 'import %s from "%s"' or 'import %s from require "%s"'
            out:line(form, several(1, 3, words.constant), words.path())
        else
            out:line('%s = require "%s"', out:declare(words.variable()), words.path())
        end
    end
end

---@param out Writer
---@param header string
---@param levels integer how many more tables may nest in it
local function write_settings(out, header, levels)
    out:braces(header, function()
        for _ = 1, math.random(2, 7) do
            if levels > 0 and chance(0.2) then
                write_settings(out, words.variable() .. ":", levels - 1)
            elseif chance(0.15) then
                out:line("%s: {%s}", words.variable(), several(2, 8, expressions.literal))
            else
                out:line("%s: %s", words.variable(), expressions.literal())
            end
        end
    end)
end

---@param out Writer
local function write_documentation(out)
    for _ = 1, math.random(-1, 2) do
        out:line("-- " .. words.sentence())
    end
end

---@param out Writer
---@return string name
local function write_class(out)
    local name, parent = words.class(), chance(0.4) and words.class()
    out:block("class " .. name .. (parent and " extends " .. parent or ""), function()
        for _ = 1, math.random(0, 2) do
            out:line("%s%s: %s", chance(0.3) and "@" or "", words.variable(), expressions.literal())
        end
        out:block(("new: (@%s, options = {}) =>"):format(words.noun()), function()
            if parent then
                out:line("super options")
            end
            for _ = 1, math.random(1, 5) do
                out:line("@%s = options.%s or %s", words.variable(), words.noun(), expressions.literal())
            end
        end)
        for _ = 1, math.random(2, 7) do
            out:line("")
            write_documentation(out)
            statements.write_function(out, words.action() .. ":", "=>", 6)
        end
    end)
    return name
end

---@param out Writer
---@return string name
local function write_definition(out)
    local roll = math.random(10)
    local name
    out:line("")
    write_documentation(out)
    if roll <= 3 then
        name = write_class(out)
    elseif roll <= 8 then
        name = words.action()
        statements.write_function(out, name .. " =", "->", 7)
    elseif roll == 9 or chance(0.6) then
        name = out:declare(words.variable())
        write_settings(out, name .. " =", 2)
    else
        name = words.variable()
        out:line("%s = [[\n%s\n]]", name, several(2, 6, words.sentence, "\n"))
    end
    return name
end

---@param out Writer
local function write_module(out)
    out:line("-- " .. several(1, 3, words.sentence, " "))
    write_imports(out)
    local exports = several(2, 6, function()
        return ":" .. write_definition(out)
    end)
    out:line("")
    out:line("return {%s}", exports)
end

---One module, as a file of its own.
---@param extension "yue"|"llua"
---@param seed integer
---@return string
function modules.module(extension, seed)
    math.randomseed(seed)
    local out = Writer.new(extension)
    write_module(out)
    return out:text()
end

---At least `bytes` of modules, packed as a bundler packs them. Bundles can be joined, as none has a top-level local.
---@param extension "yue"|"llua"
---@param seed integer
---@param bytes number
---@return string
function modules.bundle(extension, seed, bytes)
    math.randomseed(seed)
    local out = Writer.new(extension)
    while out.bytes < bytes do
        out:block(('package.preload["%s"] = ->'):format(words.path()), function()
            write_module(out)
        end)
        out:line("")
    end
    return out:text()
end

return modules
