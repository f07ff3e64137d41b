"""Random search in the circulant models, on the CPU's vector units."""
from collections.abc import Sequence
from statistics import mean

from harness import (BASELINE, CLASSPATH, HEADLINES, SCALE, compared, duration, in_millions, lagzero, ratio, short,
                     table, yardstick)
from sections.machine import has_avx512

SIZES = [(63, 9), (127, 16), (255, 16), (255, 32), (300, 33), (420, 45), (511, 16), (900, 60), (1023, 32), (4095, 9),
         (4095, 64)]


def screen_rate(n: int, k: int) -> float:
    """The rate of yardsticks/screen.c, over about half a second."""
    return yardstick("screen", n, k, int(SCALE * 1.5e11 / (n + 100) / k))


def search_rate(line: str, options: str = "", launcher: Sequence[str] = ()) -> float:
    return lagzero(f"search random {line} --top 10 --count 1e15 --time {duration(5)} --backend cpu",
                   java_options=options, launcher=launcher).rate


def vector() -> str:
    modes: dict[str, tuple[str, Sequence[str]]] = {"AVX-512" if has_avx512() else "`cpu`": ("", ())}
    if has_avx512():
        modes["`-XX:UseAVX=2`"] = ("-XX:UseAVX=2", ())
    modes["no flag"] = ("", ["java", "-cp", CLASSPATH, "io.lagzero.cli.Main"])
    if BASELINE:
        modes["first release"] = ("", BASELINE)
    rows = []
    for n, k in SIZES:
        before = screen_rate(n, k)
        rates = [search_rate(f"-n {n} -k {k}", *mode) for mode in modes.values()]
        yard = mean([before, screen_rate(n, k)])
        rows.append([n, k, short(yard), *(compared(rate, yard) for rate in rates)])
        if (n, k) == (255, 16):
            ours = short(rates[0])
            HEADLINES["Exactly the best ten of random designs, N=255, K=16"] = (
                f"{in_millions(ours)} a second; {ratio(ours, short(yard))} a plain C screen on one thread")
    contrast = (short(search_rate("-n 255 -k 16 --model contrast", *mode)) for mode in modes.values())
    rows.append(["255, `contrast`", 16, "", *contrast])
    return f"""## Random search on the CPU

Candidates a second in 5 s of `search random --top 10 --backend cpu`, on all cores. The yardstick,
`yardsticks/screen.c`, uses one thread. It keeps one design, by its traces, and so can lose the best. lagzero keeps
exactly the best ten, by their eigenvalues. "No flag" is the library [without the Vector
API](reference/library.md#the-vector-api).

{table(["N", "K", "yardstick", *modes], rows)}"""
