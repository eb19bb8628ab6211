-- Branches and comprehensions as arguments, patterns and interpolation, in the rendering of a page.
import concat from table

rows = [{id: index, tags: {"a", "b", "c"}, score: index * 37 % 101} for index = 1, 300]

element = (name, class_name, content) -> "<#{name} class='#{class_name}'>#{content}</#{name}>"

render = ->
  size = 0
  for limit = 10, 50, 10
    lines = for {:id, :tags, :score} in *rows
      continue if score < limit
      element "tr", (if id % 2 == 0 then "even" else "odd"), concat [tag for tag in *tags[2,]], " "
    size += #concat lines
  size

repeats = tonumber (...) or 1
render! for _ = 2, repeats
print render!
