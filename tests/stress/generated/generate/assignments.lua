-- Statements that assign, update and declare, and the patterns that take tables apart.

local Context = require("generate.context")
local forms = require("generate.forms")
local tree = require("tree")

local chance, pick, several = Context.chance, Context.pick, Context.several
local add, enclosed, minor = forms.add, forms.enclosed, forms.minor

local function pattern_fields(context, shape, bind, matching)
    local function leaf(key, value_type)
        if matching and chance(0.25) then
            return { key = key, target = tree.literal(math.random(3)) }
        end
        return bind({ key = key }, value_type)
    end
    if shape == "triple" then
        local fields = several(1, 3, function() return leaf(nil, "int") end)
        if context.dialect == "yue" and chance(0.3) then
            table.insert(fields, math.random(#fields + 1), bind({ rest = true }, "list"))
        elseif #fields == 3 and chance(0.5) then
            fields[4] = leaf(nil, "any")
        end
        return fields
    end
    local fields = { leaf("y", "any") }
    if chance(0.6) then
        table.insert(fields, math.random(2), leaf("x", "int"))
    end
    if chance(0.4) then
        local inner = { kind = "pattern", fields = pattern_fields(context, "triple", bind, matching) }
        table.insert(fields, math.random(#fields + 1), { key = "items", target = inner })
    end
    return fields
end

-- A pattern for a "data" or a "triple", whose names are declared into the context.
-- `choose_name(context, taken)` finds them; `matching` is for the pattern of a `when`.
function forms.pattern(context, shape, choose_name, matching)
    local taken, bound, unbound = {}, {}, context:with({})
    local fields = pattern_fields(context, shape, function(field, value_type)
        field.target = tree.name(unbound:declare(choose_name(context, taken, value_type), "hidden"))
        bound[#bound + 1] = { field = field, type = value_type }
        return field
    end, matching)
    for _, binding in ipairs(bound) do
        if context.dialect == "yue" and not binding.field.rest and chance(binding.type == "any" and 0.6 or 0.1) then
            -- A `when` may or may not compute the defaults of a pattern that does not match.
            binding.field.default = matching and tree.literal(math.random(9)) or minor(unbound, binding.type)
        end
    end
    for _, binding in ipairs(bound) do
        context:note_assignment(binding.field.target.name, binding.type)
    end
    return { kind = "pattern", fields = fields }
end

-- A target that exists already and takes an int.
local function int_target(context, kind)
    local variable = kind == "name" and context:variable({ int = true }, true)
    if variable then
        return tree.name(variable.name)
    elseif kind == "record" then
        if context.subject and chance(0.6) then
            return tree.field({ kind = "subject" }, pick({ "x", "y" }))
        end
        return { kind = "index", object = minor(context, "record"), key = minor(context, "key") }
    elseif context.dialect == "yue" and chance(0.2) then
        return { kind = "last", object = minor(context, "triple"), offset = math.random(0, 1) }
    end
    return { kind = "index", object = minor(context, "triple"), key = minor(context, "small") }
end

local function any_int_target(context)
    return int_target(context, pick({ "name", "name", "record", "list" }))
end

-- A function may see the variable that it is assigned to, and would then call itself without end.
local function value_for(context, name, value_type)
    local inner = context:with({})
    if value_type == "function" then
        inner:declare(name, "hidden")
    end
    return forms.whole(inner, value_type, "assign")
end

add("statement", { weight = 10 }, function(context)
    local value_type = forms.stored_type()
    local name = context:assignable_name(value_type)
    local value = value_for(context, name, value_type)
    context:note_assignment(name, value_type)
    return tree.assign(tree.name(name), value)
end)

add("statement", { weight = 5 }, function(context)
    local variable = context:variable(tree.set("int any text flag list triple record maybe function"), true)
    return variable and tree.assign(tree.name(variable.name), value_for(context, variable.name, variable.type))
end)

add("statement", { dialect = "yue lattelua both", weight = 3 }, function(context)
    -- In 0.34, a local inside a value captures a target of the same name.
    local name = context.for_originals and "v" .. context:label() or context:shadowing_name()
    local value_type = forms.stored_type()
    local node = tree.assign(tree.name(name), value_for(context, name, value_type))
    node.attribute = context.dialect == "yue" and chance(0.4) and "const" or "local"
    context:declare(name, value_type, node.attribute == "const")
    return node
end)

add("statement", { weight = 3 }, function(context)
    return tree.assign(any_int_target(context), forms.whole(context, "int", "assign"))
end)

add("statement", { weight = 3 }, function(context)
    local taken, kinds = {}, { "record", "list", "name" }
    local node = { kind = "assign", values = {} }
    node.targets = several(2, 3, function()
        local target = chance(0.5) and int_target(context, table.remove(kinds, math.random(#kinds)))
        if not target or taken[target.name] then
            return tree.name(context:assignable_name("int", taken))
        end
        taken[target.name or target] = true
        return target
    end)
    for index in ipairs(node.targets) do
        node.values[index] = minor(context, "int")
    end
    for _, target in ipairs(node.targets) do
        if target.name then
            context:note_assignment(target.name, "int")
        end
    end
    return node
end)

local SEVERAL_VALUES = tree.set("call varargs if switch do loop try")

add("statement", { weight = 4 }, function(context)
    local value, taken = forms.whole(context, "values", "assign"), {}
    return SEVERAL_VALUES[value.kind] and { kind = "assign", values = { value }, targets = several(2, 3, function()
        local name = context:assignable_name("any", taken)
        context:note_assignment(name, "any")
        return tree.name(name)
    end) }
end)

add("statement", { weight = 3 }, function(context)
    local shape = pick({ "data", "triple" })
    local value = enclosed(context, shape)
    return tree.assign(forms.pattern(context, shape, function(_, taken, value_type)
        return context:assignable_name(value_type, taken)
    end), value)
end)

-- A decorated assignment declares its variable outside.
add("statement", {}, function(context)
    local name = context:declare("v" .. context:label(), "hidden")
    local body = { tree.assign(tree.name(name), enclosed(context, "int")) }
    local branch = { condition = minor(context, "any"), body = body }
    context:declare(name, "any")
    return { kind = "if", branches = { branch }, decorated = true }
end)

add("statement", { weight = 5 }, function(context)
    local target, operator = any_int_target(context), pick({ "+", "+", "-", "*", "%", "//" })
    local value = enclosed(context, (operator == "+" or operator == "-") and "int" or "small")
    return { kind = "update", target = target, operator = operator, value = value }
end)

-- Changes a variable that an operand to the left may already have read.
add(forms.EVERY_TYPE, { block = true, weight = 2 }, function(context, wanted)
    local variable = context:variable({ int = true }, true)
    return variable and { kind = "do", body = {
        { kind = "update", target = tree.name(variable.name), operator = "+", value = tree.literal(1) },
        forms.whole(context, wanted, context.mode),
    } }
end)

add("statement", { weight = 3 }, function(context)
    local operator = pick({ "or", "and", context.dialect == "yue" and "??" or "or", ".." })
    local value_type = operator == ".." and "text" or "any"
    local variable = context:variable({ [value_type] = true }, true)
    local target = variable and chance(0.7) and tree.name(variable.name)
    if not target and value_type == "any" and chance(0.3) then
        target, value_type = int_target(context, "record"), "int"
    elseif not target and value_type == "any" then
        target = tree.field(minor(context, "data"), "y")
    end
    return target and { kind = "update", target = target, operator = operator, value = enclosed(context, value_type) }
end)

add("statement", { dialect = "yue", weight = 2 }, function(context)
    local object, spread = minor(context, "list"), chance(0.3)
    return { kind = "append", object = object, spread = spread, value = enclosed(context, spread and "list" or "int") }
end)

add("statement", { dialect = "yue" }, function(context)
    local value, taken = enclosed(context, "int"), {}
    return { kind = "chain", value = value, targets = several(2, 3, function()
        local name = context:assignable_name("int", taken)
        context:note_assignment(name, "int")
        return tree.name(name)
    end) }
end)

-- MoonScript's `import` would assign an outer variable of that name.
add("statement", { dialect = "yue lattelua both" }, function(context)
    return { kind = "import", value = enclosed(context, "data"), name = context:declare("items", "triple", true) }
end)

add("statement", { dialect = "yue", weight = 4 }, function(context)
    local value = enclosed(context, "guard")
    return { kind = "close", value = value, name = context:declare(context:shadowing_name(), "hidden") }
end)
