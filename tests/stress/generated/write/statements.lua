-- Adds to the writer the statements and blocks that differ between the dialects only in a word or a bracket.

local Writer = require("write.expressions")
local tree = require("tree")

-- The node where nothing follows it, so that a call needs no parentheses.
function Writer:statement(node)
    local first = node.bare and not self:is_piped(node) and not node.soak and node.arguments[1]
    if first and (first.kind == "literal" or first.kind == "name") then
        return self:callee(node) .. " " .. self:list(node.arguments)
    end
    return self:bare(node)
end

-- A block at the end of a call without parentheses would take in the decorator.
function Writer:decorated(node)
    local last = node.arguments and node.arguments[#node.arguments]
    return last and tree.is_open_ended(last) and self:bare(node) or self:statement(node)
end

function Writer:statements(body)
    assert(#body > 0, "empty body")
    return self:each(body, "statement", "\n")
end

function Writer:values(node)
    return self:list(node.values)
end

function Writer:assign(node)
    local attribute = node.attribute == "global" and self.GLOBAL or node.attribute
    return (attribute and attribute .. " " or "") .. self:each(node.targets, "bare") .. " = " .. self:values(node)
end

function Writer:update(node)
    return self:bare(node.target) .. " " .. node.operator .. "= " .. self:operand(node.value)
end

function Writer:import(node)
    return "import " .. node.name .. " from " .. self:operand(node.value)
end

Writer["return"] = function(self, node)
    return node.kind .. (#node.values > 0 and " " .. self:values(node) or "")
end

Writer["break"] = Writer["return"]

function Writer.continue()
    return "continue"
end

function Writer:binding(node, value)
    return (node.name and node.name .. " " .. self.BIND .. " " or "") .. self:operand(value)
end

function Writer:condition(branch, keyword)
    return (branch.negated and "unless" or keyword) .. " " .. self:binding(branch, branch.condition)
end

Writer["if"] = function(self, node)
    local decorated = tree.decorated_statement(node)
    if decorated then
        return self:decorated(decorated) .. " " .. self:condition(node.branches[1], "if")
    end
    local inline = node.inline and (not node.otherwise or self:fits_line(node.otherwise))
    for _, branch in ipairs(node.branches) do
        inline = inline and self:fits_line(branch.body)
    end
    local parts = {}
    for index, branch in ipairs(node.branches) do
        assert(index == 1 or not branch.negated, "unless in the middle")
        parts[index] = self:condition(branch, index == 1 and "if" or "elseif")
            .. self:block(branch.body, inline and " then")
    end
    parts[#parts + 1] = node.otherwise and "else" .. self:block(node.otherwise, inline and "")
    return table.concat(parts, inline and " " or self.BEFORE_ELSE)
end

local ON_ONE_LINE = tree.set("literal name paren unary binary interpolation index call method assign update")

function Writer.fits_line(_, body)
    return tree.is_simple(body) and ON_ONE_LINE[body[1].kind]
end

function Writer:case(case)
    assert(case.pattern or #case.choices > 0, "empty case")
    return self.CASE .. " " .. (case.pattern and self:bare(case.pattern) or self:each(case.choices, "operand")) .. "\n"
        .. self.indent(self:statements(case.body))
end

function Writer:switch(node)
    assert(#node.branches > 0, "empty switch")
    local otherwise = node.otherwise and self:statements(node.otherwise)
    if otherwise and self.EXTENSION == "llua" and otherwise:find("^{") then
        -- An `else` before a brace belongs to an `if` that ends the last case.
        otherwise = "do" .. self:lines(otherwise)
    end
    otherwise = otherwise and "\nelse\n" .. self.indent(otherwise) or ""
    return "switch " .. self:operand(node.subject) .. self:lines(self:each(node.branches, "case", "\n") .. otherwise)
end

Writer["do"] = function(self, node)
    return "do" .. self:block(node.body)
end

function Writer:with(node)
    return (node.soak and "with? " or "with ") .. self:binding(node, node.subject) .. self:block(node.body)
end

function Writer:bounds(node)
    if not (node.from or node.to or node.step) then
        return ""
    end
    local from = node.from and self:operand(node.from) or ""
    return (from:find("^%[") and "[ " or "[") .. from .. ","
        .. (node.to and " " .. self:operand(node.to) or "")
        .. (node.step and ", " .. self:operand(node.step) or "") .. "]"
end

function Writer:head(head)
    if head.kind == "count" then
        return "for " .. head.name .. " = " .. self:each({ head.from, head.to, head.step }, "operand")
    elseif head.kind == "items" then
        return "for " .. self:bare(head.target) .. " in *" .. self:prefix(head.list) .. self:bounds(head)
    elseif head.kind == "ipairs" then
        return "for " .. head.name .. ", " .. self:bare(head.target) .. " in ipairs(" .. self:operand(head.list) .. ")"
    elseif head.kind == "iterator" then
        return "for " .. head.name .. " in " .. self:operand(head.iterator)
    end
    return (head.negated and "until" or head.kind) .. " " .. self:binding(head, head.condition)
end

function Writer:loop(node)
    local decorated = tree.decorated_statement(node)
    if decorated then
        return self:decorated(decorated) .. " " .. self:head(node.head)
    elseif node.head.kind == "repeat" then
        return "repeat" .. self:block(node.body) .. "\nuntil " .. self:operand(node.head.condition)
    end
    return self:head(node.head) .. self:block(node.body)
end

-- A program is a function that is handed to the global `program`, so that one file can hold many.
function Writer:program(program)
    return "-- seed " .. program.seed .. "\nprogram (...) ->" .. self:block(program.body) .. "\n"
end

return Writer
