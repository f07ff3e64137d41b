"""The tangent bound of the scanner model."""
import csv

from harness import ROOT, SCALE, lagzero, table

COMMON = "--rho 0.3 --drift 2 "


def bound() -> str:
    with (ROOT / "src/test/resources/known/scanner-bounded.tsv").open() as file:
        scans = [row for row in csv.DictReader(file, delimiter="\t") if row["options"].startswith(COMMON)]
    # The same command for a problem that needs no tangent.
    plain = min(lagzero(f"score - {COMMON} -k 16", [scans[0]["sequence"].encode()]).wall for _ in range(2))
    rows = []
    for scan in scans[:max(1, round(SCALE * len(scans)))]:
        run = lagzero(f"score - {scan['options']}", [scan["sequence"].encode()])
        efficiency = run.result["designs"][0]["optimality"]["efficiency"]
        rows.append([f"`{scan['options'].removeprefix(COMMON)}`", f"{100 * efficiency:.1f}%",
                     f"{max(0, run.wall - plain):.1f}"])
    return f"""## The tangent bound

The proven efficiency of the designs in `src/test/resources/known/scanner-bounded.tsv`, which `design` found in 2.5 s on
one thread, at N=300 with `{COMMON.strip()}`. The seconds are what `score` takes beyond a problem without a tangent, in
a fresh JVM. `design` does that work while it searches.

{table(["options", "proven", "seconds"], rows)}"""
