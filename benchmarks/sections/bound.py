"""The tangent bound of the scanner model."""
import csv
from collections import defaultdict
from statistics import median

from harness import ROOT, SCALE, lagzero, table

COMMON = "--rho 0.3 --drift 2 "


def bound() -> str:
    with (ROOT / "src/test/resources/known/scanner-bounded.tsv").open() as file:
        scans = [row for row in csv.DictReader(file, delimiter="\t") if row["options"].startswith(COMMON)]
    # The same command for a problem that needs no tangent.
    plain = min(lagzero(f"score - {COMMON} -k 16", [scans[0]["sequence"].encode()]).wall for _ in range(2))
    kinds = defaultdict(list)
    for scan in scans[:max(1, round(SCALE * len(scans)))]:
        kind = " and ".join(f"`{option}`" for option in ("--min-gap", "--detection") if option in scan["options"])
        kinds[kind].append(lagzero(f"score - {scan['options']}", [scan["sequence"].encode()]))
    rows = []
    for kind, runs in kinds.items():
        proven = [run.result["designs"][0]["optimality"]["efficiency"] for run in runs]
        rows.append([kind, len(runs), f"{min(proven):.1%}", f"{median(proven):.1%}",
                     f"{max(0, max(run.wall for run in runs) - plain):.1f} s"])
    return f"""## The tangent bound

This is the proven efficiency of the designs in `src/test/resources/known/scanner-bounded.tsv`, which `design` found for
one to four types at N=300 with `{COMMON.strip()}`. The time is what `score` takes beyond a problem without a tangent.

{table(["problems with", "number", "least", "median", "longest time"], rows)}"""
