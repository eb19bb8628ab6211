unles x
  print 1
clas Dog extends Animal
  new: => @x = 1
