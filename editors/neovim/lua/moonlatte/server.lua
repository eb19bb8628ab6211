-- Finding the language server, and telling it which folders may run macros.
local server = {}

local command_names = { "yue", "llua", "moonc" }
local help_timeout_ms = 10000

-- The original `yue`, `llua` and `moonc` have our names, but no server. The test runs outside the project,
-- where the original `yue` could find a `yueconfig.yue` to run.
local function has_server(command)
    local result = vim.system({ command, "--help" }, { cwd = vim.fs.dirname(command) }):wait(help_timeout_ms)
    return (result and result.stdout or ""):find("--lsp", 1, true) ~= nil
end

local function candidates()
    local found = {}
    local separator = vim.fn.has("win32") == 1 and ";" or ":"
    for _, name in ipairs(command_names) do
        for folder in vim.gsplit(vim.env.PATH or "", separator, { plain = true }) do
            -- A relative folder on the PATH would let an untrusted project supply the command.
            local command = vim.fn.isabsolutepath(folder) == 1 and vim.fn.exepath(vim.fs.joinpath(folder, name)) or ""
            if command ~= "" then
                table.insert(found, command)
            end
        end
    end
    return found
end

local located

---The first of our commands on the PATH that has the server, or nil and what the user can do about it.
---@return string? command
---@return string? problem
function server.locate()
    if located and vim.fn.executable(located) == 1 then
        return located
    end
    local commands = candidates()
    located = vim.iter(commands):find(has_server)
    if located then
        return located
    end
    local problem = "there is no yue, llua or moonc on the PATH"
    if commands[1] then
        problem = commands[1] .. " has no language server (--lsp): it is the original compiler, or an older Moonlatte"
    end
    return nil, problem .. '. Install Moonlatte, or give its path as `cmd` in vim.lsp.config("moonlatte")'
end

---Tells whether the folder is one of `vim.g.moonlatte_trusted_folders`, or inside one.
---@param folder string?
---@return boolean
function server.is_trusted(folder)
    local real_folder = folder and vim.uv.fs_realpath(folder)
    return real_folder ~= nil and vim.iter(vim.g.moonlatte_trusted_folders or {}):any(function(trusted)
        local real_trusted = vim.uv.fs_realpath(vim.fs.normalize(trusted))
        return real_trusted ~= nil and vim.fs.relpath(real_trusted, real_folder) ~= nil
    end)
end

---The current buffer's client. If there is none, it tells the user.
---@return vim.lsp.Client?
function server.client()
    local client = vim.lsp.get_clients({ bufnr = 0, name = "moonlatte" })[1]
    if not client then
        local _, problem = server.locate()
        vim.notify("Moonlatte: " .. (problem or "the server is not attached to this buffer"), vim.log.levels.WARN)
    end
    return client
end

---Allows or forbids macros in the current buffer's project, until its server stops.
---@param trusted boolean
function server.set_trust(trusted)
    local client = server.client()
    if client then
        client.settings = vim.tbl_deep_extend("force", client.settings, { moonlatte = { trusted = trusted } })
        client:notify("workspace/didChangeConfiguration", { settings = client.settings })
    end
end

return server
