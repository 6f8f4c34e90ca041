"""What a bordered system raises, besides SingularMatrixError."""

from numpy.linalg import LinAlgError


class NotPositiveDefiniteError(LinAlgError):
    """The Schur complement is not positive definite to working precision, as was promised."""


class NotNegativeDefiniteError(LinAlgError):
    """The Schur complement is not negative definite to working precision, as was promised."""


class BorderFullError(RuntimeError):
    """The border would have more than `m_max` rows and columns."""
