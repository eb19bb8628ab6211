-- Bodies without `then` and `do`, and decorators beside arguments.
same = (x) -> x
n = 2
if n == 2 print "no then"
for i = 1, 2 print i
while n > 0 n -= 1
print n
print same if n == 0 "argument"
print "decorator" if same true
print #same for i = 1, 3 do i
print #[a .. b for a in *{"a", "b"} for b in *{"c"}]

choose = (c) -> "yes" if c else "no"
print choose(true), choose false
store = (c) -> kept = 1 if c else 2
print select "#", store false
if n == 1 then print "one" unless n else print "the else of the if"

if found = ("key=value")\match "=(.*)"
  print found
box = {}
unless box.value = false then print box.value
with first, second = "p", "q" do print \upper!, second
with same("r"), print("evaluated") do print \upper!
