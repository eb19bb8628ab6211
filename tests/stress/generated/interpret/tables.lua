-- What table constructors, comprehensions and chains of indexes and calls mean.

local machine = require("interpret.machine")
local scope = require("scope")
local tree = require("tree")

local rules = machine.expressions

-- A list that is spread into itself doubles at each turn of a loop.
local LENGTH_LIMIT = 1000

function machine.append_all(target, position, list)
    local count = machine.length(list)
    machine.require(position + count <= LENGTH_LIMIT, "long list")
    table.move(list, 1, count, position + 1, target)
    return position + count
end

local function spread(node, target, position, source)
    for key, value in next, machine.plain_table(source) do
        if not math.type(key) then
            machine.require(not node.brackets, "fields spread into a list")
            target[key] = value
        end
    end
    return machine.append_all(target, position, source)
end

function rules.table(node, chain)
    local result, position, spreads = {}, 0, false
    local given = {}
    local function store(key, value)
        -- Lua leaves the order of a constructor's stores open.
        machine.require(key ~= nil and not given[key], "key given twice")
        result[key], given[key] = value, true
    end
    for _, item in ipairs(node.items) do
        spreads = spreads or item.spread
    end
    for index, item in ipairs(node.items) do
        if item.spread then
            position = spread(node, result, position, machine.value(item.value, chain))
        elseif item.key then
            local key = machine.value(item.key, chain)
            store(key, machine.value(item.value, chain))
            machine.require_unchanged(item.key, chain, key)
        else
            local values = index == #node.items and table.pack(machine.values(item.value, chain))
                or { n = 1, machine.value(item.value, chain) }
            machine.require(not spreads or values.n == 1 and machine.settle(values[1]) ~= nil, "gap beside a spread")
            for offset = 1, values.n do
                store(position + offset, machine.settle(values[offset]))
            end
            position = position + values.n
        end
    end
    return result
end

function rules.comprehension(node, chain)
    machine.require(node.clauses[1] and node.clauses[1].kind ~= "when", "no loop")
    local result, position = {}, 0
    local function enter(index, inner)
        local clause = node.clauses[index]
        if clause and clause.kind == "when" then
            if machine.value(clause.condition, inner) then
                enter(index + 1, inner)
            end
        elseif clause then
            machine.iterate(clause, inner, function(innermost) enter(index + 1, innermost) end)
        elseif node.key then
            local key = machine.value(node.key, inner)
            machine.require(key ~= nil, "nil key")
            result[key] = machine.value(node.value, inner)
            machine.require_unchanged(node.key, inner, key)
        elseif node.spread then
            position = machine.append_all(result, position, machine.value(node.value, inner))
        else
            position = position + 1
            result[position] = machine.value(node.value, inner)
        end
    end
    enter(1, chain)
    return result
end

function rules.slice(node, chain)
    local list, from, to, step = machine.slice_bounds(node, chain)
    local result, position = {}, 0
    for index = from, to, step do
        position = position + 1
        result[position] = list[index]
    end
    return result
end

function rules.subject(_, chain)
    local subject = scope.find(chain, "<with>")
    machine.require(subject, "no with here")
    return subject.value
end

function machine.call(callee, ...)
    machine.require(type(callee) == "function" or type(callee) == "table" and rawget(callee, "__base"), "not callable")
    return callee(...)
end

local links = {}

function links.index(node, chain, object)
    local key = machine.value(node.key, chain)
    machine.require_unchanged(node.object, chain, object)
    return machine.table(object)[key]
end

function links.last(node, _, object)
    local index = machine.length(object) - node.offset
    return object[index]
end

function links.call(node, chain, callee)
    return machine.call(callee, machine.arguments(node.arguments, chain))
end

function links.method(node, chain, object)
    return machine.call(machine.table(object)[node.name], object, machine.arguments(node.arguments, chain))
end

function links.stub(node, _, object)
    local method = machine.table(object)[node.name]
    machine.require(method, "stub of nothing")
    return function(...) return machine.call(method, object, ...) end
end

local CUT_SHORT = {}

local function follow(node, chain)
    local object
    if tree.LINKS[node.object.kind] then
        object = machine.settle((follow(node.object, chain)))
    else
        object = machine.value(node.object, chain)
    end
    if rawequal(object, CUT_SHORT) or node.soak and object == nil then
        return CUT_SHORT
    end
    return links[node.kind](node, chain, object)
end

local function nil_if_cut_short(...)
    if rawequal((...), CUT_SHORT) then
        return nil
    end
    return ...
end

for kind in pairs(links) do
    rules[kind] = function(node, chain) return nil_if_cut_short(follow(node, chain)) end
end
