-- options: --indent tab
if ready
  name    = "kettle"  -- who
  address = "hob"     -- where
  sizes = {
    small:   8
    largest: 64
  }
  turn = {
    { 1,  0}
    {-1, 10}
  }
