name = user?.name
size = given ?? 10
result = items |> sort
if found := find! then print found
print key in keys
mask = 1 ~ 2
point.<> = meta
items[] = 1
print $version
a = 1; b = 2
a = b = 0
text = name::upper()
meta = {<index>: base}
step! while busy
