-- `[[` opens a comprehension if it can, and else a long string.
rows = (lists) -> table.concat [table.concat row, "," for row in *lists], " "

grid = [[x * y for x = 1, 3] for y = 1, 2]
print rows(grid), [[a string further down]]
print rows [[grid[y][x] for y = 1, 2] for x = 1, 3]
print rows [[grid[1][grid[y][1]] for y = 1, 2] for _ in *{"]]"}]

cube = [[[x + y + z for x = 0, 1] for y = 0, 1] for z = 0, 1]
print rows cube[2]
print table.concat [[[ab]]\rep n for n = 1, 2], " "

print [[x for x in t]]
print [[it's a] for b, or c] too]]
print[[a] for b in c] d]]
