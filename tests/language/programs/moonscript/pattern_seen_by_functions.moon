-- A function in the value of a pattern or an import sees the new variables.
timer = (callback) -> start: callback, stop: -> "stopped"
do
  {:start, :stop} = timer -> stop!
  print start!
do
  import start from timer -> type start
  print start!
do
  {:start, :stop} = timer -> stop = "replaced"
  start!
  print stop
