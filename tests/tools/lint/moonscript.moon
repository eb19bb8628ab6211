import insert, remove from table
export total = 0
add = (list, item) ->
  unused = 1
  insert list, itme
  total += 1
add
