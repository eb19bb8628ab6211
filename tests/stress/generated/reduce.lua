-- Shrinks a failing program. It tries one small change to the tree at a time, and keeps the change if the
-- interpreter still gives the program a meaning and it still fails in the same way.

local expected_log = require("interpret.program")
local tree = require("tree")

local OPTIONAL = tree.set("otherwise handler cleanup default step parent using piped soak negated decorated")
local NOT_EXPRESSIONS = tree.set("pattern count items ipairs iterator while repeat when subject")
local BODIES = tree.set("body otherwise handler cleanup")

local function sorted_keys(node)
    local keys = {}
    for key in pairs(node) do
        keys[#keys + 1] = key
    end
    table.sort(keys)
    return keys
end

local function size(node)
    local total = node.kind == "literal" and 0 or 1
    for _, child in pairs(node) do
        total = total + (type(child) == "table" and size(child) or 0)
    end
    return total
end

-- Gathers the expressions and the bodies below a node.
local function gather(node, expressions, bodies)
    for _, key in ipairs(sorted_keys(node)) do
        local child = node[key]
        if type(child) == "table" then
            if BODIES[key] then
                bodies[#bodies + 1] = child
            elseif child.kind and not tree.STATEMENTS[child.kind] and not NOT_EXPRESSIONS[child.kind] then
                expressions[#expressions + 1] = child
            end
            gather(child, expressions, bodies)
        end
    end
    return expressions, bodies
end

local function stand_ins()
    local one = { value = tree.literal(1) }
    return {
        tree.literal(1), tree.literal(nil), tree.call(tree.name("object"), { tree.literal(0) }),
        { kind = "table", items = { one, one, one } }, { kind = "table", items = {} },
    }
end

local function spliced(list, index, replacement)
    local result = table.move(list, 1, index - 1, 1, {})
    table.move(replacement, 1, #replacement, index, result)
    return table.move(list, index + 1, #list, #result + 1, result)
end

local function is_replaceable(node)
    return node.kind and not NOT_EXPRESSIONS[node.kind]
end

local function smaller_than(node, candidates)
    local found = {}
    for _, candidate in ipairs(candidates) do
        found[#found + 1] = size(candidate) < size(node) and candidate or nil
    end
    return found
end

-- What could stand for a node or a list if its contents do not matter.
local function deletions(node)
    local found = {}
    for index = #node, 1, -1 do
        found[#found + 1] = spliced(node, index, {})
    end
    return is_replaceable(node) and smaller_than(node, stand_ins()) or found
end

-- What could stand for a node or a body if only something inside it matters.
local function extractions(node, key)
    local found = {}
    for index = 1, BODIES[key] and #node or 0 do
        for _, body in ipairs(select(2, gather(node[index], {}, {}))) do
            found[#found + 1] = spliced(node, index, body)
        end
    end
    return is_replaceable(node) and gather(node, {}, {}) or found
end

local function shrink(holder, key, still_fails)
    local function try(replacement)
        local original = holder[key]
        holder[key] = replacement
        if still_fails() then
            return true
        end
        holder[key] = original
        return false
    end
    local function try_each(list_changes)
        for _, replacement in ipairs(list_changes(holder[key], key)) do
            if try(replacement) then
                try_each(list_changes)
                return true
            end
        end
        return false
    end
    if OPTIONAL[key] and holder[key] and try(nil) then
        return true
    elseif type(holder[key]) ~= "table" then
        return false
    end
    local changed = try_each(deletions)
    for _, inner in ipairs(sorted_keys(holder[key])) do
        changed = shrink(holder[key], inner, still_fails) or changed
    end
    -- This comes last because there are few things left to try once the inside is small.
    return try_each(extractions) or changed
end

-- Changes the program in place. `check(program)` returns its fault or nil. Returns the fault of the result.
return function(program, fault, check)
    -- A changed tree may be malformed, so an error in the interpreter or a writer only rejects the change.
    local function fault_of_changed()
        program.expected = expected_log(program)
        return program.expected and check(program)
    end
    local function still_fails()
        local well_formed, found = pcall(fault_of_changed)
        if well_formed and found and found.kind == fault.kind then
            fault = found
            return true
        end
        return false
    end
    repeat
        local changed = shrink(program, "body", still_fails)
    until not changed
    return fault
end
