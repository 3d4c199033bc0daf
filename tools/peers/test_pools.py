"""The bundled pool, read as docs/pools.md describes the format, against MNE and SciPy."""

import io
import struct
import zlib

import mne
import numpy as np
import pytest
from product import ROOT, command
from scipy import signal

pytestmark = pytest.mark.untimed

BUNDLED = ROOT / "java/graph/src/main/resources/mibox/pools/eegmmidb.pool"
BANDS = [(8, 30), (8, 12), (12, 16), (16, 22), (22, 30)]
STEP = 1 / 32767


def read(file):
    """All that is exact, and the variances and correlations by person, session and class."""
    content = file.read_bytes()
    body = io.BytesIO(content[20:])
    head = (b"mibox-pool", 1, len(content) - 20, zlib.crc32(content[20:]))
    assert struct.unpack("<10sHII", content[:20]) == head

    def number():
        return int.from_bytes(body.read(4), "little")

    def text():
        return body.read(number()).decode()

    def matrix(size):
        variances = np.frombuffer(body.read(4 * size), "<f4")
        return variances, np.frombuffer(body.read(size * (size - 1)), "<i2") * STEP

    exact, means = {"name": text(), "credit": text()}, {}
    caps = [[text() for _ in range(number())] for _ in range(number())]
    for _ in range(number()):
        person = text()
        exact[person] = number(), [body.read(16 * len(caps[number()])) for _ in range(number())]
        for _ in range(number()):
            session, cap = text(), caps[number()]
            for _ in range(number()):
                key = person, session, text()
                exact[key] = cap, number()
                means[key] = [matrix(len(cap)) for _ in BANDS]
    assert not body.read()
    return exact, means


@pytest.mark.parametrize(
    ("person", "session", "runs", "classes"),
    [
        ("S007", "imagined", (4, 8, 12), ("left", "right")),
        ("S109", "executed", (5, 9, 13), ("fists", "feet")),
    ],
)
def test_its_means_are_those_of_mne_and_scipy(data, person, session, runs, classes):
    exact, means = read(BUNDLED)
    trials = {}
    for run in runs:
        raw = mne.io.read_raw_edf(data / f"eegmmidb/{person}R{run:02}.edf", verbose="error")
        for band in BANDS:
            sections = signal.butter(4, band, "bandpass", fs=160, output="sos")
            filtered = signal.sosfilt(sections, raw.get_data() - raw.get_data(stop=1))
            for cue in raw.annotations:
                start = round(cue["onset"] * 160) + 80
                covariance = np.cov(filtered[:, start : start + 480])
                key = cue["description"], band
                trials.setdefault(key, []).append(covariance / np.trace(covariance))
    for label, name in zip(("T1", "T2"), classes, strict=True):
        key = person, session, name
        assert exact[key] == (raw.ch_names, len(trials[label, BANDS[0]]))
        for band, (variances, correlations) in zip(BANDS, means[key], strict=True):
            mean = np.mean(trials[label, band], axis=0)
            scaled = mean / np.sqrt(np.outer(np.diag(mean), np.diag(mean)))
            np.testing.assert_allclose(variances, np.diag(mean), rtol=1e-6)
            np.testing.assert_allclose(correlations, scaled[np.tril_indices(64, -1)], atol=STEP)


def test_it_is_what_the_command_makes(data, tmp_path):
    study, made = ROOT / "studies/bundled-pool.yaml", tmp_path / "made.pool"
    summary = command("pool", study, "--data", data / "eegmmidb", "-o", made)
    assert summary["people"] == command("pool", "bundled")["people"]
    (exact, means), (stored_exact, stored) = read(made), read(BUNDLED)
    assert exact == stored_exact
    for key, matrices in means.items():
        for ours, theirs in zip(matrices, stored[key], strict=True):
            np.testing.assert_allclose(ours[0], theirs[0], rtol=1e-6)
            np.testing.assert_allclose(ours[1], theirs[1], atol=1.5 * STEP)
