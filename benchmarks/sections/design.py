"""The time to a proven design."""
from statistics import median

from harness import HEADLINES, Run, lagzero, table

SIZES = [(150, 20), (153, 20), (301, 24), (302, 24), (598, 28), (601, 28), (300, 33), (450, 33)]


def cells(run: Run) -> tuple[str, str]:
    return f"{run.proven} of {len(run.result['designs'])}", f"{run.wall:.1f} s"


def coverage(run: Run) -> str:
    """At how many lengths some algebraic family has a design, and at how many that is proven optimal."""
    built = [each for each in run.result["designs"] if each["family"] not in ("block", "random", "design")]
    optimal = [each for each in built if each["optimality"]["status"] == "optimal"]
    nine, seventeen = (len({each["n"] for each in optimal if each["k"] == k}) for k in (9, 17))
    return (f"The algebraic families reach {len({each['n'] for each in built})} of those lengths, and are proven "
            f"optimal at {nine} of them for K=9 and at {seventeen} for K=17.")


def design() -> str:
    ranges = {line: cells(lagzero(line))
              for line in ("design -n 24..600 -k 9", "design -n 64..600 -k 17", "design -n 300..600 -k 32,33")}
    HEADLINES["A proven-optimal design for every N from 300 to 600, at K=32 and K=33"] = (
        "{}, in {} altogether".format(*ranges["design -n 300..600 -k 32,33"]))
    single = [lagzero(f"design -n {n} -k {k} --seed {seed} --time 45s") for n, k in SIZES for seed in (1, 2, 3)]
    walls = [run.wall for run in single]
    families = lagzero("families -n 64..600 -k 9,17")
    return f"""## Time to a proven design

These are whole processes, under criterion A.

{table(["command", "proven optimal", "time"], ([f"`{line}`", *row] for line, row in ranges.items()))}

With three seeds at each of eight sizes, from N=150 and K=20 to N=450 and K=33, `design` proves
{sum(run.proven for run in single)} of {len(single)} optimal. The median takes {median(walls):.1f} s and the slowest
{max(walls):.1f} s.

`families -n 64..600 -k 9,17` takes {families.wall:.0f} s. {coverage(families)}"""
