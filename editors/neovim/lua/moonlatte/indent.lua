-- Sets up indentation, and hands each line to the rules of its dialect.
local lines = require("moonlatte.lines")

local indent = {}

---The value of 'indentexpr'. With -1, the line stays as it is.
---@return integer
function indent.compute()
    local number = vim.v.lnum
    local starts_text_block = vim.fn.getline(number):find("^%s*$") and lines.code(number - 1):find("|$")
    if lines.starts_in_text(number) and not starts_text_block then
        return -1
    end
    local rules = vim.bo.filetype == "lattelua" and "moonlatte.indent_braces" or "moonlatte.indent_blocks"
    return require(rules)(number)
end

function indent.set_up()
    vim.b.did_indent = true
    vim.bo.autoindent = true
    vim.bo.indentexpr = "v:lua.require'moonlatte.indent'.compute()"
    -- A word counts only once the space after it shows that it is not the start of `elsewhere`.
    vim.bo.indentkeys = "!^F,o,O,0},0),0],0=else ,0=elseif ,0=when ,0=catch ,0=case "
    -- 'indentkeys' cannot wait for a line break, but an abbreviation can.
    vim.keymap.set("ia", "else", function()
        local ends_line = vim.v.char == "\r" or vim.v.char == "\27"
        return ends_line and vim.trim(vim.fn.getline(".")) == "else" and "else<C-F>" or "else"
    end, { buffer = true, expr = true })
    vim.b.undo_indent = "setlocal autoindent< indentexpr< indentkeys< | silent! iunabbrev <buffer> else"
end

return indent
