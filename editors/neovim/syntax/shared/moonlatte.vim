" Highlighting for the dialect that b:current_syntax names. Of the items that match at one place, the last wins.
" Keywords are matches too: a `syntax keyword` would win even in the key `when: 1`.
let s:is_yue = b:current_syntax ==# 'yuescript'
let s:is_latte = b:current_syntax ==# 'lattelua'
let s:is_moon = b:current_syntax ==# 'moonscript'

let s:letter = '\%(\h\|[^\x01-\x7F]\)'
let s:letter_or_digit = '\%(\w\|[^\x01-\x7F]\)'
let s:name = s:letter .. s:letter_or_digit .. '*'
let s:word_end = s:letter_or_digit .. '\@!'
let s:function = '\s*\%((\%([^()]\|([^()]*)\)*)\s*\)\=[-=]>'

function! s:match(group, pattern, options = '') abort
  execute 'syntax match moonlatte' .. a:group '/' .. escape(a:pattern, '/') .. '/' a:options
endfunction

function! s:words(group, words, options = '') abort
  call s:match(a:group, '\%(' .. join(split(a:words), '\|') .. '\)' .. s:word_end, a:options)
endfunction

syntax case match
" A quoted string may span lines, so no line shows by itself whether it is code.
syntax sync fromstart
syntax spell notoplevel

call s:match('Operator', '[-+*/%^&|~<>=!#]\|\.\.')
call s:match('Arrow', '[-=]>')
call s:match('Special', '\.\.\.')
let s:digits = '\d\+\%(_\d\+\)*'
call s:match('Number', '\c\%(' .. s:digits .. '\%(\.\.\@!\%(' .. s:digits .. '\)\=\)\=\|\.' .. s:digits .. '\)'
      \ .. '\%(e[-+]\=\d\+\|u\=ll\)\=')
call s:match('Number', '\c0x[0-9a-f_]*\%(\.\.\@![0-9a-f_]*\)\=\%(p[-+]\=\d\+\|u\=ll\)\=\|0b[01_]\+')

" Taking every name whole keeps the other items from matching in the middle of one.
call s:match('Name', s:name)
call s:match('Function', s:name .. '\ze\s*=' .. s:function)

call s:words('Conditional', 'if unless else elseif switch when' .. (s:is_latte ? ' case' : ' then'))
call s:words('Repeat', 'for while' .. (s:is_yue ? ' repeat until' : ''))
call s:words('Keyword', 'break continue do return with using and or not in')
call s:words('Include', 'import from export')
call s:words('Storage', 'local')
call s:words('Structure', 'class extends', 'nextgroup=moonlatteClass skipwhite')
call s:match('Class', '\%(\%(extends\|using\)\>\)\@!' .. s:name .. '\%(\.' .. s:name .. '\)*', 'contained')
call s:words('Boolean', 'true false')
call s:words('Constant', 'nil')
call s:words('Special', 'self super')
if s:is_latte
  call s:words('Exception', 'try catch finally')
else
  call s:words('Error', 'function end' .. (s:is_moon ? ' repeat until' : ''))
endif

if s:is_yue
  call s:match('Operator', '?\|:=')
  call s:match('Arrow', '<-[-0-9]\@!')
  call s:words('Include', 'as export\s\+default\%([.,:!?\\]\|\s*=>\@!\)\@!')
  call s:words('Storage', 'global')
  call s:match('Storage', '\%(const\|close\)\ze\s\+\%(' .. s:letter .. '\|[{[:]\)')
  call s:match('Exception', 'try' .. s:word_end .. '?\=\|catch\ze\s\+' .. s:letter)
  call s:match('Keyword', 'with?\|goto\ze\s\+' .. s:letter)
  call s:match('Keyword', 'macro\ze\s\+' .. s:letter, 'nextgroup=moonlatteMacroName skipwhite')
  call s:match('MacroName', s:name, 'contained')
  call s:match('Macro', '\$\%(' .. s:name .. '\)\=')
  call s:match('Special', '[.:\\]\@1<=<\%(' .. s:name .. '\)\=>\|<\%(' .. s:name .. '\)\=>\ze:')
endif

call s:match('Name', '\%(\.\|[]"'']\@1<!:\)' .. s:name)
call s:match('Method', '\%(' .. (s:is_yue ? '\\\|::' : s:is_latte ? '::' : '\\') .. '\)' .. s:name)
call s:match('Self', '@@\=\%(' .. s:name .. '\)\=')
call s:match('Key', s:name .. '\%(:[:=]\@!\|:\ze=>\)')
call s:match('Function', s:name .. ':\ze' .. s:function)

syntax match moonlatteStringEscape /\\\%(\d\{1,3}\|x\x\x\|u{\x\+}\|.\)/ contained
syntax region moonlatteInterpolation matchgroup=moonlatteStringDelimiter start=/#{/ end=/}/ contained contains=TOP
" Inside an interpolation, a table's `}` must not be taken for the one that ends it.
syntax region moonlatteBraces start=/{/ end=/}/ contained contains=TOP
      \ containedin=moonlatteInterpolation,moonlatteBraces
syntax region moonlatteString start=/"/ end=/"/ contains=moonlatteStringEscape,moonlatteInterpolation,@Spell
syntax region moonlatteString start=/'/ end=/'/ contains=moonlatteStringEscape,@Spell
syntax region moonlatteString start=/\[\z(=*\)\[/ end=/]\z1]/ contains=@Spell

if s:is_latte
  " `[[x for x in *row] for row in *rows]` is a list of lists.
  let s:in_list = '\%([^][]\|\[[^][]*]\)*'
  call s:match('Name', '\[\ze\[' .. s:in_list .. '\sfor\s' .. s:in_list .. ']\s*for\s')
endif

if s:is_yue
  call s:match('Label', '\%(' .. s:letter_or_digit .. '\|[])}!?"''@]\)\@4<!::' .. s:name .. '::')
  " A text block lasts while lines are deeper than the one that ends in `|`. After a bullet, a header, a bracket
  " or a call's key, deeper code may follow, so there the text's first line sets the depth.
  let s:bar = '\%(\<\d[[:alnum:].]*\s*\)\@20<!|\ze\s*\%(--\[\@!.*\)\=$'
  let s:more_follows = '\%([-*] \|.*[({]\|\S.*\s\w\+:\|'
        \ .. '\%(if\|unless\|elseif\|while\|for\|switch\|with\)\>\%(.*\<\%(then\|do\)\>\)\@!\)'
  for [s:start, s:deep_enough] in [
        \ ['|\@=\%(^\z(\s*\)\s\@!.*\)\@<=' .. s:bar, '\z1\s'],
        \ ['|\@=\%(^\s*' .. s:more_follows .. '.*\)\@<=' .. s:bar .. '\n\z(\s\+\)', '\z1']]
    execute 'syntax region moonlatteString matchgroup=moonlatteOperator start=/' .. s:start .. '/'
          \ 'end=/^\%(' .. s:deep_enough .. '\|\s*$\)\@!/ contains=moonlatteInterpolation,@Spell'
  endfor
endif

syntax keyword moonlatteCommentTodo TODO FIXME XXX contained
syntax match moonlatteComment /--.*\|\%^#!.*/ contains=moonlatteCommentTodo,@Spell
if !s:is_moon
  syntax region moonlatteComment start=/--\[\z(=*\)\[/ end=/]\z1]/ contains=moonlatteCommentTodo,@Spell
endif

for s:group in split('Boolean Comment Conditional Constant Error Exception Function Include Keyword Label Macro')
      \ + split('Number Operator Repeat Special String Structure')
  execute 'highlight default link moonlatte' .. s:group s:group
endfor
highlight default link moonlatteArrow Function
highlight default link moonlatteClass Type
highlight default link moonlatteCommentTodo Todo
highlight default link moonlatteKey Identifier
highlight default link moonlatteMacroName Macro
highlight default link moonlatteMethod Function
highlight default link moonlatteSelf Identifier
highlight default link moonlatteStorage StorageClass
highlight default link moonlatteStringDelimiter Delimiter
highlight default link moonlatteStringEscape SpecialChar
