"""What an exported `default` takes of a board, while it decides and learns."""

import json
import resource
import subprocess
from pathlib import Path

import mne
import numpy as np
from peer import cues
from shell import cmake
from timing import mibox, row, table
from workbench import Workbench

RATE, STEP = 250, 0.125
# More than a learner keeps, so that its memory fills and its updates reach their full cost.
TRIALS_OF_EACH = 100


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def export(folder: Path, channels: list[str]) -> Path:
    """With no preset, as `default` would keep only the motor strip of a large cap."""
    board = ("--channels", ",".join(channels), "--rate", RATE, "--classes", "left,right")
    mibox("export", "default", "--c", folder, *board, "--set", "channels.preset=none")
    return cmake(folder, folder / "build") / "decode"


def measure(bench: Workbench, channels: int) -> None:
    raw = mne.io.read_raw_edf(bench.simulated(channels, RATE, 2, TRIALS_OF_EACH), verbose="error")
    decode = export(bench.folder / f"board-{channels}", raw.ch_names)
    wanted = subprocess.check_output([decode, "--help"], text=True).splitlines()[-1].split()
    if [json.loads(name) for name in wanted] != raw.ch_names:
        raise RuntimeError(f"the export reads {' '.join(wanted)}, and not all {channels} channels")
    starts, labels = cues(raw)
    marks, samples = np.zeros(raw.n_times), bench.folder / "samples.bin"
    marks[starts] = labels + 1
    np.vstack([raw.get_data(units="uV"), marks]).T.tofile(samples)
    line = ["/usr/bin/time", "-f", "%M", str(decode), "--binary", "--learn", "--step", str(STEP)]
    before = children_seconds()
    with samples.open("rb") as stream:
        ended = subprocess.run(line, stdin=stream, capture_output=True, text=True, check=True)
    share = (children_seconds() - before) / (raw.n_times / RATE)
    decided = [json.loads(each)["predicted"] is not None for each in ended.stdout.splitlines()]
    megabytes = int(ended.stderr.split()[-1]) / 1024
    cells = f"{100 * share:.2g} %", f"{megabytes:.1f} MB", f"{sum(decided)} of {len(decided)}"
    row(f"{channels} channels", *cells, str(len(starts)))


def run(bench: Workbench) -> None:
    work = f"an exported `default` that learns, at {RATE} Hz, deciding every {STEP} s"
    table(work, "share of one core", "peak resident size", "windows decided", "trials taught")
    for channels in (8, 32):
        measure(bench, channels)
