-- The module `moon`: MoonScript's standard library. docs/modules.md describes each function.
local util = require "moonscript.util"

-- `moon.all` replaces these two globals.
local debug, type = debug, type

local moon = {
    dump = util.dump,
    is_class = util.moon.is_class,
    is_instance = util.moon.is_instance,
    type = util.mtype,
    debug = setmetatable({}, { __index = debug }),
}

---@param ... any
function moon.p(...)
    for index = 1, math.max(select("#", ...), 1) do
        print(util.dump((select(index, ...))))
    end
end

---@param fn function
---@param scope table
---@param ... any
---@return any ...
function moon.run_with_scope(fn, scope, ...)
    local outer = util.getfenv(fn) or _G
    util.setfenv(fn, setmetatable({}, {
        __index = function(_, name)
            local value = scope[name]
            if value == nil then
                return outer[name]
            end
            return value
        end,
    }))
    return fn(...)
end

---@param target table
---@param make fun(target: table, key: any): any
---@return table target
---@overload fun(make: function): table
function moon.defaultbl(target, make)
    if not make then
        target, make = {}, target
    end
    return setmetatable(target, {
        __index = function(self, key)
            local value = make(self, key)
            rawset(self, key, value)
            return value
        end,
    })
end

---@param ... table
---@return table first
function moon.extend(...)
    local chain = { ... }
    for index = 2, #chain do
        setmetatable(chain[index - 1], { __index = chain[index] })
    end
    return chain[1]
end

---@param target table
---@param source table
---@param keys? any[]
function moon.mixin_table(target, source, keys)
    if keys then
        for _, key in ipairs(keys) do
            target[key] = source[key]
        end
    else
        for key, value in pairs(source) do
            target[key] = value
        end
    end
end

---@param source table
---@return table
function moon.copy(source)
    local copy = {}
    moon.mixin_table(copy, source)
    return copy
end

---@param value any
---@return table|false|nil class
function moon.is_object(value)
    return type(value) == "table" and value.__class
end

---@param class? table
---@param ancestor table
---@return boolean
local function is_or_extends(class, ancestor)
    while class do
        if class == ancestor then
            return true
        end
        class = rawget(class, "__parent")
    end
    return false
end

---@param value table
---@param class table
---@return boolean
function moon.is_instance_of(value, class)
    if not moon.is_instance(value) then
        error("is_instance_of: expected instance, got " .. type(value), 2)
    end
    return is_or_extends(getmetatable(value).__class, class)
end

---@param class table
---@param parent table
---@return boolean
function moon.is_subclass_of(class, parent)
    if not moon.is_class(class) then
        error("is_subclass_of: expected class, got " .. type(class), 2)
    end
    return is_or_extends(rawget(class, "__parent"), parent)
end

---@param object table
---@return table proxy
function moon.bind_methods(object)
    return setmetatable({}, {
        __index = function(proxy, key)
            local member = object[key]
            if type(member) ~= "function" then
                return member
            end
            proxy[key] = function(...)
                return member(object, ...)
            end
            return proxy[key]
        end,
    })
end

---@param object table
---@param class table
---@param ... any
---@return any ...
function moon.mixin(object, class, ...)
    for key, member in pairs(class.__base) do
        if type(key) ~= "string" or key:sub(1, 2) ~= "__" then
            object[key] = member
        end
    end
    return class.__init(object, ...)
end

---@param object table
---@param receiver table
---@param names string[]
function moon.mixin_object(object, receiver, names)
    for _, name in ipairs(names) do
        object[name] = function(_, ...)
            return receiver[name](receiver, ...)
        end
    end
end

---@generic T
---@param items T[]
---@param combine fun(total: T, item: T): T
---@return T?
function moon.fold(items, combine)
    local total = items[1]
    for index = 2, #items do
        total = combine(total, items[index])
    end
    return total
end

---@param fn function
---@param name string
---@param value? any
---@return any # the upvalue, or its name if it was set
function moon.debug.upvalue(fn, name, value)
    local index, current = util.find_upvalue(fn, name)
    if not index then
        error("the function has no upvalue " .. tostring(name), 2)
    elseif value == nil then
        return current
    end
    return debug.setupvalue(fn, index, value)
end

return moon
