-- Writes Lattelua: blocks in braces, on one line or several.

local Writer = require("write.statements")

local lattelua = setmetatable({
    EXTENSION = "llua",
    METHOD = "::", BIND = "=", CASE = "case", GLOBAL = "export", BEFORE_ELSE = " ",
}, Writer)

-- A table that starts a statement would become the block of a decorator before it, even across a `;`.
function lattelua:each(nodes, method, separator)
    local texts = {}
    for _, node in ipairs(nodes) do
        local text, before = self[method](self, node), texts[#texts] or ""
        local may_be_decorated = before:find(" if ") or before:find(" unless ") or before:find(" for ")
        if method == "statement" and may_be_decorated and text:find("^{") then
            texts[#texts + 1] = "do {}"
        end
        texts[#texts + 1] = text
    end
    return table.concat(texts, separator or ", ")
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
