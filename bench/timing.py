"""What the benchmarks share."""

import json
import os
import subprocess
import time
import timeit
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from product import ROOT
from shell import sh

# LiveStep.java plays so many chunks of so many samples, round and round.
JMH_CHUNKS, JMH_CHUNK = 64, 32


class Measured(NamedTuple):
    seconds: float
    megabytes: float
    result: Any


def process(words: Sequence[object], repeats: int = 1, **environment: str) -> Measured:
    """The fastest of some runs of a whole process that prints JSON."""
    runs = []
    for _ in range(repeats):
        start = time.perf_counter()
        # GNU time forks from a small process; a child of this one would inherit its peak memory.
        line = ["/usr/bin/time", "-f", "%M", *map(str, words)]
        ended = subprocess.run(line, capture_output=True, text=True, env=os.environ | environment)
        seconds = time.perf_counter() - start
        if ended.returncode:
            raise RuntimeError(ended.stderr)
        runs.append(
            Measured(seconds, int(ended.stderr.split()[-1]) / 1024, json.loads(ended.stdout))
        )
    return min(runs, key=lambda run: run.seconds)


def mibox(*words: object, repeats: int = 1, root: Path = ROOT) -> Measured:
    return process([root / "mibox", *words, "--json"], repeats)


def in_turn(*works: Callable[[], Measured], rounds: int, seconds: float = 12) -> list[Measured]:
    """Each one's fastest run. They take turns, so that a slow spell of the machine hits them all.

    No round starts after so many seconds.
    """
    start = time.perf_counter()
    runs = [[work() for work in works]]
    while len(runs) < rounds and time.perf_counter() - start < seconds:
        runs.append([work() for work in works])
    return [min(own, key=lambda run: run.seconds) for own in zip(*runs, strict=True)]


def best(work: Callable[[], object], repeats: int) -> float:
    return min(timeit.repeat(work, number=1, repeat=repeats))


def jmh_step(model: Path, signal: Path, quick: bool = False) -> tuple[float, float]:
    """A live step's microseconds in JMH's fastest iteration, and the bytes that it allocates."""
    built, report = ROOT / "bench/jmh/target", model.with_suffix(".jmh")
    java = [
        "java",
        f"-Dmodel={model}",
        f"-Dsignal={signal}",
        "-cp",
        f"{built}/classes:{built}/lib/*",
    ]
    harness = ["org.openjdk.jmh.Main", "-foe", "true", "-prof", "gc", "-rf", "json"]
    sh(*java, *harness, "-rff", report, *(("-wi", 1, "-i", 1) if quick else ()))
    measured = json.loads(report.read_text())[0]
    allocated = measured["secondaryMetrics"]["gc.alloc.rate.norm"]["score"]
    return min(measured["primaryMetric"]["rawData"][0]), allocated


def table(*headings: str) -> None:
    print("\n" + line(headings) + "\n" + "|---" * len(headings) + "|")


def line(cells: Iterable[str]) -> str:
    return "| " + " | ".join(cells) + " |"


def row(*cells: str) -> None:
    print(line(cells), flush=True)


def versus(work: str, ours: float, theirs: float, unit: str, note: str = "") -> None:
    row(work, f"{ours:.3g} {unit}", f"{theirs:.4g} {unit}", f"{theirs / ours:.1f}", note)
