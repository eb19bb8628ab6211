-- What assignments, updates and patterns mean, and which variables they declare.

local machine = require("interpret.machine")
local scope = require("scope")
local tree = require("tree")

local rules = machine.statements

function machine.declare(chain, name, value)
    return scope.declare(chain, name, { value = value })
end

-- The scope of the value for a name. Whether a function deep in that value sees a wholly new name is left open.
-- MoonScript may let the value itself see it.
function machine.awaiting(chain, name)
    if machine.dialect == "moon" and name and not scope.find(chain, name) then
        return scope.declare(chain, name, { open = true })
    end
    return name and not scope.find(chain, name) and machine.declare(chain, "<awaited>", name) or chain
end

function machine.hide_awaited(chain)
    local awaited = scope.find(chain, "<awaited>")
    while awaited do
        if not scope.find(chain, awaited.value) then
            chain = scope.declare(chain, awaited.value, { open = true })
        end
        awaited = scope.find(awaited.outer, "<awaited>")
    end
    return chain
end

function machine.assign_name(chain, name, value)
    local variable = scope.find_assignable(chain, name)
    machine.require(not (variable and variable.open), "new name in its own value")
    if not variable then
        return machine.declare(chain, name, value)
    end
    variable.stored_at = machine.steps
    if variable.global then
        machine.globals[name] = value
    else
        variable.value = value
    end
    return chain
end

-- Whether the target is a variable that has been assigned after that step.
local function is_stored_since(target, chain, step)
    local variable = target.kind == "name" and scope.find(chain, target.name)
    return variable and (variable.stored_at or 0) > step
end

-- Lists what a pattern takes from a value, as pairs of a field and its value. In a `when`, a value that is no
-- table has only nil fields.
function machine.take_apart(pattern, source, lenient, parts)
    machine.require(#pattern.fields > 0, "empty pattern")
    source = lenient and type(source) ~= "table" and {} or machine.plain_table(source)
    local position = 0
    for index, field in ipairs(pattern.fields) do
        local value
        if field.rest then
            local last = machine.length(source) - (#pattern.fields - index)
            machine.require(last >= position, "list shorter than its pattern")
            value, position = table.move(source, position + 1, last, 1, {}), last
        elseif field.key then
            value = source[field.key]
        else
            position = position + 1
            value = source[position]
        end
        if field.target.kind == "pattern" then
            machine.take_apart(field.target, value, lenient, parts)
        else
            parts[#parts + 1] = { field = field, value = value }
        end
    end
    return parts
end

-- `assign(chain, name, value)` is machine.assign_name or machine.declare.
function machine.bind(target, value, chain, assign)
    if target.kind == "name" then
        return assign(chain, target.name, value)
    end
    local parts = machine.take_apart(target, value, false, {})
    for _, part in ipairs(parts) do
        if part.value == nil and part.field.default then
            local step = machine.steps
            part.value = machine.value(part.field.default, chain)
            for _, other in ipairs(parts) do
                machine.require(not is_stored_since(other.field.target, chain, step), "order of default and store")
            end
        end
        chain = assign(chain, part.field.target.name, part.value)
    end
    return chain
end

-- Evaluates the object and key of a target.
local function locate(target, chain)
    if target.kind == "name" or target.kind == "pattern" then
        return { target = target }
    end
    machine.require((target.kind == "index" or target.kind == "last") and not target.soak, "not a target")
    local object = machine.table(machine.value(target.object, chain))
    local key = target.key and machine.value(target.key, chain)
    if target.kind == "last" then
        key = machine.length(object) - target.offset
    end
    machine.require(key ~= nil, "nil key")
    return { target = target, object = object, key = key }
end

local function require_still_there(place, chain)
    if place.object then
        machine.require_unchanged(place.target.object, chain, place.object)
    end
    if place.target.kind == "index" then
        machine.require_unchanged(place.target.key, chain, place.key)
    end
end

local function put(place, value, chain, assign)
    if place.object then
        place.object[place.key] = value
        return chain
    end
    return machine.bind(place.target, value, chain, assign)
end

local function require_any_order(places)
    for index, place in ipairs(places) do
        for earlier = 1, index - 1 do
            local other = places[earlier]
            local same = place.object == other.object and place.key == other.key
                and place.target.name == other.target.name
            local both_log = getmetatable(place.object) and getmetatable(other.object)
            local changes = machine.metamethod(place.object, "change") or machine.metamethod(other.object, "change")
            machine.require(not (same or both_log or changes), "order of stores")
        end
    end
end

local function declare_global(chain, name, value)
    machine.globals[name] = value
    return scope.declare(chain, name, { global = true })
end

-- MoonScript may declare the names of a pattern before it computes the value, too.
local function awaiting_target(chain, target)
    for _, field in ipairs(machine.dialect == "moon" and target.fields or {}) do
        chain = awaiting_target(chain, field.target)
    end
    return machine.awaiting(chain, target.name)
end

function rules.assign(node, chain)
    for _, target in ipairs(machine.dialect == "moon" and tree.BLOCKS[node.values[1].kind] and node.targets or {}) do
        machine.require(target.kind == "name" or target.kind == "pattern", "target that is read after its value")
    end
    machine.require(#node.targets > 0 and #node.values > 0, "empty assignment")
    local assign = node.attribute == "global" and declare_global or node.attribute and machine.declare
        or machine.assign_name
    local first, only = node.targets[1], #node.values == 1 and node.values[1]
    if only and only.kind == "function" and first.kind == "name" and not node.attribute
        and not scope.find_assignable(chain, first.name) then
        chain = machine.declare(chain, first.name, nil)
    end
    local places, inner = {}, chain
    for _, target in ipairs(node.targets) do
        -- MoonScript may declare it first, and the values then see the new variable.
        local is_fenced_off = scope.find(chain, target.name or "") and not scope.find_assignable(chain, target.name)
        machine.require(machine.dialect ~= "moon" or #node.targets == 1 or not is_fenced_off, "name behind a fence")
        inner = awaiting_target(inner, target)
    end
    for index, target in ipairs(node.targets) do
        places[index] = locate(target, inner)
    end
    require_any_order(places)
    local closes, step = machine.closes, machine.steps
    local values = only and tree.BLOCKS[only.kind] and machine.run(only, inner, "assign")
        or machine.list(node.values, inner)
    if values.jump then
        return values
    end
    for _, place in ipairs(places) do
        require_still_there(place, chain)
        local shows_order = getmetatable(place.object) or is_stored_since(place.target, chain, step)
        machine.require(machine.closes == closes or not shows_order, "order of close and store")
    end
    for index, place in ipairs(places) do
        chain = put(place, machine.settle(values[index]), chain, assign)
    end
    return machine.NOTHING, chain
end

function rules.chain(node, chain)
    machine.require(#node.targets > 1, "not a chain")
    local value = machine.value(node.value, chain)
    for _, target in ipairs(node.targets) do
        chain = put(locate(target, chain), value, chain, machine.assign_name)
    end
    return machine.NOTHING, chain
end

function rules.update(node, chain)
    local place = locate(node.target, chain)
    local value
    if place.object then
        value = place.object[place.key]
    else
        value = machine.value(node.target, chain)
    end
    local keeps_left = machine.KEEPS_LEFT[node.operator]
    if not keeps_left then
        local operand = machine.value(node.value, chain)
        machine.require_early_read(node.target, chain, value)
        value = machine.operate(node.operator, value, operand)
    elseif not keeps_left(value) then
        value = machine.value(node.value, chain)
    elseif node.operator == "??" then
        return machine.NOTHING
    end
    require_still_there(place, chain)
    return machine.NOTHING, put(place, value, chain, machine.assign_name)
end

-- The index is taken before the value is computed.
function rules.append(node, chain)
    local list = machine.value(node.object, chain)
    local length = machine.length(list)
    local value = machine.value(node.value, chain)
    machine.require_unchanged(node.object, chain, list)
    if node.spread then
        machine.require(machine.length(list) == length, "list grown by its own spread")
        machine.append_all(list, length, value)
    else
        list[length + 1] = value
    end
    return machine.NOTHING
end

function rules.import(node, chain)
    local source = machine.plain_table(machine.value(node.value, chain))
    return machine.NOTHING, machine.declare(chain, node.name, source[node.name])
end

function rules.rebind(node, chain)
    local values = table.pack(machine.arguments({ node.value }, chain))
    chain = machine.assign_name(chain, node.name, values[1])
    return machine.NOTHING, machine.declare(chain, "...", table.pack(table.unpack(values, 2, values.n)))
end
