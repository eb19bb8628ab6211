-- interpreter.yue, written directly in Lua.
local function build(depth)
    local shape = depth % 4
    if depth == 0 then
        return { kind = "number", value = depth + 2 }
    elseif shape == 0 then
        return { kind = "add", left = build(depth - 1), right = build(depth - 1) }
    elseif shape == 1 then
        return { kind = "add", left = { kind = "variable", name = "x" }, right = build(depth - 1) }
    elseif shape == 2 then
        local test = { kind = "variable", name = "y" }
        return { kind = "choose", test = test, yes = build(depth - 1), no = build(depth - 2) }
    end
    return { kind = "multiply", left = build(depth - 1), right = build(depth - 1) }
end

local function evaluate(node, scope)
    local kind = node.kind
    if kind == "number" then
        return node.value
    elseif kind == "variable" then
        local name, values, parent = node.name, scope.values, scope.parent
        return values and values[name] or parent and parent.values[name] or 0
    elseif kind == "add" then
        return evaluate(node.left, scope) + evaluate(node.right, scope)
    elseif kind == "multiply" then
        return evaluate(node.left, scope) * evaluate(node.right, scope) % 1009
    elseif kind == "choose" then
        return 1 + evaluate(evaluate(node.test, scope) > 0 and node.yes or node.no, scope)
    end
end

local tree = build(12)

local function run()
    local total = 0
    for x = 1, 30 do
        total = total + evaluate(tree, { values = { x = x }, parent = { values = { y = x % 2 } } })
    end
    return total
end

for _ = 2, tonumber(... or 1) do run() end
print(run())
