"""The first release's `default` in the Python stack: peer_default.py FILE REPEATSxFOLDS JOBS."""

import json
import re
import sys
from typing import Any

import mne
import numpy as np
from joblib import Parallel, delayed
from peer import cues, epochs
from peer_riemann import Follower, shrunk
from pyriemann.geometry.mean import mean_riemann
from scipy.linalg import eigh
from sklearn.linear_model import LogisticRegression
from sklearn.model_selection import RepeatedStratifiedKFold

BANDS = (8, 30), (8, 12), (12, 16), (16, 22), (22, 30)
# What the preset keeps of the simulator's 22 channels.
MOTOR = "(F|FC|C|CP|P)[1-6z]"


def read(file: object) -> tuple[Any, Any]:
    """Covariances [trials][bands][channels][channels], and the trials' classes."""
    raw = mne.io.read_raw_edf(file, preload=True, verbose="error")
    raw.pick([name for name in raw.ch_names if re.fullmatch(MOTOR, name)])
    starts, labels = cues(raw)
    bands = []
    for band in BANDS:
        trials = epochs(raw, starts, band)
        trials -= trials.mean(-1, keepdims=True)
        bands.append(trials @ trials.swapaxes(1, 2) / trials.shape[-1])
    return shrunk(np.stack(bands, 1), 0.01), labels


def follow(means: Any, covariances: Any) -> tuple[Any, Any]:
    follower = Follower(means, prior=3, memory=30, common_weight=0.3)
    whitened, tangents = zip(*map(follower.step, covariances), strict=True)
    return np.array(whitened), np.array(tangents)


def csp_filters(covariances: Any, labels: Any) -> Any:
    """[bands][classes][4][channels]: two pairs for each class against the rest."""
    unit = covariances / np.einsum("tbii->tb", covariances)[..., None, None]
    filters = []
    for target in np.unique(labels):
        own, rest = unit[labels == target].mean(0), unit[labels != target].mean(0)
        filters.append(
            [eigh(a, a + b)[1].T[[0, 1, -2, -1]] for a, b in zip(own, rest, strict=True)]
        )
    return np.swapaxes(filters, 0, 1)


def log_shares(filters: Any, covariances: Any) -> Any:
    stacked = filters.reshape(len(filters), -1, filters.shape[-1])
    powers = ((stacked @ covariances) * stacked).sum(-1).reshape(len(covariances), -1, 4)
    return np.log(powers / powers.sum(-1, keepdims=True)).reshape(len(covariances), -1)


def decide(training: Any, labels: Any, test: Any) -> Any:
    """The test trials' probabilities."""
    means = np.array([mean_riemann(band, tol=0.05) for band in training.swapaxes(0, 1)])
    (known, known_tangents), (new, new_tangents) = follow(means, training), follow(means, test)
    filters = csp_filters(known, labels)
    views = (known_tangents, new_tangents), (log_shares(filters, known), log_shares(filters, new))
    voter = LogisticRegression(class_weight="balanced")
    return np.mean([voter.fit(seen, labels).predict_proba(unseen) for seen, unseen in views], 0)


def main(file: str, cv: str, jobs: int) -> None:
    covariances, labels = read(file)
    repeats, folds = map(int, cv.split("x"))
    splitter = RepeatedStratifiedKFold(n_splits=folds, n_repeats=repeats, random_state=0)
    splits = list(splitter.split(labels, labels))
    decided = Parallel(jobs)(
        delayed(decide)(covariances[train], labels[train], covariances[test])
        for train, test in splits
    )
    truth = np.concatenate([labels[test] for _, test in splits])
    print(json.dumps({"accuracy": np.mean(np.vstack(decided).argmax(1) == truth)}))


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], int(sys.argv[3]))
