"""Running mibox's live commands, and comparing their decisions."""

import json
import subprocess
import time
from pathlib import Path
from typing import Any

import mne
import numpy as np
from product import ROOT, Array, command


def start(*words: object, **options: Any) -> "subprocess.Popen[str]":
    line = [str(word) for word in (ROOT / "mibox", *words, "--json")]
    pipes: dict[str, Any] = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen(line, text=True, **(pipes | options))


class Run:
    """A live command that has ended."""

    def __init__(self, process: "subprocess.Popen[str]") -> None:
        try:
            out, self.errors = process.communicate(timeout=90)
        except subprocess.TimeoutExpired:
            process.kill()
            out, self.errors = process.communicate()
        self.code = process.returncode
        self.lines = [json.loads(line) for line in (out or "").splitlines()]

    @property
    def summary(self) -> Any:
        assert self.code == 0, self.errors
        return json.loads(self.errors.splitlines()[-1])


def run(*words: object) -> Run:
    return Run(start(*words))


def table(decisions: list[Any]) -> Array:
    """The onset and the probabilities of each decision."""
    return np.array([[each["onset"], *each["probabilities"].values()] for each in decisions])


class Rehearsal:
    """A model, and a recording with the decisions that predict makes on it."""

    def __init__(self, folder: Path, scenario: str, training: Path, file: Path) -> None:
        self.model, self.file = folder / f"{scenario}.json", file
        command("train", scenario, training, "-o", self.model)
        self.expected = table(command("predict", self.model, file)["trials"])
        raw = mne.io.read_raw_edf(file, verbose="error")
        self.values, self.names = raw.get_data() * 1e6, raw.ch_names
        self.rate = int(raw.info["sfreq"])
        marks = [(round(a["onset"] * self.rate), a["description"]) for a in raw.annotations]
        self.cues = [(sample, label) for sample, label in marks if label != "T0"]

    def decode(self, source: str, *more: object) -> "subprocess.Popen[str]":
        limit = ("--cued", "--stop-after", len(self.cues))
        return start("run", self.model, "--source", source, *limit, *more)

    def check(self, process: "subprocess.Popen[str]", tolerance: float = 1e-9) -> Run:
        ended = Run(process)
        assert ended.summary["lost_samples"] == 0
        np.testing.assert_allclose(table(ended.lines), self.expected, rtol=0, atol=tolerance)
        return ended


def wait_until(condition: Any, seconds: float = 30) -> None:
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)
