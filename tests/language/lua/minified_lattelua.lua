local function a(b,c)local d,e=c.x,c.y return math.sqrt((d-b.x)^2+(e- -b.y)^2)end return print(a(origin,target))
