-- What has no comment is right.
if level = 2 -- assigns
  print "two"

class Box extends {size: 1}
class Crate extends print -- a function

switch io.read!
  when "a", "b", "a" -- twice
    print 1
