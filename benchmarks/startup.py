"""What a command costs beyond the solve: start-up, compiling and memory. Needs a Unix.

    python benchmarks/startup.py data/netlib/afiro.mps.gz data/netlib/dfl001.mps.gz

SMALL is timed, with no compile cache, beside `import scipy.optimize`. LARGE is solved with an empty
cache, and again with the cache that this left.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time

import click

REPEATS = 11
LPSOLVE = [sys.executable, "-m", "lpsolve"]


def run(command: list[str], cache: str) -> tuple[float, float]:
    """Seconds, and peak memory in MB."""
    environment = os.environ | {"LPSOLVE_CACHE_DIR": cache, "LPSOLVE_JIT": "auto"}
    start = time.perf_counter()
    process = subprocess.Popen(command, env=environment, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise click.ClickException(f"{' '.join(command)} failed")
    unit = 2**20 if sys.platform == "darwin" else 2**10
    return time.perf_counter() - start, usage.ru_maxrss / unit


@click.command(help=__doc__)
@click.argument("small", type=click.Path(exists=True))
@click.argument("large", type=click.Path(exists=True))
@click.argument("options", nargs=-1)
def main(small: str, large: str, options: tuple[str, ...]) -> None:
    with tempfile.TemporaryDirectory() as cache:
        ours, scipys = [], []
        for _ in range(REPEATS):
            ours.append(run([*LPSOLVE, small, *options], cache)[0])
            scipys.append(run([sys.executable, "-c", "import scipy.optimize"], cache)[0])
        mine, peer = statistics.median(ours), statistics.median(scipys)
        print(f"small: {mine:.2f} s; import scipy.optimize: {peer:.2f} s; ratio {mine / peer:.2f}")
        cold, cold_memory = run([*LPSOLVE, large, *options], cache)
        warm, warm_memory = run([*LPSOLVE, large, *options], cache)
        print(f"large, empty cache: {cold:.1f} s, {cold_memory:.0f} MB")
        print(f"large, cached: {warm:.1f} s, {warm_memory:.0f} MB")
        print(f"compiling: {cold - warm:.1f} s")


if __name__ == "__main__":
    main()
