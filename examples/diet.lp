\ Minimizing, surplus variables, upper bounds and a bound flip; duals as the prices of nutrients.
Minimize
 cost: 0.3 oats + 0.5 milk + 0.9 beans
Subject To
 energy: 4 oats + 2 milk + 3 beans >= 20
 protein: oats + 2 milk + 4 beans >= 16
 calcium: 0.5 oats + 3 milk + beans >= 9
Bounds
 oats <= 2
 milk <= 2
End
