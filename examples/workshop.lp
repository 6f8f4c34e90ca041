\ A first pivot, in two variables, so that you can see the path.
Maximize
 profit: 5 tables + 4 chairs
Subject To
 wood: 3 tables + 2 chairs <= 18
 labour: tables + 2 chairs <= 11
 space: tables <= 5
End
