-- Runs the cases of the file that $CASES names. They run as a coroutine, so that Neovim's own loop reads the keys
-- that they type and fires its events, as it does for a user.
local editor = require("editor")

local function run_all()
    vim.o.showmode = false
    dofile(vim.env.CASES)
    assert(#editor.cases > 0, "the file has no cases")
    local failures = 0
    for _, case in ipairs(editor.cases) do
        local ok, problem = xpcall(function()
            editor.reset()
            case.run()
            editor.equal(vim.v.errmsg, "")
        end, debug.traceback)
        io.stdout:write(ok and "ok " or "FAILED ", case.name, "\n", ok and "" or problem .. "\n")
        failures = failures + (ok and 0 or 1)
    end
    assert(failures == 0, failures .. " failed")
end

vim.schedule(coroutine.wrap(function()
    local ok, problem = pcall(run_all)
    io.stdout:write(ok and "" or problem .. "\n")
    vim.cmd(ok and "qall!" or "cquit")
end))
