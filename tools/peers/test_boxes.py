"""Boxes, through the command line, against SciPy, scikit-learn and pyRiemann on simulated EEG."""

import json

import mne
import numpy as np
import pytest
from numpy.testing import assert_allclose
from product import command
from pyriemann.classification import MDM
from pyriemann.estimation import Covariances
from scipy import signal, special, stats
from sklearn import decomposition, feature_selection, linear_model, naive_bayes, svm

pytestmark = pytest.mark.untimed

BANDS = [(8, 13), (13, 18), (18, 23), (23, 28), (13, 30)]


class Session:
    def __init__(self, folder):
        self.folder, self.file = folder, folder / "a.edf"
        command("simulate", "--channels", 4, "--effect", 0.25, "-o", self.file)
        raw = mne.io.read_raw_edf(self.file)
        x = raw.get_data() * 1e6
        self.epochs = np.stack(
            [x[:, round(t * 250) + 125 :][:, :750] for t in raw.annotations.onset]
        )
        self.labels = (np.array(list(raw.annotations.description)) == "770").astype(int)
        hertz, density = signal.welch(self.epochs, 250, nperseg=250)
        powers = [density[..., (hertz >= low) & (hertz < high)].sum(-1) for low, high in BANDS]
        self.features = np.log(np.stack(powers, -1)).reshape(80, -1)

    def train(self, *boxes):
        """The fitted values of the boxes, which are called 1, 2 and so on."""
        lines = "".join(f"  {i}: {{type: {box}}}\n" for i, box in enumerate(("epoch", *boxes)))
        (self.folder / "s.yaml").write_text("boxes:\n" + lines)
        command("train", self.folder / "s.yaml", self.file, "-o", self.folder / "m.json")
        return json.loads((self.folder / "m.json").read_text())["fitted"]

    def right(self, *boxes):
        self.train(*boxes)
        trials = command("predict", self.folder / "m.json", self.file)["trials"]
        return np.array([trial["probabilities"]["right"] for trial in trials])


@pytest.fixture(scope="module")
def s(tmp_path_factory):
    return Session(tmp_path_factory.mktemp("boxes"))


@pytest.mark.parametrize("gamma", [0, 0.1])
def test_svm(s, gamma):
    peer = svm.SVC(kernel="rbf" if gamma else "linear", gamma=gamma or 1, tol=1e-6)
    theirs = peer.fit(s.features, s.labels).decision_function(s.features)
    assert_allclose(
        special.logit(s.right("band-power", f"svm, gamma: {gamma}")) / 2, theirs, atol=2e-3
    )


def test_sparse_logistic_regression(s):
    peer = linear_model.LogisticRegression(l1_ratio=1, solver="saga", tol=1e-9, max_iter=10**5)
    x = stats.zscore(s.features)
    theirs = peer.fit(x, s.labels).predict_proba(x)[:, 1]
    assert (peer.coef_ == 0).any()
    assert_allclose(
        s.right("band-power", "standardise", "logistic, penalty: l1"), theirs, atol=2e-3
    )


def test_pca_and_gaussians(s):
    channels = np.split(s.features, 4, axis=1)
    x = np.hstack([decomposition.PCA(2).fit_transform(channel) for channel in channels])
    theirs = naive_bayes.GaussianNB(var_smoothing=0).fit(x, s.labels).predict_proba(x)[:, 1]
    assert_allclose(s.right("band-power", "pca, grouped: true", "gmm"), theirs, atol=1e-8)


def test_minimum_distance_to_mean(s):
    covs = Covariances("oas").transform(s.epochs)
    theirs = MDM().fit(covs, s.labels).predict_proba(covs)[:, 1]
    assert_allclose(s.right("covariance, shrinkage: oas", "mdm"), theirs, atol=1e-6)


def test_r_squared_ranks_as_the_f_test(s):
    theirs = np.argsort(-feature_selection.f_classif(s.features, s.labels)[0])[:6]
    assert s.train("band-power", "r2-select", "lda")["2"]["chosen"] == list(theirs)


def test_stepwise_selection_ends_where_regression_says(s):
    def p_value(feature, given):
        x = np.column_stack([np.ones(80), s.features[:, [*given, feature]]])
        weights, (squares,), *_ = np.linalg.lstsq(x, s.labels)
        freedom = 80 - x.shape[1]
        error = np.sqrt(squares / freedom * np.linalg.inv(x.T @ x)[-1, -1])
        return 2 * stats.t.sf(abs(weights[-1]) / error, freedom)

    chosen = {int(j) for j in s.train("band-power", "sda-select, count: 20", "lda")["2"]["chosen"]}
    assert 1 < len(chosen) < 20
    assert {j for j in range(20) if p_value(j, chosen - {j}) < 0.05} == chosen


def test_mvbeta_with_every_value_is_the_super_dirichlet(s):
    dirichlet = s.right("mdwt", "super-dirichlet")
    assert_allclose(s.right("mdwt", "mvbeta, keep: 4"), dirichlet, atol=1e-9)
    assert np.abs(s.right("mdwt", "mvbeta, keep: 2") - dirichlet).max() > 0.01
