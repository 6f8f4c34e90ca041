\ Three constraints meet in one vertex: a tie in the ratio test, and a pivot that goes nowhere.
Maximize
 value: 3 x + 2 y
Subject To
 first: x <= 2
 second: 2 x + y <= 4
 third: x + y <= 3
End
