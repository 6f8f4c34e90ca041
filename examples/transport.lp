\ A network: every basis is triangular, every vertex is whole, and the optimum is not unique.
Minimize
 cost: 4 north_a + 6 north_b + 9 north_c + 5 south_a + 7 south_b + 6 south_c
Subject To
 north: north_a + north_b + north_c <= 30
 south: south_a + south_b + south_c <= 40
 a: north_a + south_a = 20
 b: north_b + south_b = 25
 c: north_c + south_c = 15
End
