"""Random search in the circulant models."""
from statistics import mean, median

import baseline
from harness import jmh, lagzero, short, table, yardstick
from sections.machine import limits


def beside_screen(n: int, k: int, lines: list[str]) -> tuple[float, list[tuple[float, float]]]:
    """The yardstick's rate, and for each command its rate and its ratio to the yardstick's runs on either side."""
    def measure() -> float:
        return yardstick("screen", n, k, int(1.5e11 / (n + 100) / k))

    yard, found = [measure()], []
    for line in lines:
        rate = lagzero(f"search random -n {n} -k {k} --top 10 {line}").rate
        yard.append(measure())
        found.append((rate, rate / mean(yard[-2:])))
    return median(yard), found


def headline() -> str:
    lines = ["--backend cpu", "--backend cpu --threads 1", "--backend opencl"]
    yard, found = beside_screen(255, 16, [f"--count 1e9 {line}" for line in lines] * 3)
    rows = [["`yardsticks/screen.c`, one thread", short(yard), "1"]]
    for i, line in enumerate(lines):
        rates, ratios = zip(*found[i::len(lines)])
        rows.append([f"`{line}`", short(median(rates)),
                     f"**{median(ratios):.1f}×** ({min(ratios):.1f} to {max(ratios):.1f})"])
    return f"""## Screening a billion candidates

`search random -n 255 -k 16 --count 1e9 --top 10`, the median of three runs. The yardstick keeps one design, by its
traces. lagzero keeps exactly the best ten, by their eigenvalues.

{table(["what ran", "candidates a second", "against the yardstick"], rows)}"""


def sizes() -> str:
    rows = []
    for n, k in [(63, 9), (127, 16), (255, 32), (511, 16), (1023, 32), (4095, 9), (4095, 64)]:
        lagzero(f"search random -n {n} -k {k} --count 1 --backend opencl")  # --time would count the compilation.
        yard, found = beside_screen(n, k, [f"--count 1e15 --time 5s --backend {name}" for name in ("cpu", "opencl")])
        rows.append([n, k, short(baseline.screening_rate(n, k)), short(yard),
                     *(f"{short(rate)} ({ratio:.1f}×)" for rate, ratio in found)])
    return f"""## Screening at other sizes

Candidates a second in 5 s of `search random --top 10`. NumPy (`benchmarks/baseline.py`) and the yardstick use one
thread, and stop at the traces.

{table(["N", "K", "NumPy", "yardstick", "`cpu`", "`opencl`"], rows)}

The lead shrinks, and then goes, as K grows. The yardstick drops a candidate once its traces are worse than the best
one's, which can lose the best design. A lossless screen must allow for the best spectrum that those traces permit. That
bound loosens with K, so more lags are computed."""


def kernels() -> str:
    results = jmh("ScreenBenchmark")
    rows = [[".".join(each["benchmark"].split(".")[-2:]),
             f"{short(each['primaryMetric']['score'])} ± {short(each['primaryMetric']['scoreError'])}"]
            for each in results]
    hot = next(each for each in results if "bitCounts" in each["secondaryMetrics"])
    counts = hot["secondaryMetrics"]["bitCounts"]["score"]
    hertz, most = limits()
    return f"""## Hot paths

JMH (`benchmarks/jmh`), warm and on one thread, at N=255 and K=16, with 99.9% intervals.

{table(["benchmark", "designs a second"], rows)}

**The CPU's limit.** A core here can do {most / hertz:.1f} popcounts a cycle (`benchmarks/popcount.c`). The row filter
needs {counts / hot["primaryMetric"]["score"]:.1f} for each candidate and does {counts / hertz:.2f} a cycle, which is \
{counts / most:.0%} of that limit. Each popcount comes with a load, an xor and an addition, and each four with a look-up
and a store. Those take the same issue slots, so they and not the popcounts set the pace."""
