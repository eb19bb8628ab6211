-- As in Lua 5.1, a backslash before any other character is dropped.
print "\.\-\%", "\xyz", "\user"
