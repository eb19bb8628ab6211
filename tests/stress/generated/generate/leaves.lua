-- The smallest expression of each type: a variable, a literal, or a call that logs when it is evaluated.

local Context = require("generate.context")
local forms = require("generate.forms")
local tree = require("tree")

local chance, pick, literal = Context.chance, Context.pick, tree.literal

local TEXTS = { "", "p", "q", "r s", "--", "a;b", "]]", "\n", "it's", '"', "\\", "%d" }

local READABLE_AS = {
    int = tree.set("int small"),
    any = tree.set("any int text flag"),
    values = tree.set("any int"),
    list = tree.set("list triple"),
    table = tree.set("table list triple data"),
    maybe = tree.set("maybe record"),
}

local function numbers(fewest, most)
    local items = Context.several(fewest, most, function() return { value = literal(math.random(9)) } end)
    return { kind = "table", items = items, brackets = chance(0.5) }
end

local leaves = {}

function leaves.small()
    return literal(math.random(3))
end

function leaves.int(context)
    local callee = chance(0.25) and context:variable({ ["function"] = true })
    if callee then
        return tree.call(tree.name(callee.name), { leaves.small() })
    elseif context.subject and chance(0.5) then
        return tree.field({ kind = "subject" }, pick({ "x", "y" }))
    elseif context:variable({ self = true }) and chance(0.5) then
        return tree.field(tree.name("self"), pick({ "x", "y" }))
    end
    return literal(math.random(9))
end

function leaves.text()
    local node = literal(pick(TEXTS))
    -- The writers indent every line, which would change a long string that has several.
    node.long = node.value ~= "\n" and chance(0.2)
    return node
end

function leaves.key()
    return literal(pick({ "x", "y" }))
end

function leaves.flag()
    return literal(chance(0.6))
end

function leaves.any(context)
    local unbound = chance(0.15) and context:unbound_name()
    if unbound then
        return tree.name(unbound)
    elseif context.varargs and chance(0.2) then
        return { kind = "varargs" }
    end
    return literal(({ false, true, 0, 1, 2, "p" })[math.random(8)])
end

function leaves.values(context)
    if context.varargs and chance(0.4) then
        return { kind = "varargs" }
    end
    return context:helper("log", table.unpack(Context.several(0, 3, function() return leaves.any(context) end)))
end

function leaves.list()
    return numbers(0, 3)
end

leaves.table = leaves.list

function leaves.triple()
    return numbers(3, 4)
end

function leaves.data(context)
    return { kind = "table", items = {
        { key = literal("x"), value = leaves.small() },
        { key = literal("y"), value = leaves.any(context) },
        { key = literal("items"), value = leaves.triple() },
    } }
end

function leaves.record(context)
    return context:helper(pick({ "object", "spy" }))
end

function leaves.maybe(context)
    return chance(0.5) and leaves.record(context) or literal(nil)
end

leaves["function"] = function(context)
    local name = context:shadowing_name()
    local body = { context:helper("log", tree.name(name)) }
    return { kind = "function", parameters = { { target = tree.name(name) } }, body = body }
end

function leaves.class(context)
    local constructor = {
        kind = "function", takes_self = true, parameters = { { target = tree.name("x"), promoted = true } },
        body = { context:helper("log") },
    }
    local method = leaves["function"](context)
    method.takes_self = true
    return { kind = "class", members = {
        { name = "new", value = constructor }, { name = "y", value = leaves.small() }, { name = "m", value = method },
    } }
end

function leaves.guard(context)
    if chance(0.2) then
        return literal(chance(0.5) and nil)
    end
    return context:helper("guard", context.protected and chance(0.3) and literal(true) or nil)
end

function leaves.again(context)
    return context:helper("again")
end

function leaves.enough(context)
    return context:helper("enough")
end

function forms.leaf(context, wanted)
    local effect = forms.effect_leaf(context, wanted)
    if effect then
        return effect
    end
    local variable = chance(0.6) and context:variable(READABLE_AS[wanted] or { [wanted] = true })
    local node = variable and tree.name(variable.name) or leaves[wanted](context)
    return node.kind ~= "call" and not context.quiet and chance(0.35) and context:helper("log", node) or node
end
