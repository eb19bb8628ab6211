-- yue.p, whose output is in yue_p.out.
local yue = require "yue"

yue.p(1, nil, false, "plain text")
yue.p({}, { 1.5, "a\n\"b\"\0", { true } })
yue.p({ "item", b = 2, a = 1, [10] = 3, ["not a name"] = 4, [true] = 5 })
yue.p({ short = { 1, 2 }, long = { ("x"):rep(40), ("y"):rep(40) } })
yue.p({ setmetatable({}, { __tostring = function() return "<point>" end }) })
yue.p(setmetatable({ 1 }, { __tostring = error, __index = error }))

-- A table is shown once, nearest to the top, so a cycle ends.
local shared = { 1 }
local cyclic = { { shared }, shared }
cyclic.self = cyclic
yue.p(cyclic)
