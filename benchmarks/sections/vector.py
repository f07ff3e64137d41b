"""Random search in the circulant models, on the CPU's vector units."""
from statistics import mean

from harness import SCALE, duration, lagzero, short, table, yardstick
from sections.machine import has_avx512

SIZES = [(63, 9), (127, 16), (255, 16), (255, 32), (300, 33), (420, 45), (511, 16), (900, 60), (1023, 32), (4095, 9),
         (4095, 64)]


def screen_rate(n: int, k: int) -> float:
    """The rate of yardsticks/screen.c, over about half a second."""
    return yardstick("screen", n, k, int(SCALE * 1.5e11 / (n + 100) / k))


def search_rate(line: str, options: str = "") -> float:
    return lagzero(f"search random {line} --top 10 --count 1e15 --time {duration(5)} --backend cpu",
                   java_options=options).rate


def vector() -> str:
    modes = {"AVX-512": "", "`-XX:UseAVX=2`": "-XX:UseAVX=2"} if has_avx512() else {"`cpu`": ""}
    rows = []
    for n, k in SIZES:
        before = screen_rate(n, k)
        rates = [search_rate(f"-n {n} -k {k}", options) for options in modes.values()]
        yard = mean([before, screen_rate(n, k)])
        rows.append([n, k, short(yard), *(f"{short(rate)} (**{rate / yard:.1f}×**)" for rate in rates)])
    return f"""## Random search on the CPU

Candidates a second in 5 s of `search random --top 10 --backend cpu`, on all cores. The yardstick,
`yardsticks/screen.c`, uses one thread. It keeps one design, by its traces, and so can lose the best. lagzero keeps
exactly the best ten, by their eigenvalues.

{table(["N", "K", "yardstick", *modes], rows)}

Under `--model contrast`, at N=255 and K=16, the rate is {short(search_rate("-n 255 -k 16 --model contrast"))}."""
