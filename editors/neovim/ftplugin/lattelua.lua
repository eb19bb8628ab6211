-- The options and commands of a Lattelua buffer.
require("moonlatte.buffer").set_up()
