-- The current buffer's lines as code, for working out indentation. The highlighting says what is a string or a comment.
local lines = {}

---@return "String"|"Comment"|nil
local function text_kind(number, column)
    local group = vim.fn.synIDattr(vim.fn.synID(number, column, 1), "name")
    return group:match("^moonlatte(String)") or group:match("^moonlatte(Comment)")
end

---Tells whether the line starts inside a string or a comment, where its white space is text.
---@param number integer
---@return boolean
function lines.starts_in_text(number)
    if number == 1 then
        return false
    end
    -- Just past a line's end, only the items that go on to the next line are open.
    local stack = vim.fn.synstack(number - 1, #vim.fn.getline(number - 1) + 1)
    local here = vim.fn.synstack(number, 1)
    return #stack > 0 and #here > 0 and stack[#stack] == here[1] and text_kind(number, 1) ~= nil
end

---The line without its indentation and comments, and with `"` for each byte of a string.
---@param number integer
---@return string
function lines.code(number)
    local code = vim.fn.getline(number):gsub("()%S", function(column)
        local kind = text_kind(number, column)
        return kind and (kind == "String" and '"' or " ")
    end)
    return vim.trim(code)
end

---The nearest line above that has code, or 0.
---@param number integer
---@return integer
function lines.previous(number)
    repeat
        number = vim.fn.prevnonblank(number - 1)
    until number == 0 or lines.code(number) ~= ""
    return number
end

---Follows the brackets that a line closes, and the strings that it ends, back to the line where they all start.
---With `column`, only that much of the line's code counts.
---@param number integer
---@param column integer?
---@return integer first
---@return boolean leaves_open whether a bracket is still open after the line
function lines.group_start(number, column)
    local unmatched, leaves_open = 0, false
    local code = lines.code(number):sub(1, column)
    while true do
        for bracket in code:reverse():gmatch("[][(){}]") do
            if bracket:find("[])}]") then
                unmatched = unmatched + 1
            elseif unmatched > 0 then
                unmatched = unmatched - 1
            else
                leaves_open = true
            end
        end
        if number == 1 or (unmatched == 0 and not lines.starts_in_text(number)) then
            return number, leaves_open
        end
        number = number - 1
        code = lines.code(number)
    end
end

---Tells whether a very magic Vim pattern matches the code.
---@param code string
---@param pattern string
---@return boolean
function lines.matches(code, pattern)
    return vim.fn.match(code, [[\v\C]] .. pattern) >= 0
end

return lines
