-- particles.yue, written directly in Lua.
local function new_class(parent)
    local class = setmetatable({}, parent)
    class.__index = class
    return class
end

local Vector = new_class()

local function new_vector(x, y)
    return setmetatable({ x = x or 0, y = y or 0 }, Vector)
end

function Vector:plus(other) return new_vector(self.x + other.x, self.y + other.y) end

local Body = new_class()

function Body:step() self.position = self.position:plus(self.velocity) end

local Bouncing = new_class(Body)

function Bouncing:step()
    Body.step(self)
    local x, velocity = self.position.x, self.velocity
    if not (-self.wall < x and x < self.wall) then velocity.x = velocity.x * -1 end
end

local Falling = new_class(Bouncing)

function Falling:step()
    local velocity = self.velocity
    velocity.y = velocity.y - 1
    Bouncing.step(self)
end

local function simulate()
    local bodies = {}
    for index = 1, 100 do
        local body = { position = new_vector(), velocity = new_vector(index % 7, 3), wall = 50 }
        bodies[index] = setmetatable(body, index % 2 == 0 and Falling or Bouncing)
    end
    for _ = 1, 50 do
        for index = 1, #bodies do bodies[index]:step() end
    end
    local sum = 0
    for index = 1, #bodies do
        local position = bodies[index].position
        sum = sum + position.x - position.y
    end
    return sum
end

for _ = 2, tonumber(... or 1) do simulate() end
print(simulate())
