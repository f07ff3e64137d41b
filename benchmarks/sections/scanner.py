"""Searches in the scanner model."""
import csv

from harness import ROOT, duration, lagzero, short, table

SCAN = "-n 255 -k 16 --rho 0.3 --drift 2 --no-prescan"


def scanner() -> str:
    search = f"search random {SCAN} --top 10 --count 1e15 --time {duration(5)}"
    rates = [[types, *(short(lagzero(f"{search} --types {types} --backend {line}").rate)
                       for line in ("cpu", "cpu --threads 1", "opencl"))] for types in (1, 2)]
    quality = []
    with (ROOT / "src/test/resources/known/scanner-to-beat.tsv").open() as file:
        for row in csv.DictReader(file, delimiter="\t"):
            problem = "-n {n} -k {k} --types {types} --rho {rho} --drift {drift} --no-prescan".format(**row)
            other = lagzero(f"score - {problem}", [row["sequence"].encode()]).result["designs"][0]
            best = lagzero(f"design {problem} --time {duration(5)}").result["designs"][0]
            quality.append([row["types"], row["rho"], row["drift"], f"{1 / other['phi']['A']:.3f}",
                            f"**{1 / best['phi']['A']:.3f}**", f"{best['optimality']['efficiency']:.2%}"])
    return f"""## The scanner model

Designs a second in 5 s of `search random {SCAN} --top 10`:

{table(["types", "`cpu`", "one thread", "`opencl`"], rates)}

1/Φ_A, where more is better, at N=255 and K=16 without a pre-scan period. The designs to beat are in
`src/test/resources/known/scanner-to-beat.tsv`, and come from an independent annealer in NumPy.

{table(["types", "ρ", "drift", "to beat", "`design --time 5s`", "proven efficiency"], quality)}"""
