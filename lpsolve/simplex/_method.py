"""`method="auto"`: which engine suits this model and this starting basis."""

import numpy as np

from lpsolve.basis._interface import BasisFactorization
from lpsolve.simplex._vertex import Vertex


def method_for_basis(v: Vertex, factorization: BasisFactorization) -> str:
    """After a change of costs the point is still feasible. After most others, the prices are."""
    v.compute_x(factorization)
    return "primal" if (np.maximum(v.lower - v.x, v.x - v.upper) <= v.tolerance).all() else "dual"


def method_for_model(v: Vertex) -> str:
    return "dual"
