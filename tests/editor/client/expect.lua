-- The checks of the editor tests.
local expect = {}

function expect.equal(actual, expected)
    if actual ~= expected then
        error(("\nexpected: %s\n     got: %s"):format(expected, actual), 2)
    end
end

function expect.contains(text, part)
    if type(text) ~= "string" or not text:find(part, 1, true) then
        error(("\nexpected to find: %s\n              in: %s"):format(part, text), 2)
    end
end

-- `names` has spaces between them, and a ! before each that the set must lack.
function expect.offers(set, names)
    for mark, name in names:gmatch("(!?)(%S+)") do
        if (set[name] == nil) ~= (mark == "!") then
            error(("%s is %s"):format(name, mark == "!" and "offered" or "not offered"), 2)
        end
    end
end

return expect
