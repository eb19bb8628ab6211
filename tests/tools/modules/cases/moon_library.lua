-- `moon` and `moon.all`.
local expect = require "expect"
local moon = require "moon"

local Animal, Dog = require("moonscript.base").loadstring [[
class Animal
  new: (@name) =>
  greet: (word) => word .. @name
class Dog extends Animal
return Animal, Dog]]()
local dog = Dog "Rex"

expect.equal(moon.type(dog), Dog)
expect.equal(moon.type(Dog), "class")
expect.equal(moon.type(Dog.__base), "table")
expect.equal(moon.is_instance_of(dog, Animal), true)
expect.equal(moon.is_subclass_of(Dog, Dog), false)
expect.failure("expected instance", pcall(moon.is_instance_of, Dog, Animal))
expect.equal(moon.dump(dog), '<Dog>{\n    [name] = "Rex"\n}\n')
expect.equal(moon.bind_methods(dog).greet "hi ", "hi Rex")

local mixed, front = {}, {}
moon.mixin(mixed, Animal, "Tom")
moon.mixin_object(front, mixed, { "greet" })
expect.equal(front:greet "hi ", "hi Tom")
expect.equal(moon.extend({}, {}, { deep = 1 }).deep, 1)
expect.equal(moon.copy({ a = 1 }).a, 1)
expect.equal(moon.defaultbl(function(_, key) return key * 2 end)[4], 8)

local scoped, neighbour = expect.load "return function(n) return tostring(given + n) end, function() return given end"()
expect.equal(moon.run_with_scope(scoped, { given = 1 }, 2), "3")
expect.equal(neighbour(), nil)

local count = 1
moon.debug.upvalue(function() return count end, "count", 2)
expect.equal(count, 2)

require "moon.all"
expect.equal(type(dog), Dog)
expect.equal(moon.dump(Dog "Max"), '<Dog>{\n    [name] = "Max"\n}\n')
