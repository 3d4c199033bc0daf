"""What convert writes, read by MNE; and what SciPy writes, read by mibox."""

import csv
from pathlib import Path
from typing import Any

import mne
import numpy as np
import product
import pytest
import scipy.io

pytestmark = pytest.mark.untimed


def read(path: Path) -> Any:
    return mne.io.read_raw(path, preload=True, verbose="error")


def events(raw: Any) -> list[tuple[int, str]]:
    marks = zip(raw.annotations.onset, raw.annotations.description, strict=True)
    rate = raw.info["sfreq"]
    return sorted((round(at * rate), label) for at, label in marks if label != "BAD_ACQ_SKIP")


@pytest.mark.parametrize(("extension", "steps"), [("edf", 2**16), ("bdf", 2**24)])
@pytest.mark.parametrize(
    "name", ["eegmmidb/S001R04.edf", "formats/brainvision/bv_export_bv_txt_bin_vector_16bit.vhdr"]
)
def test_mne_reads_the_same(data, tmp_path, name, extension, steps):
    copy = tmp_path / f"copy.{extension}"
    product.command("convert", data / name, copy)
    before, after = read(data / name), read(copy)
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
    assert [event["label"] for event in ours["events"]] == ["0", "1", "1", "0"]


def marks(*arguments):
    return [(e["onset"], e["label"]) for e in product.command("inspect", *arguments)["events"]]


@pytest.fixture
def graz(tmp_path, rng):
    """Simulated, in the layout of IV 2a: from 2 to 6 s into a trial, C4 or C3 is quiet."""
    starts, classes = 1 + 2000 * np.arange(24), np.tile([1, 2], 12)
    signal = rng.normal(0, 10, (48000, 25))
    for start, side in zip(starts, classes, strict=True):
        signal[start + 500 : start + 1500, {1: 11, 2: 7}[side]] *= 0.2
    names = np.array(["left hand", "right hand", "feet", "tongue"], dtype=object)
    run = {"X": signal, "trial": starts, "y": classes, "fs": 250, "classes": names}
    run["artifacts"] = np.arange(24) == 1
    rest = run | {"X": signal[:250], "trial": [], "y": [], "artifacts": []}
    scipy.io.savemat(tmp_path / "A.mat", {"data": np.array([rest, run], dtype=object)})
    return tmp_path / "A.mat"


def test_graz_cues_come_after_the_start_of_their_trials(graz):
    assert marks(graz)[:5] == [(2, "768"), (4, "769"), (10, "768"), (10, "1023"), (12, "770")]
    assert marks(graz, "--mat-onsets", "trial")[:2] == [(2, "769"), (10, "1023")]
    channels = product.command("inspect", graz)["channels"]
    assert [channels[c]["name"] for c in (7, 11)] == ["C3", "C4"]
    assert [channel["type"] for channel in channels] == ["eeg"] * 22 + ["eog"] * 3
    # Counted from the trial's start, this window would hold nothing of the class.
    early = ("evaluate", "csp-lda", graz, "--window", "0.5:2")
    scored = product.command(*early)
    assert (scored["trials"], scored["accuracy"]) == (23, 1)
    assert product.command(*early, "--keep-rejected")["trials"] == 24
    assert product.command(*early, "--mat-onsets", "trial")["accuracy"] < 0.8


def test_options_name_the_variables_and_the_channels(tmp_path, rng):
    variables = {"v": rng.normal(size=(500, 2)), "at": [101, 301], "what": [2, 1], "fs": 100}
    scipy.io.savemat(tmp_path / "a.mat", variables)
    named = (tmp_path / "a.mat", "--mat-onsets", "at", "--mat-classes", "what")
    assert marks(*named) == [(1, "2"), (3, "1")]
    channels = product.command("inspect", *named, "--channel-names", "C3,HEOG")["channels"]
    assert [(c["name"], c["type"]) for c in channels] == [("C3", "eeg"), ("HEOG", "eog")]
