import Users from require "models"
unpack = unpack or table.unpack

find = (id) ->
  import Users from require "models"
  return if id then Users\find id
  ok, problem = pcall print, _
  print problem

floor = math.floor
class Cups
  count: =>
    import Cups from require "models"
    import floor from math
    Users = require("models").Users
    floor Cups\count!

page = (_ENV) -> heading "Tea"
{:find, :page}
