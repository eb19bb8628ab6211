-- Makes the program of a seed, with the log that it must leave.

local Context = require("generate.context")
local expected_log = require("interpret.program")
local fit_originals = require("generate.for_originals")
local forms = require("generate.forms")
local tree = require("tree")

require("generate.leaves")
require("generate.operators")
require("generate.tables")
require("generate.functions")
require("generate.blocks")
require("generate.loops")
require("generate.assignments")
require("generate.effects")
require("generate.shortcuts")

-- YueScript has the most forms, so it gets the most programs.
local DIALECTS = { "yue", "both", "yue", "lattelua", "moon" }
local DIALECTS_WITH_ORIGINALS = { "yue", "moon" }
-- Three levels put every form in every position of every other, with something inside it. The originals
-- refuse most of the deeper programs, so they get one level less.
local DEPTHS = { 2, 3, 3, 4 }
-- Larger programs find no more, and come near Lua's limits on locals and upvalues.
local LABEL_LIMIT = 90

local function log_variables(context, body)
    local names, seen, variable = {}, {}, context.scope
    while variable do
        if not seen[variable.name] and variable.type ~= "hidden" then
            names[#names + 1] = tree.name(variable.name)
        end
        seen[variable.name], variable = true, variable.outer
    end
    body[#body + 1] = context:helper("log", table.unpack(names))
end

local function draft(dialect, for_originals)
    local context = Context.new(dialect, Context.pick(DEPTHS) - (for_originals and 1 or 0))
    context.for_originals = for_originals
    context.returns, context.varargs, context.mode = "values", true, "return"
    local body = Context.several(1, 3, function()
        local value_type = Context.pick({ "int", forms.stored_type() })
        local value = forms.leaf(context, value_type)
        return tree.assign(tree.name(context:declare(context:unused_name(), value_type)), value)
    end)
    if Context.chance(0.3) then
        body[#body + 1] = tree.assign(tree.name(context:declare("shared", "int")), tree.literal(1))
        body[#body].attribute = "global"
    end
    if Context.chance(0.5) then
        forms.declare_effects(context, body)
    end
    for _ = 1, math.random(3) do
        body[#body + 1] = forms.statement(context)
    end
    body[#body + 1] = context.effects and forms.around_effect(context)
    log_variables(context, body)
    if Context.chance(0.3) then
        local ending = forms.function_body(context, "values")
        table.move(ending, 1, #ending, #body + 1, body)
    end
    return context:label() <= LABEL_LIMIT and { dialect = dialect, body = body, for_originals = for_originals }
end

-- Drafts whose meaning the languages leave open are dropped. With `for_originals`, the program is for comparing with
-- another compiler: then an open order or count of values is welcome, and `expected` is only a guess.
return function(seed, for_originals)
    math.randomseed(seed)
    local dialects = for_originals and DIALECTS_WITH_ORIGINALS or DIALECTS
    while true do
        local program = draft(dialects[seed % #dialects + 1], for_originals)
        if program and for_originals then
            fit_originals(program)
        end
        if program then
            program.seed = seed
            program.expected = expected_log(program)
        end
        if program and program.expected then
            return program
        end
    end
end
