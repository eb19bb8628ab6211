-- Lexical scope as a chain of variables that is never changed, only extended. The generator keeps a type in
-- each variable, the interpreter a value. A closure holds the chain as it was, so it sees no later declaration.

local scope = {}

function scope.declare(outer, name, variable)
    variable.name, variable.outer = name, outer
    return variable
end

-- The start of a function with a `using` clause: only the listed names may be assigned across it.
function scope.fence(outer, names)
    local allowed = {}
    for _, name in ipairs(names) do
        allowed[name] = true
    end
    return { outer = outer, allowed = allowed }
end

function scope.find(chain, name)
    while chain and chain.name ~= name do
        chain = chain.outer
    end
    return chain
end

-- The variable that an assignment to the name changes, or nil if it declares a new one.
function scope.find_assignable(chain, name)
    while chain and chain.name ~= name do
        if chain.allowed and not chain.allowed[name] then
            return nil
        end
        chain = chain.outer
    end
    return chain
end

return scope
