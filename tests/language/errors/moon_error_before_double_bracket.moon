size = 1 +* 2
print [[it's a] for b, or c] too]]
