-- options: --width 40
print first_argument, second_argument, third_argument -- stays
report(first_argument, second_one, third)
report(first_argument, second_argument, third_argument)
total = measure(inner(first_argument, second_argument, third), 2)
sizes = {small: 8, medium: {width: 16, height: 24}, large: 64}
primes = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47}
create "window", {title: "Settings", width: 640}
create(title: "Settings", width: 640, height: 480)
create title: "Settings", width: 640, height: 480
ready = first_condition and second_condition or fallback
import first_name, second_name, third_name from library
print "one long string cannot be broken, so it stays"
print first_argument, second_argument, third_argument -- lint: ignore unknown-global
-- lint: ignore unknown-global
print first_argument, second_argument, third_argument
short = {
  1,
  2
}
resize = (first_parameter, second_parameter, scale = 1) ->
  return ok: true, width: first_parameter, height: 0
form action: "/settings/save", method: "POST", ->
  text "Save"
on_click "button", -> print "the button was clicked"
if is_visible first_argument, second_argument, third
  print "seen"
label = if count == 1 then "a single item" else "several items"
squares = [value * value for value in *all_the_values]
