"""Batches that the user brings: packed in memory, and in a .npy file."""
import os
import subprocess
import sys
from statistics import mean

import baseline
import numpy as np
from harness import (CLASSPATH, HEADLINES, HERE, ROOT, SCALE, VECTOR_FLAG, WORK, compared, in_millions, lagzero, output,
                     ratio, short, table, yardstick)

HEAP = 32


def rates(backend: str, calls: list[str], *flags: str) -> dict[str, tuple[float, float]]:
    """For each call of PackedRates.java, the designs a second and the host's nanoseconds for each."""
    lines = output("java", "-XX:+UseSerialGC", *flags, "-cp", CLASSPATH, HERE / "PackedRates.java", backend,
                   str(SCALE), *calls)
    return {call: (float(line.split()[0]), float(line.split()[1])) for call, line in zip(calls, lines.splitlines())}


def eigvalsh() -> float:
    """NumPy's rate on one thread, with the routines that OpenBLAS itself picks for this processor."""
    kept = {name: value for name, value in os.environ.items() if name not in ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE")}
    command = [sys.executable, "-B", "-c", "import baseline; print(baseline.eigenvalue_rate(255, 16))"]
    return float(subprocess.check_output(command, cwd=HERE, env={**kept, "OPENBLAS_NUM_THREADS": "1"}))


def streamed() -> str:
    rows = round(max(SCALE, 0.1) * 10 * (HEAP << 20) / 255) + 1
    designs, values = WORK / "designs.npy", WORK / "values.npy"
    np.save(designs, np.random.default_rng(1).integers(0, 2, size=(rows, 255), dtype=np.int8))
    run = lagzero(f"score {designs.relative_to(ROOT)} -k 16 --values {values.relative_to(ROOT)}", (), f"-Xmx{HEAP}m")
    assert np.load(values).shape == (rows,)
    megabytes = designs.stat().st_size >> 20
    designs.unlink()
    return (f"`score designs.npy --values values.npy` takes {run.wall:.1f} s, as a whole process, for {rows:,} rows of "
            f"`int8`. The file has {megabytes} MB, and the heap {HEAP} MB.")


def packed() -> str:
    criteria = ["A", "D", "E", "MS", "phi:2", "phi:0.5"]
    dense = [f"{criterion}/{model}" for model in ["contrast", "scanner"] for criterion in "AE"]
    measured, screens, numpys = {}, [], []
    for backend, more in [("cpu", ["type1"]), ("opencl", [])]:
        screens.append(yardstick("screen", 255, 16, int(5e7 * SCALE)))
        measured[backend] = rates(backend, ["top", "signatures", *criteria, *dense, *more])
        if backend == "cpu":
            measured[backend]["top/flag"] = rates(backend, ["top"] * 3, VECTOR_FLAG)["top"]
        numpys.append(eigvalsh())

    def row(title: str, call: str, against: str = "", yard: float = 0) -> list[str]:
        found = [each.get(call) for each in measured.values()]
        cells = ["" if not each else compared(each[0], yard) if yard else short(each[0]) for each in found]
        return [title, f"{against}, {short(yard)}" if yard else "", *cells, f"{found[1][1]:.1f} ns" if found[1] else ""]

    rows = [row("`best`, top 10", "top", "`screen.c`", mean(screens)),
            row("The same, with the Vector API", "top/flag", "`screen.c`", mean(screens)),
            row("`signatures`", "signatures", "NumPy's traces", baseline.batch_rate(255, 16)),
            *(row(f"`values`, {each}", each, "`eigvalsh`", mean(numpys)) for each in criteria),
            row("`values`, Σ1/√λ", "type1", "`eigvalsh`", mean(numpys)),
            *(row("`values`, {}, `{}`, two types".format(*each.split("/")), each) for each in dense)]
    ours = short(measured["cpu"]["A"][0])
    HEADLINES["The A-value of every design of a packed batch, N=255, K=16"] = (
        f"{in_millions(ours)} a second; {ratio(ours, short(mean(numpys)))} NumPy's `eigvalsh` on one thread")
    return f"""## Packed batches

Designs a second for whole calls of the library (`benchmarks/PackedRates.java`), warm and on all cores, at N=255 and
K=16. The model is `hrf` unless given. A yardstick has one thread, and NumPy's batched `eigvalsh` gets its matrices
ready-made. The last column is the CPU time of Java's threads for a design.

{table(["call", "yardstick", "`cpu`", "`opencl`", "host under `opencl`"], rows)}

{streamed()}"""
