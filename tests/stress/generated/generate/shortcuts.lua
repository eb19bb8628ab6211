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

-- Where each pattern wants another tag, they form one `if`. A tag that comes twice is a near miss.
add("statement", { dialect = "yue", block = true, weight = 2 }, function(context)
    local outer = context:with({ depth = 0 })
    local tags = pick({ { "p", "q" }, { "q", "r", "p" }, { "p", "q", "p" } })
    local branches = several(#tags, #tags, function(index)
        local inner = outer:with({})
        local pattern = nested_pattern(inner, math.random(2), {})
        if pattern.fields[1].key ~= "tag" then
            table.insert(pattern.fields, 1, { key = "tag" })
        end
        pattern.fields[1].target = literal(tags[index])
        return { pattern = pattern, body = { inner:helper("log", leaf(inner, "any")) } }
    end)
    local otherwise = chance(0.3) and { outer:helper("log", literal(0)) } or nil
    return { kind = "switch", subject = nested_value(outer, 2), branches = branches, otherwise = otherwise }
end)

local function table_of(values)
    local items = {}
    for index, value in ipairs(values) do
        items[index] = { value = value }
    end
    return { kind = "table", items = items, brackets = chance(0.5) }
end

local function interpolation(values)
    local parts = {}
    for index, value in ipairs(values) do
        parts[index] = { before = pick({ "", "", "t" }), value = value }
    end
    return { kind = "interpolation", parts = parts }
end

-- Something computed from a variable, which is surely a number or a text if the variable is.
local function derived(context, name, value_type)
    local variable = tree.name(name)
    if value_type == "int" and chance(0.5) then
        return binary(pick({ "+", "-", "*" }), variable, chance(0.7) and literal(2) or formula(context, "int"))
    elseif chance(0.3) then
        local otherwise = leaf(context, pick({ value_type, "any" }))
        return binary("or", binary("and", formula(context, "any"), variable), otherwise)
    end
    return chance(0.3) and binary("..", variable, formula(context, "text")) or variable
end

-- A list of constants that nothing can change needs no search, and its items no `tostring`. A near miss stores
-- something else in it, by its own name or by another, or changes the loop's variable.
add("statement", { block = true, weight = 2 }, function(context)
    local inner, item_type = context:with({ depth = 0, quiet = true }), pick({ "int", "text" })
    local function constant()
        return literal(item_type == "int" and math.random(3) or pick({ "", "p", "q" }))
    end
    local function declare(value, body)
        local name = inner:declare(inner:unused_name(), "hidden")
        body[#body + 1] = tree.assign(tree.name(name), value)
        return name
    end
    local body = {}
    local list = declare(table_of(several(1, 5, constant)), body)
    local is_spoiled = chance(0.3)
    if is_spoiled then
        local holder = chance(0.5) and list or declare(tree.name(list), body)
        body[#body + 1] = tree.assign({ kind = "index", object = tree.name(holder), key = literal(1) }, literal(true))
    end
    if context.dialect == "yue" then
        local wanted = chance(0.5) and constant() or leaf(inner:with({ quiet = false }), "any")
        local search = { kind = "contains", value = wanted, list = tree.name(list), negated = chance(0.3) }
        body[#body + 1] = inner:helper("log", search)
    end
    local item, turn = inner:declare(inner:unused_name(), "hidden"), {}
    if chance(0.15) then
        turn[1], is_spoiled = tree.assign(tree.name(item), literal(false)), true
    end
    local shown = is_spoiled and item or chance(0.7) and item or declare(derived(inner, item, item_type), turn)
    turn[#turn + 1] = inner:helper("log", interpolation(several(1, 2, function()
        return (is_spoiled or shown ~= item) and tree.name(shown) or derived(inner, item, item_type)
    end)))
    local head = { kind = "items", list = tree.name(list), target = tree.name(item) }
    body[#body + 1] = { kind = "loop", head = head, body = turn }
    body[#body + 1] = inner:helper("log")
    return { kind = "do", body = body }
end)

-- A subject that is written as a table needs no test of its type.
add("statement", { dialect = "yue", block = true }, function(context)
    local outer = context:with({ depth = context.depth - 1 })
    local subject = table_of(several(3, 3, function() return minor(outer, "small") end))
    local branches = several(1, 3, function()
        local inner = outer:with({})
        local case = chance(0.15) and { choices = { literal(1) } }
            or { pattern = forms.pattern(inner, "triple", inner.unused_name, true) }
        case.body = { inner:helper("log", leaf(inner, "any")) }
        return case
    end)
    return { kind = "switch", subject = subject, branches = branches }
end)

-- A `continue` that ends an `if` of the loop's own body becomes that `if`, unless there are many or others.
add("statement list", { block = true, loop = true, weight = 2 }, function(context, wanted)
    local inner = context:with({
        depth = math.min(context.depth - 1, 1), mode = "assign", breaks = true, continues = chance(0.2), finds = false,
    })
    local head, body = forms.for_head(inner), {}
    for _ = 1, pick({ 1, 1, 2, 3 }) do
        body[#body + 1] = chance(0.5) and forms.statement(inner) or nil
        body[#body + 1] = forms.guarded(inner, function() return { kind = "continue" } end)
    end
    local rest = forms.fill(inner, wanted and "int")
    return { kind = "loop", head = head, body = table.move(rest, 1, #rest, #body + 1, body) }
end)

-- Such an `if` must leave no hole in a list where the `continue` left none.
add("statement", { block = true }, function(context)
    local inner = context:with({ depth = 0 })
    local list = inner:declare(inner:unused_name(), "hidden")
    local counter = inner:declare(inner:unused_name(), "hidden")
    local is_chosen = binary("==", tree.name(counter), literal(math.random(3)))
    local skip = { condition = is_chosen, negated = chance(0.3), body = { { kind = "continue" } } }
    local head = { kind = "count", from = literal(1), to = literal(3), name = counter }
    local loop = { kind = "loop", head = head, body = {
        { kind = "if", branches = { skip }, decorated = chance(0.5) }, inner:helper("log", tree.name(counter)),
    } }
    return { kind = "do", body = { tree.assign(tree.name(list), loop), inner:helper("log", tree.name(list)) } }
end)

-- A new variable is itself the subject of its `with`, unless it changes later. A function in the body shows which.
add("statement", { block = true }, function(context)
    local inner = context:with({ depth = 0 })
    local getter = inner:declare(inner:unused_name(), "hidden")
    local name = inner:declare(inner:unused_name(), "hidden")
    local read = { kind = "function", parameters = {}, body = { tree.field({ kind = "subject" }, "x") } }
    local with = { kind = "with", subject = inner:helper(pick({ "object", "spy" })), body = {
        tree.assign(tree.name(getter), read), tree.assign(tree.field({ kind = "subject" }, "x"), literal(7)),
    } }
    local body = { tree.assign(tree.name(getter), literal(false)), tree.assign(tree.name(name), with) }
    body[3] = chance(0.4) and tree.assign(tree.name(name), inner:helper("object")) or nil
    body[#body + 1] = inner:helper("log", tree.call(tree.name(getter), {}), tree.field(tree.name(name), "x"))
    return { kind = "do", body = body }
end)

-- `ready and start!` as a statement becomes an `if`.
add("statement", { dialect = "moon" }, function(context)
    return binary(pick({ "and", "or" }), context:helper("log", leaf(context, "any")), context:helper("log"))
end)

-- A constant for several fields needs no variable to carry it.
add("statement", { dialect = "yue" }, function(context)
    local targets = several(2, 3, function() return tree.field(context:helper("spy"), pick({ "x", "y" })) end)
    return { kind = "chain", targets = targets, value = formula(context, "int") }
end)
