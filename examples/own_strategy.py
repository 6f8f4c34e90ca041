"""An update strategy of your own: the product form of the inverse, in plain NumPy.

python examples/own_strategy.py model.mps
"""

import sys

import lpsolve
from lpsolve.basis import factorize


class DenseEtas:
    """B = A0 E_1 ... E_k, where E is the identity with one column replaced by an eta vector."""

    def factorize(self, matrix):
        self.a0 = factorize(matrix)
        self.etas = []

    def ftran(self, b):
        x = self.a0.ftran(b)
        for position, eta in self.etas:
            multiplier = x[position] / eta[position]
            x -= multiplier * eta
            x[position] = multiplier
        return x

    def btran(self, b):
        for position, eta in reversed(self.etas):
            own, b[position] = b[position], 0.0
            b[position] = (own - eta @ b) / eta[position]
        return self.a0.btran(b)

    def replace_column(self, position, column):
        eta = self.ftran(column)
        self.etas.append((position, eta))
        return abs(eta[position]) < 1e-7 * abs(eta).max()  # a poor pivot: ask to refactorize


if __name__ == "__main__":
    print(lpsolve.solve(lpsolve.read(sys.argv[1]), update=DenseEtas))
