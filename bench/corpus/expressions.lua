-- The corpus's expressions. Most are plain, as in real code; the dialects' own forms come in at modest rates.

local words = require("corpus.words")

local chance, pick, several = words.chance, words.pick, words.several

local expressions = {}

local LIBRARY = { "math.floor", "math.max", "math.abs", "tostring", "tonumber", "table.concat", "string.lower" }

---@return string
function expressions.literal()
    local roll = math.random(10)
    if roll <= 3 then
        return tostring(pick({ 0, 1, 1, 2, 10, 100, math.random(4096) }))
    elseif roll == 4 then
        return chance(0.7) and ("%.2f"):format(math.random() * 8) or ("0x%X"):format(math.random(0xFFFFFF))
    elseif roll == 5 then
        return pick({ "true", "false" })
    elseif roll == 6 then
        return ("'%s'"):format(words.path())
    end
    return ('"%s"'):format(roll <= 9 and words.variable() or words.phrase() .. pick({ "", "\\n", ": %s" }))
end

---Something that can be assigned to.
---@param out Writer
---@return string
function expressions.field(out)
    if out.in_method and chance(0.5) then
        return "@" .. words.variable()
    elseif chance(0.2) then
        return ("%s[%s]"):format(out:name(), out:name())
    end
    return out:name() .. "." .. (chance(0.8) and words.variable() or words.path())
end

---@param out Writer
---@return string
function expressions.place(out)
    return chance(0.55) and out:name() or expressions.field(out)
end

---@param out Writer
---@return string
function expressions.operand(out)
    return chance(0.3) and expressions.literal() or expressions.place(out)
end

---@param out Writer
---@return string
function expressions.callee(out)
    local roll = math.random(10)
    if roll <= 4 then
        return out:name() .. out.method .. words.action()
    elseif roll <= 6 and out.in_method then
        return "@" .. words.action()
    end
    return roll <= 8 and out:name() .. "." .. words.action() or pick(LIBRARY)
end

---@param out Writer
---@return string
function expressions.operands(out)
    return several(1, 3, function()
        return expressions.operand(out)
    end)
end

---@param out Writer
---@return string
function expressions.call(out)
    return expressions.callee(out) .. (chance(0.25) and "!" or "(" .. expressions.operands(out) .. ")")
end

---@param out Writer
---@return string
function expressions.message(out)
    local more = chance(0.4) and (" (%s: #{%s})"):format(words.noun(), expressions.place(out)) or ""
    return ('"cannot %s #{%s}%s"'):format(words.phrase(), expressions.place(out), more)
end

---@param out Writer
---@return string
local function comparison(out)
    local subject, roll = expressions.place(out), math.random(12)
    if roll <= 2 then
        return chance(0.6) and subject or "not " .. subject
    elseif roll == 3 then
        return expressions.call(out)
    elseif roll == 4 then
        return ("#%s > %d"):format(subject, math.random(0, 3))
    elseif roll == 5 then
        return out.is_yue and subject .. "?" or subject .. " != nil"
    elseif roll == 6 and out.is_yue then
        return ("%s in [%s]"):format(subject, several(2, 4, expressions.literal))
    end
    return ("%s %s %s"):format(subject, pick({ "==", "==", "!=", "<", ">", "<=", ">=" }), expressions.operand(out))
end

---@param out Writer
---@return string
function expressions.condition(out)
    return comparison(out) .. (chance(0.25) and pick({ " and ", " or " }) .. comparison(out) or "")
end

---@param out Writer
---@return string
local function arithmetic(out)
    local left = expressions.place(out)
    if chance(0.3) then
        left = ("(%s %s %s)"):format(left, pick({ "+", "-" }), expressions.place(out))
    end
    local right = chance(0.5) and math.random(64) or expressions.place(out)
    return ("%s %s %s"):format(left, pick({ "+", "-", "*", "*", "/", "%" }), right)
end

---@param out Writer
---@return string
local function record(out)
    return ("{%s}"):format(several(0, 4, function()
        return chance(0.25) and ":" .. out:name() or words.noun() .. ": " .. expressions.operand(out)
    end))
end

---@param out Writer
---@return string
local function list(out)
    local items = expressions.operand(out) .. ", " .. expressions.operands(out)
    if not out.is_yue then
        return "{" .. items .. "}"
    end
    return "[" .. (chance(0.15) and "..." .. out:name() .. ", " or "") .. items .. "]"
end

---@param out Writer
---@return string
local function comprehension(out)
    local item, source = words.noun(), expressions.place(out)
    if chance(0.3) then
        return ("{key, %s.%s for key, %s in pairs %s}"):format(item, words.variable(), item, source)
    end
    local filter = chance(0.5) and (" when %s.%s"):format(item, words.variable()) or ""
    return ("[%s.%s for %s in *%s%s]"):format(item, words.variable(), item, source, filter)
end

---@param out Writer
---@return string
local function fallback(out)
    if out.is_yue and chance(0.5) then
        return ("%s?.%s ?? %s"):format(out:name(), words.variable(), expressions.literal())
    end
    return expressions.place(out) .. " or " .. expressions.literal()
end

---@param out Writer
---@return string
local function choice(out)
    local form = out.has_braces and "if %s { %s } else { %s }" or "if %s then %s else %s"
    return form:format(expressions.condition(out), expressions.operand(out), expressions.operand(out))
end

---@param out Writer
---@return string
local function lambda(out)
    local item = words.noun()
    local form = out.has_braces and "(%s) -> { %s.%s < %s }" or "(%s) -> %s.%s < %s"
    return form:format(item, item, words.variable(), expressions.place(out))
end

---@param out Writer
---@return string
local function pipeline(out)
    if out.is_yue then
        return ("%s |> %s %s"):format(expressions.call(out), pick(LIBRARY), expressions.operand(out))
    end
    return ("%s(%s, %s)"):format(pick(LIBRARY), expressions.call(out), expressions.operand(out))
end

-- A form that is listed more often is drawn more often.
local VALUES = {
    expressions.operand, expressions.operand, expressions.operand, expressions.operand, expressions.call,
    expressions.call, expressions.call, expressions.call, arithmetic, arithmetic, arithmetic, record, record,
    fallback, fallback, expressions.message, expressions.condition, list, comprehension, choice, lambda, pipeline,
}

---@param out Writer
---@return string
function expressions.value(out)
    return pick(VALUES)(out)
end

return expressions
