"""The time to a proven design."""
from statistics import median

from harness import lagzero, table


def design() -> str:
    ranges = [[f"`{line}`", f"{run.proven} of {len(run.result['designs'])}", f"{run.wall:.1f} s"]
              for line in ("design -n 24..600 -k 9", "design -n 64..600 -k 17", "design -n 300..600 -k 32,33")
              for run in [lagzero(line)]]
    single = []
    for k, lengths in [(20, (150, 153)), (24, (301, 302)), (28, (598, 601)), (33, (300, 450))]:
        for n in lengths:
            runs = [lagzero(f"design -n {n} -k {k} --seed {seed} --time 45s") for seed in range(1, 4)]
            single.append([n, k, f"{sum(run.proven for run in runs)} of 3",
                           f"{median(run.wall for run in runs):.1f} s"])
    families = lagzero("families -n 64..600 -k 9,17")
    return f"""## Time to a proven design

Whole processes, criterion A. [Local search](local-search.md) says how much further K can go.

{table(["command", "proven optimal", "time"], ranges)}

`design --time 45s` with the seeds 1 to 3:

{table(["N", "K", "proven optimal", "median time"], single)}

`families -n 64..600 -k 9,17` takes {families.wall:.0f} s."""
