import at, finish, use from require "probe"

use at.first,
  at.second
  key: at.third

if found = at.condition
  use at.body
use at.value if at.decorator else use nil

box = {}
with box.inner = {at.subject}
  .field = at.field

class Lined
  @size: at.size
  new: (@a = at.default, @b) =>
    use at.constructor
  use at.statement
  @later: at.later
Lined!

kept = switch at.subject
  when false then 1
  when at.case
    at.result

for item in *{at.list}
  continue unless at.guard
  use at.item

finish!
