-- How the yue module finds modules and takes part in `require`.
local expect = require "expect"
local yue = require "yue"
local equal, searchers = expect.equal, expect.searchers

os.execute("mkdir pack extra")
for _, name in ipairs { "first", "second", "third", "pack/init", "pack/inner", "extra/far" } do
    expect.write(name .. ".yue", "{name: ...}")
end

equal(yue.find_modulepath("first"), "./first.yue")
equal(yue.find_modulepath("pack"), "./pack/init.yue")
equal(yue.find_modulepath("pack.inner"), "./pack" .. yue.dirsep .. "inner.yue")
equal(yue.find_modulepath("pack/../first"), "./pack/../first.yue")
equal(yue.find_modulepath("./pack/inner"), "././pack/inner.yue")
local found, tried = yue.find_modulepath("far")
equal(found, nil)
equal(tried[1], "./far.yue")
for _, path in ipairs { "extra/?.lua", "extra/?.yue", "extra" } do
    yue.options.path = path
    equal((yue.find_modulepath("far"):gsub("\\", "/")), "extra/far.yue")
end
expect.write("old.moon", "1")
yue.options.extension = "moon"
equal(yue.find_modulepath("old"), "./old.moon")
yue.options.extension = "yue"

local count, third = #searchers, searchers[3]
expect.failure("module 'first' not found", pcall(require, "first"))
equal(yue.remove_loader(), false)
equal(yue.insert_loader(), true)
equal(yue.insert_loader(), false)
equal(searchers[4], third)
equal(require("first").name, "first")
expect.failure("'\n\tno file 'extra[/\\]missing.yue'\n\tno file './missing.yue'", pcall(require, "missing"))
equal(yue.remove_loader(), true)
equal(#searchers, count)
equal(searchers[3], third)
equal(yue.insert_loader(1), true)
expect.match(searchers[1]("missing"), "missing.yue")
yue.remove_loader()
equal(yue.insert_loader(99), true)
expect.match(searchers[count + 1]("missing"), "missing.yue")

yue.remove_loader()
equal(yue.require("second").name, "second")
yue.remove_loader()
equal(yue("third").name, "third")
expect.write("raises.yue", "\n\nerror 'boom'\nnil")
expect.failure("^./raises.yue:3: boom\nstack traceback:", pcall(yue, "raises"))
expect.write("broken.yue", "x = = 1")
expect.failure("\n./broken.yue:1:%d+: ", pcall(yue.require, "broken"))

-- An engine keeps its sources in an archive.
yue.file_exist = function(path) return path == "./packed.yue" end
yue.read_file = function(path) return ("%q"):format(path) end
equal(require("packed"), "./packed.yue")
equal(yue.dofile("anything"), "anything")
