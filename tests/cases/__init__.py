import csv
from pathlib import Path

FOLDER = Path(__file__).parent

with open(FOLDER / "expected.csv", encoding="utf-8", newline="") as table:
    CASES = list(csv.DictReader(table))

MPS_CASES = [case for case in CASES if case["file"].endswith(".mps")]
LP_CASES = [case for case in CASES if case["file"].endswith(".lp")]
