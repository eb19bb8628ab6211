-- A small project in all three dialects, whose files use one another.
return {
    ["zoo/animal.moon"] = [[
-- Anything that lives in the zoo.
class Animal
  @count: 0
  new: (@name, legs = 4) =>
    @legs = legs
  -- Says the name.
  speak: (volume) => print @name, volume
{ :Animal }
]],
    ["zoo/dog.llua"] = [[
import Animal from require "zoo.animal"
class Dog extends Animal {
  speak: (volume) => { super volume }
  fetch: (thing) => { @speak 1; thing }
}
Dog
]],
    ["zoo/init.yue"] = [[
--- Feeds an animal.
-- @param portion in grams
export feed = (animal, portion = 100, ...) -> portion
export hours = {open: 9}
export macro Loud = (text) -> "#{text}\\upper!"
]],
    ["main.yue"] = [[
import "zoo" as {:feed, :$Loud}
zoo = require "zoo"
Dog = require "zoo.dog"
rex = Dog "Rex"
rex\speak 3
print rex.name, zoo.hours.open
feed rex, $Loud "x"
zoo.feed rex
]],
}
