"""The study of update strategies: `lpsolve compare`, with GLPK's strategies timed in the same run.

    python benchmarks/study.py data/netlib --chart docs/strategies.svg

GLPK's turn on each problem comes straight after ours, so a slow spell of the machine falls on both.
"""

import math
import warnings
from functools import partial
from pathlib import Path

import click
from netlib import median_run
from peers import GLPK_FACTORS, GLPK_UPDATES, run_glpk

import lpsolve
from lpsolve._util.choices import PAIRS
from lpsolve._util.svg import chart_settings
from lpsolve.cli._compare_report import report
from lpsolve.compare import compare
from lpsolve.compare._ranking import shifted_geometric_mean
from lpsolve.compare._report.charts import time_shares
from lpsolve.compare._report.summary import Summary
from lpsolve.compare._sweep import DEFAULT_STRATEGIES

GLPK_PAIRS = [pair for pair in PAIRS if pair[0] in GLPK_FACTORS and pair[1] in GLPK_UPDATES]


def draw(comparison, glpk_means, path):
    with chart_settings():
        figure = time_shares(Summary(comparison.runs, comparison.settings))
        pairs = [(status.factor, status.update) for status in comparison.ranking()]
        marks = [(1000 * mean, pairs.index(pair)) for pair, mean in glpk_means.items()]
        figure.axes[0].plot(*zip(*marks, strict=True), "D", color="black", label="GLPK")
        figure.legends.clear()
        figure.legend(loc="outside right upper", frameon=False)
        figure.savefig(path, metadata=dict.fromkeys(("Creator", "Date", "Format", "Type")))


@click.command(help=__doc__)
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--chart", type=click.Path(path_type=Path), help="An SVG file to write.")
@click.option("--html", type=click.Path(path_type=Path), help="The page with all the charts.")
@click.option("--max-rows", type=int, help="Leave out larger problems.")
def main(folder, chart, html, max_rows):
    warnings.simplefilter("ignore", lpsolve.ModelWarning)
    glpk = {pair: [] for pair in GLPK_PAIRS}

    def give_glpk_its_turn(run, done, total):
        if done % len(DEFAULT_STRATEGIES) == 0:
            model = lpsolve.read(next(folder.glob(f"{run.problem}.mps*")))
            for pair, timings in glpk.items():
                timings.append(median_run(partial(run_glpk, model, *pair)))
            click.echo(f"{run.problem}: {done} of {total}", err=True)

    comparison = compare(folder, max_rows=max_rows, progress=give_glpk_its_turn)
    print(report(comparison))
    means = {pair: shifted_geometric_mean(t.seconds for t in runs) for pair, runs in glpk.items()}
    print(f"\n{'GLPK':20}{'mean ms':>9}{'total s':>9}{'failed':>8}")
    for pair in sorted(means, key=means.get):
        total = sum(timing.seconds for timing in glpk[pair])
        failed = sum(math.isnan(timing.objective) for timing in glpk[pair])
        print(f"{' '.join(pair):20}{1000 * means[pair]:9.1f}{total:9.1f}{failed:8}")
    if html:
        html.write_text(comparison.to_html(), "utf-8")
    if chart:
        draw(comparison, means, chart)


if __name__ == "__main__":
    main()
