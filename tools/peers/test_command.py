"""The mibox command, through its launcher, against MNE and the NumPy reference."""

import subprocess

import mne
import numpy as np
import pytest
from numpy.testing import assert_allclose
from product import ROOT, command
from scipy import signal, special

pytestmark = pytest.mark.untimed


def test_mne_reads_a_simulated_file_and_finds_what_was_planted(tmp_path):
    file = tmp_path / "día 1.edf"
    command("simulate", "-o", file)
    ours, raw = command("inspect", file), mne.io.read_raw_edf(file, preload=True)
    assert [channel["name"] for channel in ours["channels"]] == raw.ch_names
    assert_allclose([c["head"] for c in ours["channels"]], raw.get_data()[:, :5] * 1e6, atol=1e-9)
    assert_allclose([event["onset"] for event in ours["events"]], raw.annotations.onset)
    hertz, power = signal.welch(raw.get_data("Fz")[0], 250, nperseg=500)
    slope = np.polyfit(np.log(hertz[2:12]), np.log(power[2:12]), 1)[0]
    assert -1.3 < slope < -0.7 and power[hertz == 50] > 10 * power[hertz == 45]
    epochs = mne.Epochs(raw.filter(8, 13), tmin=0.5, tmax=3.5, baseline=None, picks=["C3", "C4"])
    left, right = (epochs[cue].get_data().var(2).mean(0) for cue in ("769", "770"))
    assert right[0] < 0.85 * left[0] and left[1] < 0.85 * right[1]


def test_probabilities_on_real_eeg_equal_those_of_mne_and_numpy(data, reference, tmp_path):
    def trials(file):
        raw = mne.io.read_raw_edf(file)
        x = raw.get_data() * 1e6
        x = reference.bandpass(x - x[:, :1], 160, (8, 30))
        cues = [cue for cue in raw.annotations if cue["description"] != "T0"]
        epochs = np.stack([x[:, round(cue["onset"] * 160) + 80 :][:, :480] for cue in cues])
        return reference.covariances(epochs), np.array([c["description"] == "T2" for c in cues])

    train, test = data / "eegmmidb/S002R04.edf", data / "eegmmidb/S002R08.edf"
    covs, labels = trials(train)
    filters = reference.csp(covs, labels)
    seen, unseen = (reference.log_variance(c, filters) for c in (covs, trials(test)[0]))
    theirs = [reference.kde_log_density(seen[labels == c], unseen) for c in (0, 1)]
    command("train", "csp-kde", train, "-o", tmp_path / "model.json")
    ours = command("predict", tmp_path / "model.json", test)["trials"]
    left = [trial["probabilities"]["left"] for trial in ours]
    assert_allclose(left, special.softmax(theirs, axis=0)[0], atol=1e-8)


def test_the_launcher_is_silent_from_any_folder_and_through_a_link(tmp_path):
    (tmp_path / "a link").symlink_to(ROOT / "mibox")
    (tmp_path / "né.yaml").write_bytes((ROOT / "scenarios/csp-lda.yaml").read_bytes())
    words = ["./a link", "check", "né.yaml"]
    run = subprocess.run(words, cwd=tmp_path, capture_output=True, env={"PATH": "/usr/bin:/bin"})
    assert (run.returncode, run.stderr) == (0, b"") and run.stdout.startswith(b"CSP with LDA")
