-- What loops and slices mean. The dialects differ in negative bounds, and in whether a turn without a value
-- leaves a hole in the list.

local machine = require("interpret.machine")
local tree = require("tree")

local function optional_integer(node, chain, default)
    return node and machine.integer(machine.value(node, chain)) or default
end

local function step_of(node, chain)
    local step = optional_integer(node.step, chain, 1)
    machine.require(step ~= 0, "zero step")
    return step
end

function machine.slice_bounds(node, chain)
    local list = machine.value(node.list, chain)
    local length = machine.length(list)
    local early_end = machine.dialect == "moon" and optional_integer(node.to, chain, length)
    local from, to = optional_integer(node.from, chain, 1), early_end or optional_integer(node.to, chain, length)
    local step = step_of(node, chain)
    machine.require(machine.length(list) == length, "list grown by its own bounds")
    machine.require(machine.dialect ~= "both" or from >= 0 and to >= 0, "negative bound")
    if machine.dialect == "yue" then
        return list, from < 0 and length + from + 1 or from, to < 0 and length + to + 1 or to, step
    end
    return list, from, to < 0 and length + to or to, step
end

local heads = {}

function heads.count(head, chain, turn)
    for number = optional_integer(head.from, chain), optional_integer(head.to, chain), step_of(head, chain) do
        if turn(machine.declare(chain, head.name, number)) then
            break
        end
    end
end

local function bind_item(target, item, chain)
    return machine.bind(target, item, chain, target.kind == "name" and machine.declare or machine.assign_name)
end

function heads.items(head, chain, turn)
    local list, from, to, step = machine.slice_bounds(head, chain)
    for index = from, to, step do
        machine.require_early_read(head.list, chain, list)
        if turn(bind_item(head.target, list[index], chain)) then
            break
        end
    end
end

function heads.ipairs(head, chain, turn)
    for index, item in ipairs(machine.plain_table(machine.value(head.list, chain))) do
        if turn(bind_item(head.target, item, machine.declare(chain, head.name, index))) then
            break
        end
    end
end

function heads.iterator(head, chain, turn)
    local iterator = machine.value(head.iterator, chain)
    machine.require(type(iterator) == "function", "not an iterator")
    for item in function(_, previous) return machine.settle((iterator(nil, previous))) end do
        if turn(machine.declare(chain, head.name, item)) then
            break
        end
    end
end

heads["while"] = function(head, chain, turn)
    repeat
        local holds, inner = machine.test(head, chain)
    until not holds or turn(inner)
end

-- The condition sees the body's variables, and is tested before they are closed.
heads["repeat"] = function(head, chain, turn)
    local done
    local function test(outcome, inner)
        done = (outcome.jump == nil or outcome.jump == "continue") and machine.value(head.condition, inner)
    end
    repeat
        local left = turn(chain, test)
    until left or done
end

-- Calls turn(chain) for each turn of the loop, until that returns true.
function machine.iterate(head, chain, turn)
    heads[head.kind](head, chain, turn)
end

function machine.statements.loop(node, chain, mode)
    local searches = mode ~= "discard" and tree.is_search(node)
    local collects = mode == "assign" and not searches
    machine.require(mode ~= "assign" or not tree.decorated_statement(node), "value of a decorated statement")
    local list, position, exit = {}, 0, machine.NOTHING
    machine.iterate(node.head, chain, function(inner, finish)
        local outcome = machine.body(node.body, inner, collects and "assign" or "discard", finish)
        if outcome.jump and outcome.jump ~= "continue" then
            exit = outcome
            return true
        elseif collects and not outcome.jump and not (outcome.absent and machine.dialect == "yue") then
            machine.require(not outcome.absent or machine.dialect == "lattelua", "turn without a value")
            position = position + 1
            list[position] = machine.settle(outcome[1])
        end
    end)
    if searches or exit.jump == "return" then
        return machine.found(exit)
    elseif collects then
        return { n = 1, list }
    end
    return tree.decorated_statement(node) and { n = 1, machine.NIL_OR_NOTHING } or { n = 0, ends_in_loop = true }
end
