\ Nothing stops the ratio test, and the edge that never ends is the proof.
Maximize
 value: 2 x + y
Subject To
 ahead: x - y <= 2
 behind: -2 x + y <= 1
End
