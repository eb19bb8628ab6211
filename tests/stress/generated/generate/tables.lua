-- Forms that build tables and read from them.

local Context = require("generate.context")
local forms = require("generate.forms")
local tree = require("tree")

local chance, pick, several = Context.chance, Context.pick, Context.several
local field, literal = tree.field, tree.literal
local add, minor, operand = forms.add, forms.minor, forms.operand

local function constructor(items, brackets)
    return { kind = "table", items = items, brackets = brackets }
end

add(forms.EVERY_TYPE, {}, function(context, wanted)
    if chance(0.5) then
        return field(constructor({ { key = literal("end"), value = operand(context, wanted) } }), "end")
    end
    return field(constructor({ { value = minor(context, "any") }, { value = forms.final(context, wanted) } }), 2)
end)

add("list triple", { weight = 4 }, function(context, wanted)
    local items = several(wanted == "triple" and 3 or 1, 3, function() return { value = minor(context, "int") } end)
    return constructor(items, chance(0.5))
end)

add("list triple", { dialect = "yue", weight = 3 }, function(context, wanted)
    local items = several(0, 2, function()
        local spread = chance(0.3)
        return { value = minor(context, spread and "list" or "int"), spread = spread }
    end)
    table.insert(items, math.random(#items + 1), { value = operand(context, wanted), spread = true })
    return constructor(items, chance(0.5))
end)

add("table", { weight = 8 }, function(context)
    local items = several(0, 3, function(index)
        local key = chance(0.3) and literal("k" .. index) or index == 2 and minor(context, "key") or nil
        return { key = key, value = minor(context, forms.logged_type()) }
    end)
    items[#items + 1] = { value = forms.final(context, "values") }
    return constructor(items)
end)

add("data", { weight = 6 }, function(context)
    return constructor({
        { key = literal("x"), value = minor(context, "int") },
        { key = literal("y"), value = minor(context, "any") },
        { key = literal("items"), value = minor(context, "triple") },
    })
end)

add("data", { dialect = "yue", weight = 3 }, function(context)
    local items = { { key = minor(context, "key"), value = minor(context, "int") } }
    table.insert(items, math.random(2), { value = operand(context, "data"), spread = true })
    return constructor(items)
end)

add("int", { weight = 3 }, function(context)
    return { kind = "index", object = operand(context, "record"), key = minor(context, "key") }
end)

add("int", { weight = 2 }, function(context)
    return { kind = "index", object = operand(context, "triple"), key = operand(context, "small") }
end)

add("int any triple", {}, function(context, wanted)
    return field(operand(context, "data"), ({ int = "x", any = "y", triple = "items" })[wanted])
end)

add("int", { dialect = "yue" }, function(context)
    return { kind = "last", object = operand(context, "triple"), offset = math.random(0, 2) }
end)

add("any", { dialect = "yue", weight = 3 }, function(context)
    return { kind = "index", object = operand(context, "maybe"), key = minor(context, "key"), soak = true }
end)

-- A chain that goes on after its `?`.
add("any", { dialect = "yue", weight = 2 }, function(context)
    local source = tree.binary("or", tree.binary("and", minor(context, "flag"), operand(context, "data")), literal(nil))
    local items = { kind = "index", object = source, key = literal("items"), soak = true }
    if chance(0.3) then
        return { kind = "last", object = items, offset = math.random(0, 1), soak = chance(0.3) }
    end
    return { kind = "index", object = items, key = minor(context, "small"), soak = chance(0.3) }
end)

add("list", { dialect = "yue", weight = 3 }, function(context)
    return forms.add_bounds(context, { kind = "slice", list = operand(context, "triple") })
end)

add("list table", { weight = 6 }, function(context, wanted)
    local inner = context:with({})
    local clauses = { forms.for_head(inner) }
    for _ = 1, math.random(0, 2) do
        clauses[#clauses + 1] = chance(0.3) and forms.for_head(inner)
            or { kind = "when", condition = minor(inner, "any") }
    end
    local node = { kind = "comprehension", clauses = clauses }
    if wanted == "table" and chance(0.6) then
        node.key = minor(inner, pick({ "key", "int" }))
    else
        node.spread = context.dialect == "yue" and chance(0.2)
    end
    node.value = operand(inner, node.spread and "list" or wanted == "list" and "int" or forms.logged_type())
    return node
end)
