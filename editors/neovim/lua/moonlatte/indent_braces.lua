-- Indentation for Lattelua, which follows from the brackets. In two places the depth of a line also has a meaning,
-- which `=` must keep: a leading `-`, `~` or `//`, and an `else` that could belong to an `if` or to a `switch`.
local lines = require("moonlatte.lines")

local matches = lines.matches

-- The depths that lines had before the running command moved them.
local old_depths = {}
local latest = { buffer = 0, number = 0 }

local function remember_depth(number)
    local buffer = vim.api.nvim_get_current_buf()
    if buffer ~= latest.buffer or number <= latest.number then
        old_depths = {}
    end
    if not next(old_depths) then
        vim.schedule(function()
            old_depths = {}
        end)
    end
    latest = { buffer = buffer, number = number }
    old_depths[number] = vim.fn.indent(number)
end

local function old_depth(number)
    return old_depths[number] or vim.fn.indent(number)
end

local function is_label(code)
    return matches(code, "^%(case>:@!|else$)")
end

local statement_start

-- Tells whether the line goes on with the statement of the line above.
local function continues(number, above)
    local code, before = lines.code(number), lines.code(above)
    if matches(code, [[^%(-\>@!|\~\=@!|//)]]) and not is_label(before) then
        if old_depth(number) > old_depth(statement_start(above)) then
            return true
        end
    end
    return matches(code, [[^%(\.\.\.@!|[+*%^&|<]|[=~!]\=|\>|//@!|%(and|or)>:@!)]])
        or matches(before, [[%([-+/%&|<=]|[-=]@<!\>|\.@<!\.\.|<%(and|or)|%(<%(local|export) )@<![*^])$]])
end

function statement_start(number)
    local first = lines.group_start(number)
    local above = lines.previous(first)
    if above > 0 and not select(2, lines.group_start(above)) and continues(first, above) then
        return statement_start(above)
    end
    return first
end

-- The `case` that the statement ending on the line belongs to, if it is directly in a `switch`.
local function enclosing_case(number)
    while number > 0 do
        local first, leaves_open = lines.group_start(number)
        if leaves_open then
            return nil
        elseif matches(lines.code(first), "^case>:@!") then
            return first
        end
        number = lines.previous(first)
    end
end

local function else_belongs_to_if(number, above)
    local start = statement_start(above)
    local is_being_typed = vim.fn.getline(number):find("else $")
    return (is_being_typed or lines.code(number) ~= "else")
        and matches(lines.code(start), "<%(if|unless|elseif)>")
        and old_depth(number) >= old_depth(start)
end

---@param number integer
---@return integer
return function(number)
    remember_depth(number)
    local code, above = lines.code(number), lines.previous(number)
    if above == 0 then
        return 0
    end
    if code:find("^[])}]") then
        return vim.fn.indent(statement_start((lines.group_start(number, 1))))
    end

    local start = statement_start(above)
    local depth = vim.fn.indent(start)
    if select(2, lines.group_start(above)) or continues(number, above) then
        return depth + vim.fn.shiftwidth()
    end
    if matches(code, "^case>:@!") or (matches(code, "^else>:@!") and not else_belongs_to_if(number, above)) then
        return vim.fn.indent(enclosing_case(above) or start)
    end
    local starts_case_body = is_label(lines.code(start)) and not lines.code(above):find("}$") and not code:find("^{$")
    return starts_case_body and depth + vim.fn.shiftwidth() or depth
end
