-- Checks one Markdown page, given by its absolute path. Prints each fault, and exits 1 if there is any.

local page = arg[1]
package.path = arg[0]:gsub("main%.lua$", "?.lua")

local status = 0

---@param line integer
---@param fault string?
local function report(line, fault)
    if fault then
        print(("%s:%d: %s"):format(page:match("[^/]*$"), line, (fault:gsub("\n$", ""))))
        status = 1
    end
end

local fences, prose = require("fences")(assert(io.open(page, "rb")):read("a"))
require("examples")(fences, report)
require("links")(page, prose, report)
os.exit(status)
