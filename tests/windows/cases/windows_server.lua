-- The language server with the URIs of Windows, and its child processes.
package.path = (...):gsub("[^/]*$", "../../editor/types/?.lua;", 1) .. package.path
local Editor = require("editor")
local expect = require("expect")
local typed = require("typed")
local uv = require("luv")

local cases = {}

local FILES = {
    ["moonlatte.json"] = '{"path": ["库\\\\"]}',
    ["库/é.yue"] = 'export answer = 42\r\n',
    ["库/宏.yue"] = 'export macro Word = -> "typo"\r\n',
    ["src/a.yue"] = 'import "é" as {:answer}\r\nimport "宏" as {:$Word}\r\nprint answer, $Word\r\n',
}

local function check_root(root_uri)
    local editor = Editor.start({ files = FILES, root_uri = root_uri, settings = { trusted = true } })
    expect.equal(editor:findings("src/a.yue"), "3:$Word:unknown-global")
    local places = editor:ask("definition", "src/a.yue", "print ans‸wer")
    expect.equal(places[1].uri, editor:uri("库/é.yue"))
end

function cases.drive_in_any_spelling()
    for _, root_uri in ipairs({ "file:///z%3A", "file:///Z%3a", "file:///Z:", "file://localhost/z:" }) do
        check_root(root_uri)
    end
end

-- Makes the root of this machine a share of Wine's.
local function add_share(server)
    local shares = os.getenv("WINEPREFIX") .. "/dosdevices/unc"
    uv.fs_mkdir(shares, tonumber("755", 8))
    uv.fs_mkdir(shares .. "/" .. server, tonumber("755", 8))
    uv.fs_symlink("/", shares .. "/" .. server .. "/share")
end

function cases.project_file_leads_to_no_other_share()
    add_share("other")
    for root_uri, expected in pairs({ ["file://other/share"] = "lib/m.yue:1:f", ["file:///z:"] = "a.yue:1:f" }) do
        local files = { ["lib/m.yue"] = "export f = ->\n", ["a.yue"] = 'import f from require "m"\nf!\n' }
        local editor = Editor.start({ files = files, root_uri = root_uri })
        editor:write("moonlatte.json", ('{"path": ["//other/share%s/lib"]}'):format(editor.folder))
        expect.equal(editor:show_all(editor:ask("definition", "a.yue", "‸f!")), expected)
    end
end

function cases.share()
    add_share("server")
    check_root("file://server/share")
    check_root("file:////server/share")
end

function cases.one_file_under_two_spellings()
    local files = { ["Lib.yue"] = "export old = 1\n", ["a.yue"] = 'import new from require "lib"\nnew!\n' }
    local editor = Editor.start({ files = files })
    editor.root_uri = "file:///Z:"
    editor:open("Lib.yue", "export new = 1\n")
    local uri = editor:uri("Lib.yue")
    editor.root_uri = nil
    local places = editor:ask("definition", "a.yue", "n‸ew!")
    expect.equal(places[1].uri, uri)
end

function cases.limits_of_macros()
    local editor = Editor.start({ settings = { trusted = true } })
    editor:open("slow.yue", "macro M = -> while true do x = 1\nprint $M\n")
    editor:open("large.yue", 'macro M = ->\n\tt = ["x"\\rep(4096)\\rep(16384) for i = 1, 12]\n\twhile t do t = t\n$M\n')
    expect.contains(editor:diagnostics("slow.yue")[1].message, "after 5 seconds")
    expect.contains(editor:diagnostics("large.yue")[1].message, "256 MiB")
end

function cases.types_from_a_program_on_the_path()
    local editor = typed.start({
        files = { ["a.yue"] = "box = {}\nprint box\n" },
        environment = { "PATH=" .. os.getenv("PATH"), "WINEPATH=Z:" .. os.getenv("WINDOWS_MOCKS") },
    })
    editor:expect_type("a.yue", "print b‸ox", "local box: mocked")
end

return cases
