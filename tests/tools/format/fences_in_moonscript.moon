run = ->
    a  =  1
    -- format: off
    m = {1,0,
         0,1}
    -- format: on
    b  =  2
