import Users from require "models"
unpack = unpack or table.unpack

find = (id) ->
  import Users from require "models"
  return if id then Users\find id
  ok, problem = pcall print, _
  print problem

page = (_ENV) -> heading "Tea"
{:find, :page}
