-- Times commands against each other, and prints the results.

local system = require("system")

local race = {}

---@class Measurement
---@field seconds number the best processor time, which other work on the machine disturbs least
---@field wall_seconds number the best wall time
---@field bytes integer the highest peak memory

---@class Command: { [integer]: string }
---@field before string[]? a command to run before each timing

---Runs the commands in turn, round after round, so that a busy spell of the machine falls on all of them.
---@param bench Bench
---@param commands Command[]
---@param rounds integer? in place of the benchmark's own number of runs
---@return Measurement ... one for each command
function race.run(bench, commands, rounds)
    local results = {}
    for _ = 1, rounds or bench.runs do
        for index, command in ipairs(commands) do
            if command.before then
                system.output(command.before)
            end
            local line = system.output({ bench.build .. "/bench/measure", table.unpack(command) })
            local seconds, wall_seconds, bytes = line:match("(%S+) (%S+) (%d+)")
            local best = results[index] or { seconds = math.huge, wall_seconds = math.huge, bytes = 0 }
            results[index] = {
                seconds = math.min(best.seconds, tonumber(seconds)),
                wall_seconds = math.min(best.wall_seconds, tonumber(wall_seconds)),
                bytes = math.max(best.bytes, tonumber(bytes)),
            }
        end
    end
    return table.unpack(results)
end

---@param title string
function race.heading(title)
    print("\n" .. title)
end

---@param label string
---@param figure string
---@param detail string?
function race.row(label, figure, detail)
    print((("  %-52s %8s   %s"):format(label, figure, detail or ""):gsub(" +$", "")))
    io.stdout:flush()
end

---Prints how many times as long the first time is as the second.
---@param label string
---@param first number seconds
---@param second number seconds
---@return number ratio
function race.ratio(label, first, second)
    race.row(label, ("%.2fx"):format(first / second), ("%.2f ms / %.2f ms"):format(first * 1000, second * 1000))
    return first / second
end

return race
