-- File types and highlighting.
local editor = require("editor")

vim.lsp.enable("moonlatte", false)

local marks = { String = "s", StringEscape = "s", StringDelimiter = "s", Comment = "c", Number = "n", Error = "e" }
marks.Macro, marks.MacroName = "m", "m"
for group in ("Conditional Repeat Keyword Include Storage Structure Boolean Constant Exception"):gmatch("%S+") do
    marks[group] = "k"
end

local function mark_at(number, column)
    return marks[vim.fn.synIDattr(vim.fn.synID(number, column, 1), "name"):gsub("^moonlatte", "")]
end

local function marked_line(number)
    local line, open, text = vim.fn.getline(number), nil, ""
    for column = 1, #line + 1 do
        local byte = line:sub(column, column)
        local mark = byte ~= "" and line:sub(1, column):find("%S") and mark_at(number, column) or nil
        -- A match may span two keywords.
        mark = not (mark == "k" and byte == " ") and mark or nil
        if mark ~= open then
            text = text .. (open and "›" or "") .. (mark and "‹" .. mark .. " " or "")
        end
        open, text = mark, text .. byte
    end
    return text
end

editor.shared_cases("highlighting.txt", function(file, expected)
    editor.new_file(file, (expected:gsub("‹. ", ""):gsub("›", "")))
    editor.equal(table.concat(vim.tbl_map(marked_line, vim.fn.range(1, vim.fn.line("$"))), "\n"), expected)
end)

editor.case("no program leaves a string or a comment open", function()
    for _, file in ipairs(editor.programs({ "yue", "llua", "moon" })) do
        editor.new_file("case." .. vim.fn.fnamemodify(file, ":e"), table.concat(vim.fn.readfile(file), "\n") .. "\n1")
        editor.equal({ file, mark_at(vim.fn.line("$"), 1) }, { file, "n" })
        vim.cmd("bwipeout!")
    end
end)

editor.case("file types, comments, and gf", function()
    for suffix, filetype in pairs({ yue = "yuescript", llua = "lattelua", moon = "moonscript" }) do
        editor.new_file("case." .. suffix, 'require "lib.shapes"')
        editor.equal(vim.bo.filetype, filetype)
        editor.press("gcc")
        editor.equal(editor.text(), '-- require "lib.shapes"')
        editor.press("fsgf")
        editor.equal(vim.fn.expand("%:."), "lib/shapes.moon")
    end
end)
