-- What the cases use to act as a user of Neovim, and to check what it shows.
local editor = { cases = {}, messages = {} }

editor.top = vim.fs.normalize(vim.fs.dirname(vim.env.CASES) .. "/../../../..")

-- Far above any real wait: it only stops a hang.
local limit_ms = 30000

vim.notify = function(message)
    table.insert(editor.messages, message)
end

function editor.case(name, run)
    table.insert(editor.cases, { name = name, run = run })
end

function editor.equal(actual, expected)
    if not vim.deep_equal(actual, expected) then
        local show = type(actual) == "string" and tostring or vim.inspect
        error(("expected:\n%s\nactual:\n%s"):format(show(expected), show(actual)), 2)
    end
end

function editor.contains(text, part)
    if not text:find(part, 1, true) then
        error(("no '%s' in:\n%s"):format(part, text), 2)
    end
end

local function pause()
    local thread = coroutine.running()
    vim.defer_fn(function()
        assert(coroutine.resume(thread))
    end, 5)
    coroutine.yield()
end

-- Runs `check` until it raises no error.
function editor.eventually(check)
    local deadline = vim.uv.now() + limit_ms
    while not pcall(check) do
        if vim.uv.now() > deadline then
            return check()
        end
        pause()
    end
end

-- Types the keys, and waits until Neovim has read them all.
function editor.press(keys)
    vim.g.has_read_keys = false
    vim.api.nvim_input(keys .. "<Cmd>let g:has_read_keys = v:true<CR>")
    editor.eventually(function()
        assert(vim.g.has_read_keys, "Neovim has not read " .. keys)
    end)
end

function editor.reset()
    editor.press("<Esc>")
    vim.cmd("silent! only | silent! %bwipeout!")
    vim.fn.setqflist({})
    vim.v.errmsg = ""
    editor.messages = {}
end

function editor.text(buffer)
    return table.concat(vim.api.nvim_buf_get_lines(buffer or 0, 0, -1, false), "\n")
end

function editor.new_file(name, text)
    vim.cmd.edit({ name, mods = { silent = true } })
    vim.api.nvim_buf_set_lines(0, 0, -1, false, vim.split(text, "\n"))
end

-- Adds a case for each case and dialect of a file in tests/editor/cases. `run` gets a file's name and the text.
function editor.shared_cases(file, run)
    local text = table.concat(vim.fn.readfile(editor.top .. "/tests/editor/cases/" .. file), "\n")
    for case in vim.iter(vim.split(text, "\n== ")):skip(1) do
        local suffixes, name, body = case:match("^(.-): (.-)\n(.-)\n*$")
        for suffix in suffixes:gmatch("%S+") do
            editor.case(suffix .. ": " .. name, function()
                run("case." .. suffix, body)
            end)
        end
    end
end

-- The programs of the language tests and the examples, which have one of the suffixes.
-- Those for --compat=0.34 are left out, since an editor does not read them that way.
function editor.programs(suffixes)
    local folders = editor.top .. "/examples," .. editor.top .. "/tests/language/programs"
    local files = {}
    for _, suffix in ipairs(suffixes) do
        vim.list_extend(files, vim.fn.globpath(folders, "**/*." .. suffix, true, true))
    end
    files = vim.tbl_filter(function(file)
        return not vim.fn.readfile(file)[1]:find("--compat", 1, true)
    end, files)
    assert(#files > 0)
    return files
end

return editor
