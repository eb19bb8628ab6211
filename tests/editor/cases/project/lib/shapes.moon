-- A rectangle with a name.
class Box
  new: (@name, @width, @height) =>
  area: => @width * @height

{:Box}
