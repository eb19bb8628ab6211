# Turns the header that Lemon writes (FROM) into the rows of a table from token kind to terminal (TO).
file(READ ${FROM} definitions)
string(REGEX REPLACE "#define TERMINAL_GREEDY +[0-9]+" "" definitions "${definitions}") # only a precedence
string(REGEX REPLACE "#define TERMINAL_([A-Z_]+) +([0-9]+)" "[TK_\\1] = \\2," rows "${definitions}")
file(WRITE ${TO} "${rows}")
