global total = 0
const limit = 10
local count = 1
import "socket"
export default total
try
  risky!
list = [1, 2]
one = [1]
part = list[1, 2]
merged = {...list}
query
  \run!
tags =
  * "a"
