-- A slice's end is evaluated before its start.
say = (value) ->
  print value
  value
for item in *({"a", "b", "c"})[say(2), say(3)]
  print item

-- A target is evaluated after the branch is chosen, and before that branch's value.
record = {}
(say("target") and record).size = if say "test"
  #[say "item" for i = 1, 2]
print record.size
