-- Turns the library's lint findings into MoonScript's. All that stands between the two is here: the library names
-- neither a finding's rule nor its variable, so both are read from the message, and it lacks two of the four stages.

---@class Diagnostic
---@field message string
---@field line integer
---@field column integer

---@class Finding
---@field stage string
---@field names string[]
---@field line integer
---@field column integer

local findings = {
    missing_stages = { constant_assign = true, import_overwrite = true },
    -- The library knows the globals of one Lua, and MoonScript accepts those of several.
    standard_globals = "bit32,getfenv,loadstring,module,setfenv,unpack",
}

---MoonScript reports an unused variable only where `=` makes it, and not for a class, an import or a pattern.
---@param line string
---@param name string
---@return boolean
local function is_plainly_assigned(line, name)
    local targets = line:gsub("^%s*local%s", ""):match "^([%w_,%s]+)=" or ""
    return ("," .. targets:gsub("%s*,%s*", ","):match "^%s*(.-)%s*$" .. ","):find("," .. name .. ",", 1, true) ~= nil
end

---@param diagnostics Diagnostic[]
---@param lines string[] of the source
---@return Finding[]
function findings.convert(diagnostics, lines)
    local list, unused_on_line = {}, {}
    for _, diagnostic in ipairs(diagnostics) do
        local line, column = diagnostic.line, diagnostic.column
        local kind, name = diagnostic.message:match "^(.-) '(.*)'$"
        if kind == "unknown global" then
            list[#list + 1] = { stage = "global_access", names = { name }, line = line, column = column }
        elseif kind == "unused variable" and is_plainly_assigned(lines[line] or "", name) then
            if not unused_on_line[line] then
                unused_on_line[line] = { stage = "unused", names = {}, line = line, column = column }
                list[#list + 1] = unused_on_line[line]
            end
            table.insert(unused_on_line[line].names, name)
        end
    end
    return list
end

return findings
