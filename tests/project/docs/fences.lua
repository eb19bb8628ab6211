-- Splits a Markdown page into its fenced blocks and the prose around them.

---@class Fence
---@field line integer The line of the opening backticks.
---@field language string The first word after them.
---@field settings table<string, string> The `key=value` words after that.
---@field text string The content, with a line break after each line.
---@field adjoins boolean Whether only blank lines part it from the fence before.
---@field closed boolean

---@param text string
---@return Fence[] fences
---@return table<integer, string> prose The other lines, by number; a fence's lines are empty.
return function(text)
    local fences, prose = {}, {}
    local open, open_indent, open_ticks
    local adjoins = false
    for line in text:gsub("\n$", ""):gmatch("[^\n]*") do
        local indent, ticks, info = line:match("^( *)(```+)([^`]*)$")
        local is_prose = not open and not ticks
        prose[#prose + 1] = is_prose and line or ""
        if is_prose then
            adjoins = adjoins and not line:find("%S")
        elseif not open then
            open = { line = #prose, language = info:match("%S*"), settings = {}, text = "", adjoins = adjoins }
            open_indent, open_ticks = indent, ticks
            for key, value in info:gmatch(" ([^ =]+)=?(%S*)") do
                open.settings[key] = value
            end
            fences[#fences + 1] = open
        elseif ticks and #ticks >= #open_ticks and info == "" then
            open.closed = true
            open, adjoins = nil, true
        else
            open.text = open.text .. line:gsub("^" .. open_indent, "") .. "\n"
        end
    end
    return fences, prose
end
