// What Tab offers in a shell. The scripts in packaging/completion know no option. They run
//
//     COMMAND -h --complete WORD...
//
// with the arguments up to the cursor; the last is the word to complete, and may be empty. The `-h` makes
// another program of the same name, such as a real `moonc`, print its help and touch no file.
//
// The answer's first line is a kind, a tab, and the start of the word that stays as it is, such as
// `--output=`.
//
//     words     Each further line is a choice for the rest of the word, a tab, and a description
//     files     The rest is any path
//     folders   The rest is a folder
//     sources   The rest is a folder, or a file with one of the suffixes on the further lines
#ifndef MOONLATTE_HOST_COMMAND_SHELL_COMPLETION_H
#define MOONLATTE_HOST_COMMAND_SHELL_COMPLETION_H

#include "host/command/options.h"

// Answers, and returns true, if the command line is such a question.
bool answer_shell(const Command *command, int count, char **values);

#endif
