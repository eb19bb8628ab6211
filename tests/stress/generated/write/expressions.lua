-- Writes the expressions that look alike in both dialects. A dialect's writer inherits these methods, one for each
-- kind of node. Parentheses appear where the tree has them and where the grammar needs them, and nowhere else.

local tree = require("tree")

local Writer = {}
Writer.__index = Writer

local PRECEDENCE = {}
for level, operators in ipairs({ "or", "and", "< <= > >= == != ~=", "|", "~", "&", "<< >>", "..", "+ -", "* // %" }) do
    for operator in operators:gmatch("%S+") do
        PRECEDENCE[operator] = level
    end
end
PRECEDENCE["& ~"], PRECEDENCE["??"] = PRECEDENCE["&"], 0
local COMPARISON, UNARY, ATOM = PRECEDENCE["=="], PRECEDENCE["*"] + 1, PRECEDENCE["*"] + 2

local LOOSE = tree.set("comparisons among contains exists")
local PREFIXES = tree.set("name paren index last call method subject super")

function Writer.indent(text)
    return "  " .. text:gsub("\n", "\n  ")
end

function Writer:each(nodes, method, separator)
    local texts = {}
    for index, node in ipairs(nodes) do
        texts[index] = self[method](self, node)
    end
    return table.concat(texts, separator or ", ")
end

-- The node with no parentheses around it.
function Writer:bare(node)
    return self[node.kind](self, node)
end

-- A closing bracket cannot share a line with an indented block.
function Writer.enclose(opening, text, closing)
    return opening .. text .. (text:find("\n [^\n]*$") and "\n" or "") .. closing
end

function Writer:parenthesized(node)
    return self.enclose("(", self:statement(node), ")")
end

function Writer:precedence(node)
    if tree.is_open_ended(node) then
        return -1
    elseif LOOSE[node.kind] or self:is_piped(node) then
        return 0
    end
    return node.kind == "binary" and PRECEDENCE[node.operator] or node.kind == "unary" and UNARY or ATOM
end

function Writer.is_piped()
    return false
end

-- The node where it must bind at least as tightly as `level`, and where only its first value counts.
function Writer:operand(node, level)
    return self:precedence(node) < (level or 0) and self:parenthesized(node) or self:bare(node)
end

function Writer:tight(node)
    return self:operand(node, UNARY)
end

-- The node where an index or a call follows it.
function Writer:prefix(node)
    return PREFIXES[node.kind] and not self:is_piped(node) and self:bare(node) or self:parenthesized(node)
end

-- The last of a list gives all its values, so it gets no parentheses.
function Writer:list(nodes)
    local texts = {}
    for index, node in ipairs(nodes) do
        texts[index] = index == #nodes and self:bare(node) or self:operand(node)
    end
    return table.concat(texts, ", ")
end

function Writer.literal(_, node)
    if node.long then
        return "[=[" .. node.value .. "]=]"
    elseif type(node.value) == "string" then
        return (("%q"):format(node.value):gsub("\n", "n"))
    end
    return tostring(node.value)
end

function Writer.name(_, node)
    return node.name
end

function Writer.varargs()
    return "..."
end

function Writer.subject()
    return ""
end

function Writer:paren(node)
    return self:parenthesized(node.value)
end

function Writer:unary(node)
    local value = self:operand(node.value, node.operator == "not" and UNARY or ATOM)
    return node.operator .. (node.operator == "not" and " " or "") .. value
end

function Writer:binary(node)
    local operator, level = node.operator, PRECEDENCE[node.operator]
    if operator == "& ~" then
        return self:operand(node.left, level) .. " & ~" .. self:operand(node.right, ATOM)
    elseif operator == "??" then
        -- It takes only the nearest operand on its left, but all that is on its right.
        return self:tight(node.left) .. " ?? " .. self:operand(node.right)
    end
    local groups_left = operator ~= ".." and level ~= COMPARISON
    return self:operand(node.left, groups_left and level or level + 1) .. " " .. operator .. " "
        .. self:operand(node.right, operator == ".." and level or level + 1)
end

function Writer:interpolation(node)
    local text = '"'
    for _, part in ipairs(node.parts) do
        text = text .. part.before .. "#{" .. self:operand(part.value) .. "}"
    end
    return text .. (node.after or "") .. '"'
end

local function word(node)
    return node.kind == "literal" and type(node.value) == "string" and node.value:match("^%a%w*$")
end

-- Two brackets in a row would open a long string.
function Writer:key(node)
    local text = self:operand(node)
    return (text:find("^%[") and "[ " or "[") .. text .. "]"
end

function Writer:items(node)
    local texts = {}
    for index, item in ipairs(node.items) do
        if item.spread then
            texts[index] = "..." .. self:prefix(item.value)
        else
            local key = item.key and (word(item.key) or self:key(item.key)) .. ": " or ""
            texts[index] = key .. (index == #node.items and self:bare(item.value) or self:operand(item.value))
        end
    end
    return table.concat(texts, ", ")
end

function Writer:table(node)
    return self.enclose("{", self:items(node), "}")
end

function Writer:comprehension(node)
    local clauses = " " .. self:each(node.clauses, "head", " ")
    if node.key then
        return "{" .. self:operand(node.key) .. ", " .. self:operand(node.value) .. clauses .. "}"
    end
    local value = node.spread and "..." .. self:prefix(node.value) or self:operand(node.value)
    return (value:find("^%[") and "[ " or "[") .. value .. clauses .. "]"
end

function Writer:object(node)
    return self:prefix(node.object) .. (node.soak and "?" or "")
end

function Writer:index(node)
    local name = word(node.key)
    if name and node.object.kind == "name" and node.object.name == "self" then
        return "@" .. name
    end
    return self:object(node) .. (name and "." .. name or self:key(node.key))
end

function Writer:arguments(node)
    return #node.arguments == 0 and "!" or self.enclose("(", self:list(node.arguments), ")")
end

function Writer:callee(node)
    return self:object(node) .. (node.name and self.METHOD .. node.name or "")
end

function Writer:call(node)
    return self:callee(node) .. self:arguments(node)
end

Writer.method = Writer.call
Writer.stub = Writer.callee

function Writer:super(node)
    return "super" .. self:arguments(node)
end

function Writer:pattern(node)
    local texts = {}
    for index, field in ipairs(node.fields) do
        texts[index] = (field.rest and "..." or field.key and field.key .. ": " or "") .. self:bare(field.target)
            .. (field.default and " = " .. self:operand(field.default) or "")
    end
    local text = table.concat(texts, ", ")
    return self.LIST_PATTERNS and #texts > 1 and not node.fields[1].key and "[" .. text .. "]" or "{" .. text .. "}"
end

function Writer:parameter(parameter)
    return (parameter.promoted and "@" or "") .. self:bare(parameter.target)
        .. (parameter.default and " = " .. self:operand(parameter.default) or "")
end

Writer["function"] = function(self, node)
    local parameters = self:each(node.parameters, "parameter")
    if node.varargs then
        parameters = parameters .. (parameters == "" and "..." or ", ...") .. (node.varargs_name or "")
    end
    if node.using then
        parameters = parameters .. (parameters == "" and "using " or " using ") .. (node.using[1] or "nil")
    end
    local arrow = node.takes_self and "=>" or "->"
    return (parameters == "" and "" or "(" .. parameters .. ") ") .. arrow .. self:block(node.body, node.inline and "")
end

function Writer:member(member)
    local key = member.name and (member.static and "@" or "") .. member.name .. ": "
    return key and key .. self:bare(member.value) or self:bare(member.value)
end

function Writer:class(node)
    return "class" .. (node.name and " " .. node.name or "")
        .. (node.parent and " extends " .. self:prefix(node.parent) or "")
        .. self:lines(self:each(node.members, "member", "\n"))
end

return Writer
