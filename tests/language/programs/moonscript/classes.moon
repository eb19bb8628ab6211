class Base
  __tostring: => "base"
  @count = 1
  @double: @count * 2
  new: (@a, @b) =>
class Derived extends Base
print tostring(Derived!) == "base", Base.double, Derived(1, 2).b

registry = {}
key = "Computed"
registry.Named = class
registry[key] = class
print registry.Named.__name, registry.Computed.__name

make_parent = (n) -> class
  size: n
class Sized extends make_parent 3
  own: 4
print Sized.size, Sized.own

class Orphan extends {}
print (pcall Orphan)
print type ({})\missing
