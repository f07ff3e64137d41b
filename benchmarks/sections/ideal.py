"""How far the search for ideal designs reaches, and where the families beat the search."""
import os
from statistics import median

from harness import HEADLINES, HERE, ROOT, SCALE, Run, duration, lagzero, output, table

LENGTHS = (900, 941, 982, 1023, 1064, 1105, 1150, 1199)
FAMILIES = (("almost-perfect", 300, 100), ("legendre", 197, 50), ("dhm", 202, 50), ("interleaved", 1028, 200))


def proofs(k: int, seconds: float) -> list[object]:
    runs = [lagzero(f"search local -n {n} -k {k} --backend cpu --time {duration(seconds)}") for n in LENGTHS]
    walls = [run.wall for run in runs]
    return [k, f"{sum(run.proven for run in runs)} of {len(runs)}", f"{median(walls):.1f} s", f"{max(walls):.1f} s"]


def frontier(part: str) -> str:
    path = os.environ.get("CLASSPATH", str(ROOT / "target" / "lagzero.jar"))
    return output("java", "-XX:+UseSerialGC", f"-Dscale={SCALE}", "-cp", path, HERE / "Frontier.java", part).strip()


def efficiency(run: Run) -> str:
    return f"{100 * run.result['designs'][0]['optimality']['efficiency']:.3f}%"


def ideal() -> str:
    families = [[f"`{family}`", n, k, efficiency(lagzero(f"families -n {n} -k {k} --only {family}")),
                 efficiency(lagzero(f"search local -n {n} -k {k} --backend cpu --time {duration(2)}"))]
                for family, n, k in FAMILIES]
    long = [proofs(65, 10), proofs(81, 60)]
    HEADLINES["A proven-optimal design at K=81, for eight lengths from 900 to 1,199"] = (
        f"{long[1][1]}, in a median of {long[1][2]}")
    return f"""## Ideal designs for long responses

Whole processes of `search local`, which uses no construction, under criterion A at N = {", ".join(map(str, LENGTHS))}:

{table(["K", "proven optimal", "median time", "slowest"], long)}

The frontier, at four lengths in a row: K rises by 4 until one warm thread finds no proof in 2 s of CPU time, and the
table has the last K before that. One seed is a noisy measure, so expect a step more or less.

{frontier("frontier")}

The same for each [method](methods/local-search.md#the-signature-search) alone, in 0.5 s:

{frontier("methods")}

Beyond the frontier, the proven efficiency of a [family](reference/families.md)'s best member, and of 2 s of search:

{table(["family", "N", "K", "family's", "search's"], families)}"""
