-- `local *` and a class declare their variables first, and a visible local beats `export`.
do
  local *
  export assigned = 1
  export named
  named = 2
  export class Shape
  export decorated = 6 if named
  print assigned, named, Shape.__name
print _G.assigned, _G.named, _G.Shape, _G.decorated

class Holder
  export inside = 3
  export *
  later = 4
  sum: => inside + later
print Holder!\sum!, _G.inside, _G.later

do
  export *
  local *
  covered = 5
print _G.covered

-- Under a decorator only `=` makes a variable that they see.
_G.total, _G.Circle, _G.insert = 1, "circle", "insert"
do
  local *
  total += 1 if total
  class Circle if total
  import insert from table if total
  print total, Circle, insert
