"""Searches in the scanner model."""
import csv

from harness import ROOT, lagzero, short, table

SCAN = "-n 255 -k 16 --rho 0.3 --drift 2 --no-prescan"
# What optseq2 reached on the problems of scanner-to-beat.tsv, and in how many tries. It is not run here.
OPTSEQ2 = ["63.17 (30,000)", "40.75 (10,000)", "59.64 (2,000)", ""]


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
