"""Deciding with no calibration, and learning during use: offline, live and exported."""

import json
import signal
import subprocess

import mne
import numpy as np
import pytest
from exports import decode
from live import Run, run, start, table, wait_until
from numpy.testing import assert_allclose
from product import ROOT, command
from scipy.linalg import eigh
from scipy.signal import butter, sosfilt, sosfilt_zi
from shell import cmake, sh

pytestmark = pytest.mark.untimed

BANDS = [(8, 30), (8, 12), (12, 16), (16, 22), (22, 30)]
SMALL_CAP = ["FC3", "FC4", "C3", "Cz", "C4", "CP3", "CP4"]


@pytest.fixture(scope="module")
def runs(data):
    return [data / f"eegmmidb/S007R{run}.edf" for run in ("04", "08", "12")]


def read(file):
    raw = mne.io.read_raw_edf(file, preload=True, verbose="error")
    return raw.rename_channels(lambda name: name.strip(".").upper().replace("Z", "z"))


def written(raw, file):
    """As a table, with T1 and T2 as left and right."""
    rate, values = raw.info["sfreq"], raw.get_data().T * 1e6
    marks = np.zeros(len(values))
    for each in raw.annotations:
        marks[round(rate * (each["onset"] - raw.first_time))] = {"T1": 769, "T2": 770}.get(
            each["description"], 0
        )
    rows = np.column_stack([np.arange(len(values)) / rate, values, marks])
    header = ",".join(["time", *raw.ch_names, "marker"])
    np.savetxt(file, rows, "%.7f", ",", header=header, comments="")
    return file


def same(own, theirs):
    assert [each["predicted"] for each in own] == [each["predicted"] for each in theirs]
    assert_allclose(table(own), table(theirs), atol=1e-9, rtol=0)


def of_matrix(matrix, function):
    values, vectors = eigh(matrix)
    return vectors * function(values) @ vectors.T


def shrunk(matrix):
    return 0.99 * matrix + 0.01 * np.trace(matrix) / len(matrix) * np.eye(len(matrix))


def tangent(matrix, reference):
    whitener = of_matrix(reference, lambda values: values**-0.5)
    log = of_matrix(whitener @ matrix @ whitener, np.log)
    log -= 0.8 * np.trace(log) / len(log) * np.eye(len(log))
    rows, columns = np.triu_indices(len(log))
    return log[rows, columns] * np.where(rows == columns, 1, np.sqrt(2))


def covariances(raw, onsets):
    """[onset][band], over 3 s."""
    signal, all_bands = raw.get_data() * 1e6, []
    for band in BANDS:
        sections = butter(4, band, "bandpass", fs=160, output="sos")
        state = sosfilt_zi(sections)[:, None, :] * signal[None, :, :1]
        filtered = sosfilt(sections, signal, zi=state)[0]
        all_bands.append(
            [np.cov(filtered[:, round(160 * t) :][:, :480], bias=True) for t in onsets]
        )
    return np.swapaxes(all_bands, 0, 1)


def test_the_first_decision_and_the_pattern_are_numpys(data, runs, tmp_path):
    people = ("S001", "S002")
    study = tmp_path / "two.yaml"
    study.write_text(f'subjects: {list(people)}\nsessions: {{one: "eegmmidb/{{subject}}R04.edf"}}')
    command("pool", study, "--data", data, "-o", tmp_path / "two.pool")
    differences = []
    for person in people:
        raw = read(data / f"eegmmidb/{person}R04.edf")
        cues = [each for each in raw.annotations if each["description"] != "T0"]
        all_trials = covariances(raw, [cue["onset"] + 0.5 for cue in cues])
        all_trials /= np.trace(all_trials, axis1=2, axis2=3)[..., None, None]
        left = np.array([cue["description"] == "T1" for cue in cues])
        mirrored = [name.translate(str.maketrans("34", "43")) for name in SMALL_CAP]
        for names, sign in ((SMALL_CAP, 1), (mirrored, -1)):
            picks = np.ix_(*[[raw.ch_names.index(name) for name in names]] * 2)
            sides = [[shrunk(m[picks]) for m in all_trials[s].mean(0)] for s in (left, ~left)]
            d = [
                tangent(a, (a + b) / 2) - tangent(b, (a + b) / 2)
                for a, b in zip(*sides, strict=True)
            ]
            differences.append(sign * np.ravel(d) / np.linalg.norm(d) ** 0.5)
    pattern = np.sum(differences, 0) / np.linalg.norm(np.sum(differences, 0))

    scenario = (ROOT / "scenarios/default.yaml").read_text()
    scenario = scenario.replace("preset: motor", f"channels: {SMALL_CAP}")
    (tmp_path / "mine.yaml").write_text(scenario.replace("bundled", str(tmp_path / "two.pool")))
    saved = tmp_path / "model.json"
    first = command("predict", tmp_path / "mine.yaml", runs[2], "--learn", "--save", saved)
    assert_allclose(
        json.loads(saved.read_text())["fitted"]["decode"]["patterns"][0], pattern, atol=2e-3
    )
    start_of_run, trial = covariances(
        read(runs[2]).pick(SMALL_CAP), [0, first["trials"][0]["onset"] + 0.5]
    )
    x = np.ravel([tangent(shrunk(c), shrunk(r)) for c, r in zip(trial, start_of_run, strict=True)])
    z = x @ pattern / 0.3
    z /= np.sqrt(max(1, 0.75 + (min(z * z, 9) - 0.75) / 5))
    odds = np.exp(2 * 0.45 * np.clip(z, -3, 3) / (1 - 0.45**2))
    assert first["trials"][0]["probabilities"]["left"] == pytest.approx(odds / (1 + odds), abs=5e-3)


@pytest.mark.timed
@pytest.mark.parametrize("learn", [(), ("--learn",)], ids=["frozen", "learning"])
@pytest.mark.parametrize("sliding", [False, True], ids=["cued", "sliding"])
def test_with_no_model_a_stream_is_decided_as_its_file_is(runs, learn, sliding):
    offline = command("predict", "default", runs[2], *learn, *(("--sliding", 0.5) * sliding))
    assert any("S007, who is left out" in each for each in offline["warnings"])
    flags = (*learn, *(("--step", 0.5) if sliding else ("--cued",)))
    same(run("run", "default", "--source", runs[2], "--speed", 0, *flags).lines, offline["trials"])
    server = start("replay", runs[2], "--to", "fieldtrip://:0", "--speed", 0, "--chunk", 37)
    url = json.loads(server.stdout.readline())["url"]
    limit = ("--stop-after", len(offline["trials"]))
    live = run("run", "default", "--source", url, "--classes", "left=T1,right=T2", *flags, *limit)
    same(live.lines, offline["trials"])
    assert "S007, who is left out" in live.errors and Run(server).code == 0
    assert live.summary["learnt"] == (15 if learn else 0)


def test_a_label_reaches_no_decision_before_its_own_is_out(runs, tmp_path):
    raw = read(runs[2]).pick(SMALL_CAP)
    true = command("predict", "default", written(raw, tmp_path / "a.csv"), "--learn")["trials"]
    ninth = np.flatnonzero(raw.annotations.description != "T0")[8]
    raw.annotations.description[ninth] = {"T1": "T2", "T2": "T1"}[
        raw.annotations.description[ninth]
    ]
    false = command("predict", "default", written(raw, tmp_path / "b.csv"), "--learn")["trials"]
    same(true[:9], false[:9])
    assert abs(table(true)[9, 1] - table(false)[9, 1]) > 1e-3


def test_learning_carries_on_across_files_as_through_a_saved_model(runs, tmp_path):
    model = tmp_path / "me.json"
    together = command("predict", "default", *runs, "--learn")["trials"]
    apart = command("predict", "default", runs[0], "--learn", "--save", model)["trials"]
    live = ("--speed", 0, "--cued", "--learn", "--save", model)
    apart += run("run", model, "--source", runs[1], *live).lines
    apart += command("predict", model, runs[2], "--learn", "--save", model)["trials"]
    same(apart, together)
    stored = json.loads(model.read_text())
    assert stored["trials"] == 45
    assert [(e["how"], e["recordings"], e["trials"]) for e in stored["history"]] == [
        ("learn", [file.name], 15) for file in runs
    ]


def trials_in(model):
    return json.loads(model.read_text())["trials"] if model.exists() else 0


@pytest.mark.timed
@pytest.mark.parametrize("ending", [signal.SIGKILL, signal.SIGTERM], ids=["crash", "stop"])
def test_what_was_learnt_survives_and_stays_bounded(tmp_path, ending):
    model, sizes = tmp_path / "me.json", []
    flags = ("--speed", 200, "--cued", "--learn", "--save", model)
    process = start("run", "default", "--source", "sim://", *flags, stdout=subprocess.DEVNULL)
    for trials in (70, 140):
        wait_until(lambda trials=trials: trials_in(model) >= trials, 90)
        sizes.append(len(json.loads(model.read_text())["fitted"]["decode"]["learnt"]))
    process.send_signal(ending)
    ended = Run(process)
    assert sizes[0] == sizes[1]
    assert ending == signal.SIGKILL or ended.summary["learnt"] == trials_in(model)
    later = run(
        "run", model, "--source", "sim://?seed=5", "--speed", 0, "--cued", "--stop-after", 3
    )
    assert all(max(each["probabilities"].values()) > 0.9 for each in later.lines) and later.lines


@pytest.mark.parametrize("change", ["average", "Cz", "250 Hz", "three channels", "cut"])
def test_the_pool_serves_another_reference_rate_or_cap(runs, tmp_path, change):
    raw = read(runs[2])
    if change == "250 Hz":
        raw.resample(250, verbose="error")
    elif change == "cut":
        raw.crop(8.3)
    elif change == "three channels":
        raw.pick(["C3", "Cz", "C4"])
    else:
        raw.set_eeg_reference(change if change == "average" else [change], verbose="error")
    kept = [name for name in raw.ch_names if name[0] == "C" or name[:2] == "FC"]
    result = command("predict", "default", written(raw.pick(kept), tmp_path / "a.csv"))
    assert result["accuracy"] > 0.85
    assert any("S007, who is left out" in each for each in result["warnings"])


def test_where_the_pool_cannot_help_it_says_so_once(runs, tmp_path):
    raw = read(runs[0])
    numbered = (
        raw.copy().pick(SMALL_CAP).rename_channels({n: f"E{i}" for i, n in enumerate(SMALL_CAP)})
    )
    for file, flags, cause in (
        (written(numbered, tmp_path / "a.csv"), (), "no 10-10 names"),
        (written(raw.pick(["O1", "O2", "Oz"]), tmp_path / "b.csv"), (), "the motor strip"),
        (runs[0], ("--classes", "up=T1,down=T2"), "its classes are"),
    ):
        said = [w for w in command("evaluate", "default", file, *flags)["warnings"] if "pool" in w]
        assert len(said) == 1 and cause in said[0]
        refused = run("predict", "default", file, *flags)
        assert refused.code == 1 and cause in refused.errors and "mibox train" in refused.errors


def test_one_trial_of_each_class_is_enough_and_more_classes_are_learnt(runs, tmp_path):
    two = written(read(runs[0]).pick(SMALL_CAP).crop(0, 17), tmp_path / "two.csv")
    assert command("train", "default", two, "-o", tmp_path / "m.json")["trials"] == 2
    assert command("predict", tmp_path / "m.json", runs[2])["accuracy"] > 0.85
    command("simulate", "--classes", 4, "--trials", 30, "-o", tmp_path / "four.edf")
    trials = command("predict", "default", tmp_path / "four.edf", "--learn")["trials"]
    tongue = [each["predicted"] for each in trials[60:] if each["label"] == "tongue"]
    assert tongue.count("tongue") > 0.8 * len(tongue) > 0


def test_scripts_that_set_the_earlier_defaults_boxes_keep_their_results(runs):
    flags = (
        "--cv",
        "files",
        "--window",
        "0.5:3",
        "--set",
        "cov.shrinkage=0.1",
        "--set",
        "csp.pairs=3",
    )
    now, before = (command("evaluate", name, *runs, *flags) for name in ("default", "tangent-csp"))
    assert now == before
    refused = run("predict", "csp-lda", runs[0])
    assert refused.code == 1 and "needs calibration" in refused.errors
    stored = ROOT / "java/app/src/test/stored/version-1"
    refused = run("predict", stored / "models/default.json", stored / "simulated.edf", "--learn")
    assert refused.code == 1 and "no box that learns" in refused.errors


def test_a_board_starts_uncalibrated_and_learns_from_its_cues(tmp_path):
    command(
        "simulate",
        "--classes",
        3,
        "--trials",
        25,
        "--effect",
        0.1,
        "-o",
        file := tmp_path / "a.edf",
    )
    raw = mne.io.read_raw_edf(file, verbose="error")
    cap = ("--channels", ",".join(raw.ch_names), "--rate", 250, "--classes", "left,right,feet")
    facts = command("export", "default", "--c", tmp_path / "c", *cap)
    build = cmake(tmp_path / "c", tmp_path / "build", "-DCMAKE_C_FLAGS=-Wall -Werror")
    assert "sliding and learning" in sh(build / "selftest")
    marks = np.zeros(raw.n_times)
    for each in raw.annotations:
        if each["description"] in ("769", "770", "771"):
            marks[round(250 * each["onset"])] = int(each["description"]) - 768
    values = np.vstack([raw.get_data(facts["channels"]) * 1e6, marks])
    for own, theirs in (
        (("--cued",), ()),
        (("--cued", "--learn"), ("--learn",)),
        (("--step", 1, "--learn"), ("--sliding", 1, "--learn")),
    ):
        same(decode(build, values, *own)[0], command("predict", "default", file, *theirs)["trials"])
