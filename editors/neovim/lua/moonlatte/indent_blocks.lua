-- Indentation for YueScript and MoonScript. There it marks the blocks, and only the author knows where one ends.
-- So these rules place a line that is being typed, and `=` leaves the others alone.
local lines = require("moonlatte.lines")

local matches = lines.matches

local conditionals = "if|unless|elseif"
-- For each word that starts a later clause, the words that start the lines it may line up with.
local partners = { ["else"] = conditionals .. "|when", ["elseif"] = conditionals, when = "when", catch = "try" }

local not_member = [[[.@\\:$]@<!<]]
-- Anywhere else, `if` and `for` govern the statement to their left, and have no block.
local before_header = [[%(^|[=:]|[-=]\>|<%(return|export|global|default|else)\s)\s*]]

local function opens_block(number)
    local code = lines.code(number)
    local is_yue = vim.bo.filetype == "yuescript"
    local last_words = "do|then|else|class" .. (is_yue and [[|try\??|repeat]] or "")
    local header_words = conditionals .. "|while|for|switch|when|with|class" .. (is_yue and [[|with\?|catch]] or "")
    return matches(code, [[%([-=]\>|[=:|]|]] .. not_member .. "%(" .. last_words .. "))$")
        or matches(code, before_header .. "%(" .. header_words .. ")[ (]%(.*" .. not_member .. "%(then|do)>)@!")
        or select(2, lines.group_start(number))
end

-- The depth of the nearest line above that the clause can belong to, and that is no deeper than the clause is now.
local function clause_depth(clause, words)
    -- A keyword that follows a value, as in `f x if done`, starts no clause.
    local starts_clause = [[%(^|[=:>]|<else\s|<switch\s.*\s)\s*%(]] .. words .. ")>:@!"
    local deepest = vim.fn.indent(clause)
    local number = lines.previous(clause)
    while number > 0 and deepest >= 0 do
        local depth, code = vim.fn.indent(number), lines.code(number)
        if depth <= deepest then
            -- In `return if test`, only a block below tells a value from a condition on the `return`.
            local has_block = vim.fn.indent(number + 1) > depth
            if matches(has_block and code:gsub("%f[%w]return ", "= ") or code, starts_clause) then
                return depth
            end
            -- The first `when` belongs under its `switch`, not beside a `when` further out.
            if matches(code, "<switch>") and depth < vim.fn.indent(clause) then
                return -1
            end
            deepest = depth - 1
        end
        number = lines.previous(number)
    end
    return -1
end

---@param number integer
---@return integer
return function(number)
    local code = lines.code(number)
    if not vim.fn.mode():find("^[iR]") and code ~= "" then
        return -1
    end
    local words = partners[code:match("^%l+$") or code:match("^(%l+) ")]
    if words then
        return clause_depth(number, words)
    end
    if code:find("^[])}]") then
        return vim.fn.indent((lines.group_start(number, 1)))
    end
    if number > 1 and opens_block(number - 1) then
        return math.max(vim.fn.indent(number - 1) + vim.fn.shiftwidth(), vim.fn.indent(number))
    end
    return -1
end
