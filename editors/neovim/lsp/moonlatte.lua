-- The configuration of the language server. `vim.lsp.config("moonlatte", ...)` overrides any part of it.
local server = require("moonlatte.server")

local function start(dispatchers)
    return vim.lsp.rpc.start({ assert(server.locate()), "--lsp" }, dispatchers)
end

---@type vim.lsp.Config
return {
    cmd = start,
    filetypes = { "yuescript", "lattelua", "moonscript" },
    settings = { moonlatte = vim.empty_dict() },

    -- Not calling `found` is the only way to keep a missing server from being an error in every buffer.
    root_dir = function(buffer, found)
        if type(vim.lsp.config.moonlatte.cmd) == "function" then
            local command, problem = server.locate()
            if not command then
                vim.notify_once("Moonlatte: " .. problem, vim.log.levels.WARN)
                return
            end
        end
        found(vim.fs.root(buffer, { "moonlatte.json", "yueconfig.yue", ".git" }))
    end,

    before_init = function(params, config)
        local settings = config.settings.moonlatte
        if settings.trusted == nil then
            settings.trusted = server.is_trusted(config.root_dir)
        end
        params.initializationOptions = vim.tbl_extend("force", settings, config.init_options or {})
    end,
}
