-- The functions that generated programs call, and the log that those calls leave. The interpreter and the
-- compiled programs share this file, so it is written for every Lua from 5.1 on.

local runtime = {}

-- Tables may hold themselves, so they are shown only this deep.
local SHOWN_DEPTH = 3
-- The operators that every Lua has a metamethod for, and what each gives on a `quantity`.
local OPERATOR_RESULTS = { add = 1, sub = 2, mul = 3, mod = 4, unm = 5, concat = "c", lt = true, le = false, eq = true }

local function show(value, depth)
    if type(value) == "string" then
        return "'" .. value:gsub("\n", "\\n") .. "'"
    elseif type(value) == "function" then
        return "function"
    elseif type(value) == "userdata" then
        -- It stands in for an empty table; see `measurable`.
        return "{}"
    elseif type(value) ~= "table" then
        return tostring(value)
    elseif rawget(value, "__base") then
        return "class"
    elseif depth == SHOWN_DEPTH then
        return "table"
    end
    local fields = {}
    for key, field in next, value do
        fields[#fields + 1] = show(key, depth + 1) .. ":" .. show(field, depth + 1)
    end
    table.sort(fields)
    return "{" .. table.concat(fields, ",") .. "}"
end

-- Makers of values that Lua calls by itself. Each such call is logged, and runs the program's function `change`.
local function add_implicit_callers(globals, note)
    local function hook(label, event, change, result)
        return function()
            note(label .. "." .. event)
            change()
            return result
        end
    end

    -- It gives 1 and 2, and keeps no state, so that loops over it can nest.
    function globals.iterator(label, change)
        local turn = hook(label, "next", change)
        return function(_, previous)
            turn()
            return previous == nil and 1 or previous == 1 and 2 or nil
        end
    end

    function globals.printable(label, change)
        return setmetatable({}, { __tostring = hook(label, "tostring", change, "shown") })
    end

    function globals.closable(label, change)
        return setmetatable({}, { __close = hook(label, "close", change) })
    end

    -- Lua 5.1 and LuaJIT honour `__len` only on a userdata, which only they can make.
    function globals.measurable(label, change)
        local newproxy = rawget(_G, "newproxy")
        local object = newproxy and newproxy(true) or setmetatable({}, {})
        getmetatable(object).__len = hook(label, "len", change, 2)
        return object
    end

    -- Lua 5.1 compares two objects only if they have the same metamethod, so all share those of the first.
    local operators
    function globals.quantity(label, change)
        if not operators then
            operators = {}
            for event, result in pairs(OPERATOR_RESULTS) do
                operators["__" .. event] = hook(label, event, change, result)
            end
        end
        return setmetatable({}, operators)
    end
end

local function new_globals(note)
    local globals = { ipairs = ipairs }
    local turns = {}

    function globals.log(label, ...)
        note(label, ...)
        return ...
    end

    function globals.fail(label)
        note(label)
        error("failure" .. label, 0)
    end

    -- A loop condition: 1, 2, nil, and then the same again.
    function globals.again(label)
        note(label)
        turns[label] = ((turns[label] or 0) + 1) % 3
        return turns[label] > 0 and turns[label] or nil
    end

    function globals.enough(label)
        return not globals.again(label)
    end

    function globals.apply(label, callback)
        note(label)
        return callback(label)
    end

    function globals.object(label)
        note(label)
        return { x = 1, y = 2, m = function(self, first, ...)
            note(label .. ".m", self.x, first, ...)
            return first
        end }
    end

    -- An object that logs each read and write of its fields, and then runs `change` if there is one.
    function globals.spy(label, change)
        local fields = globals.object(label)
        return setmetatable({}, {
            change = change,
            __index = function(_, key)
                note(label .. ".get", key)
                if change then
                    change()
                end
                return fields[key]
            end,
            __newindex = function(_, key, value)
                note(label .. ".set", key, value)
                if change then
                    change()
                end
                fields[key] = value
            end,
        })
    end

    function globals.guard(label, fails)
        note(label)
        return setmetatable({}, { __close = function(_, failure)
            note(label .. ".close", failure)
            if fails then
                globals.fail(label)
            end
        end })
    end

    add_implicit_callers(globals, note)
    return globals
end

-- Calls start(globals, ...) with fresh globals and the arguments that every program gets.
-- Returns the log as one line, and the error if there was one.
function runtime.record(start)
    local entries = {}
    local function note(label, ...)
        local shown = { ... }
        for index = 1, select("#", ...) do
            shown[index] = show(shown[index], 0)
        end
        local name = type(label) == "string" and label or show(label, 0)
        entries[#entries + 1] = name .. "(" .. table.concat(shown, ",") .. ")"
    end
    local function finish(succeeded, ...)
        note(succeeded and "return" or "error", ...)
        return table.concat(entries, " "), not succeeded and (...) or nil
    end
    return finish(pcall(start, new_globals(note), 7, nil, false, "s", nil))
end

return runtime
