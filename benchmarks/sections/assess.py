"""The time of `assess`, from an ordinary run to the largest experiments."""
import random

from harness import SCALE, WORK, lagzero, table


def seconds(runs: int, volumes: int, types: int, options: str = "") -> float:
    """One whole process, on runs at a TR of 1 s with an event of 1 s every 2 to 6 s."""
    draw = random.Random(1)
    files = [WORK / f"assess-{run}.tsv" for run in range(runs)]
    for file in files:
        rows, onset = ["onset\tduration\ttrial_type"], 0.0
        while onset < volumes - 16:
            rows.append(f"{onset:.2f}\t1\tt{draw.randrange(types)}")
            onset += draw.uniform(2, 6)
        file.write_text("\n".join(rows) + "\n")
    return lagzero(f"assess {' '.join(map(str, files))} --tr 1 --volumes {volumes} {options}").wall


def assess() -> str:
    ordinary = sorted(seconds(1, 400, 4) for _ in range(5))[2]
    sizes = [(5, 5000), (20, 1250), (20, 5000)]
    rows = [[runs, volumes, f"{seconds(runs, volumes, 200, '--shuffles 0'):.1f}"]
            for runs, volumes in (sizes if SCALE >= 1 else sizes[:1])]
    return f"""## Assessing an experiment

Whole processes, at a TR of 1 s with an event every 2 to 6 s. One run of 400 volumes and 4 types takes {ordinary:.2f} s
with its reshuffles, as the median of five. With 200 types and no reshuffles:

{table(["runs", "volumes", "seconds"], rows)}"""
