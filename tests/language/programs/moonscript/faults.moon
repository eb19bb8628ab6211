-- Where the original compiler goes wrong, and Moonlatte does not.
_G.Shape = class
  sides: 3
class Shape extends Shape
print Shape.sides

calls = 0
box = {n: 1}
get = ->
  calls += 1
  box
get!.n += 1
print calls, box.n

tostring = -> "local"
print "#{1}", #"a#{box.n}"
