-- The module `moonscript.errors`: turns the lines of Lua in a traceback into those of the source.
--
-- What our modules load has the right lines already. This matters to a program that loads the Lua of `to_lua` itself,
-- and stores the line table in `moonscript.line_tables`.
local line_tables = require "moonscript.line_tables"
local util = require "moonscript.util"

local errors = {}

---@param path string
---@return string|false
local function read_file(path)
    local file = io.open(path, "rb")
    local text = file and file:read "*a"
    if file then
        file:close()
    end
    return text or false
end

---Gives the source line for a line of Lua, or that line itself if the table or the file does not tell.
---@param path string
---@param line_table table<integer, integer>
---@param line integer
---@param sources? table<string, string|false> keeps the files' texts between calls
---@return integer
function errors.reverse_line_number(path, line_table, line, sources)
    sources = sources or {}
    if sources[path] == nil then
        sources[path] = read_file(path)
    end
    local nearest
    for mapped in pairs(line_table) do
        nearest = mapped <= line and math.max(mapped, nearest or mapped) or nearest
    end
    return nearest and sources[path] and util.pos_to_line(sources[path], line_table[nearest]) or line
end

---Drops the frames outside the last one that mentions `chunk_function`, and calls that one the main chunk.
---@param traceback string
---@param chunk_function? string
---@return string
function errors.truncate_traceback(traceback, chunk_function)
    local lines = util.split(traceback, "\n")
    for index = #lines, 1, -1 do
        if lines[index]:find(chunk_function or "moonscript_chunk", 1, true) then
            lines[index] = lines[index]:gsub(": in %a+ '.*'$", ": in main chunk")
            return table.concat(lines, "\n", 1, index)
        end
    end
    return traceback
end

---Joins an error and its traceback into one report, with source lines.
---@param traceback string
---@param message any
---@return string
function errors.rewrite_traceback(traceback, message)
    local sources = {}
    ---@param line string
    ---@return string
    local function rewrite(line)
        return (line:gsub("^(%s*)(.-):(%d+):", function(indent, name, number)
            local path = name:match '^%[string "(.*)"%]$' or name
            local line_table = line_tables["@" .. path] or line_tables[path]
            local source_line = line_table and errors.reverse_line_number(path, line_table, tonumber(number), sources)
            return source_line and ("%s%s:%d:"):format(indent, path, source_line)
        end))
    end
    return "moon: " .. (tostring(message) .. "\n" .. util.trim(traceback)):gsub("[^\n]+", rewrite)
end

return errors
