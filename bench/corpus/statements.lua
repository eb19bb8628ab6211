-- The corpus's statements and functions.

local expressions = require("corpus.expressions")
local words = require("corpus.words")

local chance, pick, several = words.chance, words.pick, words.several
local condition, place, value = expressions.condition, expressions.place, expressions.value

local statements = {}

-- Real functions seldom nest deeper than this, counting their module and class.
local DEEPEST_BLOCK = 6

---@alias Statement fun(out: Writer)

---@type Statement[], Statement[]
local SIMPLE, COMPOUND

---@param out Writer
---@param most integer
local function write_statements(out, most)
    for _ = 1, math.random(most) do
        if chance(0.1) then
            out:line("-- " .. words.sentence())
        end
        pick(out.depth < DEEPEST_BLOCK and chance(0.27) and COMPOUND or SIMPLE)(out)
    end
end

---@param out Writer
---@return fun()
local function body(out)
    return function()
        write_statements(out, 3)
    end
end

---@type Statement
local function declaration(out)
    local initial = value(out)
    out:line("%s = %s", out:declare(words.variable()), initial)
end

---@type Statement
local function store(out)
    out:line("%s = %s", expressions.field(out), value(out))
end

---@type Statement
local function update(out)
    out:line("%s %s %s", place(out), pick({ "+=", "+=", "-=", "*=", "..=", "or=" }), expressions.operand(out))
end

---@type Statement
local function call(out)
    local arguments = chance(0.3) and value(out) or expressions.operands(out)
    out:line("%s %s", expressions.callee(out), arguments)
end

---@type Statement
local function append(out)
    out:line(out.is_yue and "%s[] = %s" or "table.insert %s, %s", place(out), expressions.operand(out))
end

---@type Statement
local function destructuring(out)
    local source = place(out)
    out:line("{:%s, %s: %s} = %s", out:declare(words.variable()), words.noun(), out:declare(words.variable()), source)
end

---@type Statement
local function guard(out)
    local exit = out.in_loop and pick({ "continue", "break" })
        or pick({ "return", "return nil, " .. expressions.message(out), "error " .. expressions.message(out) })
    out:line("%s %s %s", exit, pick({ "if", "unless" }), condition(out))
end

---@type Statement
local function conditional(out)
    if chance(0.15) then
        local source = expressions.call(out)
        out:block(("if %s %s %s"):format(words.variable(), out.is_yue and ":=" or "=", source), body(out))
    else
        out:block(pick({ "if ", "if ", "if ", "unless " }) .. condition(out), body(out))
    end
    if chance(0.2) then
        out:clause("elseif " .. condition(out), body(out))
    end
    if chance(0.35) then
        out:clause("else", body(out))
    end
end

---@type Statement
local function loop(out)
    local item, source = words.noun(), place(out)
    local header = pick({
        ("for %s in *%s"):format(item, source),
        ("for %s in *%s"):format(item, source),
        ("for key, %s in pairs %s"):format(item, source),
        ("for index = 1, #%s"):format(source),
        "while " .. condition(out),
    })
    local was_in_loop = out.in_loop
    out.in_loop = true
    out:block(header, function()
        if header:find(" " .. item .. " in ") then
            out:declare(item)
        elseif header:find("^for") then
            out:line("%s = %s[index]", out:declare(item), source)
        end
        write_statements(out, 4)
    end)
    out.in_loop = was_in_loop
end

---@type Statement
local function switch(out)
    out:block("switch " .. place(out), function()
        for _ = 1, math.random(2, 4) do
            if out.is_yue and chance(0.2) then
                out:line("when %s: %s, :%s", words.noun(), expressions.literal(), words.variable())
            else
                out:line("%s %s", out.has_braces and "case" or "when", several(1, 2, expressions.literal))
            end
            out:indent(function()
                pick(SIMPLE)(out)
            end)
        end
        out:line("else")
        out:indent(function()
            call(out)
        end)
    end)
end

---@type Statement
local function with(out)
    out:block(("%s = with %s!"):format(words.variable(), words.class()), function()
        for _ = 1, math.random(1, 4) do
            out:line(".%s = %s", words.variable(), expressions.operand(out))
        end
        out:line("%s%s %s", out.method, words.action(), expressions.operands(out))
    end)
end

---@type Statement
local function protected(out)
    out:block(out.is_moon and "pcall ->" or "try", function()
        declaration(out)
        call(out)
    end)
    if out.is_moon then
        return
    end
    out:clause(out.is_yue and "catch problem" or "catch", function()
        out:line("print %s, %s", expressions.message(out), out.is_yue and "problem" or "self")
    end)
    if not out.is_yue and chance(0.4) then
        out:clause("finally", function()
            call(out)
        end)
    end
end

---@type Statement
local function callback(out)
    statements.write_function(out, ('%s%son "%s",'):format(out:name(), out.method, words.noun()), "->", 3)
end

-- A form that is listed more often is drawn more often.
SIMPLE = { declaration, declaration, declaration, store, store, call, call, call, update, append, destructuring, guard }
COMPOUND = {
    conditional, conditional, conditional, conditional, conditional, loop, loop, loop,
    switch, with, protected, callback,
}

---@param out Writer
---@param prefix string what stands before the parameters
---@param arrow "->"|"=>"
---@param most integer the most statements in its body
function statements.write_function(out, prefix, arrow, most)
    local names, parameters = {}, {}
    for _ = 1, math.random(0, 3) do
        local name = words.variable()
        if not names[name] then
            names[name], names[#names + 1] = true, name
            parameters[#parameters + 1] = name .. (chance(0.15) and " = " .. expressions.literal() or "")
        end
    end
    local list = #parameters > 0 and "(" .. table.concat(parameters, ", ") .. ") " or ""

    local was_in_loop, was_in_method = out.in_loop, out.in_method
    out.in_loop, out.in_method = false, was_in_method or arrow == "=>"
    out:block(prefix .. " " .. list .. arrow, function()
        for _, name in ipairs(names) do
            out:declare(name)
        end
        write_statements(out, most)
        if chance(0.5) then
            out:line(pick({ "", "return " }) .. pick({ place, expressions.call })(out))
        end
    end)
    out.in_loop, out.in_method = was_in_loop, was_in_method
end

return statements
