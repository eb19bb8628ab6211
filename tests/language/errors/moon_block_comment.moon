--[[
A note on two lines.
]]
print 1
