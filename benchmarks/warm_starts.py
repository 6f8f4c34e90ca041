"""Iterations of a warm solve over those of a cold one, after a change that cuts off the optimum.

    python benchmarks/warm_starts.py data/netlib

The changes are seeded: a basic variable's upper bound comes halfway down to its lower bound, or a
new row asks for a tenth less of the sum of five such variables. The cold solve of the changed model
uses presolve and method="auto".
"""

import statistics
import warnings
from pathlib import Path

import click
import numpy as np

import lpsolve

MOVABLE = 1e-6  # above its lower bound


def changed_models(model, result):
    room = result.x - model.col_lower
    inside = np.flatnonzero(np.isfinite(room) & (room > MOVABLE) & (result.x < model.col_upper))
    chosen = np.random.default_rng(0).permutation(inside)[:5]
    if len(chosen):
        bounded, cut = model.copy(), model.copy()
        bounded.set_variable_bounds(chosen[0], upper=result.x[chosen[0]] - room[chosen[0]] / 2)
        limit = result.x[chosen].sum() - room[chosen].sum() / 10
        cut.add_constraint(None, dict.fromkeys(chosen, 1.0), upper=limit)
        yield from (("changed bound", bounded), ("added row", cut))


@click.command(help=__doc__)
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
def main(folder):
    warnings.simplefilter("ignore", lpsolve.ModelWarning)
    ratios = {}
    for path in sorted(folder.glob("*.mps*")):
        model = lpsolve.read(path)
        first = lpsolve.solve(model, method="auto")
        for kind, changed in changed_models(model, first):
            warm = lpsolve.solve(changed, basis=first.basis)
            cold = lpsolve.solve(changed, method="auto")
            same = cold.status != "optimal" or np.isclose(warm.objective, cold.objective, rtol=1e-8)
            if warm.status != cold.status or not same:
                raise click.ClickException(f"{path.name}, {kind}: {warm} but {cold}")
            ratio = warm.iterations / max(1, cold.iterations)
            ratios.setdefault(kind, []).append((ratio, cold.status))
    for kind, outcomes in ratios.items():
        for what, kept in ("all", ("optimal", "infeasible")), ("still feasible", ("optimal",)):
            shares = [ratio for ratio, status in outcomes if status in kept]
            print(
                f"{kind}, {what}: {len(shares)} problems, median {statistics.median(shares):.3f}, "
                f"largest {max(shares):.2f}"
            )


if __name__ == "__main__":
    main()
