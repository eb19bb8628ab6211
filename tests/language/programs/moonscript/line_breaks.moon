-- Which construct takes the next line.
count = (...) -> select "#", ...

print count 1,
  2,
  3
print count a: 1,
  b: 2
print count 1
  a: 1
  b: 2
print count(a: 1
  b: 2)
print count ->
    1,
  2

nested = {
  count 1,
    2
  count 1,
  2
}
print #nested, nested[1], nested[2]

settings =
  size:
    4
  inner:
    depth: 2,
  last: true
print settings.size, settings.inner.depth, settings.last

with {n: 7}
  print count(
    "a"
    .n
  )

if count
  key: 1
    print "the pairs were an argument"

import
  floor,
  max
  from math
print max floor(2.5), 1
