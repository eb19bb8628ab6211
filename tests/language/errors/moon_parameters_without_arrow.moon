add = (a, b)
