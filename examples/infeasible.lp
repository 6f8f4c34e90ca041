\ Phase 1 cannot reach zero, and its duals prove that the constraints conflict.
Maximize
 value: x + y
Subject To
 order: x + y >= 6
 machine: 2 x + y <= 7
 store: x + 3 y <= 9
End
