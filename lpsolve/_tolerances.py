"""Every numerical tolerance, in one place."""

# Models

INFINITE_BOUND = 1e30  # a bound this large means infinity, as in MPS files
