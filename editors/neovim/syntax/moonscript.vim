" Highlighting for MoonScript.
if !exists('b:current_syntax')
  let b:current_syntax = 'moonscript'
  runtime syntax/shared/moonlatte.vim
endif
