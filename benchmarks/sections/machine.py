"""What the figures were measured on."""
import re
import subprocess
from pathlib import Path

import numpy
from harness import LAUNCHER, output, program


def vector_limits() -> list[float]:
    """The logical instructions a second of one core, on vectors of 256 bits and then of 512: the best of five."""
    runs = [map(float, output(program("vector-limit.c")).split()) for _ in range(5)]
    return [max(rates) for rates in zip(*runs)]


def has_avx512() -> bool:
    return "avx512f" in Path("/proc/cpuinfo").read_text()


def processor() -> str:
    cpu = Path("/proc/cpuinfo").read_text()
    name, family = (re.findall(rf"^{key}\s*: (.*)", cpu, flags=re.M) for key in ("model name", "cpu family"))
    return f"{len(name)} cores of an {name[0]} (family {family[0]}, {'AVX-512' if has_avx512() else 'AVX2'})"


def machine() -> str:
    java = subprocess.run(["java", "-version"], check=True, stderr=subprocess.PIPE, text=True).stderr
    pocl = re.findall(r"Portable Computing Language [\d.]+", output(*LAUNCHER, "devices"))
    return f"""## The machine

All figures are from {processor()}, with Java {java.split('"')[1]}, {pocl[0]},
gcc {output("cc", "-dumpfullversion").strip()} and NumPy {numpy.__version__}."""
