-- Some of our Lua runs on every version from 5.1 on, so it may name the globals of any of them.
std = "max"
max_line_length = 120

-- The compiler wrote these, and the tests compare them byte for byte.
exclude_files = { "tests/language/lua/*.lua", "build/", "build-*/", "node_modules/" }

files[".luacheckrc"] = { std = "+luacheckrc" }

-- Neovim's Lua is LuaJIT, and sets its options through the fields of `vim`.
files["editors/neovim"] = { std = "luajit", globals = { "vim" } }
files["tests/editor/neovim"] = files["editors/neovim"]
