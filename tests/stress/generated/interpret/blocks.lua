-- What conditionals, `do`, `with`, jumps and protected regions mean.

local machine = require("interpret.machine")
local scope = require("scope")
local tree = require("tree")

local rules = machine.statements

local function otherwise(node, chain, mode)
    if node.otherwise then
        return machine.body(node.otherwise, chain, mode)
    end
    machine.require(machine.dialect ~= "moon" or mode == "discard", "value of a branch that is not taken")
    return machine.dialect == "yue" and machine.NOTHING or { n = 1, machine.NIL_OR_NOTHING, absent = true }
end

-- Returns whether the condition of a branch or a `while` holds, and the scope with its assignment.
function machine.test(node, chain)
    local value = machine.value(node.condition, machine.awaiting(chain, node.name))
    if node.name then
        chain = machine.assign_name(chain, node.name, value)
    end
    return not value == (node.negated == true), chain
end

local function choose_branch(node, chain, mode)
    for _, branch in ipairs(node.branches) do
        local holds
        holds, chain = machine.test(branch, chain)
        if holds then
            return machine.body(branch.body, chain, mode)
        end
    end
    return otherwise(node, chain, mode)
end

rules["if"] = function(node, chain, mode)
    machine.require(#node.branches > 0, "no branch")
    local decorated = tree.decorated_statement(node)
    for _, target in ipairs(decorated and decorated.targets or {}) do
        if target.kind == "name" and not scope.find_assignable(chain, target.name) then
            chain = machine.declare(chain, target.name, nil)
        end
    end
    return choose_branch(node, chain, mode), chain
end

-- Returns the scope of the case's body, or nil if the case does not match.
local function match(case, subject, chain)
    if not case.pattern then
        for _, choice in ipairs(case.choices) do
            if machine.equal(machine.value(choice, chain), subject) then
                return chain
            end
        end
        return nil
    elseif type(subject) ~= "table" then
        return nil
    end
    for _, part in ipairs(machine.take_apart(case.pattern, subject, true, {})) do
        local target = part.field.target
        if part.value == nil and part.field.default then
            part.value = machine.value(part.field.default, chain)
        end
        if part.value == nil or target.kind == "literal" and target.value ~= part.value then
            return nil
        elseif target.kind == "name" then
            machine.require(not scope.find(chain, target.name), "pattern over a visible name")
            chain = machine.declare(chain, target.name, part.value)
        end
    end
    return chain
end

function rules.switch(node, chain, mode)
    local subject = machine.value(node.subject, chain)
    for _, case in ipairs(node.branches) do
        local inner = match(case, subject, chain)
        if inner then
            return machine.body(case.body, inner, mode)
        end
    end
    return otherwise(node, chain, mode)
end

-- The value of a construct that holds `break value`, given how its body ended.
function machine.found(outcome)
    if outcome.jump == "break" and outcome.n > 0 then
        return table.pack(table.unpack(outcome, 1, outcome.n))
    elseif outcome.jump and outcome.jump ~= "break" then
        return outcome
    end
    return { n = 1, machine.NIL_OR_NOTHING }
end

rules["do"] = function(node, chain, mode)
    local outcome = machine.body(node.body, chain, mode)
    if mode == "discard" or not tree.is_search(node) then
        return outcome
    elseif outcome.jump or outcome.n == 0 then
        return machine.found(outcome)
    end
    return outcome.n == 1 and tree.search_width(node) == 1 and outcome or { n = 2, outcome[1], machine.UNKNOWN_REST }
end

function rules.with(node, chain, mode)
    local subject = machine.value(node.subject, machine.awaiting(chain, node.name))
    local outcome = machine.NOTHING
    if not (node.soak and subject == nil) then
        chain = node.name and machine.declare(chain, node.name, subject) or chain
        outcome = machine.body(node.body, machine.declare(chain, "<with>", subject), "discard")
    end
    if mode ~= "discard" and tree.is_search(node) then
        return machine.found(outcome)
    end
    if not node.name then
        machine.require_early_read(node.subject, chain, subject)
    end
    return outcome.jump and outcome or { n = 1, subject }
end

function rules.values(node, chain, mode)
    machine.require(mode ~= "discard" and #node.values > 1, "values without a use")
    return machine.list(node.values, chain)
end

rules["return"] = function(node, chain)
    local only = #node.values == 1 and node.values[1]
    local outcome = only and tree.BLOCKS[only.kind] and machine.run(only, chain, machine.returning_mode(only))
        or machine.list(node.values, chain)
    return table.move(outcome, 1, outcome.n, 1, { n = outcome.n, jump = outcome.jump or "return" })
end

rules["break"] = function(node, chain)
    local values = machine.list(node.values, chain)
    if values.n ~= #node.values then
        values.n = #node.values + 1
        values[values.n] = machine.UNKNOWN_REST
    end
    values.jump = "break"
    return values
end

function rules.continue()
    return { n = 0, jump = "continue" }
end

-- Returns the outcome, or nil and the program's failure.
local function attempt(action, ...)
    local call_depth = machine.call_depth
    local succeeded, result = pcall(action, ...)
    if succeeded then
        return result
    elseif not machine.is_failure(result) then
        error(result, 0)
    end
    machine.call_depth = call_depth
    return nil, result
end

function rules.close(node, chain, mode, rest)
    local value = machine.value(node.value, machine.awaiting(chain, node.name))
    local handler = value and (getmetatable(machine.table(value)) or {}).__close
    machine.require(handler or not value, "not closable")
    local outcome, failure = attempt(rest, machine.declare(chain, node.name, value))
    machine.closed_by_error = machine.closed_by_error or failure ~= nil
    if handler then
        machine.closes = machine.closes + 1
        local _, own_failure = attempt(handler, value, failure)
        local has_value = outcome and (outcome.jump == "break" and outcome.n > 0 or mode == "assign")
        machine.require(not (own_failure and has_value), "order of close and store")
        failure = own_failure or failure
    end
    if failure then
        error(failure, 0)
    end
    return outcome
end

-- YueScript's handler is that of xpcall: it gives one value, and it runs before the stack unwinds.
local function handle(node, chain, failure, closed)
    local in_handler = machine.in_handler
    machine.in_handler = true
    local outcome, second_failure = attempt(machine.body, node.handler, machine.declare(chain, node.name, failure),
        "return")
    machine.in_handler = in_handler
    if machine.dialect ~= "lattelua" then
        machine.require(not in_handler, "LuaJIT runs no handler inside a handler")
        machine.require(not closed, "order of close and catch")
        machine.require(outcome and not outcome.jump, "way out of a handler")
        return { n = 1, machine.settle(outcome[1]) }
    end
    return outcome, second_failure
end

-- The styles: "status" is YueScript's `try`, "quiet" its `try?`, and "rescue" Lattelua's `try`.
function rules.try(node, chain, mode)
    machine.require(node.style ~= "rescue" or machine.dialect == "lattelua" or mode == "discard", "value of try")
    local outcome, failure = attempt(machine.body, node.body, chain, mode == "discard" and mode or "return")
    local failed, closed = failure ~= nil, machine.closed_by_error
    machine.closed_by_error = false
    if failed and node.handler then
        outcome, failure = handle(node, chain, failure, closed)
    end
    if node.cleanup then
        local cleanup = machine.body(node.cleanup, chain, "discard")
        if cleanup.jump then
            return cleanup
        end
    end
    if failure and (node.handler or node.cleanup) then
        error(failure, 0)
    elseif outcome and outcome.jump then
        return outcome
    elseif node.style == "status" then
        outcome = outcome or { n = 1, failure }
        machine.require(not failed or outcome[1] ~= nil or mode == "discard", "Lua 5.5 replaces a nil error")
        return table.pack(not failed, table.unpack(outcome, 1, outcome.n))
    elseif failure or failed and node.style == "quiet" then
        return { n = 1, machine.NIL_OR_NOTHING }
    end
    local values = table.pack(table.unpack(outcome, 1, outcome.n))
    values.ends_in_loop = node.style == "rescue" and outcome.ends_in_loop
    return values
end
