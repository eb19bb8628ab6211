-- A clause belongs to the innermost `switch` that could take it, whatever its indentation.
absorbed = (a, b) ->
  switch a
    when 1
      switch b
        when 1 then "inner 1"
    when 2 then "inner 2"
print absorbed(1, 2), (absorbed 2, 0)

separate = (a, b) ->
  switch a
    when 1
      switch b
        when 1 then "inner 1"
    when 2
      "outer 2"
print (separate 1, 2), separate 2, 0

ended = (a) ->
  if a
    switch a
      when 1 then "one"
  -- This line ends the switch.
  else "no a"
print ended false

switch {} do
  when {} then print "a pattern"
  else print "compared"
