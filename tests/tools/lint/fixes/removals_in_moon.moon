import insert, concat from table
import floor from math
json = require "fixes_helper"
class Cup
  size: 1
  colour: "white"
  size: 1
  fill: =>
    spare = nil
    @size
print concat {Cup!\fill!, Cup!.colour}
