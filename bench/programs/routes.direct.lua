-- routes.yue, written directly in Lua.
local roads = {}
for index = 1, 900 do
    roads[index] = { from = index % 200 + 1, to = index * 37 % 211 % 200 + 1, closed = index % 11 == 0 }
end

local function explore()
    local exits = {}
    for index = 1, #roads do
        local road = roads[index]
        if not road.closed then
            local list = exits[road.from]
            if not list then
                list = {}
                exits[road.from] = list
            end
            list[#list + 1] = road.to
        end
    end
    local total = 0
    for origin = 1, 6 do
        local distance, queue, head = { [origin] = 0 }, { origin }, 1
        while queue[head] do
            local town = queue[head]
            local neighbours = exits[town]
            head = head + 1
            for index = 1, #neighbours do
                local neighbour = neighbours[index]
                if not distance[neighbour] then
                    distance[neighbour] = distance[town] + 1
                    queue[#queue + 1] = neighbour
                end
            end
        end
        local is_far = {}
        for town, steps in pairs(distance) do
            if steps > 3 then is_far[town] = true end
        end
        total = total + distance[queue[#queue]]
        for index = 1, #queue do
            if is_far[queue[index]] then
                total = total + queue[index]
                break
            end
        end
    end
    return total
end

for _ = 2, tonumber(... or 1) do explore() end
print(explore())
