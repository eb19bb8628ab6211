-- The table of forms, and the choice among them. Every form asks for its parts by type through this file, which
-- is how each comes to stand in every position of each other. Types keep most programs free of run-time errors:
--
--   small 1 to 3      int, text, flag      any: one of these or nil      values: any number of those
--   key "x" or "y"    list: of int         triple: a list of three or more      table: only fit to be logged
--   data {x: int, y: any, items: triple}   record {x: int, y: int, m: method}   maybe: a record or nil
--   function: from int to int              class: makes records from an int     guard: closable, nil or false
--   again, enough: conditions that let a loop end
--
-- A statement is a form of the type "statement". A form returns nil when it does not fit the place.

local Context = require("generate.context")
local tree = require("tree")

local forms = {}

forms.EVERY_TYPE = "small int text flag any values key list triple table data record maybe function class guard "
    .. "again enough"
forms.TRUTHY_TYPES = "small int text key list triple table data record function class"
forms.NILABLE = tree.set("any values maybe guard")

local NARROWER = {
    int = { "small" },
    any = { "int", "text", "flag" },
    values = { "any" },
    list = { "triple" },
    table = { "list", "data" },
    maybe = { "record" },
}
local STORED_TYPES = {
    "int", "int", "int", "any", "any", "text", "flag", "list", "triple", "data", "record", "maybe", "function",
}
local LOGGED_TYPES = { "int", "any", "any", "text", "flag", "list", "table", "table", "data", "record" }

-- For each dialect and type, a list in which each form stands as often as its weight.
local lots = { yue = {}, lattelua = {}, both = {}, moon = {} }

-- `traits` may hold `weight`, a `dialect`, and `block` for a form that a jump can leave, or `loop`.
function forms.add(types, traits, make)
    traits.make = make
    for dialect in (traits.dialect or "yue lattelua both moon"):gmatch("%S+") do
        for form_type in types:gmatch("%S+") do
            lots[dialect][form_type] = lots[dialect][form_type] or {}
            for _ = 1, traits.weight or 1 do
                table.insert(lots[dialect][form_type], traits)
            end
        end
    end
end

function forms.stored_type()
    return Context.pick(STORED_TYPES)
end

function forms.logged_type()
    return Context.pick(LOGGED_TYPES)
end

local function as_operand(context, form, wanted)
    return form.make(context:with({
        depth = context.depth - 1, mode = "return", whole = false,
        returns = form.block and not context.for_originals and wanted or false,
        breaks = false, continues = false, finds = false,
    }), wanted)
end

local function choose(context, wanted, place)
    while true do
        if NARROWER[wanted] and Context.chance(wanted == "int" and 0.05 or 0.3) then
            wanted = Context.pick(NARROWER[wanted])
        end
        if context.depth <= 0 or Context.chance(0.15) then
            return forms.leaf(context, wanted)
        end
        local node = place(context, Context.pick(lots[context.dialect][wanted]), wanted)
        if node then
            return node
        end
    end
end

function forms.operand(context, wanted)
    return choose(context, wanted, as_operand)
end

-- An operand that nests less, for the side positions of a form, so that programs stay small.
function forms.minor(context, wanted)
    return forms.operand(context:with({ depth = context.depth - math.random(0, 2) }), wanted)
end

-- An operand for the end of a list, where the count of its values shows.
function forms.final(context, wanted)
    local node = forms.operand(context, wanted)
    return forms.NILABLE[wanted] and node.kind ~= "literal" and Context.chance(0.4) and tree.paren(node) or node
end

-- Whether a jump leaves a block that is the value of an update, a pattern or a `break` is open, so it gets parentheses.
function forms.enclosed(context, wanted)
    local node = forms.operand(context, wanted)
    return tree.BLOCKS[node.kind] and tree.paren(node) or node
end

-- The whole right side of an assignment or the last statement of a body, which jumps can leave.
function forms.whole(context, wanted, mode)
    return choose(context, wanted, function(_, form, narrowed)
        if not form.block then
            return as_operand(context, form, narrowed)
        elseif form.loop and mode == "return" then
            local node = as_operand(context, form, narrowed)
            return node and tree.paren(node)
        end
        local inner = context:with({ depth = context.depth - 1, mode = mode, whole = true, finds = false })
        return form.make(inner, narrowed)
    end)
end

-- Statements declare into the context that they are given.
function forms.statement(context)
    while true do
        local form = Context.pick(lots[context.dialect].statement)
        local node = (context.depth > 0 or not form.block) and form.make(context)
        if node then
            return node
        end
    end
end

function forms.statements(context, fewest, most)
    return Context.several(fewest, most, function() return forms.statement(context) end)
end

-- Statements, and then a value of the wanted type unless that is nil.
function forms.fill(context, wanted)
    if not wanted then
        return forms.statements(context, 1, 2)
    end
    local body = forms.statements(context, 0, Context.pick({ 0, 1, 1, 2 }))
    if wanted == "values" and Context.chance(0.4) then
        body[#body + 1] = { kind = "values", values = { forms.minor(context, "any"), forms.final(context, "any") } }
    else
        body[#body + 1] = forms.whole(context, wanted, context.mode)
    end
    return body
end

-- The same in a scope of its own.
function forms.body(context, wanted)
    return forms.fill(context:with({}), wanted)
end

return forms
