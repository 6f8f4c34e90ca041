"""From the names of a factor and an update strategy to an object."""

from lpsolve.basis._base import Factorizer
from lpsolve.basis._interface import BasisFactorization
from lpsolve.basis._lu import LuFactorizer
from lpsolve.basis._schur import SchurUpdate


def create_factorizer(order: int, factor: str, extra_slots: int) -> Factorizer:
    if factor == "lu":
        return LuFactorizer(order, extra_slots)
    from lpsolve.basis._btf import BtfFactorizer  # scipy.sparse.csgraph is slow to import

    return BtfFactorizer(order, extra_slots)


def create_factorization(order: int, factor: str, update: str, nn_max: int) -> BasisFactorization:
    factorizer = create_factorizer(order, factor, nn_max)
    return SchurUpdate(factorizer, nn_max, update == "schur-givens")
