-- Shrinks a failing program. It tries one small change to the tree at a time, and keeps the change if the
-- interpreter still gives the program a meaning and it still fails in the same way.

local expected_log = require("interpret.program")
local tree = require("tree")

local OPTIONAL = tree.set("otherwise handler cleanup default step parent using piped soak negated decorated")
local NOT_EXPRESSIONS = tree.set("pattern count items ipairs while repeat when subject")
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
    local function helper(name)
        return tree.call(tree.name(name), { tree.literal(0) })
    end
    local one = { value = tree.literal(1) }
    return {
        tree.literal(1), tree.literal(nil), tree.literal("x"), helper("log"), helper("object"), helper("again"),
        helper("enough"), { kind = "table", items = {} }, { kind = "table", items = { one, one, one } },
    }
end

local function spliced(list, index, replacement)
    local result = table.move(list, 1, index - 1, 1, {})
    table.move(replacement, 1, #replacement, index, result)
    return table.move(list, index + 1, #list, #result + 1, result)
end

-- The smaller things that could stand for holder[key].
local function alternatives(node, key)
    local found = {}
    if node.kind and not NOT_EXPRESSIONS[node.kind] then
        for _, candidate in ipairs(gather(node, stand_ins(), {})) do
            found[#found + 1] = size(candidate) < size(node) and candidate or nil
        end
    elseif not node.kind then
        for index = #node, 1, -1 do
            found[#found + 1] = spliced(node, index, {})
        end
        for index = 1, BODIES[key] and #node or 0 do
            for _, body in ipairs(select(2, gather(node[index], {}, {}))) do
                found[#found + 1] = spliced(node, index, body)
            end
        end
    end
    return found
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
    if OPTIONAL[key] and holder[key] and try(nil) then
        return true
    elseif type(holder[key]) ~= "table" then
        return false
    end
    for _, alternative in ipairs(alternatives(holder[key], key)) do
        if try(alternative) then
            shrink(holder, key, still_fails)
            return true
        end
    end
    local changed = false
    for _, inner in ipairs(sorted_keys(holder[key])) do
        changed = shrink(holder[key], inner, still_fails) or changed
    end
    return changed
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
