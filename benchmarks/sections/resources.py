"""Memory and start-up."""
import itertools
from statistics import median

import baseline
from harness import ROOT, WORK, Run, lagzero, table


def scale() -> str:
    def cells(run: Run) -> list[str]:
        return [f"{run.wall:.1f} s", f"{run.megabytes:.0f} MB"]

    rows = [[f"`{line}`", *cells(lagzero(line))] for line in (
        "search random -n 255 -k 16 --count 1e8 --top 10", "search random -n 255 -k 16 --count 1e9 --top 10",
        "search random -n 2550 -k 16 --count 1e8 --top 10", "design -n 300 -k 17", "design -n 3000 -k 17")]
    block = baseline.lines(255, 100_000)
    for millions in (1, 10):
        run = lagzero("score - -k 16 --top 10", itertools.repeat(block, 10 * millions), "-Xmx256m")
        rows.append([f"`score`, {millions} million lines", *cells(run)])
    return f"""## Ten times the size

{table(["command", "whole process", "peak resident memory"], rows)}

`score - -k 16 --top 10` reads lines of 255 symbols, in a heap of 256 MB."""


def start() -> str:
    file = WORK / "design.txt"
    file.write_bytes(baseline.lines(151, 1))
    lines = {"score design.txt -k 9": f"score {file.relative_to(ROOT)} -k 9", "design -n 151 -k 9": "",
             "design -n 300 -k 17": ""}
    times = [f"{median(lagzero(line or shown).wall for _ in range(7)):.2f} s for `{shown}`"
             for shown, line in lines.items()]
    return f"""## Small commands

The median of seven whole processes is {", ".join(times[:-1])} and {times[-1]}."""
