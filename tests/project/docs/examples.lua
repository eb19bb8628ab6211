-- Checks a page's fenced blocks against the built commands. docs/testing.md describes the conventions.
-- The examples are written to the current folder, where the page's later examples and commands find them.

---@class Language
---@field extension string
---@field compile? string The command that compiles a file, up to its name.
---@field run string The command that runs one.

---@type table<string, Language>
local LANGUAGES = {
    yuescript = { extension = "yue", compile = "yue -p", run = "yue -e" },
    lattelua = { extension = "llua", compile = "llua -c", run = "llua" },
    moonscript = { extension = "moon", compile = "yue --dialect moonscript -p", run = "yue --dialect moonscript -e" },
    -- llua runs Lua as it is, and has both modules built in.
    lua = { extension = "lua", run = "llua" },
}

-- Any other language is a fault, so that a misspelt one cannot hide an example.
local UNCHECKED = { c = true, cmake = true, json = true, sh = true, text = true }

-- A C example is a few statements, which may use these parameters.
local C_FRAME = [[
#include <lauxlib.h>
#include <moonlatte.h>
#include <stdio.h>
void example(lua_State *L, const char *source, size_t length) {
%s}
]]
local C_COMPILER = 'cc -std=c11 -Wall -Werror -fsyntax-only -I "$API_FOLDER" $(pkg-config --cflags lua5.4)'

---@param path string
---@param text string
local function write(path, text)
    local file <close> = assert(io.open(path, "wb"))
    assert(file:write(text))
end

---@param path string
---@return string
local function read(path)
    local file <close> = assert(io.open(path, "rb"))
    return file:read("a")
end

---@param command string
---@return boolean succeeded
---@return string output
---@return string errors
local function execute(command)
    local succeeded = os.execute("(" .. command .. ") </dev/null >.output 2>.errors")
    return succeeded == true, read(".output"), read(".errors")
end

---@param what string
---@param actual string
---@return string
local function difference(what, actual)
    return ("the %s differs from the page; it is:\n%s"):format(what, actual)
end

---@param example Fence
---@param shown { output: Fence?, error: Fence? }
---@return string? fault
local function check_example(example, shown)
    local language = LANGUAGES[example.language]
    local name = example.settings.file or "example." .. language.extension
    write(name, example.text)

    local command = shown.output and language.run or language.compile
    if not command then
        return select(2, loadfile(name))
    end
    local succeeded, output, errors = execute(command .. " " .. name)
    if not shown.error and not succeeded then
        return "the example fails:\n" .. errors
    elseif shown.error and succeeded then
        return "the example does not fail"
    elseif shown.error and (shown.error.text == "" or errors:sub(1, #shown.error.text) ~= shown.error.text) then
        return difference("error", errors)
    elseif shown.output and output ~= shown.output.text then
        return difference("output", output)
    elseif not shown.output and not shown.error then
        return select(2, load(output, "=its Lua"))
    end
end

---@param example Fence
---@return string? fault
local function check_c_example(example)
    write("example.c", C_FRAME:format(example.text))
    local succeeded, _, errors = execute(C_COMPILER .. " example.c")
    if not succeeded then
        return "the example fails:\n" .. errors
    end
end

---@param session Fence
---@return string? fault
local function check_session(session)
    local transcript = ""
    for command in ("\n" .. session.text):gmatch("\n%$ ([^\n]*)") do
        if not (command:find("^yue ") or command:find("^llua ")) then
            return "a console block runs only yue and llua"
        end
        transcript = transcript .. "$ " .. command .. "\n" .. select(2, execute("exec 2>&1; " .. command))
    end
    if transcript ~= session.text then
        return difference("session", transcript)
    end
end

---@param fence Fence
---@param shown { output: Fence?, error: Fence? }
---@return string? fault
local function check_fence(fence, shown)
    if not fence.closed then
        return "the block is not closed"
    end
    for key in pairs(fence.settings) do
        if key ~= "file" then
            return ("unknown setting '%s'"):format(key)
        end
    end
    if LANGUAGES[fence.language] then
        return check_example(fence, shown)
    elseif fence.language == "c" and fence.text:find("moonlatte_") then
        return check_c_example(fence)
    elseif fence.language == "console" then
        return check_session(fence)
    elseif fence.language == "output" or fence.language == "error" then
        return ("the %s block does not follow an example"):format(fence.language)
    elseif not UNCHECKED[fence.language] then
        return ("unknown language '%s'"):format(fence.language)
    end
end

---@param fences Fence[]
---@param report fun(line: integer, fault: string?)
return function(fences, report)
    local index = 1
    while fences[index] do
        local fence, shown = fences[index], {}
        index = index + 1
        for _, kind in ipairs(LANGUAGES[fence.language] and { "output", "error" } or {}) do
            local result = fences[index]
            if result and result.adjoins and result.closed and result.language == kind then
                shown[kind], index = result, index + 1
            end
        end
        report(fence.line, check_fence(fence, shown))
    end
end
