-- Forms that hold statements but do not loop: conditionals, `do`, `with` and `try`, as values and as statements.

local Context = require("generate.context")
local forms = require("generate.forms")

local chance, pick, several = Context.chance, Context.pick, Context.several
local add, minor, operand = forms.add, forms.minor, forms.operand

-- Adds a form both as a value of the types and as a statement, for which `wanted` is nil.
local function add_block(types, traits, make)
    traits.block = true
    add(types, traits, make)
    add("statement", { block = true, weight = traits.weight, dialect = traits.dialect }, function(context)
        return make(context:with({ depth = context.depth - 1, whole = true }), nil)
    end)
end

local function add_otherwise(node, context, wanted)
    if wanted and not forms.NILABLE[wanted] or chance(0.6) then
        node.otherwise = forms.body(context, wanted)
    end
    return node
end

function forms.conditional(context, wanted)
    local node = { kind = "if", inline = chance(0.5) }
    node.branches = several(1, pick({ 1, 1, 3 }), function(index)
        local branch = { condition = minor(context, pick({ "any", "flag" })), negated = index == 1 and chance(0.2) }
        if chance(0.2) then
            branch.name = context:assignable_name("any")
            context:note_assignment(branch.name, "any")
        end
        branch.body = forms.body(context, wanted)
        return branch
    end)
    return node
end

add_block(forms.EVERY_TYPE, { weight = 3 }, function(context, wanted)
    return add_otherwise(forms.conditional(context, wanted), context, wanted)
end)

local function switch(context, wanted, subject_type, make_case)
    local node = { kind = "switch", subject = operand(context, subject_type) }
    node.branches = several(1, 2, function()
        local inner = context:with({})
        local case = make_case(inner)
        case.body = forms.fill(inner, wanted)
        return case
    end)
    return add_otherwise(node, context, wanted)
end

add_block(forms.EVERY_TYPE, {}, function(context, wanted)
    local subject_type = pick({ "small", "small", "any" })
    return switch(context, wanted, subject_type, function(inner)
        return { choices = several(1, 2, function() return minor(inner, subject_type) end) }
    end)
end)

add_block(forms.EVERY_TYPE, { dialect = "yue" }, function(context, wanted)
    local shape = pick({ "data", "triple" })
    return switch(context, wanted, chance(0.85) and shape or "any", function(inner)
        if chance(0.15) then
            return { choices = { minor(inner, "any") } }
        end
        return { pattern = forms.pattern(inner, shape, inner.unused_name, true) }
    end)
end)

add_block(forms.EVERY_TYPE, { weight = 2 }, function(context, wanted)
    return { kind = "do", body = forms.body(context, wanted) }
end)

local function with(context, subject_type, make_body)
    local node = { kind = "with", subject = operand(context, subject_type), soak = subject_type == "maybe" }
    local inner = context:with({ subject = true })
    node.name = chance(0.3) and inner:declare(inner:unused_name(), "record", true) or nil
    node.body = make_body(inner)
    return node
end

add_block("record", { weight = 3 }, function(context)
    return with(context, "record", forms.fill)
end)

add_block("maybe", { dialect = "yue" }, function(context)
    return with(context, "maybe", forms.fill)
end)

-- A body whose value comes from `break`. Only a nilable type may end without one.
function forms.search_body(context, wanted)
    context.finds = wanted
    local body = forms.statements(context, 0, 2)
    if forms.NILABLE[wanted] and chance(0.6) then
        body[#body + 1] = forms.guarded(context, forms.break_with_value)
        body[#body + 1] = wanted == "values" and context:helper("log")
            or context:helper("log", forms.leaf(context, wanted))
    else
        body[#body + 1] = forms.break_with_value(context)
    end
    return body
end

add(forms.EVERY_TYPE, { dialect = "yue", block = true }, function(context, wanted)
    context.breaks = false
    if wanted == "values" or chance(0.6) then
        return { kind = "do", body = forms.search_body(context, wanted) }
    end
    return with(context, "record", function(inner) return forms.search_body(inner, wanted) end)
end)

local function protected_body(context, wanted, may_fail)
    local inner = context:with({ mode = "return", protected = may_fail })
    local body = forms.fill(inner, wanted)
    if may_fail and chance(0.4) then
        table.insert(body, math.random(#body), context:helper("fail"))
    end
    return body
end

local function add_handler(node, context, wanted)
    local inner = context:with({ mode = "return" })
    if context.dialect ~= "lattelua" then
        inner = inner:with({
            returns = false, breaks = false, continues = false, finds = false, varargs = false, protected = false,
        })
    end
    node.name = context.dialect == "lattelua" and chance(0.5) and "self" or inner:shadowing_name()
    if context.dialect ~= "yue" then
        -- Whether `self` is the error too in a handler with a name is left open.
        inner:declare("self", "hidden")
    end
    inner:declare(node.name, "text", true)
    node.handler = forms.fill(inner, wanted)
end

local function try(context, style, wanted, may_fail)
    if style ~= "rescue" and not context.whole then
        -- It could mean the value of the body or that of the whole operand.
        context.returns = false
    end
    return { kind = "try", style = style, body = protected_body(context, wanted, may_fail), inline = chance(0.5) }
end

add(forms.EVERY_TYPE, { dialect = "yue lattelua both", block = true }, function(context, wanted)
    local node = try(context, "quiet", wanted, forms.NILABLE[wanted])
    if context.dialect == "yue" and chance(0.3) then
        add_handler(node, context, "any")
    end
    return node
end)

add_block("values", { dialect = "yue", weight = 4 }, function(context, wanted)
    local node = try(context, "status", wanted, true)
    if chance(0.5) then
        add_handler(node, context, wanted and "any")
    end
    return node
end)

add("statement", { dialect = "both", block = true, weight = 3 }, function(context)
    local inner = context:with({ depth = context.depth - 1 })
    local node = try(inner, "rescue", nil, true)
    add_handler(node, inner, nil)
    return node
end)

add_block(forms.EVERY_TYPE, { dialect = "lattelua", weight = 4 }, function(context, wanted)
    local handles = chance(0.7)
    local node = try(context, "rescue", wanted, handles or context.protected)
    if handles then
        add_handler(node, context, wanted)
    end
    if not handles or chance(0.5) then
        node.cleanup = forms.body(context, nil)
    end
    return node
end)
