" Highlighting for YueScript.
if !exists('b:current_syntax')
  let b:current_syntax = 'yuescript'
  runtime syntax/shared/moonlatte.vim
endif
