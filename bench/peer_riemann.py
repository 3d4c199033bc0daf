"""Recentring in NumPy, for all bands at once, as the peers of both defaults need it."""

from typing import Any

import numpy as np

FARTHEST_PULL = 100


def compose(vectors: Any, values: Any) -> Any:
    return (vectors * values[..., None, :]) @ vectors.swapaxes(-1, -2)


def shrunk(covariances: Any, share: float) -> Any:
    n = covariances.shape[-1]
    means = np.einsum("...ii", covariances)[..., None, None] / n
    return (1 - share) * covariances + share * means * np.eye(n)


class Follower:
    """A reference for each band, which moves toward each window after whitening it.

    pyRiemann has no such estimator. One eigendecomposition serves both the logarithm and the move,
    where its `logm` and `geodesic_riemann` would make three.
    """

    def __init__(self, means: Any, prior: float, memory: float, common_weight: float) -> None:
        self.seen, self.memory, self.common_weight = prior, memory, common_weight
        self.rows, self.columns = np.triu_indices(means.shape[-1])
        self.scales = np.where(self.rows == self.columns, 1, np.sqrt(2))
        self.adopt(means)

    def adopt(self, means: Any) -> None:
        values, vectors = np.linalg.eigh(means)
        self.root, self.whitener = compose(vectors, values**0.5), compose(vectors, values**-0.5)

    def step(self, covariances: Any) -> tuple[Any, Any]:
        """The whitened covariances, and their tangent vector."""
        whitened = self.whitener @ covariances @ self.whitener
        values, vectors = np.linalg.eigh(whitened)
        self.seen = min(self.seen + 1, self.memory)
        pull = values.clip(1 / FARTHEST_PULL, FARTHEST_PULL) ** (1 / self.seen)
        self.adopt(compose(self.root @ vectors, pull))
        logs = np.log(values)
        logs -= (1 - self.common_weight) * logs.mean(-1, keepdims=True)
        return whitened, (compose(vectors, logs)[:, self.rows, self.columns] * self.scales).ravel()
