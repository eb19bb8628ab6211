-- Forms that define and call functions, methods and classes.

local Context = require("generate.context")
local forms = require("generate.forms")
local scope = require("scope")
local tree = require("tree")

local chance, pick, several = Context.chance, Context.pick, Context.several
local literal = tree.literal
local add, minor, operand = forms.add, forms.minor, forms.operand

local function append(list, more)
    return table.move(more, 1, #more, #list + 1, list)
end

-- The body of a function or a program, where a statement may bind the rest anew.
function forms.function_body(context, wanted)
    local body = {}
    if context.dialect == "yue" and chance(0.15) then
        body = forms.statements(context, 0, 1)
        if chance(0.6) then
            local value = forms.final(context, "values")
            body[#body + 1] = { kind = "rebind", value = value, name = context:declare(context:unused_name(), "any") }
            context.varargs = true
        else
            local name = context:declare(context:shadowing_name(), "int")
            body[#body + 1] = { kind = "backcall", label = context:label(), name = name }
            context.varargs = false
        end
    end
    return append(body, forms.fill(context, not (wanted == "values" and chance(0.4)) and wanted))
end

local function add_using(node, inner)
    local variable = chance(0.5) and inner:variable({ int = true, any = true }, true)
    node.using = { variable and variable.name or nil }
    inner.scope = scope.fence(inner.scope, node.using)
end

-- A default may read the parameters before it; those after it are hidden from it.
local function add_parameters(node, inner, types)
    local taken = tree.set(table.concat(node.using or {}, " "))
    for index in ipairs(types) do
        node.parameters[index] = { target = tree.name(inner:declare(inner:shadowing_name(taken), "hidden")) }
    end
    for index, parameter in ipairs(node.parameters) do
        local value_type = types[index]
        if value_type == "data" and inner.dialect == "yue" and index == #types then
            parameter.target = forms.pattern(inner, "data", inner.unused_name)
        else
            parameter.default = chance(0.4) and minor(inner, value_type) or nil
            inner:declare(parameter.target.name, value_type)
        end
    end
end

local function function_literal(context, types, wanted, takes_self)
    local node = { kind = "function", parameters = {}, takes_self = takes_self, inline = chance(0.5) }
    local inner = context:with({ returns = wanted, varargs = false, super = not takes_self and context.super })
    if chance(0.12) then
        add_using(node, inner)
    end
    if takes_self then
        inner:declare("self", "self", true)
        inner.super = context.parent_method
    end
    inner.parent_method = false
    add_parameters(node, inner, types)
    node.varargs = chance(0.4)
    inner.varargs = node.varargs
    if node.varargs and context.dialect == "yue" and chance(0.2) then
        node.varargs_name, inner.varargs = inner:declare("rest", "table", true), false
    end
    node.body = forms.function_body(inner, wanted)
    return node
end

-- The arguments for a function or a method: an int, and perhaps more.
local function arguments(context)
    local list = { operand(context, "int") }
    list[2] = chance(0.4) and forms.final(context, "values") or nil
    return list
end

local function styled(context, call)
    call.bare = chance(0.5)
    call.piped = context.dialect == "yue" and #call.arguments > 0 and chance(0.2) and math.random(#call.arguments)
    return call
end

add(forms.EVERY_TYPE, { weight = 2 }, function(context, wanted)
    return styled(context, context:helper("log", forms.final(context, wanted)))
end)

local function log_several(context)
    local values = several(0, 2, function() return minor(context, forms.logged_type()) end)
    values[#values + 1] = forms.final(context, chance(0.4) and "values" or forms.logged_type())
    return styled(context, context:helper("log", table.unpack(values)))
end

forms.log = log_several

add("values any", { weight = 3 }, function(context)
    return styled(context, context:helper("log", minor(context, "any"), forms.final(context, "values")))
end)

local function call_at_once(context, wanted)
    local types = several(0, 2, forms.stored_type)
    local callee = function_literal(context, types, wanted)
    local values = {}
    for index, parameter in ipairs(callee.parameters) do
        values[index] = parameter.default and chance(0.6) and literal(nil) or minor(context, types[index])
    end
    values[#values + 1] = callee.varargs and forms.final(context, "values") or nil
    return styled(context, tree.call(callee, values))
end

add(forms.EVERY_TYPE, { weight = 2 }, call_at_once)
add("values", { weight = 3 }, call_at_once)

add("function", { weight = 10 }, function(context)
    return function_literal(context, { "int" }, "int")
end)

add("function", { weight = 3 }, function(context)
    return { kind = "stub", object = operand(context, "record"), name = "m" }
end)

local function call(context)
    return styled(context, tree.call(operand(context, "function"), arguments(context)))
end

local function method_call(context)
    local object = context.subject and chance(0.5) and { kind = "subject" } or operand(context, "record")
    return { kind = "method", object = object, name = "m", arguments = arguments(context), bare = chance(0.5) }
end

local function soaked_call(context)
    local object = operand(context, "maybe")
    if chance(0.6) then
        return { kind = "method", object = object, name = "m", arguments = arguments(context), soak = true }
    end
    local stub = { kind = "stub", object = object, name = "m", soak = true }
    return { kind = "call", object = tree.paren(stub), arguments = arguments(context), soak = true }
end

add("int", { weight = 3 }, call)
add("int", { weight = 3 }, method_call)
add("any", { dialect = "yue", weight = 3 }, soaked_call)

add("int", { weight = 6 }, function(context)
    return context.super and { kind = "super", arguments = arguments(context) }
end)

add("statement", { weight = 10 }, log_several)
add("statement", { weight = 2 }, function(context)
    local inner = context:with({ mode = "return", returns = false, breaks = false, continues = false, finds = false })
    return pick({ call, method_call, context.dialect == "yue" and soaked_call or call })(inner)
end)

add("record", { weight = 4 }, function(context)
    return { kind = "table", items = {
        { key = literal("x"), value = minor(context, "int") },
        { key = literal("y"), value = minor(context, "int") },
        { key = literal("m"), value = function_literal(context, { "int" }, "int", true) },
    } }
end)

add("record", { weight = 4 }, function(context)
    return tree.call(operand(context, "class"), { minor(context, "int") })
end)

add("any", {}, function(context)
    return tree.field(operand(context, "class"), pick({ "y", "count" }))
end)

local function constructor(context, inherits)
    local inner = context:with({ returns = "values", varargs = false, super = false })
    inner:declare("self", "self", true)
    inner:declare("x", "int", true)
    local body = forms.statements(inner, 0, 1)
    table.insert(body, 1, inherits and { kind = "super", arguments = { tree.name("x") } } or inner:helper("log"))
    body[#body + 1] = inner:helper("log")
    local parameter = { target = tree.name("x"), promoted = not inherits }
    return { kind = "function", takes_self = true, parameters = { parameter }, body = body }
end

local function class(context)
    local node = { kind = "class", members = {}, parent = chance(0.5) and operand(context, "class") or nil }
    -- In MoonScript, nothing in a parent can have indented lines.
    if context.dialect == "moon" and node.parent and node.parent.kind ~= "name" then
        node.parent = nil
    end
    local inner = context:with({ super = false })
    inner:declare("self", "hidden")
    local function member(name, needed, make)
        if needed and not node.parent or chance(0.5) then
            local made = { name = name, static = name == "count", value = make() }
            table.insert(node.members, math.random(#node.members + 1), made)
        end
    end
    member("new", true, function() return constructor(inner, node.parent ~= nil) end)
    member("y", true, function() return minor(inner, "int") end)
    member("m", true, function()
        return function_literal(inner:with({ parent_method = node.parent ~= nil }), { "int" }, "int", true)
    end)
    member("count", false, function() return minor(inner, "int") end)
    member(nil, false, function() return inner:helper("log", minor(inner, "int")) end)
    return node
end

add("class", { weight = 14 }, class)

add("statement", { block = true }, function(context)
    local node = class(context:with({
        depth = context.depth - 1, mode = "return", breaks = false, continues = false, finds = false,
    }))
    node.name = context:declare("Class" .. context:label(), "class", true)
    return node
end)
