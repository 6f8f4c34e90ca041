import csv
from pathlib import Path

FOLDER = Path(__file__).parent

with open(FOLDER / "expected.csv", encoding="utf-8", newline="") as table:
    MPS_CASES = [case for case in csv.DictReader(table) if case["file"].endswith(".mps")]
