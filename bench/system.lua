-- Files and commands, for the benchmark. A command is a list of words, so no path is ever read as shell code.

local system = {}

---@param command string[]
---@return string
local function quote(command)
    local words = {}
    for index, word in ipairs(command) do
        words[index] = "'" .. word:gsub("'", [['\'']]) .. "'"
    end
    return table.concat(words, " ")
end

---Runs a command and returns what it prints, or nil if it fails.
---@param command string[]
---@param quiet boolean? discard its error messages
---@return string?
function system.try(command, quiet)
    local pipe = assert(io.popen(quote(command) .. (quiet and " 2>/dev/null" or "")))
    local text = pipe:read("a")
    return pipe:close() and text or nil
end

---Runs a command that must succeed, and returns what it prints.
---@param command string[]
---@return string
function system.output(command)
    return system.try(command) or error("this failed: " .. quote(command), 0)
end

---@param path string
---@return string
function system.read(path)
    local file <close> = assert(io.open(path, "rb"))
    return file:read("a")
end

---@param path string
---@param text string
---@return string path
function system.write(path, text)
    local file = assert(io.open(path, "wb"))
    assert(file:write(text))
    assert(file:close())
    return path
end

---The names of a folder's `.yue` files, without the extension, in order.
---@param folder string
---@param extension string
---@return string[]
function system.list_programs(folder, extension)
    local names = {}
    for name in system.output({ "ls", folder }):gmatch("([^\n]+)%." .. extension .. "\n") do
        names[#names + 1] = name
    end
    table.sort(names)
    return names
end

return system
