-- Checks that each relative link of a page leads to a file, and to a heading if it names one.

local split_page = require "fences"

---@param text string
---@param anchor string
---@return boolean
local function has_heading(text, anchor)
    for _, line in ipairs((select(2, split_page(text)))) do
        local heading = line:match("^#+ (.*)")
        if heading and heading:lower():gsub("[^%w _-]", ""):gsub(" ", "-") == anchor then
            return true
        end
    end
    return false
end

---@param page string
---@param link string
---@return string? fault
local function check_link(page, link)
    local path, anchor = link:match("^([^#]*)#?(.*)")
    local file <close> = io.open(path == "" and page or page:match(".*/") .. path, "rb")
    if not file or (anchor ~= "" and not has_heading(file:read("a") or "", anchor)) then
        return ("the link to %s leads nowhere"):format(link)
    end
end

---@param page string The page's absolute path.
---@param prose string[]
---@param report fun(line: integer, fault: string?)
return function(page, prose, report)
    for number, line in ipairs(prose) do
        for link in line:gsub("(`+).-%1", ""):gmatch("%]%(([^:)]+)%)") do
            report(number, check_link(page, link))
        end
    end
end
