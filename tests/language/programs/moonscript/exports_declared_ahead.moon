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
