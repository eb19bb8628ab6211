// Spells paths in one way, so that they can be compared as text. Symbolic links are not followed: a source
// belongs to the project in which it is named.
#ifndef MOONLATTE_HOST_PROJECT_PLACES_H
#define MOONLATTE_HOST_PROJECT_PLACES_H

#include "host/text.h"

// Appends it with its slash. If it has been deleted, that is all.
void append_working_folder(Text *folder);

// Goes from an absolute folder, which ends in a slash, along a path. The result has no `.`, `..`, backslash
// between names or doubled slash, and ends in a slash if the path does.
void follow_path(Text *place, const char *path);

// Appends the way from one such folder to a place, which is the whole place if their roots differ.
void append_relative_path(Text *path, const char *folder, const char *place);

// Tells whether a place is on a share of Windows that the folder is not on. Merely looking there logs the
// user in to its server, so the language server does not go where a workspace's files tell it to.
bool is_on_other_share(const char *place, const char *folder);

// The length of the folders that two paths share, with the last slash.
size_t shared_folder_length(const char *path, const char *other_path);

// Goes from such a folder to the one that holds it. Returns false at the root.
bool go_to_parent(Text *folder);

// Cuts a path back to its last slash.
void cut_to_folder(Text *path);

#endif
