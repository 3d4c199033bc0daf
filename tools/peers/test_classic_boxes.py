"""The classic boxes against NumPy and SciPy. Weights set by hand show features as log odds."""

import json

import mne
import numpy as np
import pytest
from live import table
from numpy.testing import assert_allclose
from product import command
from scipy import signal

NAMES = ["C3", "Cz", "C4"]
FORMULAS = {
    "log(1 + x*x) - sqrt(abs(x)) / 2": lambda x: np.log1p(x * x) - np.sqrt(abs(x)) / 2,
    "sin(x) * cos(pi * x) + tan(x/999)": lambda x: np.sin(x) * np.cos(np.pi * x) + np.tan(x / 999),
    "asin(tanh(x/99)) - 2 * acos(x/999)": lambda x: (
        np.arcsin(np.tanh(x / 99)) - 2 * np.arccos(x / 999)
    ),
    "atan(x) + exp(-x^2/50) * log10(7)": lambda x: np.arctan(x) + np.exp(-x * x / 50) * np.log10(7),
    "floor(x) - 2 * ceil(x) + pow(2, x/40)": lambda x: np.floor(x) - 2 * np.ceil(x) + 2 ** (x / 40),
    "max(-3, min(x, 8))": lambda x: np.clip(x, -3, 8),
    "x > -9 && x < 2 || !(x < 20) ? x : 4": lambda x: np.where(
        (x > -9) & (x < 2) | (x >= 20), x, 4
    ),
    "(ceil(x) >= 2) + 2 * (ceil(x) <= 2) + 4 * (ceil(x) == 3) + 8 * (ceil(x) != 4)": lambda x: (
        (x > 1) + 2 * (x <= 2) + 4 * (np.ceil(x) == 3) + 8 * (np.ceil(x) != 4)
    ),
}


class Run:
    """A real run's C3, Cz and C4."""

    def __init__(self, file, folder):
        self.file, self.folder = file, folder
        raw = mne.io.read_raw_edf(file, verbose="error")
        self.x = raw.get_data([name + ".." for name in NAMES]) * 1e6
        self.cues = [round(160 * a["onset"]) for a in raw.annotations if a["description"] != "T0"]

    def epochs(self, x):
        return np.stack([x[..., cue + 80 : cue + 560] for cue in self.cues])

    def check(self, boxes, names, features):
        """Holds a random mixture of the boxes' features against [trials][names]."""
        weights = np.random.default_rng(0).normal(size=len(names)) / abs(features).max(0)
        right = dict(zip(names, weights.tolist(), strict=True))
        decide = {"type": "linear-classifier", "weights": {"left": {}, "right": right}}
        few = {"type": "channel-select", "channels": NAMES}
        boxes = {"few": few, **boxes, "decide": decide | {"bias": {"left": 0.5}}}
        (scenario := self.folder / "s.yaml").write_text(json.dumps({"boxes": boxes}))
        p = table(command("predict", scenario, self.file)["trials"])
        assert_allclose(np.log(p[:, -1] / p[:, -2]), features @ weights - 0.5, atol=1e-8, rtol=0)


@pytest.fixture(scope="module")
def run(data, tmp_path_factory):
    return Run(data / "eegmmidb/S007R04.edf", tmp_path_factory.mktemp("classic"))


def burg(x, order):
    """By the definition: each order's errors come from filtering anew, and not from a lattice."""
    model, power = np.ones(1), np.mean(x**2)
    for _ in range(order):
        ahead = np.convolve(x, model, "valid")[1:]
        behind = np.convolve(x, model[::-1], "valid")[:-1]
        reflection = -2 * ahead @ behind / (ahead @ ahead + behind @ behind)
        model = np.append(model, 0) + reflection * np.append(model, 0)[::-1]
        power *= 1 - reflection**2
    return model, power


@pytest.mark.parametrize(
    ("order", "detrend", "output", "scale"),
    [
        (16, "mean", "amplitude", np.sqrt),
        (7, "linear", "log-power", np.log),
        (30, "none", "power", abs),
    ],
)
def test_the_ar_spectrum(run, order, detrend, output, scale):
    x = run.epochs(run.x)
    x = x if detrend == "none" else signal.detrend(x, type=detrend.replace("mean", "constant"))
    hertz = np.arange(33 * 5) / 5 - 1.4
    spectra = [
        2 * power / 160 * abs(signal.freqz(1, model, hertz, fs=160)[1]) ** 2
        for model, power in (burg(each, order) for each in x.reshape(-1, 480))
    ]
    box = {"type": "ar-spectrum", "order": order, "detrend": detrend, "output": output}
    run.check(
        {"trials": {"type": "epoch"}, "spectrum": box},
        [f"{name} {centre} Hz" for name in NAMES for centre in range(0, 31, 3)],
        scale(np.reshape(spectra, (len(x), 33, 15)).mean(-1)),
    )


def test_formulas_on_several_links(run):
    boxes = {
        "shift": {"type": "signal-formula", "formula": "x / 3 + 0.1"},
        "trials": {"type": "epoch"},
    }
    links = dict(zip("abcdefgh", FORMULAS, strict=True))
    boxes |= {n: {"type": "formula", "from": "trials", "formula": f} for n, f in links.items()}
    total = " + ".join(f"{i + 1} * {name}" for i, name in enumerate(links))
    boxes["sum"] = {"type": "formula", "from": list(links), "formula": total}
    x = run.epochs(run.x / 3 + 0.1)
    theirs = sum((i + 1) * peer(x) for i, peer in enumerate(FORMULAS.values()))
    run.check(boxes | {"mean": {"type": "time-average"}}, NAMES, theirs.mean(-1))


def test_mixing_clipping_cropping_and_averaging(run):
    rows = {"one": [1, -0.5, 0], "two": [0.25, 2, -1]}
    boxes = {
        "mix": {"type": "spatial-filter", "channels": ["c4", "C3", "CZ"], "weights": rows},
        "clip": {"type": "clip", "least": -30, "most": 50},
        "both": {"type": "channel-average"},
        "slow": {"type": "moving-average", "length": 0.1},
        "trials": {"type": "epoch"},
        "crop": {"type": "crop", "keep": [0.25, 1]},
        "mean": {"type": "time-average"},
        "recent": {"type": "window-average", "count": 3},
    }
    mixed = np.clip(np.array(list(rows.values())) @ run.x[[2, 0, 1]], -30, 50).mean(0)
    means = run.epochs(signal.lfilter(np.ones(16) / 16, 1, mixed))[:, 40:160].mean(-1)
    recent = [means[max(0, i - 2) : i + 1].mean() for i in range(len(means))]
    run.check(boxes, ["mean"], np.c_[recent])
