-- settings.yue, written directly in Lua.
local defaults = { retries = 3, timeout = 30, mode = "safe" }
local layers = {}
for index = 1, 40 do layers[index] = { timeout = index, path = { "usr", "share", "app", "v" .. index } } end

local function slice(list, from, to)
    local part = {}
    for index = from, to do part[index - from + 1] = list[index] end
    return part
end

local function merge()
    local total = 0
    for round = 1, 40 do
        for index = 2, #layers - 1 do
            local settings = {}
            for key, value in pairs(defaults) do settings[key] = value end
            for key, value in pairs(layers[index]) do settings[key] = value end
            settings.retries = 5
            local path = settings.path
            local middle = slice(path, 2, #path - 1)
            local route = { path[#path] }
            for place = 1, #middle do route[place + 1] = middle[place] end
            route[#route + 1] = path[1]
            total = total + settings.retries + settings.timeout + (settings.limit or round) + #slice(route, 2, #route)
        end
    end
    return total
end

for _ = 2, tonumber(... or 1) do merge() end
print(merge())
