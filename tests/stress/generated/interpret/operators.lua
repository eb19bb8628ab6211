-- What literals, names and operators mean. A result that the runtimes would compute or print differently, such
-- as a negative zero or bits beyond the 31st, makes the program undefined.

local machine = require("interpret.machine")
local scope = require("scope")
local tree = require("tree")

local rules = machine.expressions

-- Below 5.3 numbers are floats, and bitwise operators are 32 bits wide.
local INTEGER_LIMIT = 1 << 30
local SHIFT_LIMIT = 31
-- A text that doubles in a loop would soon fill the memory.
local TEXT_LIMIT = 200

local LIBRARY = tree.set("arg " .. table.concat(tree.LIBRARY_NAMES, " "))

function rules.literal(node)
    return node.value
end

function rules.name(node, chain)
    local variable = scope.find(chain, node.name)
    if variable and not variable.global then
        machine.require(not variable.open, "new name in its own value")
        return variable.value
    end
    machine.require(not LIBRARY[node.name], "library value")
    return machine.globals[node.name]
end

function rules.varargs(_, chain)
    local values = scope.find(chain, "...").value
    machine.require(values, "no varargs here")
    return table.unpack(values, 1, values.n)
end

function rules.paren(node, chain)
    return machine.value(node.value, chain)
end

function rules.exists(node, chain)
    return machine.value(node.value, chain) ~= nil
end

function rules.unary(node, chain)
    local value = machine.value(node.value, chain)
    if node.operator == "not" then
        return not value
    end
    local metamethod = machine.metamethod(value, node.operator == "#" and "__len" or "__unm")
    if metamethod then
        return metamethod(value)
    elseif node.operator == "#" then
        return type(value) == "string" and #value or machine.length(value)
    end
    machine.require(machine.integer(value) ~= 0, "negative zero")
    return -value
end

local function bitwise(operate)
    return function(left, right)
        machine.require(left >= 0 and right >= 0, "bits of a negative number")
        return operate(left, right)
    end
end

local function shift(direction)
    return bitwise(function(left, right)
        machine.require(right <= SHIFT_LIMIT, "long shift")
        return left << direction * right
    end)
end

local function division(operate)
    return function(left, right)
        machine.require(right > 0, "divisor not positive")
        return operate(left, right)
    end
end

local ON_INTEGERS = {
    ["+"] = function(left, right) return left + right end,
    ["-"] = function(left, right) return left - right end,
    ["*"] = function(left, right)
        machine.require(left * right ~= 0 or left + right >= 0, "negative zero")
        return left * right
    end,
    ["//"] = division(function(left, right) return left // right end),
    ["%"] = division(function(left, right) return left % right end),
    ["&"] = bitwise(function(left, right) return left & right end),
    ["|"] = bitwise(function(left, right) return left | right end),
    ["~"] = bitwise(function(left, right) return left ~ right end),
    -- `~` gives a different number on each width, so it only appears under a mask.
    ["& ~"] = bitwise(function(left, right) return left & ~right end),
    ["<<"] = shift(1),
    [">>"] = shift(-1),
    ["<"] = function(left, right) return left < right end,
    ["<="] = function(left, right) return left <= right end,
    [">"] = function(left, right) return left > right end,
    [">="] = function(left, right) return left >= right end,
}

local function concatenate(left, right)
    local text = (type(left) == "string" and left or machine.integer(left))
        .. (type(right) == "string" and right or machine.integer(right))
    machine.require(#text <= TEXT_LIMIT, "long text")
    return text
end

local ARITHMETIC_EVENTS = { ["+"] = "__add", ["-"] = "__sub", ["*"] = "__mul", ["%"] = "__mod", [".."] = "__concat" }
local ORDERINGS = tree.set("< <= > >=")

-- Before 5.3, `__eq` runs only if both tables have the same one.
function machine.equal(left, right)
    local are_tables = type(left) == "table" and type(right) == "table"
    local same = machine.metamethod(left, "__eq") == machine.metamethod(right, "__eq")
    machine.require(same or not are_tables, "__eq on one side")
    return left == right
end

function machine.operate(operator, left, right)
    local event = ARITHMETIC_EVENTS[operator]
    local metamethod = event and (machine.metamethod(left, event) or machine.metamethod(right, event))
    if metamethod then
        return metamethod(left, right)
    elseif ORDERINGS[operator] and machine.metamethod(left, "__lt") and machine.metamethod(right, "__lt") then
        return ON_INTEGERS[operator](left, right)
    elseif operator == "==" then
        return machine.equal(left, right)
    elseif operator == "!=" or operator == "~=" then
        return not machine.equal(left, right)
    elseif operator == ".." then
        return concatenate(left, right)
    end
    local result = ON_INTEGERS[operator](machine.integer(left), machine.integer(right))
    machine.require(type(result) == "boolean" or math.abs(result) < INTEGER_LIMIT, "large integer")
    return result
end

-- For each lazy operator, whether its left operand is its result.
machine.KEEPS_LEFT = {
    ["and"] = function(left) return not left end,
    ["or"] = function(left) return left end,
    ["??"] = function(left) return left ~= nil end,
}

function rules.binary(node, chain)
    local left = machine.value(node.left, chain)
    local keeps_left = machine.KEEPS_LEFT[node.operator]
    if keeps_left and keeps_left(left) then
        return left
    end
    local values = table.pack(machine.values(node.right, chain))
    local right = machine.settle(values[1])
    if node.operator == "??" and values.n ~= 1 then
        return right, machine.UNKNOWN_REST
    elseif keeps_left then
        return right
    end
    machine.require_early_read(node.left, chain, left)
    return machine.operate(node.operator, left, right)
end

-- The first middle operand goes first, as the manual prints.
function rules.comparisons(node, chain)
    local operands, values = node.operands, {}
    machine.require(#operands > 2, "not a chain")
    values[2] = machine.value(operands[2], chain)
    values[1] = machine.value(operands[1], chain)
    for index = 2, #operands do
        if index > 2 then
            values[index] = machine.value(operands[index], chain)
        end
        if not machine.operate(node.operators[index - 1], values[index - 1], values[index]) then
            return false
        end
    end
    return true
end

function rules.among(node, chain)
    machine.require(#node.choices > 0, "no choices")
    local value = machine.value(node.value, chain)
    for _, choice in ipairs(node.choices) do
        if machine.equal(machine.value(choice, chain), value) then
            return not node.negated
        end
    end
    return node.negated == true
end

function rules.contains(node, chain)
    local value = machine.value(node.value, chain)
    local list = machine.value(node.list, chain)
    for index = 1, machine.length(list) do
        if machine.equal(list[index], value) then
            return not node.negated
        end
    end
    return node.negated == true
end

function rules.interpolation(node, chain)
    local text = ""
    for _, part in ipairs(node.parts) do
        local values = table.pack(machine.values(part.value, chain))
        local value = machine.settle(values[1])
        local has_address = type(value) == "table" or type(value) == "function"
        machine.require(not has_address or machine.metamethod(value, "__tostring"), "address in a text")
        text = concatenate(text, part.before .. tostring(value))
    end
    return text .. (node.after or "")
end
