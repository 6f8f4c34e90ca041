\ Two linked periods make a basis of two blocks. Try --factorization --factor btf.
Maximize
 profit: 5 a1 + 4 b1 + 5 a2 + 4 b2
Subject To
 mill1: 2 a1 + b1 <= 10
 kiln1: a1 + 2 b1 <= 8
 mill2: -0.5 a1 + 2 a2 + b2 <= 9
 kiln2: - b1 + a2 + 2 b2 <= 8
End
