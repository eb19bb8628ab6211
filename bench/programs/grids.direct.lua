-- grids.yue, written directly in Lua.
local size = 24

local function new_grid(fill)
    local grid = {}
    for y = 1, size do
        local row = {}
        for x = 1, size do row[x] = fill(x, y) end
        grid[y] = row
    end
    return grid
end

local function spread()
    local heat = new_grid(function(x, y) return x * y % 17 end)
    for _ = 1, 6 do
        local flow = new_grid(function() return 0 end)
        for y = 1, size do
            for x = 1, size do
                local share = heat[y][x] / 4
                for step = -1, 1, 2 do
                    local across, down = x + step, y + step
                    if 1 <= across and across <= size then
                        local row = flow[y]
                        row[across] = row[across] + share
                    end
                    if 1 <= down and down <= size then
                        local row = flow[down]
                        row[x] = row[x] + share
                    end
                end
            end
        end
        heat = flow
    end
    local total, row = 0, heat[size / 2]
    for x = 1, #row do total = total + row[x] end
    return math.floor(total)
end

for _ = 2, tonumber(... or 1) do spread() end
print(spread())
