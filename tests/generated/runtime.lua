-- The functions that generated programs call, and the log that those calls leave. The interpreter and the
-- compiled programs share this file, so it is written for every Lua from 5.1 on.

local runtime = {}

-- Tables may hold themselves, so they are shown only this deep.
local SHOWN_DEPTH = 3

local function show(value, depth)
    if type(value) == "string" then
        return "'" .. value:gsub("\n", "\\n") .. "'"
    elseif type(value) == "function" then
        return "function"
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

    -- An object that logs each read and write of its fields.
    function globals.spy(label)
        local fields = globals.object(label)
        return setmetatable({}, {
            spy = true,
            __index = function(_, key)
                note(label .. ".get", key)
                return fields[key]
            end,
            __newindex = function(_, key, value)
                note(label .. ".set", key, value)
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
