local print = print
local math = math
local tostring = tostring
return print(math.max(1, 2), tostring(nil))
