-- Writes MoonScript, which has YueScript's blocks and a part of its forms.

local Writer = require("write.statements")
local yue = require("write.yue")

local moon = setmetatable({
    EXTENSION = "moon",
    METHOD = "\\", BIND = "=", CASE = "when", GLOBAL = "export", BEFORE_ELSE = "\n",
    lines = yue.lines, block = yue.block,
}, Writer)

return moon
