-- The options and commands of a MoonScript buffer.
require("moonlatte.buffer").set_up()
