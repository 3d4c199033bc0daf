"""What convert writes, read by MNE; and what SciPy writes, read by mibox."""

import csv
import os
from pathlib import Path
from typing import Any

import mne
import numpy as np
import product
import pytest
import scipy.io


def read(path: Path) -> Any:
    return mne.io.read_raw(path, preload=True, verbose="error")


def events(raw: Any) -> list[tuple[int, str]]:
    marks = zip(raw.annotations.onset, raw.annotations.description, strict=True)
    rate = raw.info["sfreq"]
    return sorted((round(at * rate), label) for at, label in marks if label != "BAD_ACQ_SKIP")


def real(name: str) -> Path:
    if not os.getenv("MIBOX_DATA"):
        pytest.skip("MIBOX_DATA is not set")
    return Path(os.environ["MIBOX_DATA"], name)


@pytest.mark.parametrize(("extension", "steps"), [("edf", 2**16), ("bdf", 2**24)])
@pytest.mark.parametrize(
    "name", ["eegmmidb/S001R04.edf", "formats/brainvision/bv_export_bv_txt_bin_vector_16bit.vhdr"]
)
def test_mne_reads_the_same(tmp_path: Path, name: str, extension: str, steps: int) -> None:
    copy = tmp_path / f"copy.{extension}"
    product.command("convert", real(name), copy)
    before, after = read(real(name)), read(copy)
    assert (after.ch_names, after.info["sfreq"]) == (before.ch_names, before.info["sfreq"])
    error = np.abs(after.get_data()[:, : before.n_times] - before.get_data()).max(axis=1)
    assert np.all(error <= np.ptp(before.get_data(), axis=1) / steps + 1e-12)
    # MNE drops the marker that opens a BrainVision file.
    assert [event for event in events(after) if event != (0, "New Segment/")] == [
        event for event in events(before) if event != (0, "New Segment/")
    ]


@pytest.mark.parametrize("extension", ["edf", "bdf"])
def test_events_after_a_gap_mark_the_same_sample(tmp_path: Path, extension: str) -> None:
    rows = [(t / 250, t, "左 hand" * (t == 700)) for t in [*range(301), *range(600, 857)]]
    with (tmp_path / "a.csv").open("w", encoding="utf-8") as file:
        csv.writer(file).writerows([("time", "C3", "marker"), *rows])
    product.command("convert", tmp_path / "a.csv", tmp_path / f"a.{extension}")
    raw = read(tmp_path / f"a.{extension}")
    assert events(raw) == [(700, "左 hand")]
    assert raw.get_data()[0, 700] == pytest.approx(700e-6)


@pytest.mark.parametrize("compressed", [False, True])
def test_scipys_trial_arrays_are_read(tmp_path: Path, compressed: bool) -> None:
    trials = np.random.default_rng(1).normal(size=(4, 3, 50))
    variables = {"X": trials, "y": [0, 1, 1, 0], "sfreq": 100, "ch_names": ["C3", "CPz", "C4"]}
    scipy.io.savemat(tmp_path / "a.mat", variables, do_compression=compressed)
    ours = product.command("inspect", tmp_path / "a.mat")
    assert [channel["name"] for channel in ours["channels"]] == variables["ch_names"]
    assert [channel["mean"] for channel in ours["channels"]] == pytest.approx(trials.mean((0, 2)))
    assert [event["label"] for event in ours["events"]] == ["769", "770", "770", "769"]
