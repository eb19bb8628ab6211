-- The compiler takes a list of values exactly as far as this Lua has registers for it.
local expect = require "expect"
local yue = require "yue"
local load_text = rawget(_G, "loadstring") or load

-- After these, no new name or number fits into an instruction, so it takes a register.
local names = {}
for index = 1, 260 do
    names[index] = "g" .. index .. "!"
end
local MANY_CONSTANTS = table.concat(names, "\n  ")

-- The text in brackets is repeated, and is the same in the Lua. `u` is an upvalue, and `p` and `q` are locals.
local LISTS = { "f <p, >%s", "p\\m <p, >%s", "return <p, >%s", "<a[q], >q = %s", "for k in <p, >%s do f k" }
local LAST_VALUES = {
    "a", "...", "a.b", "u.b", "u[a.b]", "a\\m!", "f(f a)", "1 - a.b", "1000.5 < a", "not a.b", "a and b.c",
    "'s' .. a", "{a.b, {k: c}}", "{[1.5]: a}", "-> p",
}

local function check(prelude, list)
    local before, repeated, after = list:match("^(.-)<(.-)>(.*)$")
    local function compile(count)
        return yue.to_lua("u = f!\n(p, q, ...) ->\n  " .. prelude .. "\n  " .. before .. repeated:rep(count) .. after)
    end
    local most, limit = 1, 256
    while most < limit do
        local middle = math.ceil((most + limit) / 2)
        if compile(middle) then most = middle else limit = middle - 1 end
    end
    expect.failure("registers for", compile(most + 1))
    local lua = assert(compile(most))
    local at = assert(lua:find(repeated:rep(2), 1, true))
    assert(load_text(lua, list))
    assert(not load_text(lua:sub(1, at - 1) .. repeated .. lua:sub(at)), "it refuses Lua that loads: " .. list)
end

for _, list in ipairs(LISTS) do
    for _, last in ipairs(LAST_VALUES) do
        check("f!", list:format(last))
        check(MANY_CONSTANTS, list:format(last))
    end
end
