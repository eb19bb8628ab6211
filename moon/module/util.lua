-- The module `moonscript.util`: positions in a source, and helpers that act alike on every Lua.

-- `moon.all` loads this module, and then replaces the globals `type` and `debug`.
local debug, lua_type = debug, type

local util = { unpack = table.unpack or unpack, moon = {} }

---@param value any
---@return boolean
local function is_table(value)
    return lua_type(value) == "table"
end

---@param text string
---@param position integer in bytes, from 1
---@return integer line
---@return integer column
function util.pos_to_line_col(text, position)
    local before = text:sub(1, math.max(position - 1, 0))
    local _, breaks = before:gsub("\n", "")
    return breaks + 1, position - (before:match "^.*\n()" or 1) + 1
end

---@param text string
---@param position integer
---@return integer
function util.pos_to_line(text, position)
    return (util.pos_to_line_col(text, position))
end

---@param text string
---@param number integer
---@return string?
function util.get_line(text, number)
    for line in (text .. "\n"):gmatch "(.-)\n" do
        number = number - 1
        if number == 0 then
            return line
        end
    end
end

---Finds the nearest line, from this one upward, that is not blank.
---@param text string
---@param number integer
---@return string? line
---@return integer number
function util.get_closest_line(text, number)
    local line = util.get_line(text, number)
    if number > 1 and not (line and line:find "%S") then
        return util.get_closest_line(text, number - 1)
    end
    return line, number
end

---@param text string
---@return string
function util.trim(text)
    return text:match "^%s*(.*%S)" or ""
end

---@param text string
---@param separator string a pattern
---@return string[]
function util.split(text, separator)
    local pieces, start = {}, 1
    while text ~= "" do
        local first, last = text:find(separator, start)
        if not first or last < first then
            pieces[#pieces + 1] = text:sub(start)
            break
        end
        pieces[#pieces + 1], start = text:sub(start, first - 1), last + 1
    end
    return pieces
end

---Takes a table off the end of the arguments, and returns it, or an empty one, before the others.
---@param ... any
---@return table, any ...
function util.get_options(...)
    local count, values = select("#", ...), { ... }
    if is_table(values[count]) then
        return values[count], util.unpack(values, 1, count - 1)
    end
    return {}, ...
end

---Makes it an error to read a field that a module lacks.
---@param name string
---@param fields table
---@return table fields
function util.safe_module(name, fields)
    return setmetatable(fields, {
        __index = function(_, key)
            error(("the module %s has no field '%s'"):format(name, tostring(key)), 2)
        end,
    })
end

---@param fn function
---@param name string
---@return integer? index
---@return any value
function util.find_upvalue(fn, name)
    for index = 1, debug.getinfo(fn, "u").nups do
        local found, value = debug.getupvalue(fn, index)
        if found == name then
            return index, value
        end
    end
end

---From Lua 5.2 on, a function that names no global has no environment, and this gives nil.
---@type fun(fn: function): table?
util.getfenv = getfenv or function(fn)
    local _, environment = util.find_upvalue(fn, "_ENV")
    return environment
end

---@type fun(fn: function, environment: table): function
util.setfenv = setfenv or function(fn, environment)
    local index = util.find_upvalue(fn, "_ENV")
    if index then
        -- The function shares its _ENV with the rest of its file, so it needs a new one.
        debug.upvaluejoin(fn, index, function() return environment end, 1)
    end
    return fn
end

---Tells whether a value is the table of a class's methods, which is the metatable of its instances.
---@param value any
---@return boolean
local function is_base(value)
    return is_table(value) and rawequal(rawget(value, "__index"), value)
end

---@param value any
---@return boolean
function util.moon.is_class(value)
    local metatable = is_table(value) and rawget(value, "__base") and getmetatable(value)
    return is_table(metatable) and rawget(metatable, "__call") ~= nil
end

---@param value any
---@return boolean
function util.moon.is_instance(value)
    return is_table(value) and is_base(getmetatable(value)) and not is_base(value)
end

---Gives an instance's class, "class" for a class, and else the type in Lua.
---@param value any
---@return table|string
function util.mtype(value)
    if util.moon.is_class(value) then
        return "class"
    end
    return util.moon.is_instance(value) and rawget(getmetatable(value), "__class") or lua_type(value)
end

---@param value any
---@param indent string
---@param enclosing table<table, true> the tables that are being described
---@return string
local function describe(value, indent, enclosing)
    if not is_table(value) then
        return (lua_type(value) == "string" and '"' .. value .. '"' or tostring(value)) .. "\n"
    elseif enclosing[value] then
        return "recursion(" .. tostring(value) .. ")...\n"
    end
    -- Reading __class plainly could run an __index function, which may add a field.
    local base = util.moon.is_class(value) and value.__base or util.moon.is_instance(value) and getmetatable(value)
    local class = rawget(base or value, "__class")
    local name = is_table(class) and rawget(class, "__name")
    local pieces, deeper = { name and "<" .. tostring(name) .. ">{\n" or "{\n" }, indent .. "    "
    enclosing[value] = true
    for key, item in pairs(value) do
        pieces[#pieces + 1] = deeper .. "[" .. tostring(key) .. "] = " .. describe(item, deeper, enclosing)
    end
    enclosing[value] = nil
    return table.concat(pieces) .. indent .. "}\n"
end

---Describes a value with all that it holds, in lines that each end in a break.
---@param value any
---@return string
function util.dump(value)
    return describe(value, "", {})
end

return util
