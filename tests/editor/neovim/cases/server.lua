-- The server's features, through Neovim's own keys and commands and those of the plug-in.
local editor = require("editor")

local equal, contains, eventually, press = editor.equal, editor.contains, editor.eventually, editor.press

-- Only the last case has types.
vim.lsp.config("moonlatte", { settings = { moonlatte = { luaLanguageServer = false } } })

-- Opens a file, with the cursor at the start of `text`.
local function open(file, text)
    vim.cmd.edit({ file, mods = { silent = true } })
    eventually(function()
        assert(vim.lsp.get_clients({ bufnr = 0 })[1].initialized)
    end)
    vim.fn.cursor(1, 1)
    assert(not text or vim.fn.search([[\V]] .. text, "c") > 0)
end

-- Waits until the function gives the expected value.
local function becomes(get, expected)
    eventually(function()
        equal(get(), expected)
    end)
end

local function problems()
    return vim.tbl_map(function(found)
        return vim.api.nvim_buf_get_text(0, found.lnum, found.col, found.end_lnum, found.end_col, {})[1]
    end, vim.diagnostic.get(0))
end

local function place()
    return vim.fn.expand("%:.") .. ":" .. vim.fn.line(".") .. ":" .. vim.fn.expand("<cword>")
end

local function other_window_shows(text)
    eventually(function()
        local others = vim.tbl_filter(function(window)
            return window ~= vim.api.nvim_get_current_win()
        end, vim.api.nvim_list_wins())
        contains(editor.text(vim.api.nvim_win_get_buf(others[1])), text)
    end)
end

local function said(text)
    eventually(function()
        contains(table.concat(editor.messages, "\n"), text)
    end)
end

editor.case("errors come and go while typing, in each dialect", function()
    for _, file in ipairs({ "main.yue", "lib/report.llua", "lib/shapes.moon" }) do
        open(file)
        press('Oprint "é𝄞", )<Esc>')
        becomes(problems, { ")" })
        press("r1")
        becomes(problems, {})
    end
end)

editor.case("a quick fix mends a lint warning", function()
    open("main.yue")
    press("Oprnit 1<Esc>0")
    becomes(problems, { "prnit" })
    vim.lsp.buf.code_action({ apply = true, filter = function(action)
        return action.title:find("'print'") ~= nil
    end })
    becomes(vim.api.nvim_get_current_line, "print 1")
end)

editor.case("definitions in the other dialects", function()
    open("main.yue", "describe \"the")
    press("<C-]>")
    becomes(place, "lib/report.llua:2:describe")
    open("main.yue", "Box(")
    press("<C-]>")
    becomes(place, "lib/shapes.moon:2:Box")
end)

editor.case("references and highlights", function()
    open("main.yue", "sum")
    vim.lsp.buf.document_highlight()
    becomes(function()
        return #vim.api.nvim_buf_get_extmarks(0, vim.api.nvim_get_namespaces()["nvim.lsp.references"], 0, -1, {})
    end, 3)
    press("grr")
    becomes(function()
        return vim.tbl_map(function(entry)
            return entry.lnum
        end, vim.fn.getqflist())
    end, { 8, 10, 11 })
end)

editor.case("a rename across dialects keeps the program's output", function()
    local function run()
        return vim.system({ "yue", "-e", "main.yue" }):wait().stdout
    end
    open("lib/report.llua", "describe")
    for _, names in ipairs({ { "describe", "tell" }, { "tell", "describe" } }) do
        vim.fn.search(names[1] .. " =", "c")
        vim.lsp.buf.rename(names[2])
        eventually(function()
            contains(editor.text(), names[2] .. " = (name")
        end)
        vim.cmd("silent wall")
        equal(run(), "the flat covers 26\n")
    end
end)

editor.case("a rename that would capture is refused", function()
    open("main.yue", "sum")
    vim.lsp.buf.rename("box")
    said("box")
    equal(vim.bo.modified, false)
end)

editor.case("completion in unfinished code", function()
    open("main.yue")
    for typed, expected in pairs({
        ["print(total_a"] = "print(total_area",
        ["math.flo"] = "math.floor",
        ['import "lib.sha'] = 'import "lib.shapes',
    }) do
        press("Go" .. typed .. "<C-X><C-O>")
        becomes(vim.api.nvim_get_current_line, expected)
        press("<Esc>dd")
    end
end)

editor.case("hover shows the comment from another file", function()
    open("main.yue", "describe \"the")
    press("K")
    other_window_shows("Says how large a thing is.")
end)

editor.case("signature help", function()
    open("main.yue")
    press('Godescribe "a", <C-S>')
    other_window_shows("name, size")
end)

editor.case("the outline and the workspace's symbols", function()
    open("main.yue")
    vim.lsp.buf.workspace_symbol("area")
    eventually(function()
        contains(vim.inspect(vim.fn.getqflist()), "[Method] area")
    end)
    vim.cmd.cclose()
    press("gO")
    eventually(function()
        contains(vim.inspect(vim.fn.getloclist(0)), "[Class] Square")
    end)
end)

editor.case("folds, selections and semantic tokens", function()
    open("main.yue", "boxes)")
    becomes(function()
        return vim.lsp.semantic_tokens.get_at_pos()[1].type
    end, "parameter")
    vim.cmd("setlocal foldmethod=expr foldexpr=v:lua.vim.lsp.foldexpr() foldlevel=9")
    becomes(function()
        return { vim.fn.foldlevel(8), vim.fn.foldlevel(10), vim.fn.foldlevel(13) }
    end, { 1, 2, 0 })
    vim.fn.search("total_area rooms")
    vim.lsp.buf.selection_range(1)
    becomes(function()
        return vim.fn.getregion(vim.fn.getpos("v"), vim.fn.getpos("."))
    end, { "total_area" })
end)

editor.case("formatting", function()
    open("main.yue")
    local text = editor.text()
    vim.cmd([[silent %substitute/ = /=/]])
    vim.lsp.buf.format({ timeout_ms = 30000 })
    equal(editor.text(), text)
end)

editor.case("the Lua follows edits, errors and the cursor", function()
    open("main.yue", "sum = 0")
    vim.cmd.MoonlatteLua()
    other_window_shows("local sum = 0")
    press("A.5<Esc>")
    other_window_shows("local sum = 0.5")
    local window = vim.fn.win_getid(2)
    local lua = vim.api.nvim_win_get_buf(window)
    equal(vim.trim(vim.fn.getbufoneline(lua, vim.fn.line(".", window))), "local sum = 0.5")

    press("Gox = )<CR>print 12345<Esc>")
    other_window_shows("print(12345)")
    contains(vim.wo[window].winbar, "')'")

    vim.cmd.only()
    press("dd")
    vim.cmd.MoonlatteLua()
    other_window_shows("local sum = 0.5")
end)

editor.case("macros run only once the project is trusted", function()
    open("macros.yue", "$double")
    vim.cmd.MoonlatteExpand()
    said("trust")
    equal(vim.uv.fs_stat("macro-ran"), nil)
    vim.cmd.MoonlatteTrust()
    vim.cmd.MoonlatteExpand()
    other_window_shows("21 * 2")
    assert(os.remove("macro-ran"))
end)

editor.case("a folder can be trusted for good", function()
    for _, folder in ipairs({ "lib", "." }) do
        vim.lsp.get_clients()[1]:stop()
        becomes(vim.lsp.get_clients, {})
        editor.reset()
        vim.g.moonlatte_trusted_folders = { vim.fs.abspath(folder) }
        open("macros.yue", "$double")
        vim.cmd.MoonlatteExpand()
        if folder == "." then
            other_window_shows("21 * 2")
        else
            said("trust")
        end
    end
end)

editor.case("types, as an inlay hint", function()
    vim.lsp.get_clients()[1]:stop()
    becomes(vim.lsp.get_clients, {})
    vim.lsp.config("moonlatte", { settings = { moonlatte = { luaLanguageServer = true } } })
    vim.fn.writefile({ 'count = tonumber "1"', "print count" }, "typed.yue")
    open("typed.yue")
    vim.lsp.inlay_hint.enable()
    eventually(function()
        contains(vim.inspect(vim.lsp.inlay_hint.get({ bufnr = 0 })), "number")
    end)
end)
