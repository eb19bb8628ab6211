-- The core of the interpreter: how values and statements are run, and how a program is refused when the
-- languages leave its meaning open. The other files of this folder fill in one rule for each kind of node.
--
-- An expression returns its values. A statement returns an outcome, which is a packed list of values with an
-- optional `jump`, and then the scope that follows it if it declares anything. Its mode says what becomes of its
-- value: "discard", "assign", or "return", where a loop gives no list.

local scope = require("scope")
local tree = require("tree")

local machine = { expressions = {}, statements = {} }

-- Programs are meant to be short; one that takes more steps may never end.
local STEP_LIMIT = 4000

-- These stand last in a list of values whose length the languages leave open. Only `rawequal` may look for them,
-- since `==` would run a program's `__eq`.
machine.NIL_OR_NOTHING = {}
machine.UNKNOWN_REST = {}

-- The outcome of a statement that has no value.
machine.NOTHING = { n = 0, absent = true }

-- What our rules leave open, but an original compiler settles.
local SETTLED_BY_ORIGINALS = {
    ["open count of values"] = true,
    ["value of a branch that is not taken"] = true,
    ["block without a value"] = true,
    ["turn without a value"] = true,
    ["target that is read after its value"] = true,
    ["late read of a local"] = true,
}

function machine.start(program, globals)
    machine.dialect, machine.globals = program.dialect, globals
    machine.tolerated = program.for_originals and SETTLED_BY_ORIGINALS or {}
    machine.steps, machine.call_depth, machine.closes = 0, 0, 0
    machine.closed_by_error, machine.in_handler = false, false
end

function machine.require(condition, reason)
    if not condition and not machine.tolerated[reason] then
        error({ undefined = reason })
    end
end

-- Whether an error is one that the program raised, and so one that it can catch.
function machine.is_failure(raised)
    return type(raised) == "string" and raised:find("^failure%d+$") ~= nil
end

local function step()
    machine.steps = machine.steps + 1
    machine.require(machine.steps <= STEP_LIMIT, "too many steps")
end

function machine.settle(value)
    machine.require(not rawequal(value, machine.UNKNOWN_REST), "open count of values")
    if rawequal(value, machine.NIL_OR_NOTHING) then
        return nil
    end
    return value
end

-- The values that leave a function or an operand.
function machine.results(outcome)
    machine.require(outcome.jump == nil or outcome.jump == "return", "jump out of an operand")
    return table.unpack(outcome, 1, outcome.n)
end

-- All the values of an operand. A `return` in it gives its value.
function machine.values(node, chain)
    step()
    if tree.BLOCKS[node.kind] then
        return machine.results(machine.statements[node.kind](node, chain, machine.returning_mode(node)))
    end
    return machine.expressions[node.kind](node, chain)
end

function machine.returning_mode(node)
    return node.kind == "loop" and "assign" or "return"
end

function machine.value(node, chain)
    return machine.settle((machine.values(node, chain)))
end

function machine.list(nodes, chain)
    local values = { n = #nodes }
    for index = 1, #nodes - 1 do
        values[index] = machine.value(nodes[index], chain)
    end
    if #nodes > 0 then
        local last = table.pack(machine.values(nodes[#nodes], chain))
        table.move(last, 1, last.n, #nodes, values)
        values.n = #nodes - 1 + last.n
    end
    return values
end

function machine.arguments(nodes, chain)
    local values = machine.list(nodes, chain)
    local last = values[values.n]
    machine.require(machine.settle(last) == last, "open count of values")
    return table.unpack(values, 1, values.n)
end

-- Lua may read a local that is an object or a key only when it indexes, so it must not have changed in between.
function machine.require_unchanged(node, chain, value)
    while node.kind == "paren" do
        node = node.value
    end
    local variable = node.kind == "name" and scope.find(chain, node.name)
    machine.require(not variable or variable.global or rawequal(variable.value, value), "late read of a local")
end

-- In MoonScript, the same holds for the left operand of an operator.
function machine.require_early_read(node, chain, value)
    if machine.dialect == "moon" then
        machine.require_unchanged(node, chain, value)
    end
end

-- `rest(chain)` runs the statements that follow, for a statement that encloses them.
function machine.run(node, chain, mode, rest)
    step()
    local rule = machine.statements[node.kind]
    if rule then
        return rule(node, chain, mode, rest)
    end
    return table.pack(machine.values(node, chain))
end

local ENCLOSING = tree.set("close backcall")

-- `finish(outcome, chain)` runs last, while the body's variables are still in scope.
function machine.body(body, chain, mode, finish, first)
    local outcome = machine.NOTHING
    for index = first or 1, #body do
        local statement = body[index]
        if ENCLOSING[statement.kind] then
            return machine.run(statement, chain, mode, function(inner)
                return machine.body(body, inner, mode, finish, index + 1)
            end)
        end
        local following
        outcome, following = machine.run(statement, chain, index == #body and mode or "discard")
        chain = following or chain
        if outcome.jump then
            break
        end
    end
    machine.require(machine.dialect ~= "moon" or mode ~= "assign" or not outcome.absent, "block without a value")
    if finish then
        finish(outcome, chain)
    end
    return outcome
end

function machine.table(value)
    machine.require(type(value) == "table", "not a table")
    return value
end

function machine.metamethod(value, name)
    return type(value) == "table" and rawget(getmetatable(value) or {}, name) or nil
end

function machine.integer(value)
    machine.require(math.type(value) == "integer", "not an integer")
    return value
end

-- A table whose reads leave no trace, for constructs that may read it in any order.
function machine.plain_table(value)
    machine.require(getmetatable(machine.table(value)) == nil, "not a plain table")
    return value
end

function machine.length(list)
    local count = 0
    for key in next, machine.plain_table(list) do
        count = count + (math.type(key) and 1 or 0)
    end
    for index = 1, count do
        machine.require(list[index] ~= nil, "length of a list with holes")
    end
    return count
end

return machine
