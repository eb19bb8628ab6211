-- Writes a syntax tree on one line: a node as Name(children), and a leaf as Name'text'.
local function outline(node, shows_positions)
    local head = node[1] .. (shows_positions and ("@%d:%d-%d:%d"):format(node[2], node[3], node[4], node[5]) or "")
    if type(node[6]) == "string" then
        return head .. "'" .. node[6] .. "'"
    end
    local children = {}
    for index = 6, #node do
        children[#children + 1] = outline(node[index], shows_positions)
    end
    return head .. "(" .. table.concat(children, " ") .. ")"
end

return outline
