-- Collects the corpus's lines in one dialect, and knows the names in scope. It hides how the dialects spell a block.

local words = require("corpus.words")

---@class Writer
---@field is_yue boolean
---@field is_moon boolean
---@field has_braces boolean around blocks
---@field method string the operator that calls a method
---@field bytes integer
---@field in_method boolean
---@field in_loop boolean
---@field depth integer
---@field private lines string[]
---@field private names string[]
local Writer = {}
Writer.__index = Writer

---@param extension "yue"|"llua"|"moon"
---@return Writer
function Writer.new(extension)
    local has_braces = extension == "llua"
    local writer = {
        is_yue = extension == "yue", is_moon = extension == "moon", has_braces = has_braces,
        method = has_braces and "::" or "\\", bytes = 0, depth = 0, lines = {}, names = {},
    }
    return setmetatable(writer, Writer)
end

---Writes a line. With further arguments, the text is a format for them.
---@param text string
---@param ... any
function Writer:line(text, ...)
    if text ~= "" then
        text = ("  "):rep(self.depth) .. (... and text:format(...) or text)
    end
    self.lines[#self.lines + 1] = text
    self.bytes = self.bytes + #text + 1
end

---Writes deeper lines, in a scope of their own.
---@param body fun()
function Writer:indent(body)
    local visible = #self.names
    self.depth = self.depth + 1
    body()
    self.depth = self.depth - 1
    for index = #self.names, visible + 1, -1 do
        self.names[index] = nil
    end
end

---@param header string
---@param body fun()
function Writer:braces(header, body)
    self:line(header .. " {")
    self:indent(body)
    self:line("}")
end

---@param header string
---@param body fun()
function Writer:block(header, body)
    if not self.has_braces then
        self:line(header)
        self:indent(body)
    else
        self:braces(header, body)
    end
end

---Writes a block, such as `else`, that goes on from the one before it.
---@param header string
---@param body fun()
function Writer:clause(header, body)
    if self.has_braces then
        self.bytes = self.bytes - #table.remove(self.lines) - 1
        header = "} " .. header
    end
    self:block(header, body)
end

---@param name string
---@return string name
function Writer:declare(name)
    self.names[#self.names + 1] = name
    return name
end

---A name in scope, most often a recent one.
---@return string
function Writer:name()
    local count = #self.names
    if count == 0 then
        return words.variable()
    end
    return self.names[math.max(math.random(count), math.random(count))]
end

---@return string
function Writer:text()
    return table.concat(self.lines, "\n") .. "\n"
end

return Writer
