-- Indentation for MoonScript.
require("moonlatte.indent").set_up()
