-- A `with` that ends in a `return` never gives its subject, even if no branch of that `return` is taken.
area = (shape) ->
  with shape
    return switch .kind
      when "square" then .side * .side
print area kind: "square", side: 3
print select "#", area kind: "blob"

sign = (point) ->
  subject = with point
    return if .x < 0 then "negative"
  subject or "other"
print sign(x: -1), sign(x: 1)
