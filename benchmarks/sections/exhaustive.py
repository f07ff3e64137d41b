"""Exhaustive proofs."""
from statistics import mean

from harness import jmh, lagzero, table, yardstick


def exhaustive() -> str:
    def sweep(n: int, k: int) -> float:
        return yardstick("sweep", n, k, 1 << (n - 31))

    rows = []
    for n, k in [(38, 18), (37, 18), (42, 20), (46, 22)]:
        line = f"search exhaustive -n {n} -k {k} --backend"
        before = sweep(n, k)
        both = sorted((lagzero(f"{line} cpu") for _ in range(3)), key=lambda run: run.seconds)[1]
        yard = mean([before, sweep(n, k)])
        one, device = lagzero(f"{line} cpu --threads 1"), lagzero(f"{line} opencl")
        rows.append([n, k, f"{yard:,.0f} s", f"{both.seconds:.2f} s", f"**{yard / both.seconds:,.0f}×**",
                     f"{both.wall:.2f} s", f"{one.seconds:.2f} s", f"{device.seconds:.2f} s"])
    before, warm = sweep(38, 18), jmh("ProofBenchmark")[0]["primaryMetric"]["score"]
    ratio = mean([before, sweep(38, 18)]) / warm
    head = ["N", "K", "yardstick", "`cpu`", "ratio", "whole process", "one thread", "`opencl`"]
    return f"""## Exhaustive proofs

`search exhaustive`, criterion A. `yardsticks/sweep.c` tries 2^30 sequences, spread evenly, on one thread, and its time
is scaled to all of them. `cpu` is the median of three processes. [Exhaustive search](exhaustive.md) says how the cost
grows.

{table(head, rows)}

At N=38 most of that time is the JIT's warm-up. In a JVM that is already warm (JMH), the proof takes {warm:.2f} s, which
is **{ratio:,.0f}×** the yardstick."""
