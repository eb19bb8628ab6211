-- Classes, `super`, `with` and updates of fields, in a small scheduler.
class Task
  new: (@name, @cost, @priority = 1) =>
  advance: => @cost -= 1

class Urgent extends Task
  new: (name, cost) => super name, cost, 5
  advance: =>
    super!
    @cost -= 1 if @cost > 0

class Patient extends Task

schedule = ->
  finished = 0
  for round = 1, 20
    tasks = for index = 1, 100
      kind = index % 3 == 0 and Urgent or Patient
      with kind "task", index % 7 + round % 2
        .round = round
    while #tasks > 0
      task\advance! for task in *tasks
      waiting = [task for task in *tasks when task.cost > 0]
      finished += #tasks - #waiting
      tasks = waiting
  finished

repeats = tonumber (...) or 1
schedule! for _ = 2, repeats
print schedule!
