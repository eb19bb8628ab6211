-- Steers a program around what the original compilers refuse or do differently, so that most can be compared.
-- The manual lists each difference that is avoided here.

-- For each dialect and kind of node, a function that mends the node in place.
local mends = { yue = {}, moon = {} }

local function wrap_in_parentheses(node)
    local inner = {}
    for key, value in pairs(node) do
        inner[key], node[key] = value, nil
    end
    node.kind, node.value = "paren", inner
end

-- MoonScript lets an operator take only the nearest piece of an interpolated string.
mends.moon.interpolation = wrap_in_parentheses

-- It computes a construct before the key that it is for.
function mends.moon.comprehension(node)
    if node.key then
        wrap_in_parentheses(node.value)
    end
end

-- It has no `//=`, and evaluates the object of an update twice.
function mends.moon.update(node)
    local target = node.target
    node.operator = node.operator == "//" and "%" or node.operator
    if target.object and not (target.object.kind == "name" and target.key.kind == "literal") then
        node.kind, node.targets, node.values = "assign", { target }, { node.value }
        node.target, node.value = nil, nil
    end
end

-- Where a `while` is a value, 0.34 may leave out the assignment in its condition.
mends.yue["while"] = function(node)
    node.name = nil
end

-- It chains comparisons only around single values.
function mends.yue.comparisons(node)
    for _, operand in ipairs(node.operands) do
        if operand.kind == "unary" then
            wrap_in_parentheses(operand)
        end
    end
end

-- It drops the decorator of a call that is the whole body of a `try`.
function mends.yue.try(node)
    node.body[1].decorated = nil
end

-- It reads the members of a class inside a parent as a table.
function mends.yue.class(node)
    node.parent = node.parent and (node.parent.kind == "name" and node.parent or { kind = "class", members = {} })
end

local PLAIN_KINDS = { name = true, literal = true, index = true, call = true, table = true }

local function is_plain(node)
    for _, child in pairs(node) do
        if type(child) == "table" and not is_plain(child) then
            return false
        end
    end
    return not node.soak and not node.spread and (not node.kind or PLAIN_KINDS[node.kind])
end

-- We evaluate a target that has a construct in it before the value's branch is chosen, and not after.
function mends.moon.assign(node)
    for index, target in ipairs(node.targets) do
        if target.kind == "last" and #node.targets > 1 then
            node.targets[index] = { kind = "index", object = target.object, key = { kind = "literal", value = 1 } }
        end
        if target.object and not is_plain(target) and #node.values == 1 then
            wrap_in_parentheses(node.values[1])
        end
    end
end

mends.yue.assign = mends.moon.assign

local function mend(node, by_kind)
    for _, child in pairs(node) do
        if type(child) == "table" then
            mend(child, by_kind)
        end
    end
    if by_kind[node.kind] then
        by_kind[node.kind](node)
    end
end

return function(program)
    mend(program.body, mends[program.dialect])
end
