-- What the plug-in does when the PATH does not lead straight to our commands.
local editor = require("editor")

local ours = vim.fs.dirname(vim.fn.exepath("yue"))
local original = vim.fn.getcwd() .. "/original"
vim.fn.mkdir(original)
vim.fn.writefile({ "#!/bin/sh", "echo 'Usage: yue [options] files'" }, original .. "/yue")
vim.fn.setfperm(original .. "/yue", "rwxr-xr-x")

local function said(text)
    editor.eventually(function()
        editor.contains(table.concat(editor.messages, "\n"), text)
    end)
end

local function attaches()
    editor.eventually(function()
        assert(vim.lsp.get_clients({ bufnr = 0 })[1].initialized)
    end)
    vim.lsp.get_clients({ bufnr = 0 })[1]:stop()
    editor.eventually(function()
        editor.equal(vim.lsp.get_clients(), {})
    end)
end

editor.case("with no command, it says so once, and highlighting works", function()
    vim.env.PATH = "/nowhere"
    vim.cmd("silent edit main.yue | silent edit macros.yue")
    said("there is no yue, llua or moonc on the PATH. Install Moonlatte")
    editor.equal(#editor.messages, 1)
    editor.equal(vim.b.current_syntax, "yuescript")
end)

editor.case("the original yue is named", function()
    vim.env.PATH = original
    vim.cmd("silent edit main.yue")
    said(original .. "/yue has no language server")
    editor.messages = {}
    vim.cmd.MoonlatteLua()
    said("has no language server")
end)

editor.case("a command that the user names is used", function()
    local default = vim.lsp.config.moonlatte.cmd
    vim.lsp.config("moonlatte", { cmd = { ours .. "/llua", "--lsp" } })
    vim.cmd("silent edit main.yue")
    attaches()
    vim.lsp.config("moonlatte", { cmd = default })
end)

editor.case("the original yue does not hide ours", function()
    vim.env.PATH = original .. ":" .. ours
    vim.cmd("silent edit main.yue")
    attaches()
    editor.equal(editor.messages, {})
end)
