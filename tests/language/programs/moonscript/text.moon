--[[ This comment ends with its line.
print "runs"
--]]
print "a\
b"
print #[[

x]]
x = 5
pair = {a::x, :true}
print pair.a.x, pair["true"]
print 1 < 2 == true, x<-1, 1or 2
count = (...) -> select "#", ...
print count{1}, 2
print count"a", 2
value = -> return:x
print value!.x
x and print "a bare expression"

holes = for i = 1, 3
  continue if i == 4
  i if i != 2
print holes[1], holes[2], holes[3]
print table.concat [v for v in *holes[3,]], ","
