-- Forms that loop, as statements, as lists and as searches, and the jumps that leave loops and functions.

local Context = require("generate.context")
local forms = require("generate.forms")
local tree = require("tree")

local chance, pick = Context.chance, Context.pick
local add, minor = forms.add, forms.minor

local function negative(context)
    return tree.unary("-", minor(context, "small"))
end

function forms.add_bounds(context, node)
    local function bound(may_be_negative)
        return may_be_negative and chance(0.3) and negative(context) or minor(context, "small")
    end
    node.from = chance(0.7) and bound(context.dialect == "yue") or nil
    node.to = (not node.from or chance(0.6)) and bound(context.dialect ~= "both") or nil
    node.step = chance(0.3) and bound(node.from and node.to) or nil
    return node
end

local function item_target(context, item_type, taken)
    if item_type == "int" then
        return tree.name(context:declare(context:shadowing_name(taken), "int"))
    end
    return forms.pattern(context, item_type, context.unused_name)
end

-- The head of a `for`, which declares its variables into the context.
function forms.for_head(context)
    local over_iterator = forms.effect_head(context)
    if over_iterator then
        return over_iterator
    elseif chance(0.35) then
        local head = { kind = "count", from = minor(context, "small"), to = minor(context, "small") }
        head.step = chance(0.3) and (chance(0.5) and negative(context) or minor(context, "small")) or nil
        head.name = context:declare(context:shadowing_name(), "int")
        return head
    end
    local head, item_type, taken = { kind = pick({ "items", "items", "ipairs" }) }, "int", {}
    if chance(0.2) then
        item_type = pick({ "data", "triple" })
        head.list = { kind = "table", items = Context.several(1, 2, function()
            return { value = minor(context, item_type) }
        end) }
    elseif head.kind == "items" and chance(0.5) then
        head.list = minor(context, "triple")
        forms.add_bounds(context, head)
    else
        head.list = minor(context, "list")
    end
    head.name = head.kind == "ipairs" and context:declare(context:shadowing_name(taken), "int") or nil
    head.target = item_target(context, item_type, taken)
    return head
end

local function while_head(context)
    local negated = context.dialect == "yue" and chance(0.3)
    local condition = forms.operand(context, negated and "enough" or "again")
    local head = { kind = "while", negated = negated, condition = condition }
    if context.dialect == "yue" and not negated and chance(0.3) then
        head.name = context:assignable_name("any")
        context:note_assignment(head.name, "any")
    end
    return head
end

-- A `continue` must not skip a declaration that the condition could read, so it only appears in an inner block.
local function repeat_loop(context, make_body)
    local body
    if chance(0.5) then
        context.continues = false
        body = { forms.statement(context) }
        body[2] = { kind = "if", branches = {
            { condition = tree.literal(true), body = make_body(context:with({ continues = true })) },
        } }
    else
        context.continues = false
        body = make_body(context)
    end
    return { kind = "loop", body = body, head = { kind = "repeat", condition = forms.operand(context, "enough") } }
end

local function loop(context, make_body)
    local inner = context:with({ mode = "assign", breaks = true, continues = true, finds = false })
    if context.dialect == "yue" and chance(0.2) then
        return repeat_loop(inner, make_body)
    end
    local head = chance(0.25) and while_head(inner) or forms.for_head(inner)
    return { kind = "loop", head = head, body = make_body(inner) }
end

add("statement", { block = true, weight = 5 }, function(context)
    return loop(context:with({ depth = context.depth - 1 }), forms.fill)
end)

add("statement", { block = true }, function(context)
    local inner = context:with({ depth = context.depth - 1 })
    local head = context.dialect == "yue" and chance(0.3)
        and { kind = "while", condition = forms.operand(inner, "again") } or forms.for_head(inner)
    return { kind = "loop", head = head, body = { forms.log(inner) }, decorated = true }
end)

-- A `break value` that was meant for a `do` at the body's end would belong to the loop, which then makes no list.
function forms.if_it_collects(node)
    return not tree.is_search(node) and node
end

add("list table", { block = true, loop = true, weight = 8 }, function(context, wanted)
    local node = loop(context, function(inner)
        local item_type = wanted == "list" and "int" or forms.logged_type()
        -- A turn without a value is skipped in YueScript and leaves a hole in Lattelua.
        local may_lack_value = context.dialect == "yue" or context.dialect == "lattelua" and wanted == "table"
        if may_lack_value and chance(0.3) then
            return { forms.conditional(inner:with({}), item_type) }
        end
        return forms.fill(inner, item_type)
    end)
    return forms.if_it_collects(node)
end)

add(forms.EVERY_TYPE, { dialect = "yue", block = true, loop = true }, function(context, wanted)
    if forms.NILABLE[wanted] then
        return loop(context, function(inner) return forms.search_body(inner, wanted) end)
    end
    local head = { kind = "count", from = tree.literal(1), to = minor(context, "small") }
    local inner = context:with({ breaks = false, continues = false })
    head.name = inner:declare(inner:shadowing_name(), "int")
    return { kind = "loop", head = head, body = forms.search_body(inner, wanted) }
end)

function forms.break_with_value(context)
    if context.finds == "values" then
        return { kind = "break", values = { minor(context, "any"), tree.paren(minor(context, "any")) } }
    end
    return { kind = "break", values = { forms.enclosed(context, context.finds) } }
end

local function return_statement(context)
    if context.returns == "values" and chance(0.6) then
        local values = Context.several(0, 1, function() return minor(context, "any") end)
        values[2] = values[1] and forms.final(context, "values")
        return { kind = "return", values = values }
    end
    return { kind = "return", values = { forms.whole(context, context.returns, "return") } }
end

-- A statement under a condition, so that what follows it sometimes runs.
function forms.guarded(context, make)
    local condition = minor(context, pick({ "any", "flag" }))
    local inner = context:with({ depth = context.depth - 1 })
    local body = forms.statements(inner, 0, inner.depth > 0 and 1 or 0)
    body[#body + 1] = make(inner)
    -- Lua 5.1 allows no statement after `break`.
    if (body[#body].kind == "break" or body[#body].kind == "continue") and chance(0.1) then
        body[#body + 1] = inner:helper("log")
    end
    local branch = { condition = condition, negated = chance(0.2), body = body }
    return { kind = "if", branches = { branch }, decorated = #body == 1 and chance(0.6), inline = chance(0.5) }
end

local function add_jump(weight, permission, make)
    add("statement", { weight = weight }, function(context)
        return context[permission] and context.depth >= 0 and forms.guarded(context, make)
    end)
end

add_jump(3, "returns", return_statement)
add_jump(6, "breaks", function() return { kind = "break", values = {} } end)
add_jump(8, "continues", function() return { kind = "continue" } end)
add_jump(8, "finds", forms.break_with_value)
add_jump(5, "protected", function(context) return context:helper("fail") end)
