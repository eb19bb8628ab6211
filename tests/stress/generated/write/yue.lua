-- Writes YueScript: blocks by indentation, and the forms that Lattelua lacks.

local Writer = require("write.statements")
local tree = require("tree")

local yue = setmetatable({
    EXTENSION = "yue",
    METHOD = "\\", BIND = ":=", CASE = "when", GLOBAL = "global", BEFORE_ELSE = "\n", LIST_PATTERNS = true,
}, Writer)

-- A statement that starts with `(name) <=` would be a backcall.
function yue:statements(body)
    return (("\n" .. Writer.statements(self, body)):gsub("\n(%([%w_]+%)) <= ", "\n(%1) <= "):sub(2))
end

function yue:lines(text)
    return text == "" and "" or "\n" .. self.indent(text)
end

-- `lead` is the word before a body on the same line; without it the body is indented.
function yue:block(body, lead)
    if lead and self:fits_line(body) then
        return lead .. " " .. self:bare(body[1])
    end
    return self:lines(self:statements(body))
end

function yue:table(node)
    local first = node.items[1]
    if not (node.brackets and first and (#node.items > 1 or first.spread)) then
        return Writer.table(self, node)
    end
    local items = self:items(node)
    return self.enclose(items:find("^%[") and "[ " or "[", items, "]")
end

function yue:last(node)
    return self:object(node) .. (node.offset == 0 and "[#]" or "[#-" .. node.offset .. "]")
end

function yue:slice(node)
    assert(node.from or node.to or node.step, "slice without bounds")
    return self:prefix(node.list) .. self:bounds(node)
end

-- The `?` must not become part of a chain that already has one.
function yue:exists(node)
    return (node.value.kind == "name" and node.value.name or self:parenthesized(node.value)) .. "?"
end

function yue:comparisons(node)
    local text = self:tight(node.operands[1])
    for index = 2, #node.operands do
        text = text .. " " .. node.operators[index - 1] .. " " .. self:tight(node.operands[index])
    end
    return text
end

function yue:membership(node)
    return self:prefix(node.value) .. (node.negated and " not in " or " in ")
end

function yue:among(node)
    return self:membership(node) .. "[ " .. self:each(node.choices, "operand") .. (#node.choices == 1 and ",]" or "]")
end

function yue:contains(node)
    return self:membership(node) .. self:prefix(node.list)
end

-- Parentheses around a piped last argument would cut its values to one, so such a call is written plainly.
function yue:is_piped(node)
    local value = node.piped and node.arguments[node.piped]
    return value and (node.piped < #node.arguments or self:precedence(value) > 0)
end

function yue:call(node)
    if not self:is_piped(node) then
        return Writer.call(self, node)
    end
    local others = table.move(node.arguments, 1, #node.arguments, 1, {})
    if node.piped == 1 then
        table.remove(others, 1)
    else
        others[node.piped] = tree.name("_")
    end
    return self:tight(node.arguments[node.piped]) .. " |> " .. self:callee(node)
        .. self:arguments({ arguments = others })
end

function yue:chain(node)
    return self:each(node.targets, "bare", " = ") .. " = " .. self:operand(node.value)
end

function yue:append(node)
    local value = node.spread and "..." .. self:prefix(node.value) or self:operand(node.value)
    return self:prefix(node.object) .. "[] = " .. value
end

function yue:close(node)
    return "close " .. node.name .. " = " .. self:operand(node.value)
end

function yue:rebind(node)
    return node.name .. ", ... = " .. self:bare(node.value)
end

function yue.backcall(_, node)
    return "(" .. node.name .. ") <- apply " .. node.label
end

function yue:try(node)
    local handler = node.handler and "\ncatch " .. node.name .. self:block(node.handler) or ""
    local inline = node.inline and not node.handler and not tree.STATEMENTS[node.body[1].kind]
    return (node.style == "quiet" and "try?" or "try") .. self:block(node.body, inline and "") .. handler
end

return yue
