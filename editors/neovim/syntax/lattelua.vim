" Highlighting for Lattelua.
if !exists('b:current_syntax')
  let b:current_syntax = 'lattelua'
  runtime syntax/shared/moonlatte.vim
endif
