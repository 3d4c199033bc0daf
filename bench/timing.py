"""What the benchmarks share."""

import json
import os
import subprocess
import time
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from product import ROOT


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


def mibox(*words: object, repeats: int = 1) -> Measured:
    return process([ROOT / "mibox", *words, "--json"], repeats)


def table(*headings: str) -> None:
    print("\n" + line(headings) + "\n" + "|---" * len(headings) + "|")


def line(cells: Iterable[str]) -> str:
    return "| " + " | ".join(cells) + " |"


def row(*cells: str) -> None:
    print(line(cells), flush=True)


def versus(work: str, ours: float, theirs: float, unit: str, note: str = "") -> None:
    row(work, f"{ours:.3g} {unit}", f"{theirs:.4g} {unit}", f"{theirs / ours:.1f}", note)
