"""libmibox against SciPy, scikit-learn and the NumPy reference."""

import ctypes

import numpy as np
import pytest
from numpy.testing import assert_allclose
from product import SplitMix, call, mmi_fit, once
from scipy import linalg, signal
from sklearn import covariance
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis

pytestmark = pytest.mark.untimed

RESPONSES = {"lowpass": 30.0, "highpass": 8.0, "bandpass": [8.0, 30.0], "bandstop": [8.0, 30.0]}


def close(ours, theirs):
    assert_allclose(ours, theirs, rtol=0, atol=1e-9)


def through(kind, filters, x):
    out = np.empty_like(x)
    once(kind, (filters, 1, len(filters), x.shape[1], 0), "execute", x, len(x), out)
    return out


@pytest.mark.parametrize("rate", [160.0, 1000.0])
@pytest.mark.parametrize("order", [1, 4, 7])
@pytest.mark.parametrize("response", RESPONSES)
def test_butterworth(response, order, rate, rng):
    theirs = signal.butter(order, RESPONSES[response], response, fs=rate, output="sos")
    ours = np.empty_like(theirs)
    call("butterworth", list(RESPONSES).index(response), order, 8.0, 30.0, rate, ours)
    x = rng.normal(size=(3000, 11)) + 5
    start = signal.sosfilt_zi(theirs)[:, :, None] * x[0]
    close(through("sos_bank", ours, x), signal.sosfilt(theirs, x, axis=0, zi=start)[0])


def test_notch():
    ours = np.empty(6)
    call("notch", 50.0, 2.0, 250.0, ours)
    close(ours, np.concatenate(signal.iirnotch(50, 25, fs=250)))


@pytest.mark.parametrize("length, window", [(31, 0), (129, 1), (1001, 2)])
@pytest.mark.parametrize("response", RESPONSES)
def test_fir(response, length, window, rng):
    taper = ["hamming", "hann", "blackman"][window]
    theirs = signal.firwin(length, RESPONSES[response], window=taper, pass_zero=response, fs=250)
    ours = np.empty(length)
    call("fir_design", list(RESPONSES).index(response), window, length, 8.0, 30.0, 250.0, ours)
    x = rng.normal(size=(3000, 5)) + 5
    padded = np.pad(x, [(length, 0), (0, 0)], "edge")
    close(through("fir_bank", ours, x), signal.lfilter(theirs, 1, padded, axis=0)[length:])


@pytest.mark.parametrize(
    "shrinkage, peer",
    [
        (0.0, covariance.EmpiricalCovariance()),
        (0.1, covariance.ShrunkCovariance(shrinkage=0.1)),
        (-1.0, covariance.LedoitWolf()),
        (-2.0, covariance.OAS()),
    ],
)
def test_covariance(shrinkage, peer, rng):
    x = rng.normal(size=(101, 13)) @ rng.normal(size=(13, 13)) + 1000
    ours = np.empty((13, 13))
    once("covariance", (13, shrinkage), "execute", x, 101, 13, ours)
    close(ours, peer.fit(x).covariance_)


@pytest.mark.parametrize("channels, pairs", [(3, 1), (22, 3), (64, 3)])
def test_csp(channels, pairs, rng):
    labels = np.arange(40) % 2
    gains = rng.uniform(1, 2, (2, channels, 1))[labels]
    epochs = rng.normal(size=(channels, channels)) @ (gains * rng.normal(size=(40, channels, 300)))
    covs = epochs @ epochs.swapaxes(1, 2)
    unit = covs / np.trace(covs, axis1=1, axis2=2)[:, None, None]
    a, b = unit[labels == 0].mean(0), unit[labels == 1].mean(0)
    theirs = linalg.eigh(a, a + b)[1].T[[*range(pairs), *range(-pairs, 0)]]
    ours, rank = np.zeros((6, channels)), ctypes.c_size_t()
    call("csp_fit", covs, labels, 40, channels, 0, 3, ours, ctypes.byref(rank))
    assert rank.value == channels and not ours[2 * pairs :].any()
    scale = np.sign((ours[: 2 * pairs] * theirs).sum(1, keepdims=True)) * np.abs(theirs).max()
    close(ours[: 2 * pairs] / scale, theirs / np.abs(scale))


@pytest.mark.parametrize("shrinkage, peer", [(0.0, None), (-1.0, "auto")])
def test_lda(shrinkage, peer, rng):
    labels = np.arange(90) % 3
    x = rng.normal(size=(90, 7)) @ rng.normal(size=(7, 7)) + labels[:, None]
    weights, ours = np.empty((3, 8)), np.empty(3)
    call("lda_fit", x, labels, 90, 7, 3, shrinkage, weights)
    call("linear_probabilities", weights, 7, 3, x[0], ours)
    close(ours, LinearDiscriminantAnalysis("lsqr", peer).fit(x, labels).predict_proba(x)[0])


def test_kde(reference, rng):
    x, labels, point, ours = rng.normal(size=(50, 4)), np.arange(50) % 3, np.ones(4), np.empty(3)
    once("kde", (x, labels, 50, 4, 3), "log_density", point, ours)
    close(ours, [reference.kde_log_density(x[labels == c], point[None])[0] for c in range(3)])


@pytest.mark.parametrize("hidden, classes", [(0, 2), (0, 4), (30, 2)])
def test_mmi_training_takes_the_reference_path(hidden, classes, reference, rng):
    labels = np.arange(48) % classes
    x = rng.normal(size=(48, 6)) + labels[:, None]
    theirs = reference.mmi(x, labels, SplitMix(9), hidden=hidden, epochs=2)(x)
    weights = mmi_fit(x, labels, hidden, epochs=2, seed=9)
    inner = np.maximum(x @ weights[: 6 * hidden].reshape(-1, 6).T, 0) if hidden else x
    close(inner @ weights[6 * hidden :].reshape(2, -1).T, theirs)
