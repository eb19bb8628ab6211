-- A module whose loading, and the reading of whose members, can be seen.
print("loaded")
return setmetatable({}, { __index = function(_, name) print("read " .. name) end })
