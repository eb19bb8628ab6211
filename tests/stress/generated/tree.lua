-- The tree of a generated program: constructors, and the questions that the generator, the interpreter and the
-- writers must answer alike. A node is a table with a `kind`; a body is a list of nodes. The tree is the test's
-- own and shares nothing with the compiler's.

local tree = {}

function tree.set(words)
    local members = {}
    for word in words:gmatch("%S+") do
        members[word] = true
    end
    return members
end

-- Constructs that hold statements, and so can be left by a jump.
tree.BLOCKS = tree.set("if switch do with loop try")
tree.STATEMENTS = tree.set("assign chain update append values return break continue import close rebind backcall")
-- Links of a chain, which a `?` further left cuts short.
tree.LINKS = tree.set("index last call method stub")
-- Globals that generated Lua might need. Programs shadow them, and never read the real ones.
tree.LIBRARY_NAMES = {
    "type", "pairs", "select", "pcall", "xpcall", "tostring", "error", "setmetatable", "getmetatable", "rawget",
    "assert", "table", "math", "unpack", "bit", "bit32", "_G",
}

function tree.literal(value)
    return { kind = "literal", value = value }
end

function tree.name(name)
    return { kind = "name", name = name }
end

function tree.paren(value)
    return { kind = "paren", value = value }
end

function tree.unary(operator, value)
    return { kind = "unary", operator = operator, value = value }
end

function tree.binary(operator, left, right)
    return { kind = "binary", operator = operator, left = left, right = right }
end

function tree.field(object, name)
    return { kind = "index", object = object, key = tree.literal(name) }
end

function tree.call(callee, arguments)
    return { kind = "call", object = callee, arguments = arguments }
end

function tree.assign(target, value)
    return { kind = "assign", targets = { target }, values = { value } }
end

-- Whether the node, written without parentheses, takes in all that follows it.
function tree.is_open_ended(node)
    return tree.BLOCKS[node.kind] or node.kind == "function" or node.kind == "class"
end

-- Whether the body is one statement that can share its line with more.
function tree.is_simple(body)
    local only = body[1]
    if #body ~= 1 or tree.is_open_ended(only) or only.attribute then
        return false
    end
    local last = only.values and only.values[#only.values]
    return not (last and tree.is_open_ended(last))
end

local DECORATABLE = tree.set("call method assign update append return break continue")

-- The statement that an `if` or a loop is written behind, if it is written as a line decorator.
function tree.decorated_statement(node)
    local body = node.body or #node.branches == 1 and not node.otherwise and node.branches[1].body
    return node.decorated and body and tree.is_simple(body) and DECORATABLE[body[1].kind] and body[1] or nil
end

local function bodies_of(node)
    local bodies = {}
    for _, branch in ipairs(node.branches or {}) do
        bodies[#bodies + 1] = branch.body
    end
    for _, field in ipairs({ "body", "otherwise", "handler", "cleanup" }) do
        bodies[#bodies + 1] = node[field]
    end
    return bodies
end

-- The most values that a `break` gives to a loop, `do` or `with`. One in an inner loop does not count.
function tree.search_width(node)
    local width = 0
    for _, body in ipairs(bodies_of(node)) do
        for _, statement in ipairs(body) do
            if statement.kind == "break" then
                width = math.max(width, #statement.values)
            elseif tree.BLOCKS[statement.kind] and statement.kind ~= "loop" then
                width = math.max(width, tree.search_width(statement))
            end
        end
    end
    return width
end

function tree.is_search(node)
    return tree.search_width(node) > 0
end

return tree
