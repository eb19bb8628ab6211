-- Renames every variable of the examples and of the programs with macros, and runs what comes of it.
local Editor = require("editor")
local expect = require("expect")
local uv = require("luv")

local TOP = assert(uv.fs_realpath((...):gsub("[^/]*$", "") .. "../../../.."))

local function list_names(folder)
    local names, listing = {}, uv.fs_scandir(folder)
    for name in listing and uv.fs_scandir_next or next, listing or {} do
        names[#names + 1] = name
    end
    return names
end

local function list_declarations(editor, name)
    local found = {}
    for _, token in ipairs(editor:tokens(name)) do
        local kind = token.kind:match("^(%a+)%.declaration")
        if kind == "variable" or kind == "parameter" or kind == "function" then
            found[#found + 1] = token.range.start
        end
    end
    return found
end

-- Returns how many renames were made.
local function check_program(folder, name)
    local stem = name:match("^(.*)%.")
    local files = { [name] = Editor.read_file(folder .. "/" .. name) }
    for _, module in ipairs(list_names(folder .. "/" .. stem)) do
        files[stem .. "/" .. module] = Editor.read_file(("%s/%s/%s"):format(folder, stem, module))
    end
    files["moonlatte.json"] = ('{"path": "%s"}'):format(stem)
    local editor = Editor.start({ files = files })
    local made = 0
    for index = #list_declarations(editor, name), 1, -1 do
        local params = { textDocument = { uri = editor:uri(name) }, position = list_declarations(editor, name)[index] }
        local old = editor.connection:request("textDocument/prepareRename", params)
        params.newName = old and ("renamed%dz%s"):format(index, old.placeholder)
        local edit = editor.connection:request("textDocument/rename", params)
        if edit then
            editor:apply(edit)
            made = made + 1
        end
    end
    for each, text in pairs(editor.texts) do
        editor:write(each, text)
    end
    local options = files[name]:match("^%-%- options: ([^\n]*)") or ""
    local command = name:find("%.llua$") and "llua" or "yue " .. options .. " -e"
    local run <close> = io.popen(("cd %s && LUA_PATH='%s/tests/language/programs/?.lua' %s/%s %s 2>&1"):format(
        editor.folder, TOP, Editor.commands, command, name))
    -- A macro may print the text of its argument.
    expect.equal(run:read("a"):gsub("renamed%d+z", ""), Editor.read_file(("%s/%s.out"):format(folder, stem)))
    return made
end

local cases = {}

for _, folder in ipairs({ "examples", "tests/language/macros/programs" }) do
    cases[folder] = function()
        local made = 0
        for _, name in ipairs(list_names(TOP .. "/" .. folder)) do
            if name:find("%.yue$") or name:find("%.llua$") then
                made = made + check_program(TOP .. "/" .. folder, name)
            end
        end
        assert(made > 20, "hardly anything was renamed")
    end
end

return cases
