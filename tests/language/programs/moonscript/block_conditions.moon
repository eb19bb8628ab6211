-- The lines below belong to the condition of the decorator, and are no body of an `if`.
check = (n) ->
  return unless do
    half = n / 2
    half > 1
  print "large", n
check 1
check 4

check(8) if ->
  nil
stop = -> return if ->
  nil
print "done"
