"""Times `lpsolve.basis.factorize` beside SciPy's `splu`, which has to start afresh at each change.

    python benchmarks/factorization.py data/netlib/stocfor2.mps.gz data/netlib/dfl001.mps.gz

For each model, the last pivots of its solve are made again. Our time for one replacement and one
solve is a mean, so it includes the refactorizations. Then the same on growing generated matrices.
"""

import time
import tracemalloc
from pathlib import Path

import click
import numpy as np
import scipy.sparse
from scipy.sparse.linalg import splu

import lpsolve
from lpsolve._jit import mode
from lpsolve.basis import factorize

CHANGES = 300
PEER_SAMPLES = 10
ORDERS = (10_000, 30_000, 100_000)


def last_pivots(model):
    """A late basis of the model's solve, and the (position, column) changes that follow it."""
    slack_basis = lpsolve.Basis(("free",) * model.num_cols, ("basic",) * model.num_rows)
    pivots = []
    lpsolve.solve(
        model,
        basis=slack_basis,
        method="primal",
        callback=lambda event: pivots.append((event.entering, event.leaving)),
    )
    pivots = [pivot for pivot in pivots if pivot[1] is not None]
    columns = scipy.sparse.hstack((model.A, -scipy.sparse.eye_array(model.num_rows))).tocsc()
    position = {model.num_cols + i: i for i in range(model.num_rows)}
    for entering, leaving in pivots[:-CHANGES]:
        position[entering] = position.pop(leaving)
    basis, changes = columns[:, sorted(position, key=position.get)], []
    for entering, leaving in pivots[-CHANGES:]:
        position[entering] = position.pop(leaving)
        changes.append((position[entering], columns[:, [entering]]))
    return basis, changes


def banded(order):
    """About five nonzeros a column, near a dominant diagonal, and changes of the same kind."""
    rng = np.random.default_rng(0)

    def draw():
        columns = np.repeat(np.arange(order), 4)
        rows = np.clip(columns + rng.integers(-8, 9, len(columns)), 0, order - 1)
        others = scipy.sparse.csc_array((rng.uniform(-1, 1, len(rows)), (rows, columns)))
        return (others + 5 * scipy.sparse.eye_array(order)).tocsc()

    basis, spare = draw(), draw()
    return basis, [(j, spare[:, [j]]) for j in rng.integers(order, size=CHANGES)]


def measure(basis, changes):
    """Seconds for one replacement and one solve, ours and SciPy's."""
    b, f, ours, scipys = np.ones(basis.shape[0]), factorize(basis), 0.0, []
    for count, (position, column) in enumerate(changes):
        dense = column.toarray().ravel()
        start = time.perf_counter()
        f.replace_column(position, dense)
        f.ftran(b)
        ours += time.perf_counter() - start
        if count % (CHANGES // PEER_SAMPLES) == 0:
            matrix = f.matrix
            start = time.perf_counter()
            splu(matrix).solve(b)
            scipys.append(time.perf_counter() - start)
    return ours / len(changes), np.median(scipys)


def peak_bytes(basis, changes):
    tracemalloc.start()
    f = factorize(basis)
    for position, column in changes:
        f.replace_column(position, column)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def report(name, basis, changes):
    ours, scipys = measure(basis, changes)
    print(
        f"{name:10}{basis.shape[0]:8}{basis.nnz:10}{1e3 * ours:10.3f}{1e3 * scipys:10.2f}"
        f"{ours / scipys:8.3f}{1e9 * ours / basis.nnz:12.1f}"
        f"{peak_bytes(basis, changes) / basis.nnz:12.0f}"
    )


@click.command(help=__doc__)
@click.argument("paths", nargs=-1, type=click.Path(exists=True, path_type=Path))
def main(paths):
    print(
        f"{'':10}{'order':>8}{'nonzeros':>10}{'ours ms':>10}{'splu ms':>10}{'ratio':>8}"
        f"{'ns/nonzero':>12}{'B/nonzero':>12}"
    )
    with mode("always"):
        measure(*banded(1000))  # compiles
        for path in paths:
            report(path.name.split(".")[0], *last_pivots(lpsolve.read(path)))
        for order in ORDERS:
            report("banded", *banded(order))


if __name__ == "__main__":
    main()
