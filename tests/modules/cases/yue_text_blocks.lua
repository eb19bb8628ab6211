-- A `|` string leaves a shallower line to the call or the table around it.
local expect = require "expect"
local yue = require "yue"

for _, source in ipairs { "assert text: |\n    body\n  after: 2", "{text: |\n    body\n  after: 2\n}" } do
    local fields = assert(yue.loadstring(source))()
    expect.equal(fields.text, "body")
    expect.equal(fields.after, 2)
end
