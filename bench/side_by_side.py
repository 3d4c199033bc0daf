"""mibox beside its peers. Each pair must give the same answer, or this part stops."""

import ctypes
import json
import os
import sys
from functools import partial
from pathlib import Path
from typing import Any

import mne
import numpy as np
import product
from numpy.testing import assert_allclose
from product import ROOT, Array
from scipy import signal
from timing import JMH_CHUNK, best, jmh_step, mibox, process, table, versus

# About one standard error of an accuracy on 288 trials.
SAME_ACCURACY = 0.03


def whole_processes(folder: Path) -> None:
    file = folder / "four-classes.edf"
    mibox("simulate", "--classes", 4, "--trials", 72, "--effect", 0.2, "-o", file)
    cores = str(os.cpu_count())
    for scenario in ("csp-lda", "tangent-lr", "mmi-linear"):
        ours = mibox("evaluate", scenario, file, "--no-artefact-check", repeats=3)
        peer = [sys.executable, ROOT / "bench/peer.py", scenario, file]
        settings = {
            "one thread": process([*peer, 1]),
            f"{cores} processes": process([*peer, cores]),
        }
        if scenario != "mmi-linear":
            settings[f"{cores} BLAS threads"] = process([*peer, 1], OPENBLAS_NUM_THREADS=cores)
        name, theirs = min(settings.items(), key=lambda setting: setting[1].seconds)
        scores = ours.result["accuracy"], theirs.result["accuracy"]
        assert_allclose(*scores, atol=SAME_ACCURACY)
        note = f"{name}; {scores[0]:.1%} and {scores[1]:.1%} right"
        versus(f"`{scenario}`, file to 5x5 result", ours.seconds, theirs.seconds, "s", note)
        if name != "one thread":
            versus("the same", ours.seconds, settings["one thread"].seconds, "s", "one thread")
        versus("its peak memory", ours.megabytes, settings["one thread"].megabytes, "MB")


def mmi_fits(reference: Any) -> None:
    rng = np.random.default_rng(0)
    labels = np.arange(230) % 2
    features = rng.normal(size=(230, 24)) + 0.3 * labels[:, None] * rng.normal(size=24)
    for name, hidden in (("MMI-LinT", 0), ("MMI-NonLinT", 30)):
        ours = best(partial(product.mmi_fit, features, labels, hidden, 20, 0), 15)
        theirs = best(partial(reference.mmi, features, labels, rng, hidden=hidden), 3)
        versus(f"one {name} fit, 230 trials", 1e3 * ours, 1e3 * theirs, "ms")


def band_pass() -> None:
    by_sample = np.random.default_rng(0).normal(size=(72_000, 64))
    by_channel, out = np.ascontiguousarray(by_sample.T), np.empty_like(by_sample)
    sos = signal.butter(4, [8, 30], "band", fs=250, output="sos")
    bank = ctypes.c_void_p()
    product.call("sos_bank_create", sos, 1, len(sos), 64, 1, ctypes.byref(bank))
    ours = partial(product.call, "sos_bank_execute", bank, by_sample, len(by_sample), out)
    ours()
    assert_allclose(out.T, signal.sosfilt(sos, by_channel), atol=1e-9)
    theirs = best(partial(signal.sosfilt, sos, by_channel), 15)
    versus("band-pass, 64 x 72,000 samples", 1e3 * best(ours, 15), 1e3 * theirs, "ms", "`sosfilt`")


class PeerDecoder:
    """The same model in SciPy and NumPy. It too projects before it filters."""

    def __init__(self, model: Path, reference: Any, rate: int) -> None:
        level = json.loads(model.read_text())["fitted"]["decode"]["level 1"]
        self.spatial = np.vstack(list(level["csp"].values()))
        self.filters = [signal.butter(4, b, "band", fs=rate, output="sos") for b in reference.BANDS]
        self.states = [np.zeros((4, 6, 2)) for _ in self.filters]
        self.window, self.at = np.zeros((4, 6, 2 * rate)), 0
        self.weights = np.array(level["mmi"]["layer 1"])
        points, labels = (np.array(level["kde"][key]) for key in ("points", "labels"))
        self.classes = [points[labels == c] for c in (0, 1)]
        self.widths = [p.var(0) * reference.silverman(*p.shape) ** 2 for p in self.classes]

    def step(self, chunk: Array) -> Array:
        sources = (self.spatial @ chunk).reshape(4, 6, JMH_CHUNK)
        for band, sos in enumerate(self.filters):
            latest, self.states[band] = signal.sosfilt(sos, sources[band], zi=self.states[band])
            self.window[band, :, self.at : self.at + JMH_CHUNK] = latest
        self.at = (self.at + JMH_CHUNK) % self.window.shape[-1]
        power = self.window.var(-1)
        point = self.weights @ np.log(power / power.sum(1, keepdims=True)).ravel()
        densities = np.array(
            [
                np.exp(-0.5 * ((own - point) ** 2 / width).sum(1)).mean() / np.sqrt(width.prod())
                for own, width in zip(self.classes, self.widths, strict=True)
            ]
        )
        return np.asarray(densities / densities.sum())


def live_step(folder: Path, reference: Any) -> None:
    file, model = folder / "live.edf", folder / "live.json"
    mibox("simulate", "--channels", 64, "--rate", 512, "--trials", 50, "--effect", 0.1, "-o", file)
    mibox("train", "mmi-linear", file, "--window", "0.5:2.5", "-o", model)
    chunks = np.split(mne.io.read_raw_edf(file, verbose="error").get_data(stop=512 * 20), 320, 1)
    peer = PeerDecoder(model, reference, 512)
    theirs = [peer.step(chunk) for chunk in chunks][-1]
    decided = mibox("predict", model, file, "--sliding", JMH_CHUNK / 512).result["trials"]
    ours = next(each["probabilities"] for each in decided if each["onset"] == 20)
    assert_allclose(list(ours.values()), theirs, atol=1e-6)
    fastest, allocated = jmh_step(model, file)
    step = best(lambda: [peer.step(chunk) for chunk in chunks * 5], 7) / (5 * len(chunks))
    versus(
        "one live step of `mmi-linear`",
        fastest,
        1e6 * step,
        "µs",
        f"{allocated:.1f} bytes allocated",
    )


def run(folder: Path) -> None:
    reference = product.load_reference()
    if reference is None:
        raise RuntimeError("set MIBOX_REFERENCE to reference.py")
    table("work", "mibox", "peer", "ratio", "notes")
    whole_processes(folder)
    mmi_fits(reference)
    band_pass()
    live_step(folder, reference)
