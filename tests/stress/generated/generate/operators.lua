-- Forms made of operators, and interpolation.

local Context = require("generate.context")
local forms = require("generate.forms")
local tree = require("tree")

local chance, pick, several = Context.chance, Context.pick, Context.several
local binary, literal = tree.binary, tree.literal
local add, minor, operand = forms.add, forms.minor, forms.operand

local ORDERINGS = { "<", "<=", ">", ">=", "==", "!=" }

add(forms.EVERY_TYPE, {}, function(context, wanted)
    return tree.paren(operand(context, wanted))
end)

add(forms.TRUTHY_TYPES, {}, function(context, wanted)
    return binary("or", binary("and", minor(context, "any"), operand(context, wanted)), minor(context, wanted))
end)

add(forms.TRUTHY_TYPES, { dialect = "yue" }, function(context, wanted)
    local left = binary("or", binary("and", minor(context, "any"), minor(context, wanted)), literal(nil))
    return binary("??", left, operand(context, wanted))
end)

add("any", { dialect = "yue", weight = 3 }, function(context)
    return binary("??", operand(context, "any"), operand(context, "any"))
end)

add("any flag", { weight = 4 }, function(context, wanted)
    return binary(pick({ "and", "or" }), operand(context, wanted), operand(context, wanted))
end)

add("again", { weight = 3 }, function(context)
    return binary("and", operand(context, "again"), minor(context, "int"))
end)

add("enough", { weight = 3 }, function(context)
    return binary("or", minor(context, "any"), operand(context, "enough"))
end)

add("int", { weight = 6 }, function(context)
    return binary(pick({ "+", "+", "-" }), operand(context, "int"), operand(context, "int"))
end)

add("int", { weight = 3 }, function(context)
    return binary(pick({ "*", "//", "%" }), operand(context, "int"), operand(context, "small"))
end)

local function bits(context)
    return chance(0.5) and operand(context, "small") or binary("%", operand(context, "int"), literal(64))
end

add("int", { weight = 3 }, function(context)
    local operator = pick({ "&", "|", context.dialect == "moon" and "|" or "~", "& ~", "<<", ">>" })
    return binary(operator, bits(context), operand(context, "small"))
end)

add("int", {}, function(context)
    local negative = tree.unary("-", operand(context, "small"))
    return pick({ negative, tree.unary("-", negative), binary("-", literal(3), negative) })
end)

add("int", { weight = 2 }, function(context)
    return tree.unary("#", operand(context, pick({ "list", "text" })))
end)

add("text", { weight = 5 }, function(context)
    return binary("..", operand(context, pick({ "text", "int" })), operand(context, pick({ "text", "int" })))
end)

add("text", { weight = 8 }, function(context)
    return { kind = "interpolation", parts = several(1, 3, function()
        return { before = pick({ "", "t", " ", ";" }), value = minor(context, pick({ "any", "int", "text" })) }
    end) }
end)

add("flag", { weight = 3 }, function(context)
    return tree.unary("not", operand(context, "any"))
end)

add("flag", { weight = 3 }, function(context)
    return binary(pick(ORDERINGS), operand(context, "int"), operand(context, "int"))
end)

add("flag", { weight = 2 }, function(context)
    return binary(pick({ "==", "!=", "~=" }), operand(context, "any"), operand(context, "any"))
end)

add("flag", { dialect = "yue", weight = 3 }, function(context)
    local operands = several(3, 4, function() return minor(context, "int") end)
    local operators = several(3, 3, function() return pick(ORDERINGS) end)
    return { kind = "comparisons", operands = operands, operators = operators }
end)

add("flag", { dialect = "yue", weight = 2 }, function(context)
    local value_type = pick({ "small", "any" })
    local value = operand(context, value_type)
    local choices = several(1, 3, function() return minor(context, value_type) end)
    -- Whether `...` in last place gives one choice or all its values is left open.
    choices[#choices] = choices[#choices].kind == "varargs" and tree.paren(choices[#choices]) or choices[#choices]
    return { kind = "among", value = value, choices = choices, negated = chance(0.3) }
end)

add("flag", { dialect = "yue", weight = 2 }, function(context)
    local value, list = operand(context, "int"), operand(context, "list")
    return { kind = "contains", value = value, list = list, negated = chance(0.3) }
end)

add("flag", { dialect = "yue", weight = 2 }, function(context)
    return { kind = "exists", value = operand(context, pick({ "any", "maybe" })) }
end)
