-- Computes the log that a program must leave, from the rules of the languages alone.

local machine = require("interpret.machine")
local runtime = require("runtime")

require("interpret.operators")
require("interpret.tables")
require("interpret.assignments")
require("interpret.blocks")
require("interpret.loops")
require("interpret.functions")

-- Returns the log, or nil and the reason why the languages do not settle it.
return function(program)
    local log, raised = runtime.record(function(globals, ...)
        machine.start(program, globals)
        local chain = machine.declare(nil, "...", table.pack(...))
        local outcome = machine.body(program.body, chain, "return")
        local last = outcome[outcome.n]
        machine.require(machine.settle(last) == last, "open count of values")
        return machine.function_results(outcome)
    end)
    if type(raised) == "table" then
        return nil, raised.undefined
    elseif raised and not machine.is_failure(raised) then
        error(raised, 0)
    end
    return log
end
