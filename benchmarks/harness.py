"""Builds and runs what is measured: lagzero, the yardsticks and JMH."""
import json
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
import textwrap
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
WORK = ROOT / "target" / "benchmarks"
# LAGZERO names another way to start lagzero, such as an installed release.
LAUNCHER = shlex.split(os.environ.get("LAGZERO", "")) or [str(ROOT / "bin" / "lagzero")]
# LAGZERO_BASELINE names the way to start the first release, for the sections that compare with it.
BASELINE = shlex.split(os.environ.get("LAGZERO_BASELINE", ""))
# LAGZERO_CLASSPATH names other classes of the library to measure.
CLASSPATH = os.environ.get("LAGZERO_CLASSPATH", str(ROOT / "target" / "lagzero.jar"))
# The flag with which a program that uses the library gets the Vector API.
VECTOR_FLAG = "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED"
# BENCH_SCALE=0.1 shortens the runs, to try a section out. Its text is then printed, and the page stays as it is.
SCALE = float(os.environ.get("BENCH_SCALE", "1"))
# A section puts a result here under the first cell of a row of the README's headline figures. `run` writes it in.
HEADLINES: dict[str, str] = {}


@dataclass(frozen=True)
class Run:
    """One whole process."""

    result: dict[str, Any]
    wall: float
    megabytes: float
    cpu: float = 0

    @property
    def seconds(self) -> float:
        return self.result["stats"]["seconds"]

    @property
    def rate(self) -> float:
        return self.result["stats"]["candidates"] / self.seconds

    @property
    def proven(self) -> int:
        return sum(design["optimality"]["status"] == "optimal" for design in self.result["designs"])


def output(*command: str | Path) -> str:
    return subprocess.run(command, check=True, cwd=ROOT, stdout=subprocess.PIPE, text=True).stdout


def build() -> None:
    output(*LAUNCHER, "--version")
    WORK.mkdir(parents=True, exist_ok=True)


def duration(seconds: float) -> str:
    """A value for --time, scaled by BENCH_SCALE."""
    return f"{round(1000 * seconds * SCALE)}ms"


def lagzero(line: str, feed: Iterable[bytes] = (), java_options: str = "", launcher: Sequence[str] = ()) -> Run:
    """Runs a command with --json, and with these blocks on its standard input."""
    with tempfile.TemporaryFile() as out:
        start = time.perf_counter()
        process = subprocess.Popen([*(launcher or LAUNCHER), *line.split(), "--json", "--quiet"], stdin=subprocess.PIPE,
                                   stdout=out, cwd=ROOT, env={**os.environ, "JAVA_OPTS": java_options})
        assert process.stdin is not None
        process.stdin.writelines(feed)
        process.stdin.close()
        _, status, usage = os.wait4(process.pid, 0)
        wall = time.perf_counter() - start
        if status != 0:
            sys.exit(f"lagzero {line} failed")
        out.seek(0)
        return Run(json.load(out), wall, usage.ru_maxrss / 1024, usage.ru_utime + usage.ru_stime)


@cache
def program(source: str, *defines: str) -> Path:
    binary = WORK / "-".join([Path(source).stem, *defines])
    output("cc", "-O3", "-march=native", *(f"-D{each}" for each in defines), HERE / source, "-o", binary)
    return binary


def yardstick(name: str, n: int, k: int, argument: int) -> float:
    """The figure on the last line of a yardstick's output."""
    return float(output(program(f"yardsticks/{name}.c", f"N={n}", f"K={k}"), str(argument)).split()[-1])


def jmh(pattern: str, iteration: str = "1s") -> list[dict[str, Any]]:
    listing = WORK / "jmh-classpath"
    output("mvn", "-B", "-q", "-Pjmh", "dependency:build-classpath", f"-Dmdep.outputFile={listing}")
    classes = WORK / "jmh"
    shutil.rmtree(classes, ignore_errors=True)
    path = os.pathsep.join([str(classes), str(ROOT / "target" / "classes"), listing.read_text().strip()])
    output("javac", "-processor", "org.openjdk.jmh.generators.BenchmarkProcessor", "-cp", path, "-d", classes,
           *HERE.glob("jmh/**/*.java"))
    results = WORK / "jmh.json"
    output("java", "-cp", path, "org.openjdk.jmh.Main", "-foe", "true", "-f", "1", "-wi", "3", "-w", iteration,
           "-i", "5", "-r", iteration, "-jvmArgs", f"-XX:+UseSerialGC -XX:MaxRecursiveInlineLevel=0 {VECTOR_FLAG}",
           "-rf", "json", "-rff", results, pattern)
    return json.loads(results.read_text())


def table(head: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    first, *others = ("| " + " | ".join(map(str, line)) + " |" for line in [head, *rows])
    return "\n".join([first, "|---" * len(head) + "|", *others])


def wrap(text: str) -> str:
    """Breaks the paragraphs of a section at 120 columns, and leaves its tables alone."""
    return "\n\n".join(each if each.startswith("|") else textwrap.fill(each, 120, break_on_hyphens=False)
                       for each in text.strip().split("\n\n"))


def short(rate: float) -> str:
    """Three digits and a power of ten, as in 3.14e7."""
    digits, power = f"{rate:.2e}".split("e")
    return f"{digits}e{int(power)}"


def in_millions(rate: str) -> str:
    """A rate from `short` for a sentence, as in 31.4 million."""
    return f"{float(rate) / 1e6:,g} million"


def ratio(top: str, bottom: str) -> str:
    """The quotient of two figures as they are printed, such as 3.14e7 or 1,282 s, so that a reader gets the same."""
    first, second = (float(figure.split()[0].replace(",", "")) for figure in (top, bottom))
    quotient = first / second
    return f"{quotient:,.0f}×" if quotient >= 100 else f"{quotient:.1f}×"


def compared(rate: float, yard: float) -> str:
    """A rate with its ratio to a yardstick's, which the table must show as `short(yard)`."""
    return f"{short(rate)} (**{ratio(short(rate), short(yard))}**)"
