size = 1
(size == 2)
size == 1 or size == 2
size == 1 and print size
class Rounded extends math.floor
