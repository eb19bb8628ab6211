-- Indentation for Lattelua.
require("moonlatte.indent").set_up()
