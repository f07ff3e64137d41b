"""Exhaustive proofs."""
from statistics import mean

from harness import HEADLINES, SCALE, jmh, lagzero, ratio, table, yardstick


def sweep(n: int, k: int) -> float:
    return yardstick("sweep", n, k, 1 << (n - 31))


def proof(n: int, k: int) -> list[object]:
    line = f"search exhaustive -n {n} -k {k} --backend"
    before = sweep(n, k)
    both = sorted((lagzero(f"{line} cpu") for _ in range(3)), key=lambda run: run.seconds)[1]
    yard, ours = f"{mean([before, sweep(n, k)]):,.0f} s", f"{both.seconds:.2f} s"
    if n == 38:
        HEADLINES["An exhaustive proof at N=38, K=18"] = f"{ours}; {ratio(yard, ours)} a plain C sweep on one thread"
    one, device = lagzero(f"{line} cpu --threads 1"), lagzero(f"{line} opencl")
    return [n, k, yard, ours, f"**{ratio(yard, ours)}**", f"{both.wall:.2f} s", f"{one.seconds:.2f} s",
            f"{device.seconds:.2f} s"]


def exhaustive() -> str:
    sizes = [(38, 18), (37, 18), (42, 20), (46, 22)]
    rows = [proof(n, k) for n, k in (sizes if SCALE >= 1 else sizes[:1])]
    before, warm = sweep(38, 18), f"{jmh('ProofBenchmark')[0]['primaryMetric']['score']:.3f} s"
    yard = f"{mean([before, sweep(38, 18)]):,.0f} s"
    head = ["N", "K", "yardstick", "`cpu`", "ratio", "whole process", "one thread", "`opencl`"]
    return f"""## Exhaustive proofs

`search exhaustive`, under criterion A. `yardsticks/sweep.c` tries 2^30 sequences, spread evenly, on one thread, and its
time is scaled to all of them. `cpu` is the median of three processes.

{table(head, rows)}

In a JVM that is already warm (JMH), the proof at N=38 takes {warm}. The yardstick beside it took {yard}, which is
**{ratio(yard, warm)}** as long."""


def core_hours(n: int, k: int, shards: int) -> float:
    """Extrapolates from one shard. A shard with next to no work gives the set-up, which counts once."""
    set_up, shard = (lagzero(f"search exhaustive -n {n} -k {k} --backend cpu --threads 1 --shard 0/{total}").cpu
                     for total in (999_999_999, shards))
    return (set_up + (shard - set_up) * shards) / 3600


def growth() -> str:
    sizes = [(50, 24, 5), (54, 26, 40), (64, 31, 30_000)]
    rows = [[n, k, f"1/{shards:,}", f"{float(f'{core_hours(n, k, shards):.2g}'):g}"]
            for n, k, shards in (sizes if SCALE >= 1 else sizes[:1])]
    return f"""### Longer proofs

These are **extrapolated** from one shard on one thread, and give only the order of magnitude. The cost also depends on
how close the optimum is to ideal.

{table(["N", "K", "share that was run", "core-hours"], rows)}"""
