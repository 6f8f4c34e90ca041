"""How the cost of an iteration, and the memory, grow with the size of a generated problem.

    python benchmarks/scaling.py

Each solve runs without presolve in a process of its own. Memory is what it adds to that process's
peak. Needs a Unix.
"""

import multiprocessing
import resource
import sys
from concurrent.futures import ProcessPoolExecutor

from peers import run_highs, run_lpsolve

from lpsolve._jit import mode
from lpsolve.compare import generate

FAMILIES = ("transportation", "staircase", "multicommodity")
ROWS = (3_000, 30_000)


def peak_bytes():
    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit


def measure(family, rows, method):
    def run(model):
        if method == "highs":
            return run_highs(model, presolve="off")
        return run_lpsolve(model, method=method, presolve=False)

    with mode("always"):
        run(generate(family, 200))
        before, model = peak_bytes(), generate(family, rows)
        timing = run(model)
    return timing, model.A.nnz, peak_bytes() - before


def main():
    print(f"{'':24}{'rows':>8}{'nonzeros':>10}{'iterations':>12}{'us each':>9}{'B/nonzero':>11}")
    with ProcessPoolExecutor(
        1, multiprocessing.get_context("spawn"), max_tasks_per_child=1
    ) as pool:
        for family in FAMILIES:
            for method in ("primal", "dual", "highs"):
                for rows in ROWS:
                    timing, nonzeros, memory = pool.submit(measure, family, rows, method).result()
                    print(
                        f"{family:16}{method:8}{rows:8}{nonzeros:10}{timing.iterations:12}"
                        f"{1e6 * timing.seconds / timing.iterations:9.1f}{memory / nonzeros:11.0f}",
                        flush=True,
                    )


if __name__ == "__main__":
    main()
