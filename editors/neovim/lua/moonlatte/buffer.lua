-- The options and commands that a buffer of any dialect gets.
local buffer = {}

function buffer.set_up()
    vim.bo.comments = ":---,:--"
    vim.bo.commentstring = "-- %s"
    vim.bo.suffixesadd = ".yue,.llua,.moon,.lua"
    vim.bo.includeexpr = "tr(v:fname, '.', '/')"
    -- Wrapping a line of code would change what it means.
    vim.opt_local.formatoptions:remove("t")
    local undo = "setlocal comments< commentstring< suffixesadd< includeexpr< formatoptions<"

    -- The formatter's style, unless the file already has tabs.
    if vim.g.moonlatte_recommended_style ~= false and vim.fn.search([[^\t]], "nw") == 0 then
        vim.bo.expandtab, vim.bo.shiftwidth, vim.bo.softtabstop = true, 2, -1
        undo = undo .. " expandtab< shiftwidth< softtabstop<"
    end

    local commands = {
        MoonlatteLua = { "show_lua", "Show the Lua beside the source" },
        MoonlatteExpand = { "show_expansion", "Show what the macro call at the cursor expands to" },
    }
    for name, command in pairs(commands) do
        vim.api.nvim_buf_create_user_command(0, name, function()
            require("moonlatte.views")[command[1]]()
        end, { desc = command[2], bar = true })
        undo = undo .. " | silent! delcommand -buffer " .. name
    end
    vim.b.undo_ftplugin = undo
end

return buffer
