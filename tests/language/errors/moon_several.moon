greet = (name) ->
  print "hello",
  if name = = "x"
    print name
      print "again"
  for i = 1 do print i
  while name = next!
    print name
end
