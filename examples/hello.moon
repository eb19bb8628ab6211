class Greeter
  new: (@greeting) =>
  greet: (name) => "#{@greeting}, #{name}!"

greeter = Greeter "Hello"
for name in *{"moon", "latte"}
  print greeter\greet name
