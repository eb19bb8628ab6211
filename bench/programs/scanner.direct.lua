-- scanner.yue, written directly in Lua.
local source = string.rep("let total = price * (count + 12) -- with tax\nif total > 100 then ship 'free'\n", 40)

local function scan()
    local tokens, position = {}, 1
    while position <= #source do
        local kind
        local text = source:match("^%a+", position)
        if text then
            kind = (text == "let" or text == "if" or text == "then") and "keyword" or "name"
        else
            text = source:match("^%d+", position)
            if text then
                kind = "number"
            else
                text = source:sub(position, position)
                if text == "'" then
                    kind, text = "string", source:match("^'[^']*'", position)
                elseif text == "-" then
                    text = source:match("^[^\n]*", position)
                elseif text ~= " " and text ~= "\n" then
                    kind = "sign"
                end
            end
        end
        if kind then tokens[#tokens + 1] = { kind = kind, text = text } end
        position = position + #text
    end
    local counts = {}
    for index = 1, #tokens do
        local kind = tokens[index].kind
        counts[kind] = (counts[kind] or 0) + 1
    end
    return counts.keyword .. " " .. counts.name .. " " .. counts.sign
end

for _ = 2, tonumber(... or 1) do scan() end
print(scan())
