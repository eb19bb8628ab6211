local query = [[
SELECT name
FROM "users"
]]
local pattern = [[^\s*(\w+)]]
return print(t[ [=[a]]b]=]], "quoted\n")
