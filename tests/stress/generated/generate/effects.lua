-- Forms that change a variable which other operands of the statement read: by a call of the program's function
-- `change`, or by an iterator or a metamethod that calls it. The objects for those are made at the program's start,
-- so that an operand which uses one shows the compiler no call.

local Context = require("generate.context")
local forms = require("generate.forms")
local scope = require("scope")
local tree = require("tree")

local chance, pick, several = Context.chance, Context.pick, Context.several
local binary, literal, name = tree.binary, tree.literal, tree.name
local add, minor, operand = forms.add, forms.minor, forms.operand

local COMPARISONS = { "<", "<=", ">", ">=", "==", "!=" }

-- The variable that `change` changes, or a number where another variable hides it.
local function changed(context, assignable)
    local find = assignable and scope.find_assignable or scope.find
    return find(context.scope, context.changed.name) == context.changed and name(context.changed.name)
        or not assignable and literal(math.random(9))
end

local function after(statement, context, wanted)
    return { kind = "do", body = { statement, forms.leaf(context:with({ effects = false }), wanted) } }
end

-- Each effect has `objects`, pairs of a variable and the runtime's function that makes its value, and
-- `leaf(context, wanted)`, which returns nil for a type that it cannot give.
local call = { objects = {} }

function call.leaf(_, wanted)
    return wanted == "int" and tree.call(name("change"), {}) or nil
end

local index = { objects = { { "watcher", "spy" } } }

function index.leaf(context, wanted)
    if wanted == "record" or wanted == "maybe" then
        return name("watcher")
    elseif wanted == "function" then
        return { kind = "stub", object = name("watcher"), name = "m" }
    elseif wanted ~= "int" then
        return nil
    end
    local node = tree.field(name("watcher"), pick({ "x", "y" }))
    node.soak = context.dialect == "yue" and chance(0.4)
    return chance(0.3) and { kind = "method", object = name("watcher"), name = "m", arguments = { node } } or node
end

local store = { objects = { { "sink", "spy" } } }

function store.leaf(context, wanted)
    return after(tree.assign(tree.field(name("sink"), pick({ "x", "y" })), changed(context)), context, wanted)
end

local iterator = { objects = { { "turns", "iterator" } } }

function iterator.head(context)
    return { kind = "iterator", iterator = name("turns"), name = context:declare(context:shadowing_name(), "int") }
end

function iterator.leaf(context, wanted)
    if wanted ~= "list" and wanted ~= "int" then
        return nil
    end
    local inner = context:with({})
    local head = iterator.head(inner)
    local list = { kind = "comprehension", clauses = { head }, value = pick({ name(head.name), changed(inner) }) }
    return wanted == "list" and list or tree.field(list, math.random(2))
end

local text = { objects = { { "caption", "printable" } } }

function text.leaf(context, wanted)
    if wanted ~= "text" and wanted ~= "int" then
        return nil
    end
    local parts = several(0, 2, function() return { before = ";", value = changed(context) } end)
    table.insert(parts, math.random(#parts + 1), { before = "", value = name("caption") })
    local node = { kind = "interpolation", parts = parts }
    return wanted == "text" and node or tree.unary("#", node)
end

local close = { objects = { { "closer", "closable" } }, dialect = "yue" }

function close.leaf(context, wanted)
    if wanted == "guard" then
        return name("closer")
    end
    return after({ kind = "close", name = "v" .. context:label(), value = name("closer") }, context, wanted)
end

local length = { objects = { { "sized", "measurable" } } }

function length.leaf(_, wanted)
    return wanted == "int" and tree.unary("#", name("sized")) or nil
end

local arithmetic = { objects = { { "amount", "quantity" } } }

function arithmetic.leaf(context, wanted)
    if wanted ~= "int" and wanted ~= "text" then
        return nil
    elseif wanted == "int" and chance(0.2) then
        return tree.unary("-", name("amount"))
    end
    local operands = { changed(context) }
    table.insert(operands, math.random(2), name("amount"))
    return binary(wanted == "text" and ".." or pick({ "+", "-", "*", "%" }), operands[1], operands[2])
end

local comparison = { objects = { { "low", "quantity" }, { "high", "quantity" } } }

function comparison.leaf(context, wanted)
    local low, high = name("low"), name("high")
    if wanted == "int" then
        local case = { choices = { high }, body = { changed(context) } }
        return { kind = "switch", subject = low, branches = { case }, otherwise = { changed(context) } }
    elseif wanted ~= "flag" then
        return nil
    elseif context.dialect ~= "yue" or chance(0.5) then
        return binary(pick(COMPARISONS), low, high)
    elseif chance(0.5) then
        return { kind = "among", value = low, choices = { high } }
    end
    local operators = { pick(COMPARISONS), pick(COMPARISONS) }
    return { kind = "comparisons", operands = { low, high, name("low") }, operators = operators }
end

-- Each stands as often as its weight.
local EFFECTS = { call, index, index, store, iterator, iterator, text, close, close, length, arithmetic, comparison }

-- Adds `change` and the objects of one or two effects to the start of a program.
function forms.declare_effects(context, body)
    local variable = context:variable({ int = true }, true)
    if not variable then
        return
    end
    local update = { kind = "update", target = name(variable.name), operator = "+", value = literal(1) }
    body[#body + 1] = tree.assign(name(context:declare("change", "function", true)),
        { kind = "function", parameters = {}, body = { update, name(variable.name) } })
    context.changed, context.effects = variable, {}
    local chosen, count = {}, math.random(2)
    while #context.effects < count do
        local effect = pick(EFFECTS)
        if not chosen[effect] and (effect.dialect or context.dialect) == context.dialect then
            chosen[effect] = true
            table.insert(context.effects, effect)
            for _, object in ipairs(effect.objects) do
                local value = context:helper(object[2], name("change"))
                body[#body + 1] = tree.assign(name(context:declare(object[1], "hidden")), value)
            end
        end
    end
end

local LEAF_TYPES = { any = { "int", "text", "flag" }, values = { "int", "text", "flag" }, table = { "list" } }

-- A leaf that has one of the program's effects or shows it, or nil.
function forms.effect_leaf(context, wanted)
    if not (context.effects and chance(context.quiet and 0.85 or 0.15)) then
        return nil
    end
    local effect, node = pick(context.effects), nil
    local types = LEAF_TYPES[wanted] or { wanted }
    if types[1] == "int" and chance(0.3) then
        return changed(context)
    end
    for _, leaf_type in ipairs(types) do
        node = (not node or chance(0.5)) and effect.leaf(context, leaf_type) or node
    end
    -- Lua has no expression for a block, so the compiler must move this one in front of its statement.
    return node and chance(0.3) and { kind = "do", body = { node } } or node
end

-- The head of a `for` over the program's iterator, or nil.
function forms.effect_head(context)
    local effect = context.effects and pick(context.effects)
    return effect and effect.head and chance(0.6) and effect.head(context)
end

local function quiet(context)
    return context:with({ quiet = true, depth = math.min(context.depth, 2) })
end

-- What stands to the left of an effect, and so must not be put off until after it.
local function earlier(context)
    return chance(0.7) and changed(context) or minor(quiet(context), "int")
end

-- A statement that reads the variable on both sides of an effect.
function forms.around_effect(context)
    local inner = quiet(context)
    local left, middle = earlier(context), operand(inner, pick({ "any", "any", "int", "list" }))
    if chance(0.2) then
        local items = { { value = left }, { value = middle }, { value = changed(context) } }
        return context:helper("log", { kind = "table", items = items })
    end
    return context:helper("log", left, middle, changed(context))
end

add("statement", { weight = 4 }, function(context)
    return context.effects and forms.around_effect(context)
end)

add("statement", { weight = 4 }, function(context)
    local target = context.effects and changed(context, true)
    return target and {
        kind = "update", target = target, operator = pick({ "+", "-" }), value = forms.enclosed(quiet(context), "int"),
    }
end)

for wanted, operators in pairs({ int = { "+", "-" }, text = { ".." }, flag = COMPARISONS }) do
    add(wanted, { weight = 4 }, function(context)
        return context.effects and binary(pick(operators), earlier(context), operand(quiet(context), "int"))
    end)
end
