"""A trained `default` deciding on a stream, in NumPy and SciPy, from its model file."""

import json
from pathlib import Path
from typing import Any

import numpy as np
from peer_riemann import Follower, shrunk
from scipy.linalg import inv
from scipy.signal import butter, sosfilt, sosfilt_zi


class Guard:
    """The tests of docs/guard.md that a sound window goes through. It mends nothing."""

    def __init__(self, stored: list[float], channels: int, per_trial: float) -> None:
        # The tests need only the sum over the bands.
        self.expected = np.reshape(stored[:-1], (-1, channels, channels)).sum(0)
        self.level, self.seen, self.memory = stored[-1], 10 * per_trial, 30 * per_trial
        self.identity = np.eye(channels)
        self.others = 1 - self.identity

    def likeness(self, matrix: Any) -> Any:
        power = matrix.diagonal()
        return (self.others * matrix**2 / (power[:, None] * power)).max(1)

    def check(self, covariances: Any) -> None:
        own, expected, n = covariances.sum(0), self.expected, len(self.expected)
        power, usual = own.diagonal(), expected.diagonal()
        ratios = power / usual
        ranked = np.sort(ratios)
        gain, low, level = ranked[(n - 1) // 2], ranked[(n - 1) // 3], np.exp(self.level)
        alone = (self.likeness(own) < 0.2) & (self.likeness(expected) > 0.4)
        apart = power[:, None] + power - 2 * own
        bridge = 0.01 * min(gain, level) * (usual[:, None] + usual - 2 * expected)
        ridge = 0.005 * usual.mean() * self.identity
        precision = inv(expected + ridge, check_finite=False)
        unexplained = (precision @ (own / gain + ridge) * precision).sum(1) / precision.diagonal()
        if (
            ranked[0] <= 0.02 * gain
            or (ratios > low * np.where(alone, 4, 15)).any()
            or not 1e-3 <= gain / level <= 25
            or 2 * alone.sum() > n
            or (self.others * (apart < np.minimum(bridge, 0.005 * power[:, None]))).any()
            or unexplained.max() > 15 * max(1, unexplained.min())
        ):
            raise ValueError("the guard would mend or withhold this window; give sound signal")
        self.seen = min(self.seen + 1, self.memory)
        expected += (own / gain - expected) / self.seen / max(1, ranked[-1] / gain / 5)
        self.level += (np.log(gain) - self.level) / self.seen


class Scorer:
    """From tangent vectors to probabilities, for two classes, as in docs/learning.md."""

    def __init__(self, fitted: Any, prior: float, memory: float, per_trial: float) -> None:
        self.targets, learnt = np.array(fitted["targets"][0]), fitted["learnt"]
        _, scale, _, _, products, scores, targets = learnt[:7]
        self.weights = np.array(learnt[7 : 7 + len(fitted["patterns"][0])]) / scale
        correlation = (products + 10 * 0.45) / ((scores + 10) * (targets + 10)) ** 0.5
        self.reliability = min(max(correlation, 0.05), 0.97)
        self.seen, self.memory = prior, memory
        self.scored, self.most_scored = 3 * per_trial, 30 * per_trial
        self.power, self.absorbed = 1.0, 0.0

    def step(self, tangent: Any) -> Any:
        self.seen = min(self.seen + 1, self.memory)
        self.scored = min(self.scored + 1, self.most_scored)
        score = float(self.weights @ tangent)
        self.power += (min(score**2, 9 * max(self.power, 1)) - self.power) / self.scored
        excess = max(self.power, 1) ** 0.5
        z = min(max(score / excess, -3), 3) + self.absorbed / excess
        means = self.reliability * self.targets
        odds = np.exp(means * (z - means / 2) / (1 - self.reliability**2))
        probabilities = odds / odds.sum()
        self.absorbed += (0.5 * float(means @ probabilities) - self.absorbed) / self.seen
        return probabilities


class DefaultDecoder:
    """It keeps running sums of each chunk's products, so that no window is computed anew."""

    def __init__(self, file: Path, names: list[str], chunk: int) -> None:
        model = json.loads(file.read_text())
        boxes, fitted, rate = model["scenario"]["boxes"], model["fitted"], model["rate"]
        self.picked = np.array([names.index(name) for name in model["channels"]])
        edges = (np.array(band.split("-"), float) for band in boxes["bands"]["bands"])
        order = boxes["bands"]["order"]
        self.filters = [butter(order, band, "band", fs=rate, output="sos") for band in edges]
        n, bands = len(self.picked), len(self.filters)
        self.states: list[Any] = []
        first, last = boxes["trials"]["window"]
        chunks = round((last - first) * rate / chunk)
        # A row of ones makes the products hold the sums and the count too.
        self.latest = np.ones((bands, n + 1, chunk))
        self.products, self.count = np.zeros((chunks, bands, n + 1, n + 1)), 0
        self.total = self.products[0].copy()
        per_trial, settings = 2 * chunks, boxes["decode"]
        pace = settings["prior"] * per_trial, settings["memory"] * per_trial
        self.guard = Guard(fitted["guard"]["reference"], n, per_trial)
        self.shrinkage = boxes["guard"]["shrinkage"]
        means = np.reshape(fitted["decode"]["means"], (bands, n, n))
        self.follower = Follower(means, *pace, settings["common-weight"])
        self.scorer = Scorer(fitted["decode"], *pace, per_trial)

    def step(self, chunk: Any) -> Any:
        """Probabilities, or None until the first window is full."""
        chunk = chunk[self.picked]
        if not self.states:  # As if the first sample had always been there.
            self.states = [sosfilt_zi(sos)[:, None] * chunk[:, :1] for sos in self.filters]
        for band, sos in enumerate(self.filters):
            self.latest[band, :-1], self.states[band] = sosfilt(sos, chunk, zi=self.states[band])
        oldest = self.products[self.count % len(self.products)]
        self.total -= oldest
        self.total += np.matmul(self.latest, self.latest.swapaxes(1, 2), out=oldest)
        self.count += 1
        if self.count < len(self.products):
            return None
        moments = self.total / self.total[0, -1, -1]
        covariances = moments[:, :-1, :-1] - moments[:, :-1, -1:] * moments[:, -1:, :-1]
        self.guard.check(covariances)
        return self.scorer.step(self.follower.step(shrunk(covariances, self.shrinkage))[1])
