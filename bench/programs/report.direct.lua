-- report.yue, written directly in Lua.
local regions = { "north", "south", "east", "west", "centre" }
local wanted = { "north", "east", "centre" }
local sales = {}
for index = 1, 500 do
    local note = index % 3 == 0 and "late" or nil
    sales[index] = { region = regions[index % 5 + 1], units = index * 37 % 101, note = note }
end

local function contains(list, value)
    for index = 1, #list do
        if list[index] == value then return true end
    end
    return false
end

local function sum(numbers)
    local total = 0
    for index = 1, #numbers do total = total + numbers[index] end
    return total
end

local function write()
    local size = 0
    for minimum = 0, 90, 10 do
        local chosen, lines, amounts = {}, {}, {}
        for index = 1, #sales do
            local sale = sales[index]
            if contains(wanted, sale.region) and sale.units >= minimum then chosen[#chosen + 1] = sale end
        end
        for index = 1, #chosen do
            local sale = chosen[index]
            local units = sale.units
            if units ~= 13 and units ~= 42 then
                local level = units > 50 and ": high (" or ": low ("
                lines[#lines + 1] = sale.region .. level .. (sale.note or "on time") .. ")"
            end
        end
        for index = 1, #chosen do amounts[index] = chosen[index].units end
        size = size + #table.concat(lines, "\n") + sum(amounts)
    end
    return size
end

for _ = 2, tonumber(... or 1) do write() end
print(write())
