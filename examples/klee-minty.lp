\ A squashed cube (Klee and Minty, 1972), all 8 corners of which Dantzig's rule visits.
Maximize
 value: 4 x1 + 2 x2 + x3
Subject To
 r1: x1 <= 5
 r2: 4 x1 + x2 <= 25
 r3: 8 x1 + 4 x2 + x3 <= 125
End
