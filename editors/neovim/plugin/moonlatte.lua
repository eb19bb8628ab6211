-- Turns on the language server. Before Neovim 0.11, the plug-in gives only highlighting and indentation.
if vim.fn.has("nvim-0.11") == 0 then
    return
end

vim.lsp.enable("moonlatte")

vim.api.nvim_create_user_command("MoonlatteTrust", function(command)
    require("moonlatte.server").set_trust(not command.bang)
end, { bang = true, bar = true, desc = "Let this project's macros run, or with ! stop them" })
