\ The origin is infeasible, so phase 1 must find a vertex before phase 2 improves it.
Maximize
 value: x + 3 y
Subject To
 least: 2 x + y >= 6
 lead: x - y >= -2
 most: x + y <= 8
End
