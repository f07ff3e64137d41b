"""Random search under constraints."""
import sys

from harness import BASELINE, Run, duration, lagzero, ratio, short, table

SEARCH = "search random -n 255 -k 16 --top 10 --seed 1 --backend cpu"
LIMITS = ["--max-run 6", "--min-gap 1 --max-gap 6", "--counts 127 --max-run 6"]


def sequences(run: Run) -> list[str]:
    return [design["sequence"] for design in run.result["designs"]]


def constraints() -> str:
    rows = []
    for limits in LIMITS:
        timed = f"{SEARCH} {limits} --count 1e15 --time {duration(5)}"
        rate = lagzero(timed).rate
        rows.append([f"`{limits}`", short(rate)])
        if BASELINE:
            counted = f"{SEARCH} {limits} --count 20000"
            if sequences(lagzero(counted)) != sequences(lagzero(counted, launcher=BASELINE)):
                sys.exit(f"{counted} gives other designs than the first release")
            before = lagzero(timed, launcher=BASELINE).rate
            rows[-1] += [short(before), f"**{ratio(short(rate), short(before))}**"]
    head = ["constraints", "a second", *(["the first release", "ratio"] if BASELINE else [])]
    return f"""## Random search under constraints

Designs in 5 s of `{SEARCH}`. 

{table(head, rows)}"""
