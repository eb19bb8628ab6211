-- What functions and classes mean.

local machine = require("interpret.machine")
local scope = require("scope")

local rules = machine.expressions

-- Deeper calls come from recursion, which generated programs do not end.
local CALL_DEPTH_LIMIT = 12

local function bind_parameters(node, chain, arguments)
    local taken = 0
    if node.takes_self then
        chain, taken = machine.declare(chain, "self", arguments[1]), 1
        chain = machine.declare(chain, "<receiver>", arguments[1])
    end
    local variables = {}
    for index, parameter in ipairs(node.parameters) do
        chain = machine.declare(chain, parameter.target.name or "<pattern>", arguments[taken + index])
        variables[index] = chain
    end
    local rest = table.pack(table.unpack(arguments, taken + #node.parameters + 1, arguments.n))
    chain = machine.declare(chain, "...", node.varargs and rest)
    for index, parameter in ipairs(node.parameters) do
        local variable = variables[index]
        if variable.value == nil and parameter.default then
            variable.value = machine.value(parameter.default, chain)
        end
        if parameter.promoted then
            machine.table(arguments[1])[variable.name] = variable.value
        elseif parameter.target.kind == "pattern" then
            chain = machine.bind(parameter.target, variable.value, chain, machine.declare)
        end
    end
    return node.varargs and node.varargs_name and machine.declare(chain, node.varargs_name, rest) or chain
end

function machine.function_results(outcome)
    if outcome.ends_in_loop and machine.dialect ~= "moon" then
        return nil
    end
    return machine.results(outcome)
end

rules["function"] = function(node, chain)
    chain = machine.hide_awaited(chain)
    local outer = node.using and scope.fence(chain, node.using) or chain
    return function(...)
        machine.call_depth = machine.call_depth + 1
        machine.require(machine.call_depth <= CALL_DEPTH_LIMIT, "deep calls")
        local outcome = machine.body(node.body, bind_parameters(node, outer, table.pack(...)), "return")
        machine.call_depth = machine.call_depth - 1
        return machine.function_results(outcome)
    end
end

function machine.statements.backcall(node, chain, _, rest)
    return table.pack(machine.globals.apply(node.label, function(value)
        return machine.function_results(rest(machine.declare(machine.declare(chain, "...", nil), node.name, value)))
    end))
end

function rules.super(node, chain)
    local method, receiver = scope.find(chain, "<super>"), scope.find(chain, "<receiver>")
    machine.require(method and method.value and receiver, "no super here")
    return machine.call(method.value, receiver.value, machine.arguments(node.arguments, chain))
end

local function new_class(base, parent)
    base.__index = base
    setmetatable(base, parent and parent.__base)
    return setmetatable({ __base = base }, {
        __index = function(_, key)
            if rawget(base, key) == nil and parent then
                return parent[key]
            end
            return rawget(base, key)
        end,
        __call = function(class, ...)
            local instance = setmetatable({}, base)
            if class.new then
                machine.call(class.new, instance, ...)
            end
            return instance
        end,
    })
end

-- The parent comes first, then the members of instances, then class fields, then statements.
function rules.class(node, chain)
    local parent = node.parent and machine.table(machine.value(node.parent, chain))
    machine.require(not parent or rawget(parent, "__base"), "not a class")
    local base = {}
    for _, member in ipairs(node.members) do
        if member.name and not member.static then
            base[member.name] = machine.value(member.value,
                machine.declare(chain, "<super>", parent and parent[member.name]))
        end
    end
    local class = new_class(base, parent)
    local inner = machine.declare(chain, "self", class)
    -- YueScript sets all class fields before it runs any statement; Lattelua takes them in turn.
    local later = {}
    for _, member in ipairs(node.members) do
        if member.static and (machine.dialect == "yue" or not later[1]) then
            class[member.name] = machine.value(member.value, inner)
        elseif member.static or not member.name then
            later[#later + 1] = member
        end
    end
    for _, member in ipairs(later) do
        if member.static then
            machine.require(machine.dialect ~= "both", "class field after a statement")
            class[member.name] = machine.value(member.value, inner)
        else
            machine.require(member.value.kind == "call", "statement in a class")
            machine.values(member.value, inner)
        end
    end
    return class
end

function machine.statements.class(node, chain)
    local class = rules.class(node, chain)
    return { n = 1, class }, node.name and machine.assign_name(chain, node.name, class)
end
