"""The values that `solve`'s options take, the default first. Imports nothing, for `--help`."""

FACTORS = ("lu", "btf")
UPDATES = ("schur-bg", "schur-givens")
PRICINGS = ("steepest-edge", "devex", "dantzig", "bland")
DEFAULT_NN_MAX = 100
LARGEST_NN_MAX = 5000  # F and U are dense: 400 MB at this size
