-- The options and commands of a YueScript buffer.
require("moonlatte.buffer").set_up()
