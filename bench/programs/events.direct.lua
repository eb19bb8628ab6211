-- events.yue, written directly in Lua.
local function new_emitter()
    local emitter = { listeners = {} }
    function emitter:on(name, listener)
        local list = self.listeners[name] or {}
        self.listeners[name] = list
        list[#list + 1] = listener
    end
    function emitter:emit(name, ...)
        if self.before then self:before(name) end
        local list = self.listeners[name]
        if not list then return end
        for index = 1, #list do list[index](...) end
    end
    return emitter
end

local function dispatch()
    local score = { points = 0 }
    function score:add(amount) self.points = self.points + (amount or 1) end
    local emitter = new_emitter()
    emitter:on("hit", function(amount) score:add(amount) end)
    emitter:on("hit", function(amount) score:add(amount > 5 and 2 or 0) end)
    emitter:on("miss", function() score:add(-1) end)
    for turn = 1, 3000 do
        emitter:emit(turn % 4 == 0 and "miss" or turn % 7 == 0 and "idle" or "hit", turn % 10)
    end
    return score.points
end

for _ = 2, tonumber(... or 1) do dispatch() end
print(dispatch())
