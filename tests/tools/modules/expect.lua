-- What the modules' cases share. A case is a plain script, and fails by raising an error.
local expect = {}

expect.load = loadstring or load
expect.searchers = package.searchers or package.loaders
-- Lua 5.1 cannot yield across a protected call or a C function. LuaJIT can across the first.
expect.is_51 = _VERSION == "Lua 5.1"

function expect.equal(actual, expected)
    if actual ~= expected then
        error(("expected %s, got %s"):format(tostring(expected), tostring(actual)), 2)
    end
end

function expect.match(text, pattern)
    if type(text) ~= "string" or not text:find(pattern) then
        error(("expected a match of %s, got %s"):format(pattern, tostring(text)), 2)
    end
end

-- Takes what pcall returns, or what a function returns that gives nil and a message.
function expect.failure(pattern, succeeded, message)
    if succeeded or not tostring(message):find(pattern) then
        error(("expected a failure with %s, got %s, %s"):format(pattern, tostring(succeeded), tostring(message)), 2)
    end
end

function expect.write(path, text)
    local file = assert(io.open(path, "wb"))
    assert(file:write(text))
    assert(file:close())
end

-- A list of lists as one string.
function expect.rows(list)
    local rows = {}
    for index, row in ipairs(list) do
        rows[index] = table.concat(row, " ")
    end
    return table.concat(rows, "; ")
end

return expect
