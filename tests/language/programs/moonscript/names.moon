-- Which variable a name means.
global, try, as, macro, const = 1, 2, 3, 4, 5
print global + try + as + macro + const

kept = "old"
kept = if false then "new"
print kept

floor = "before"
do
  import floor from math
print type floor

_G.ceil = "global"
import ceil from math if false
print ceil

do
  outer = 1
  export *
  outer = 2 if true
  fresh = 3
  print outer, _G.outer, _G.fresh

_G.wrapped = -> "the global"
wrapped = (-> wrapped!)
print wrapped!

{_, second} = {"first", "second"}
print _, second

left, right = -> 1; 2
print left!, right

late = (x) ->
  if x
    return if x == 1 then "one"
  "later"
print late(1), late 2
