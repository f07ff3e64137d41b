"""`plan` against the schedules of an independent annealer."""
from harness import ROOT, duration, lagzero, short, table

EXPERIMENTS = ROOT / "src/test/resources/experiments"
NAMES = ["three-uniform", "three-free", "fast-tr", "cue-probe"]


def row(name: str) -> list[object]:
    def share(result: dict) -> str:
        return f"{100 * other / result['designs'][0]['phi']['A']:.2f}%"

    brief = [lagzero(f"plan {EXPERIMENTS / name}.json --time {duration(1)} --seed {seed}").result for seed in (1, 2, 3)]
    long = lagzero(f"plan {EXPERIMENTS / name}.json --time {duration(5)}").result
    design = long["designs"][0]
    contrasts = " ".join(f"--contrast {each['name']}={','.join(map(str, each['weights']))}"
                         for each in design["contrasts"])
    types = ",".join(design["type_names"])
    other = lagzero(f"assess {EXPERIMENTS / name}.tsv --tr {design['tr']} --volumes {design['runs'][0]['volumes']} "
                    f"--events {types} {contrasts} --shuffles 0").result["designs"][0]["phi"]["A"]
    median = sorted(brief, key=lambda result: result["designs"][0]["phi"]["A"])[1]
    return [name, f"{1 / other:.4f}", share(median), share(long),
            short(long["stats"]["moves"] / long["stats"]["seconds"]), f"{design['plan']['time_saved']:.0%}"]


def plan() -> str:
    head = ["experiment", "1/Φ_A to beat", "in 1 s", "in 5 s", "moves a second", "scan time saved"]
    return f"""## Planning an experiment

The experiments are in `src/test/resources/experiments`. Each has a schedule to beat, from an independent annealer in C.
The shares are of its efficiency, for `plan --time` on all cores in a new process: the median of three seeds in 1 s, and
one seed in 5 s. The last two columns are from the latter. A move counts even if it breaks a rule.

{table(head, map(row, NAMES))}"""
