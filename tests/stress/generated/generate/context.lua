-- What the generator knows at one place in a program, and its random choices. A context inherits from the one
-- around it; `false` takes a permission away.
--
--   dialect        "yue", "lattelua", "both" for what those two say alike, or "moon"
--   depth          how much more may nest here
--   scope          the visible variables, each with a type
--   mode           "return" where a loop in last place would give nil, else "assign"
--   returns        the type that `return` must give
--   breaks, continues, finds    whether `break` and `continue` may appear, and the type of `break value`
--   varargs, subject, super, protected    whether `...`, `.field`, `super` and errors may appear
--   effects, changed    the program's ways to change a variable from inside an operand, and that variable
--   quiet          whether leaves avoid calls, since a call in an operand would hide a fault with implicit ones
--   for_originals  whether the original compilers must take the program, and keep its names apart from theirs

local scope = require("scope")
local tree = require("tree")

local Context = {}
Context.__index = Context

local PLAIN_NAMES = { "a", "b", "c", "d", "e" }
-- Names that generated Lua might want for itself.
local TEMPORARY_NAMES = { "_accum_0", "_obj", "_obj_0", "_len_0", "_exp_0", "_list", "_index", "_value", "_ok", "arg" }
local NAME_LISTS = { PLAIN_NAMES, PLAIN_NAMES, PLAIN_NAMES, TEMPORARY_NAMES, tree.LIBRARY_NAMES }

function Context.new(dialect, depth)
    return Context.with(Context, { dialect = dialect, depth = depth, counter = { 0 } })
end

function Context:with(changes)
    changes.__index = changes
    return setmetatable(changes, self)
end

function Context.chance(probability)
    return math.random() < probability
end

function Context.pick(list)
    return list[math.random(#list)]
end

-- A list of `fewest` to `most` things.
function Context.several(fewest, most, make)
    local list = {}
    for index = 1, math.random(fewest, most) do
        list[index] = make(index)
    end
    return list
end

function Context:label()
    self.counter[1] = self.counter[1] + 1
    return self.counter[1]
end

-- A call of one of the runtime's functions, with a label of its own.
function Context:helper(name, ...)
    return tree.call(tree.name(name), { tree.literal(self:label()), ... })
end

-- The type "hidden" keeps a name from being read or assigned, where its meaning is open.
function Context:declare(name, variable_type, constant)
    self.scope = scope.declare(self.scope, name, { type = variable_type, constant = constant })
    return name
end

local function any_name(context)
    return Context.pick(context.for_originals and PLAIN_NAMES or Context.pick(NAME_LISTS))
end

local function name_that(context, suits)
    local name = any_name(context)
    while not suits(name) do
        name = Context.chance(0.8) and any_name(context) or "v" .. context:label()
    end
    return name
end

-- `taken` holds the names that the same construct already binds.
local function claim(context, taken, suits)
    local name = name_that(context, function(candidate) return not taken[candidate] and suits(candidate) end)
    taken[name] = true
    return name
end

-- A name for a construct that always declares, and so may shadow.
function Context:shadowing_name(taken)
    return claim(self, taken or {}, function() return true end)
end

function Context:unused_name(taken)
    return claim(self, taken or {}, function(name) return not scope.find(self.scope, name) end)
end

-- A name to which a value of the type can be assigned: a new one, or a variable of that type.
function Context:assignable_name(value_type, taken)
    return claim(self, taken or {}, function(name)
        local variable = scope.find(self.scope, name)
        return not variable or variable.type == value_type and not variable.constant
    end)
end

function Context:note_assignment(name, value_type)
    if not scope.find_assignable(self.scope, name) then
        self:declare(name, value_type)
    end
end

-- A visible variable whose type is in the set, or nil.
function Context:variable(types, assignable)
    local candidates, seen, variable = {}, {}, self.scope
    while variable do
        if variable.name and not seen[variable.name] then
            seen[variable.name] = true
            if types[variable.type] and not (assignable
                    and (variable.constant or not scope.find_assignable(self.scope, variable.name))) then
                candidates[#candidates + 1] = variable
            end
        end
        variable = variable.outer
    end
    return candidates[1] and Context.pick(candidates)
end

-- A name that no variable has here, so that reading it shows a variable that has leaked.
function Context:unbound_name()
    local name = Context.pick((self.for_originals or Context.chance(0.5)) and PLAIN_NAMES or TEMPORARY_NAMES)
    return name ~= "arg" and not scope.find(self.scope, name) and name or nil
end

return Context
