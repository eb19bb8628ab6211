import   insert,remove from table
class Stack   extends Base
      new:(@items={})=>
      push:(item)=>
           insert @items,item   -- at the end
           return   unless   item
if top=stack\peek! then print top
if size==0 print "empty"
send "a",
        "b",
        "c"
list={
        1,2
        f{3}
}
a,b=->1;2
for x in * list[2,]
    switch x
            when 1 then print -x
            else print x - 1
call(
        first
        second
)
