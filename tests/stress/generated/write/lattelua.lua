-- Writes Lattelua: blocks in braces, on one line or several.

local Writer = require("write.statements")

local lattelua = setmetatable({
    EXTENSION = "llua",
    METHOD = "::", BIND = "=", CASE = "case", GLOBAL = "export", BEFORE_ELSE = " ",
}, Writer)

-- A table at the start of a line would become the block of a decorator on the line before, even after a `;`.
function lattelua:statements(body)
    return (Writer.statements(self, body):gsub("([^\n]*)\n{", function(line)
        return line .. ((line:find(" if ") or line:find(" unless ") or line:find(" for ")) and "\ndo {}\n{" or "\n{")
    end))
end

function lattelua:lines(text)
    return text == "" and " {}" or " {\n" .. self.indent(text) .. "\n}"
end

function lattelua:block(body, inline)
    if inline and #body > 0 then
        return " { " .. self:each(body, "statement", "; ") .. " }"
    end
    return self:lines(self:statements(body))
end

function lattelua:try(node)
    local catch = node.name == "self" and " catch" or node.name and " catch " .. node.name
    return "try" .. self:block(node.body, node.inline)
        .. (node.handler and catch .. self:block(node.handler, node.inline) or "")
        .. (node.cleanup and " finally" .. self:block(node.cleanup, node.inline) or "")
end

return lattelua
