-- What the compiler makes of a buffer: its Lua in a window beside it, and the expansion of a macro call.
local server = require("moonlatte.server")

local api = vim.api
local views = {}

local typing_pause_ms = 100
local match_marks = api.nvim_create_namespace("moonlatte.match")

---@class moonlatte.LuaView
---@field source integer the source's buffer
---@field buffer integer the Lua's buffer
---@field lines table<integer, integer> the source line of each line of the Lua; the source's count from 0
---@field latest_request integer

---@type table<integer, moonlatte.LuaView> by the source's buffer
local lua_views = {}

---Marks the Lua of the line that the source's cursor is on, and scrolls to it.
---@param view moonlatte.LuaView
local function follow_cursor(view)
    api.nvim_buf_clear_namespace(view.buffer, match_marks, 0, -1)
    if api.nvim_get_current_buf() ~= view.source then
        return
    end
    local source_line, first = vim.fn.line(".") - 1, nil
    for line = 1, api.nvim_buf_line_count(view.buffer) do
        if view.lines[line] == source_line then
            first = first or line
            api.nvim_buf_set_extmark(view.buffer, match_marks, line - 1, 0, { line_hl_group = "CursorLine" })
        end
    end
    for _, window in ipairs(first and vim.fn.win_findbuf(view.buffer) or {}) do
        api.nvim_win_set_cursor(window, { first, 0 })
    end
end

---@param view moonlatte.LuaView
---@param answer { lua: any, error: any, lines: integer[]? }
local function show_answer(view, answer)
    -- While the source gives no Lua at all, the last that it gave is more use than an empty window.
    if type(answer.lua) == "string" then
        vim.bo[view.buffer].modifiable = true
        api.nvim_buf_set_lines(view.buffer, 0, -1, false, vim.split((answer.lua:gsub("\n$", "")), "\n"))
        vim.bo[view.buffer].modifiable = false
        view.lines = answer.lines
    end
    local problem = type(answer.error) == "string" and answer.error:match("[^\n]*")
    for _, window in ipairs(vim.fn.win_findbuf(view.buffer)) do
        -- The bar reads `%` as the start of an item.
        vim.wo[window][0].winbar = problem and "%#DiagnosticError#" .. problem:gsub("%%", "%%%%") or ""
    end
    follow_cursor(view)
end

---@param view moonlatte.LuaView
local function refresh(view)
    view.latest_request = view.latest_request + 1
    local request = view.latest_request
    local function is_wanted()
        return request == view.latest_request and api.nvim_buf_is_loaded(view.buffer)
    end
    vim.defer_fn(function()
        local client = is_wanted() and vim.lsp.get_clients({ bufnr = view.source, name = "moonlatte" })[1]
        if client then
            local params = { textDocument = vim.lsp.util.make_text_document_params(view.source) }
            client:request("moonlatte/generatedLua", params, function(failure, answer)
                if is_wanted() then
                    show_answer(view, answer or { error = failure and failure.message })
                end
            end, view.source)
        end
    end, typing_pause_ms)
end

---@param source integer
---@return moonlatte.LuaView
local function new_lua_view(source)
    local view = { source = source, buffer = api.nvim_create_buf(false, true), lines = {}, latest_request = 0 }
    api.nvim_buf_set_name(view.buffer, ("moonlatte://%d/%s.lua"):format(source, vim.fn.expand("%:t")))
    vim.bo[view.buffer].bufhidden = "wipe"
    vim.bo[view.buffer].modifiable = false
    vim.bo[view.buffer].filetype = "lua"

    local group = api.nvim_create_augroup("moonlatte.view." .. source, {})
    local function on(events, buffer, action)
        api.nvim_create_autocmd(events, { group = group, buffer = buffer, callback = function()
            action(view)
        end })
    end
    -- New diagnostics are the only sign that the server's settings, or the trust in macros, have changed.
    on({ "TextChanged", "TextChangedI", "BufEnter", "LspAttach", "DiagnosticChanged" }, source, refresh)
    on({ "CursorMoved", "CursorMovedI" }, source, follow_cursor)
    on("BufWipeout", view.buffer, function()
        lua_views[source] = nil
        api.nvim_del_augroup_by_id(group)
    end)
    return view
end

function views.show_lua()
    if not server.client() then
        return
    end
    local source = api.nvim_get_current_buf()
    local view = lua_views[source] or new_lua_view(source)
    lua_views[source] = view
    if vim.fn.bufwinid(view.buffer) == -1 then
        api.nvim_open_win(view.buffer, false, { split = "right" })
    end
    refresh(view)
end

function views.show_expansion()
    local client = server.client()
    if not client then
        return
    end
    local params = vim.lsp.util.make_position_params(0, client.offset_encoding)
    client:request("moonlatte/macroExpansion", params, function(failure, answer)
        if answer then
            vim.lsp.util.open_floating_preview(vim.split(answer.expansion, "\n"), "yuescript", { focus_id = "macro" })
        else
            local message = failure and failure.message or "there is no macro call at the cursor"
            vim.notify("Moonlatte: " .. message, vim.log.levels.WARN)
        end
    end, 0)
end

return views
