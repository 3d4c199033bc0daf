"""FIF, NumPy, MAT 7.3 and CNT: what their own libraries write, read by mibox and by MNE."""

import csv
import html
import subprocess
from pathlib import Path
from typing import Any

import hdf5storage
import mne
import numpy as np
import product
import pytest
import scipy.io

pytestmark = pytest.mark.untimed
mne.set_log_level("error")

NAMES = ["C3", "a name of over 15 letters", "Cz", "C4", "VEOG", "STI"]


def read(file: Path, folder: Path) -> tuple[Any, Any]:
    """What inspect says, and every value as channels by samples."""
    copy = folder / f"{file.name}.csv"
    subprocess.run([product.ROOT / "mibox", "convert", file, copy], check=True)
    with copy.open(encoding="utf-8") as text:
        rows = [row[2:-3] for row in csv.reader(text)]
    return product.command("inspect", file), np.array(rows[1:], float).T


def cues(ours: Any) -> list[tuple[int, str]]:
    return sorted((round(e["onset"] * ours["rate"]), e["label"]) for e in ours["events"])


def annotations(raw: Any) -> list[tuple[int, str]]:
    marks = zip(raw.annotations.onset - raw.first_time, raw.annotations.description, strict=True)
    # MNE writes what Latin-1 lacks as character references, and does not read them back.
    return sorted((round(at * raw.info["sfreq"]), html.unescape(label)) for at, label in marks)


def recording(samples: int = 1000) -> Any:
    signal = np.random.default_rng(1).normal(size=(6, samples)) * 2e-5
    signal[5] = 0
    signal[5, 150:155] = 7
    info = mne.create_info(NAMES, 100, ["eeg"] * 4 + ["eog", "stim"])
    for channel in info["chs"][:5]:
        channel["cal"] = 1e-8
    info["bads"] = [NAMES[1]]
    raw = mne.io.RawArray(signal, info, first_samp=345)
    return raw.set_annotations(mne.Annotations([1.23, 7.5], [2, 0], ["left: hand", "右"]))


@pytest.mark.parametrize(
    ("kind", "ending"), [("short", "fif"), ("int", "fif"), ("single", "fif.gz"), ("double", "fif")]
)
def test_raw_fif(tmp_path: Path, kind: str, ending: str) -> None:
    file = tmp_path / f"a_raw.{ending}"
    recording().set_meas_date(1e9 + 0.25 if kind == "int" else None).save(file, fmt=kind)
    theirs = mne.io.read_raw_fif(file)
    ours, values = read(file, tmp_path)
    assert [channel["name"] for channel in ours["channels"]] == NAMES
    types = [channel["type"] for channel in ours["channels"]]
    assert types == ["eeg", "other", "eeg", "eeg", "eog", "trigger"]
    np.testing.assert_allclose(values[:5], theirs.get_data()[:5] * 1e6, rtol=1e-6)
    assert cues(ours) == sorted([*annotations(theirs), (150, "7")])
    assert cues(ours)[::2] == [(123, "left: hand"), (750, "右")]


@pytest.mark.parametrize("skip", [(3, 2), (3.1, 0.5)], ids=["whole buffers", "zeros"])
def test_a_skip_is_a_gap(tmp_path: Path, skip: tuple[float, float]) -> None:
    raw = recording()
    raw.annotations.append(raw.first_time + skip[0], skip[1], "BAD_ACQ_SKIP")
    raw.save(tmp_path / "a_raw.fif", buffer_size_sec=1)
    theirs = mne.io.read_raw_fif(tmp_path / "a_raw.fif")
    ours, values = read(tmp_path / "a_raw.fif", tmp_path)
    kept = theirs.get_data(reject_by_annotation="omit")
    np.testing.assert_allclose(values[:5], kept[:5] * 1e6, rtol=1e-6)
    assert cues(ours)[-1] == (750, "右")


def test_the_parts_of_a_split_file_are_joined(tmp_path: Path) -> None:
    raw = recording(30_000)
    raw.annotations.append(raw.first_time + 290, 0, "late")
    parts = raw.save(tmp_path / "a_raw.fif", split_size="1.3MB")
    assert len(parts) > 1
    ours, values = read(parts[0], tmp_path)
    np.testing.assert_allclose(values[:5], raw.get_data()[:5] * 1e6, rtol=1e-6)
    assert cues(ours) == sorted([*annotations(raw), (150, "7")])
    parts[1].unlink()
    run = subprocess.run([product.ROOT / "mibox", "inspect", parts[0]], capture_output=True)
    assert b'goes on in "a_raw-1.fif", which is missing' in run.stderr


@pytest.mark.parametrize(("start", "cue"), [(-0.5, 50), (0.5, 0)])
def test_epochs(tmp_path: Path, start: float, cue: int) -> None:
    events = np.array([[450, 0, 5], [800, 0, 2], [1100, 0, 5]])
    names = {"left/a:b": 2, "right": 5}
    epochs = mne.Epochs(recording(), events, names, start, start + 1.49, baseline=None)
    epochs.save(tmp_path / "a-epo.fif", fmt="double" if cue else "single")
    theirs = mne.read_epochs(tmp_path / "a-epo.fif").get_data()
    ours, values = read(tmp_path / "a-epo.fif", tmp_path)
    np.testing.assert_allclose(values[:5], np.hstack(theirs)[:5] * 1e6, rtol=1e-6)
    assert cues(ours) == [(cue, "right"), (300 + cue, "left/a:b"), (600 + cue, "right")]


def test_overlapping_epochs_get_a_warning(tmp_path: Path) -> None:
    mne.make_fixed_length_epochs(recording(), 2, overlap=1).save(tmp_path / "a-epo.fif")
    words = [str(product.ROOT / "mibox"), "inspect", str(tmp_path / "a-epo.fif")]
    assert b"epochs overlap in time" in subprocess.run(words, capture_output=True).stderr


@pytest.mark.parametrize(("kind", "order"), [(">f4", "F"), ("<f2", "C"), (">i2", "C")])
def test_numpy(tmp_path: Path, kind: str, order: Any) -> None:
    trials = np.asarray(np.random.default_rng(1).normal(size=(4, 3, 50)) * 30, kind, order)
    names = np.array(["C3", "Ü", "C4"], kind[0] + "U2")
    save = np.savez_compressed if order == "C" else np.savez
    save(tmp_path / "a.npz", X=trials[:, None], y=list("abba"), sfreq=50, ch_names=names)
    ours, values = read(tmp_path / "a.npz", tmp_path)
    assert [channel["name"] for channel in ours["channels"]] == list(names)
    np.testing.assert_array_equal(values, np.hstack(list(trials)))
    assert cues(ours) == [(0, "a"), (100, "b"), (200, "b"), (300, "a")]


def test_mat_73_gives_what_mat_5_does(tmp_path: Path) -> None:
    signal = np.random.default_rng(1).integers(-999, 999, (9000, 3), np.int16)
    classes = np.array([["up", "down"]], object)
    variables = {
        "cnt": signal,
        "mrk": {"pos": np.array([[101.0, 501.0]]), "y": np.eye(2)[1:2] + 1, "className": classes},
        "nfo": {"fs": 100.0, "clab": np.array([["C3", "Cz", "C4"]], object), "none": np.zeros(0)},
    }
    scipy.io.savemat(tmp_path / "5.mat", variables)
    hdf5storage.savemat(str(tmp_path / "73.mat"), variables, store_python_metadata=False)
    ours, values = read(tmp_path / "73.mat", tmp_path)
    np.testing.assert_allclose(values, signal.T / 10)
    assert cues(ours) == [(100, "up"), (500, "down")]
    assert ours["channels"] == product.command("inspect", tmp_path / "5.mat")["channels"]


def test_eeglab_73(tmp_path: Path) -> None:
    events = [("left", 11.0, 0.0), ("right", 151.0, 0.0)]
    eeg = {
        "data": np.random.default_rng(1).normal(size=(2, 300)).astype(np.float32),
        "chanlocs": np.array([("C3",), ("C4",)], [("labels", object)]),
        "event": np.array(events, [(name, object) for name in ("type", "latency", "duration")]),
        **{"nbchan": 2.0, "pnts": 300.0, "trials": 1.0, "srate": 100.0, "xmin": 0.0},
    }
    scipy.io.savemat(tmp_path / "5.set", {"EEG": eeg})
    hdf5storage.savemat(
        str(tmp_path / "73.set"), {"EEG": eeg}, appendmat=False, store_python_metadata=False
    )
    theirs = mne.io.read_raw_eeglab(tmp_path / "5.set", preload=True)
    ours, values = read(tmp_path / "73.set", tmp_path)
    assert [channel["name"] for channel in ours["channels"]] == theirs.ch_names
    np.testing.assert_allclose(values, theirs.get_data() * 1e6, rtol=1e-6)
    assert cues(ours) == annotations(theirs) == [(10, "left"), (150, "right")]


def test_neuroscan(data: Path, tmp_path: Path) -> None:
    theirs = mne.io.read_raw_cnt(data / "field-cases/scan.cnt")
    ours, values = read(data / "field-cases/scan.cnt", tmp_path)
    np.testing.assert_allclose(values, theirs.get_data() * 1e6, rtol=1e-6)
    assert cues(ours) == annotations(theirs)
