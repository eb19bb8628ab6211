-- Lua 5.5 refuses these assignments, and has `global` as a word of its own.
for i = 1, 2
  i *= 10
  print i
for key, value in pairs {name: 1}
  key = key\upper!
  print key, value
global = (text) -> print text
global "still a name"
