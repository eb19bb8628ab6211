-- Reading `at.NAME` asks Lua where it is, as an error would, and gives true. That line of the source must hold
-- `at.NAME`, and every caller in the program must be in the same paragraph, which is one case.
local path = os.getenv("PROBED_SOURCE")
local stem = path:match("([^/]+)%.%a+$")

local lines, paragraph_of, unreached = {}, {}, {}
local paragraph = 1
for text in io.lines(path) do
    lines[#lines + 1] = text
    paragraph = text == "" and paragraph + 1 or paragraph
    paragraph_of[#lines] = paragraph
    for name in text:gmatch("%f[%w]at%.(%w+)") do
        unreached[#lines .. ": at." .. name] = true
    end
end

local faults = {}

local function is_in_program(frame)
    return frame.short_src:find(stem .. "%.%a+$") ~= nil
end

local function check(_, name)
    local frame = debug.getinfo(2, "Sl")
    local line = frame.currentline
    if not is_in_program(frame) or not (lines[line] or ""):find("%f[%w]at%." .. name .. "%f[%W]") then
        faults[#faults + 1] = ("%s:%d: at.%s is not on this line"):format(frame.short_src, line, name)
    end
    unreached[line .. ": at." .. name] = nil
    for level = 3, math.huge do
        local caller = debug.getinfo(level, "Sl")
        if not caller then
            break
        elseif is_in_program(caller) and paragraph_of[caller.currentline] ~= paragraph_of[line] then
            faults[#faults + 1] = ("%d: at.%s has a caller on line %d"):format(line, name, caller.currentline)
        end
    end
    return true
end

local function finish()
    for probe in pairs(unreached) do
        faults[#faults + 1] = probe .. " was not seen there"
    end
    table.sort(faults)
    assert(#faults == 0, "\n" .. table.concat(faults, "\n"))
    print("all probes were on their lines")
end

-- An object that any chain of fields and calls leads back to.
local anything = {}
setmetatable(anything, {__index = function() return anything end, __call = function() return anything end})

return {
    at = setmetatable({}, {__index = check}),
    finish = finish,
    anything = anything,
    use = function(...) return ... end,
    run = function(...) return (select(-1, ...))() end,
}
