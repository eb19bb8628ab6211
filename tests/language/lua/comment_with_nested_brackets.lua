-- options: -c --target 5.1
-- --[[ a [[ b
-- c ]]
return print(1)
