-- Indentation while typing, and with `=`.
local editor = require("editor")

vim.lsp.enable("moonlatte", false)

editor.shared_cases("typing.txt", function(file, text)
    editor.new_file(file, "")
    editor.press("i" .. text:gsub("<", "<lt>"):gsub("\n *", "<CR>"):gsub("⌫", "<BS>") .. "<Esc>")
    editor.equal(editor.text(), (text:gsub("⌫", "")))
end)

local function reindented(file, text)
    editor.new_file(file, text)
    vim.cmd("silent normal! gg=G")
    local result = editor.text()
    vim.cmd("bwipeout!")
    return result
end

local function read(file)
    return table.concat(vim.fn.readfile(file), "\n")
end

editor.case("= moves no code where indentation marks the blocks", function()
    local text = "f = ->\ng = ->\n    if a\n       b\n    else\n     c\n    t = {\n 1\n        }\nh!"
    editor.equal(reindented("case.yue", text), text)
    editor.equal(reindented("case.moon", text), text)
end)

editor.case("= indents Lattelua, and keeps what a depth means", function()
    local before = [==[
f = -> {
a = 1 +
2
b = 1
        - 2
c = 1
- 2
s = [[
 text {
]]
switch a {
case 1
if b { c }
else { d }
case 2
    if b { c }
else { d }
}
}]==]
    editor.equal(reindented("case.llua", before), [==[
f = -> {
  a = 1 +
    2
  b = 1
    - 2
  c = 1
  - 2
  s = [[
 text {
]]
  switch a {
    case 1
      if b { c }
      else { d }
    case 2
      if b { c }
    else { d }
  }
}]==])
end)

editor.case("= keeps the meaning of every Lattelua program", function()
    local function tree(text)
        vim.fn.writefile(vim.split(text, "\n"), "tree.llua")
        local result = vim.system({ "llua", "--dump-ir", "tree.llua" }):wait()
        return result.code == 0 and result.stdout or error(result.stderr .. text)
    end
    for _, file in ipairs(editor.programs({ "llua" })) do
        local text = read(file)
        local result = reindented("case.llua", text)
        assert(tree(result) == tree(text), file .. " became:\n" .. result)
    end
end)

editor.case("= agrees with the formatter on the examples", function()
    for _, file in ipairs(vim.fn.glob(editor.top .. "/examples/*.llua", true, true)) do
        editor.equal(reindented("case.llua", (read(file):gsub("\n +", "\n"))), read(file))
    end
end)

editor.case("a file with tabs gets tabs", function()
    vim.fn.writefile({ "f = ->", "\tif a" }, "tabs.yue")
    vim.cmd("silent edit tabs.yue")
    editor.press("Gob<CR>else<CR>c<Esc>")
    editor.equal(editor.text(), "f = ->\n\tif a\n\t\tb\n\telse\n\t\tc")
end)
