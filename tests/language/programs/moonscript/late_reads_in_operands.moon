-- Lua reads a local after the call to its right. In a construct that is an operand, the original has made that
-- local an upvalue, which is read in its turn.
count = 1
bump = ->
  count += 10
  0
print count + bump!
print (if true then count + bump!), count
