"""Users' strategies, good and bad. A module of their own, so that worker processes find them."""

import os

import numpy as np


class Inverse:
    def factorize(self, matrix):
        self.matrix = matrix.toarray()

    def ftran(self, b):
        return np.linalg.solve(self.matrix, b)

    def btran(self, b):
        return np.linalg.solve(self.matrix.T, b)

    def replace_column(self, position, column):
        self.matrix[:, position] = column


class Forgetful(Inverse):
    def replace_column(self, position, column):
        pass


class Raising(Inverse):
    def btran(self, b):
        raise KeyError("oops")


class Dying(Inverse):
    def btran(self, b):
        os._exit(1)


class Untransposed(Inverse):
    def btran(self, b):
        return self.ftran(b)


class Talkative(Inverse):
    def factorize(self, matrix):
        print("factorizing")
        super().factorize(matrix)
