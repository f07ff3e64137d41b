"""Random search in the circulant models on OpenCL, and its hot paths on the CPU."""
from statistics import mean

import baseline
from harness import compared, duration, jmh, lagzero, short, table
from sections.machine import has_avx512, vector_limits
from sections.vector import screen_rate


def sizes() -> str:
    rows = []
    for n, k in [(63, 9), (255, 16), (255, 32), (1023, 32), (4095, 64)]:
        line = f"search random -n {n} -k {k} --top 10 --backend opencl"
        lagzero(f"{line} --count 1")  # --time would count the compilation.
        before = screen_rate(n, k)
        rate = lagzero(f"{line} --count 1e15 --time {duration(5)}").rate
        yard = mean([before, screen_rate(n, k)])
        rows.append([n, k, short(baseline.screening_rate(n, k)), short(yard), compared(rate, yard)])
    return f"""## Random search on OpenCL

The same search with `--backend opencl`. NumPy (`benchmarks/baseline.py`) and the yardstick use one thread, and stop at
the traces.

{table(["N", "K", "NumPy", "yardstick", "`opencl`"], rows)}"""


def kernels() -> str:
    results = jmh("ScreenBenchmark")
    rows = [[".".join(each["benchmark"].split(".")[-2:]),
             f"{short(each['primaryMetric']['score'])} ± {short(each['primaryMetric']['scoreError'])}"]
            for each in results]
    rates = {each["benchmark"].split(".")[-1]: each["primaryMetric"]["score"] for each in results}
    limits = vector_limits()
    # Eight planes take seven full adders and five half adders: 44 instructions, or 22 with the ternary logic of AVX-512.
    shares = [f"{rates['addPlanesWithAvx2'] * 44 / 8 / limits[0]:.0%} with AVX2"]
    if has_avx512():
        shares.append(f"{rates['addPlanes'] * 22 / 8 / limits[1]:.0%} with AVX-512")
    return f"""## Hot paths

JMH (`benchmarks/jmh`), warm and on one thread, at N=255 and K=16, with 99.9% intervals.

{table(["benchmark", "designs or planes a second"], rows)}

**The CPU's limit.** A core here can do {short(limits[0])} logical instructions a second on vectors
(`benchmarks/vector-limit.c`). The screen's hot loop, `addPlanes`, reaches {" and ".join(shares)}. That counts 44 and 22
instructions for eight planes. It also loads each plane, mostly across two cache lines, and checks its index."""
