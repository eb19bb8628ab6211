-- Writes each snippet of a conformance file, NAME.cases, beside it as NAME.1.yue, NAME.2.yue and so on.
local path = arg[1]
local count = 0
local snippet

for line in io.lines(path, "L") do
    if line:find("^==== ") then
        count = count + 1
        snippet = assert(io.open(("%s.%d.yue"):format(path:gsub("%.cases$", ""), count), "wb"))
    elseif line == "---- lua\n" then
        assert(snippet:close())
        snippet = nil
    elseif snippet then
        assert(snippet:write(line))
    end
end
assert(count > 0, path .. " has no snippets")
