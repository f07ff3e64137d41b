"""The sections of docs/performance.md. Each function measures one and returns its text."""
import csv
import itertools
import re
import subprocess
from collections.abc import Callable
from pathlib import Path
from statistics import mean, median

import baseline
import numpy
from harness import LAUNCHER, ROOT, WORK, Run, jmh, lagzero, output, program, short, table, yardstick

SCAN = "-n 255 -k 16 --rho 0.3 --drift 2 --no-prescan"
# What optseq2 reached on the problems of scanner-to-beat.tsv, and in how many tries. It is not run here.
OPTSEQ2 = ["63.17 (30,000)", "40.75 (10,000)", "59.64 (2,000)", ""]


def limits() -> tuple[float, float]:
    """The clock, and the popcounts a second, of one core: the best of five."""
    runs = [output(program("popcount.c")).split() for _ in range(5)]
    return max(float(run[0]) for run in runs), max(float(run[1]) for run in runs)


def machine() -> str:
    cpu = Path("/proc/cpuinfo").read_text()
    name, family = (re.findall(rf"^{key}\s*: (.*)", cpu, flags=re.M) for key in ("model name", "cpu family"))
    java = subprocess.run(["java", "-version"], check=True, stderr=subprocess.PIPE, text=True).stderr
    pocl = re.findall(r"Portable Computing Language [\d.]+", output(LAUNCHER, "devices"))
    return f"""## Machine

{len(name)} cores of an {name[0]} (family {family[0]}, {"AVX-512" if "avx512f" in cpu else "AVX2"}) at about
{limits()[0] / 1e9:.1f} GHz, with Java {java.split('"')[1]}, {pocl[0]}, \
gcc {output("cc", "-dumpfullversion").strip()} and NumPy {numpy.__version__}."""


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
    results = jmh("(Screen|Batch)Benchmark")
    rows = [[".".join(each["benchmark"].split(".")[-2:]), ", ".join(each.get("params", {}).values()),
             f"{short(each['primaryMetric']['score'])} ± {short(each['primaryMetric']['scoreError'])}"]
            for each in results]
    hot = next(each for each in results if "bitCounts" in each["secondaryMetrics"])
    counts = hot["secondaryMetrics"]["bitCounts"]["score"]
    hertz, most = limits()
    return f"""## Hot paths and uploaded batches

JMH (`benchmarks/jmh`), warm, at N=255 and K=16, with 99.9% intervals. `BatchBenchmark` uploads designs that the host
holds, and uses all cores; the others use one. NumPy gives the traces of an already packed batch at
{short(baseline.batch_rate(255, 16))} a second.

{table(["benchmark", "back end", "designs a second"], rows)}

**The CPU's limit.** A core here can do {most / hertz:.1f} popcounts a cycle (`benchmarks/popcount.c`). The row filter
needs {counts / hot["primaryMetric"]["score"]:.1f} for each candidate and does {counts / hertz:.2f} a cycle, which is \
{counts / most:.0%} of that limit. Each popcount comes with a load, an xor and an addition, and each four with a look-up
and a store. Those take the same issue slots, so they and not the popcounts set the pace."""


def numeric() -> str:
    rates = {each["benchmark"].split(".")[-1]: each["primaryMetric"]["score"]
             for each in jmh("(Numeric|Lane)Benchmark", "500ms")}
    pairs = [("`Cholesky.inverseByBordering`", "inverseByBordering", "`Cholesky.factor`", "inverseByFactor"),
             ("`LaneCriteria`", "inverseInLanes", "`Cholesky.factor`", "inverseByFactor"),
             ("`Shortlist`", "movesByShortlist", "`BestK`", "movesByBestK")]
    rows = [[second, first, f"{rates[special] / rates[general]:.1f}×"] for second, special, first, general in pairs]
    return f"""## Routines that exist twice

JMH, on one thread: the trace of an inverse of order 32, and the best 6 of 255 moves.

{table(["special routine", "general one", "speed-up"], rows)}"""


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


def scanner() -> str:
    rates = [[types, *(short(lagzero(f"search random {SCAN} --types {types} --top 10 --count 1e15 --time 5s "
                                     f"--backend {line}").rate) for line in ("cpu", "cpu --threads 1", "opencl"))]
             for types in (1, 2)]
    quality = []
    with (ROOT / "src/test/resources/known/scanner-to-beat.tsv").open() as file:
        for row, optseq2 in zip(csv.DictReader(file, delimiter="\t"), OPTSEQ2):
            run = lagzero("design -n {n} -k {k} --types {types} --rho {rho} --drift {drift} --no-prescan --time 5s"
                          .format(**row))
            best = run.result["designs"][0]
            quality.append([row["types"], row["rho"], row["drift"], optseq2, f"{1 / float(row['phi_a']):.3f}",
                            f"**{1 / best['phi']['A']:.3f}**", f"{best['optimality']['efficiency']:.4f}"])
    return f"""## The scanner model

Designs a second in 5 s of `search random {SCAN} --top 10`:

{table(["types", "`cpu`", "one thread", "`opencl`"], rates)}

1/Φ_A, where more is better, at N=255 and K=16 without a pre-scan period. The figures of optseq2 and of 30 s of
annealing in NumPy are from separate runs, which this benchmark does not repeat.

{table(["types", "ρ", "drift", "optseq2 (tries)", "annealing", "`design --time 5s`", "proven efficiency"], quality)}"""


def scale() -> str:
    def cells(run: Run) -> list[str]:
        return [f"{run.wall:.1f} s", f"{run.megabytes:.0f} MB"]

    rows = [[f"`{line}`", *cells(lagzero(line))] for line in (
        "search random -n 255 -k 16 --count 1e8 --top 10", "search random -n 255 -k 16 --count 1e9 --top 10",
        "search random -n 2550 -k 16 --count 1e8 --top 10", "design -n 300 -k 17", "design -n 3000 -k 17")]
    block = baseline.lines(255, 100_000)
    for millions in (1, 10):
        run = lagzero("score - -k 16 --top 10", itertools.repeat(block, 10 * millions), "-Xmx256m")
        rows.append([f"`score - -k 16 --top 10`, {millions} million lines of 255, in a 256 MB heap", *cells(run)])
    return f"""## Ten times the size

{table(["command", "whole process", "peak resident memory"], rows)}"""


def start() -> str:
    file = WORK / "design.txt"
    file.write_bytes(baseline.lines(151, 1))
    lines = {"score design.txt -k 9": f"score {file.relative_to(ROOT)} -k 9", "design -n 151 -k 9": "",
             "design -n 300 -k 17": ""}
    rows = [[f"`{shown}`", f"{median(lagzero(line or shown).wall for _ in range(7)):.2f} s"]
            for shown, line in lines.items()]
    return f"""## Small commands

Whole processes through the launcher, the median of seven.

{table(["command", "time"], rows)}"""


ALL: dict[str, Callable[[], str]] = {
    each.__name__: each
    for each in (machine, headline, sizes, kernels, numeric, exhaustive, design, scanner, scale, start)}
