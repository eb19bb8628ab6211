-- Indentation for YueScript.
require("moonlatte.indent").set_up()
