-- The shapes for which the compiler writes shorter Lua, and their near misses. Other forms meet them too seldom.

local Context = require("generate.context")
local forms = require("generate.forms")
local tree = require("tree")

local chance, pick, several = Context.chance, Context.pick, Context.several
local binary, literal = tree.binary, tree.literal
local add, leaf, minor, operand = forms.add, forms.leaf, forms.minor, forms.operand

-- An expression that seldom has a call, though a metamethod may make one.
local function formula(context, wanted)
    local quiet = context:with({ quiet = true, depth = 0 })
    if wanted == "text" or chance(0.6) then
        return leaf(quiet, wanted)
    end
    return binary(wanted == "int" and "+" or pick({ "<", "==" }), leaf(quiet, "int"), leaf(quiet, "int"))
end

-- An `if` among constants, which can become `and` and `or` unless one of them is false or nil.
local function choice(context, wanted)
    local function constant()
        if wanted == "text" then
            return literal(pick({ "", "s", "es" }))
        end
        return literal(wanted == "int" and math.random(9) or ({ false, true, 0, "p" })[math.random(5)])
    end
    local branches = several(1, pick({ 1, 1, 3 }), function(index)
        return { condition = formula(context, "any"), negated = index == 1 and chance(0.2), body = { constant() } }
    end)
    local otherwise = { chance(0.5) and constant() or formula(context, wanted) }
    return { kind = "if", inline = true, branches = branches, otherwise = otherwise }
end

add("int any text", { block = true, weight = 3 }, choice)

-- A choice at the end of an interpolation takes in the text around it.
add("text", { weight = 3 }, function(context)
    local parts = several(0, 1, function() return { before = "", value = minor(context, "int") } end)
    local last = chance(0.5) and choice(context, "text") or binary("<", minor(context, "int"), literal(5))
    parts[#parts + 1] = { before = pick({ "", " item" }), value = last }
    return { kind = "interpolation", parts = parts, after = pick({ "", ")" }) }
end)

-- A jump under `in` ends the search by itself.
add("statement", { dialect = "yue", weight = 3 }, function(context)
    local jump = context.continues and chance(0.7) and { kind = "continue" }
        or context.returns and { kind = "return", values = { formula(context, context.returns) } }
    local condition = { kind = "contains", value = minor(context, "int"), list = minor(context, "list") }
    local branch = { condition = condition, negated = chance(0.1), body = { jump } }
    return jump and { kind = "if", branches = { branch }, decorated = chance(0.5) }
end)

-- A loop that counts from 1 may use its counter as the index of its results.
add("list", { block = true, loop = true, weight = 2 }, function(context)
    local head = { kind = "count", from = literal(1), to = minor(context, "small") }
    local inner = context:with({ mode = "assign", breaks = true, continues = chance(0.3), finds = false })
    head.name = inner:declare(inner:shadowing_name(), "int")
    return forms.if_it_collects({ kind = "loop", head = head, body = forms.fill(inner, "int") })
end)

local function nested_value(context, depth)
    if depth == 0 or chance(0.2) then
        return minor(context, pick({ "small", "small", "any" }))
    end
    return { kind = "table", items = {
        { key = literal("tag"), value = literal(pick({ "p", "q" })) },
        { key = literal("x"), value = minor(context, "any") },
        { key = literal("inner"), value = nested_value(context, depth - 1) },
    } }
end

local function nested_pattern(context, depth, taken)
    local function variable(key)
        local target = tree.name(context:declare(context:unused_name(taken), key == "x" and "any" or "hidden"))
        return { key = key, target = target, default = chance(0.25) and literal(9) or nil }
    end
    local fields = { depth > 1 and { key = "inner", target = nested_pattern(context, depth - 1, taken) }
        or chance(0.8) and variable("inner") or { key = "inner", target = literal(math.random(3)) } }
    if chance(0.3) then
        table.insert(fields, math.random(2), variable("x"))
    end
    if chance(0.6) then
        table.insert(fields, 1, { key = "tag", target = literal(pick({ "p", "q" })) })
    end
    return { kind = "pattern", fields = fields }
end

-- Patterns in a row share the test of the type and the read of a tag, and one fails early at a part that it needs.
add("statement", { dialect = "yue", block = true, weight = 2 }, function(context)
    local outer = context:with({ depth = context.depth - 1 })
    local subject = nested_value(outer:with({ depth = math.min(outer.depth, 1) }), math.random(3))
    local branches = several(1, 4, function()
        local inner = outer:with({})
        local case = chance(0.15) and { choices = { operand(inner, "small") } }
            or { pattern = nested_pattern(inner, math.random(3), {}) }
        case.body = { inner:helper("log", leaf(inner, "any")), chance(0.2) and forms.statement(inner) or nil }
        return case
    end)
    local otherwise = chance(0.5) and { outer:helper("log") } or nil
    return { kind = "switch", subject = subject, branches = branches, otherwise = otherwise }
end)
