"""libmibox's later methods against pyRiemann, PyWavelets, SciPy and scikit-learn."""

import ctypes

import numpy as np
import pytest
import pywt
from numpy.testing import assert_allclose
from product import SplitMix, call, mmi_fit, once
from pyriemann.geometry.mean import mean_riemann
from pyriemann.geometry.tangentspace import tangent_space
from scipy import signal, special, stats
from sklearn.linear_model import LogisticRegression

pytestmark = pytest.mark.untimed


def on_window(maker, settings, x, shape):
    out = np.empty(shape)
    once("epoch_op", (*settings, *x.shape), "execute", x, out, maker=maker)
    return out


@pytest.mark.parametrize("samples", [200, 321])
def test_operations_on_a_window(samples, rng):
    x, taps = rng.normal(size=(samples, 5)) + 3, rng.normal(size=51)
    theirs = signal.filtfilt(taps, 1, x, axis=0)
    assert_allclose(on_window("zero_phase", (taps, 51), x, x.shape), theirs, atol=1e-9)
    for segment in (64, 125):
        theirs = signal.welch(x, 160, nperseg=segment, axis=0)[1]
        assert_allclose(on_window("welch", (segment, 160.0), x, theirs.shape), theirs, rtol=1e-9)
    sums = np.array([np.abs(w).sum(0) for w in pywt.wavedec(x, "db2", "symmetric", 4, 0)])[::-1]
    assert_allclose(on_window("mdwt", (4,), x, (5, 5)), (sums / sums.sum(0)).T, rtol=1e-9)


@pytest.mark.parametrize("samples", [14, 300])
def test_riemannian_mean_and_tangent_space(samples, rng):
    epochs = rng.normal(size=(30, 12, samples)) * np.exp(rng.normal(size=(30, 12, 1)))
    covs, mean, tangent = epochs @ epochs.swapaxes(1, 2) / samples, np.empty((12, 12)), np.empty(78)
    call("riemann_mean", covs, 30, 12, 1e-10, mean)
    assert_allclose(mean, mean_riemann(covs, tol=1e-12, maxiter=500), atol=1e-6)
    once("reference", (mean, 12), "tangent", covs[0], tangent)
    assert_allclose(tangent, tangent_space(covs[:1], mean)[0], atol=1e-6)


@pytest.mark.parametrize("classes, size", [(2, 5), (4, 300)])
def test_logistic_regression(classes, size, rng):
    labels = np.maximum(np.arange(100) % (classes + 1) - 1, 0)
    x, weights = rng.normal(size=(100, size)) + labels[:, None] / 4, np.empty((classes, size + 1))
    call("logistic_fit", x, labels, 100, size, classes, 0.5, weights)
    peer = LogisticRegression(C=0.5, class_weight="balanced", tol=1e-12, solver="newton-cg")
    ours = special.softmax(x @ weights[:, :-1].T + weights[:, -1], axis=1)
    assert_allclose(ours, peer.fit(x, labels).predict_proba(x), atol=1e-6)


def test_information_with_gaussian_densities(rng):
    y, labels, ours = rng.normal(size=(30, 2)), np.arange(30) % 3, ctypes.c_double()
    call("smig", y, labels, 30, 2, 3, 1, 0, ctypes.byref(ours), np.empty_like(y))
    others = [y[1:][labels[1:] == c] for c in range(3)]
    density = [stats.multivariate_normal(o.mean(0), np.cov(o.T, ddof=0)).pdf(y[0]) for o in others]
    joint = np.array(density) * [len(o) / 29 for o in others]
    assert ours.value == pytest.approx(joint @ np.log(density / joint.sum()) / joint.sum(), 1e-6)


def test_a_decaying_step(reference, rng):
    labels, draws = np.arange(12) % 2, SplitMix(3)
    x = rng.normal(size=(12, 4)) + labels[:, None]
    weights, velocity = draws.uniform(-1, 1, (2, 4)) * np.sqrt(3 / 4), 0
    for t, trial in enumerate(draws.permutation(12) + draws.permutation(12), 1):
        gradient = reference.smig(x @ weights.T, labels, trial)[1].T @ x
        velocity = 0.9 * velocity + 0.01 / t**0.5 * gradient
        weights += velocity
    assert_allclose(mmi_fit(x, labels, 0, 2, 3, decay=0.5), weights.ravel(), atol=1e-9)
