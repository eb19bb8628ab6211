rules = any({
  word(name))
  number
})
