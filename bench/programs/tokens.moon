-- `switch`, `continue` and counting in tables, in a tokenizer.
text = ("let total = price * 12 + tax;  ")\rep 200

kind_of = (byte) ->
  switch byte
    when 32 then "space"
    when 42, 43, 61 then "operator"
    when 59 then "end"
    else
      if byte >= 48 and byte <= 57 then "digit" else "letter"

count = ->
  counts = {}
  for _ = 1, 4
    previous = nil
    for index = 1, #text
      kind = kind_of text\byte index
      continue if kind == previous
      counts[kind] = (counts[kind] or 0) + 1
      previous = kind
  counts.letter + counts.operator

repeats = tonumber (...) or 1
count! for _ = 2, repeats
print count!
