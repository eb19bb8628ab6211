-- The arguments, positions, errors and limits of yue.to_ast and yue.is_ast.
local expect = require "expect"
local outline = require "outline"
local yue = require "yue"

-- At level 1 a list keeps its lone item, and at level 2 nothing does.
expect.equal(outline(yue.to_ast("a = 1", 1)),
    "File(Statement(ExpList(Exp(UnaryExp(Callable'a'))) Assign(Exp(UnaryExp'1'))))")
expect.equal(outline(yue.to_ast("a = 1", 2)), "File(ExpList'a' Assign'1')")
expect.equal(outline(yue.to_ast("a = 1", 9)), "File(ExpList'a' Assign'1')")
expect.equal(outline(yue.to_ast("a = 1", -1)), outline(yue.to_ast("a = 1", nil, nil, nil)))

-- Columns count characters, a statement includes the comment after it, and any line break counts once.
expect.equal(outline(yue.to_ast("число = 1 -- m\r\nf!\r\n", 2), true), "File@1:1-3:1("
    .. "Statement@1:1-1:15(ExpList@1:1-1:6'число' Assign@1:7-1:10'1') "
    .. "Statement@2:1-2:3(Callable@2:1-2:2'f' Invoke@2:2-2:3'!'))")

-- A fragment's positions are its own. A body starts where its arrow ends, and a block where its line starts.
expect.equal(outline(yue.to_ast("->\n  a", 2, "FunLit"), true), "FunLit@1:1-2:4(FnArrow@1:1-1:3'->' Body@1:3-2:4'a')")
expect.equal(outline(yue.to_ast("when 1\n\n  a", 2, "SwitchCase"), true),
    "SwitchCase@1:1-3:4(SwitchList@1:6-1:7'1' Block@3:1-3:4'a')")

-- A comment belongs to the innermost block that it is indented into.
local COMMENTED = "do\n  a\n  -- in\n\n-- out\nb"
local WITH_COMMENTS = "File(Statement(Statement'a' YueComment'-- in') EmptyLine'' YueComment'-- out' Statement'b')"
expect.equal(outline(yue.to_ast(COMMENTED, 2)), "File(Statement'a' Statement'b')")
expect.equal(outline(yue.to_ast(COMMENTED, 2, "File", true)), WITH_COMMENTS)
expect.equal(outline(yue.to_ast(COMMENTED, 2, "File", false, true)), WITH_COMMENTS)

-- Only syntax matters: macros do not run, and what the compiler refuses later still has a tree.
expect.equal(outline(yue.to_ast("$unknown\n1\nbreak", 2)), "File(Statement'unknown' Statement'1' Statement'break')")
expect.equal(yue.to_ast("'a\0b'", 2)[6], "'a\0b'")

for _, case in ipairs({
    { "Num", "0x1F", true }, { "Num", "-1", false }, { "Num", " 1", false }, { "Num", "1\n", false },
    { "Num", "", false }, { "Value", "-1", true }, { "Value", "a ^ b", false },
    { "String", "'a'", true }, { "String", "'a' .. 'b'", false }, { "SingleString", '"a"', false },
    { "YAMLMultiline", "|\n  a", true }, { "ClassDecl", "class A\n\tb: 1", true }, { "ClassDecl", "A", false },
    { "Exp", "for a in b do c", true }, { "Exp", "a, b", false }, { "Exp", "a = 1", false },
    { "Exp", "a\nb", false }, { "Exp", "...a", false }, { "Name", "if", true }, { "Variable", "if", false },
    { "NameList", "a, b.c", false }, { "NormalDef", "a}, {b", false }, { "Block", "", false },
    { "NoSuchNode", "a", false },
}) do
    expect.equal(case[2] .. " " .. tostring(yue.is_ast(case[1], case[2])), case[2] .. " " .. tostring(case[3]))
end

expect.failure(":2:5: error: ", yue.to_ast("a = 1\nb = )"))
expect.failure(":1:1: error: this code is not exactly one Num", yue.to_ast("(", 0, "Num"))
expect.failure("no kind of node is named 'Nope'", yue.to_ast("a", 0, "Nope"))
expect.failure("string expected", pcall(yue.to_ast, {}))
expect.failure("string expected", pcall(yue.is_ast, "Num"))

-- Long input is no deep tree.
local LONG = 5000
for _, case in ipairs({
    { "a", " + a" }, { "a", " .. a" }, { "a", " |> a" }, { "a", ".b" }, { "a", ", a" }, { "a", "\n|> f\n  |> f", 2 },
    { "<- f", "\n<- f" },
}) do
    local tree = assert(yue.to_ast(case[1] .. case[2]:rep(LONG), 2))
    expect.equal(#tree - 5, 1 + LONG * (case[3] or 1))
end

-- Deep input has a tree up to the compiler's limit, and an error past it.
for _, case in ipairs({
    { "(", ")" }, { "{", "}" }, { "f ", "" }, { "-> ", "" }, { "a: ", "" }, { "a ?? ", "" }, { "if a then ", "" },
    { "while a do ", "" }, { "$ -> ", "" }, { '"#{', '}"', 90 },
}) do
    local allowed = case[3] or 150
    assert(yue.to_ast(case[1]:rep(allowed) .. "a" .. case[2]:rep(allowed)))
    for _, depth in ipairs({ 400, LONG }) do
        expect.failure("deep", yue.to_ast(case[1]:rep(depth) .. "a" .. case[2]:rep(depth)))
    end
end
