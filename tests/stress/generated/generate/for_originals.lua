-- Steers a program around what the original compilers refuse or do differently, so that most can be compared.
-- The manual lists each difference that is avoided here.

local tree = require("tree")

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

-- It chains comparisons only around single values, and stops at a later middle operand that needs no copy.
function mends.yue.comparisons(node)
    for index, operand in ipairs(node.operands) do
        if operand.kind == "unary" or index > 2 and index < #node.operands then
            wrap_in_parentheses(operand)
        end
    end
end

-- It evaluates a lone choice before the value.
function mends.yue.among(node)
    node.choices[2] = node.choices[2] or { kind = "literal", value = 0 }
end

-- It loses the value of a comprehension that ends a loop.
function mends.yue.loop(node)
    if node.body[#node.body].kind == "comprehension" then
        wrap_in_parentheses(node.body[#node.body])
    end
end

-- Beside a spread, it evaluates a key only if the value takes a branch.
function mends.yue.table(node)
    for _, item in ipairs(node.items) do
        if item.key and tree.BLOCKS[item.value.kind] then
            wrap_in_parentheses(item.value)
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

-- We evaluate a target that has a construct in it before the value's branch is chosen, and not after. And 0.34
-- misplaces a target with `#`, and loses the value of a search that goes to a field.
function mends.moon.assign(node)
    for index, target in ipairs(node.targets) do
        if target.kind == "last" and (#node.targets > 1 or target.object.kind == "index") then
            node.targets[index] = { kind = "index", object = target.object, key = { kind = "literal", value = 1 } }
        end
        if target.object and #node.values == 1 and (not is_plain(target) or tree.is_search(node.values[1])) then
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
