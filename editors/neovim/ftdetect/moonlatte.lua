-- The file types of the three dialects. Their names are also the language ids that the server expects.
vim.filetype.add({ extension = { yue = "yuescript", llua = "lattelua", moon = "moonscript" } })
