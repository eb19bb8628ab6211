-- The Config's lax, which an editor sets to get Lua for a file that is half typed.
local expect = require "expect"
local yue = require "yue"
local equal = expect.equal

-- The globals that are left once the faulty lines are gone, each with its position.
local function survivors(code, line_offset)
    equal(yue.check(code), false)
    local succeeded, entries, lua = yue.check(code, { lax = true, line_offset = line_offset })
    equal(succeeded, true)
    assert(expect.load(lua))
    return (expect.rows(entries):gsub("global ", ""))
end

for _, faulty in ipairs {
    "cup.", "cup.size", "size = ", "size = (", "size = )", "size = 'tall", "size = = 1", "  stray!", "1 = 2", "break",
    "size = $missing", "size = 2nd",
} do
    equal(survivors("before!\n" .. faulty .. "\nafter!"), "before 1 1; after 3 1")
end

equal(survivors("if ready\n  a = = 1\n  kept!\nafter!"), "ready 1 4; kept 3 3; after 4 1")
equal(survivors("if ready\n  a = = 1\nafter!"), "after 3 1")
equal(survivors("if * ready\n  lost!\n\n  lost!\nelse\n  lost!\nafter!"), "after 7 1")
equal(survivors("t = = {\n  lost\n}\nafter!"), "after 4 1")
equal(survivors("t = {\n  a: = 1\n  b: kept\n}"), "kept 3 6")
equal(survivors("before!\r\ncup.\r\n\r\nafter!\r\n", 10), "before 11 1; after 14 1")
equal(survivors(("cup.\n"):rep(100) .. "after!"), "after 101 1")

equal(survivors("size = 1 2; kept!"), "kept 1 13")
equal(survivors("switch size\n  when 1 2\n    lost!\n  when 3\n    kept!"), "size 1 8; kept 5 5")

equal(yue.to_lua("a = 1\na.\nb = 2", { lax = true }), "local a = 1 -- 1\nlocal b = 2 -- 3\n")
equal(yue.loadstring("a = 1\na = = 2\na", { lax = true })(), 1)
equal(survivors(("a = (\n"):rep(1000) .. "after!"), "after 1001 1")
equal(survivors("f = (a) ->\n  b <- g a.\n  kept a\nafter f"), "kept 3 3; after 4 1")
equal(survivors("class A\n  m: => lost(,)\n  n: => kept!\nafter A"), "kept 3 9; after 4 1")
expect.failure("no macro named", yue.to_lua(("$missing!\n"):rep(100), { lax = true }))
