-- What the test programs print with. The text is the same on every Lua: keys are sorted, a whole float
-- looks like an integer, and no address shows.

local support = {}

local describe

local function escape(character)
    return character == "\n" and "\\n" or ("\\%03d"):format(character:byte())
end

local function describe_table(value)
    local items, fields = {}, {}
    while rawget(value, #items + 1) ~= nil do
        items[#items + 1] = describe(value[#items + 1])
    end
    for key, field in next, value do
        if not items[key] then
            fields[#fields + 1] = describe(key) .. "=" .. describe(field)
        end
    end
    table.sort(fields)
    for _, field in ipairs(fields) do
        items[#items + 1] = field
    end
    return "{" .. table.concat(items, ",") .. "}"
end

function describe(value)
    local kind = type(value)
    if kind == "table" then
        return describe_table(value)
    elseif kind == "number" then
        return ("%.14g"):format(value)
    elseif kind == "string" then
        return value == "" and '""' or (value:gsub("[%c\128-\255]", escape))
    elseif kind == "boolean" or kind == "nil" then
        return tostring(value)
    end
    return kind
end

-- Prints its arguments on one line, or "(none)", so that no value and nil look different.
function support.show(...)
    local texts = {}
    for index = 1, select("#", ...) do
        texts[index] = describe((select(index, ...)))
    end
    print(#texts == 0 and "(none)" or table.concat(texts, " "))
end

local noted = {}

-- Records its first argument and returns them all, to make the order of evaluation visible.
function support.note(...)
    noted[#noted + 1] = describe((...))
    return ...
end

-- Prints and forgets what `note` has recorded.
function support.notes()
    print("[" .. table.concat(noted, " ") .. "]")
    noted = {}
end

-- Raises a value as it is, with no position before it.
function support.raise(value)
    error(value, 0)
end

return support
