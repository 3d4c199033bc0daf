"""A 5x5 cross-validation as a user of the Python stack writes it: peer.py SCENARIO FILE JOBS."""

import json
import os
import sys
from typing import Any

import mne
import numpy as np
from sklearn.model_selection import RepeatedStratifiedKFold, cross_val_score

FOLDS = RepeatedStratifiedKFold(n_splits=5, n_repeats=5, random_state=0)


def cues(raw: Any) -> tuple[Any, Any]:
    """Their samples, and their classes from 0."""
    events = mne.events_from_annotations(raw, {str(769 + k): k for k in range(4)}, verbose="error")
    return events[0][:, 0], events[0][:, 2]


def epochs(raw: Any, starts: Any, band: tuple[int, int]) -> Any:
    """SciPy's filter and plain slices, as these are faster than MNE's own."""
    from scipy.signal import butter, sosfilt

    rate = raw.info["sfreq"]
    signal = sosfilt(butter(4, band, "band", fs=rate, output="sos"), raw.get_data(units="uV"))
    return np.stack([signal[:, t + round(0.5 * rate) : t + round(3.5 * rate)] for t in starts])


def with_pyriemann(scenario: str, trials: Any, labels: Any, jobs: int) -> float:
    from pyriemann.estimation import Covariances
    from pyriemann.spatialfilters import CSP
    from pyriemann.tangentspace import TangentSpace
    from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
    from sklearn.linear_model import LogisticRegression
    from sklearn.pipeline import make_pipeline, make_union

    class AgainstTheRest(CSP):  # type: ignore[misc]
        """As in mibox. It is also faster than pyRiemann's joint diagonalisation."""

        def __init__(self, target: int) -> None:
            super().__init__(6)
            self.target = target

        def fit(self, covariances: Any, classes: Any) -> Any:
            return super().fit(covariances, classes == self.target)

    if scenario == "csp-lda":
        filters = make_union(*(AgainstTheRest(target) for target in range(4)))
        steps = filters, LinearDiscriminantAnalysis(solver="lsqr", shrinkage="auto")
    else:
        steps = TangentSpace(), LogisticRegression()
    covariances = Covariances("oas").transform(trials)
    scores = cross_val_score(make_pipeline(*steps), covariances, labels, cv=FOLDS, n_jobs=jobs)
    return float(scores.mean())


def reference_module() -> Any:
    sys.path.append(os.path.dirname(os.environ["MIBOX_REFERENCE"]))
    return __import__("reference")


def mmi_fold(bands: Any, labels: Any, train: Any, test: Any) -> float:
    reference, rng = reference_module(), np.random.default_rng(train)
    reached, columns = np.ones(len(test)), []
    for level in range(labels.max()):
        rows = train[labels[train] >= level]
        later = (labels[rows] > level).astype(int)
        features = np.hstack(
            [reference.log_variance(each, reference.csp(each[rows], later)) for each in bands]
        )
        points = reference.mmi(features[rows], later, rng)(features)
        own, rest = (
            reference.kde_log_density(points[rows][later == k], points[test]) for k in (0, 1)
        )
        rest = rest + np.log(labels.max() - level)
        share = np.exp(own - np.logaddexp(own, rest))
        columns.append(reached * share)
        reached = reached * (1 - share)
    return float(np.mean(np.argmax([*columns, reached], axis=0) == labels[test]))


def with_reference(raw: Any, starts: Any, labels: Any, jobs: int) -> float:
    from joblib import Parallel, delayed

    reference = reference_module()
    bands = [reference.covariances(epochs(raw, starts, band)) for band in reference.BANDS]
    folds = (delayed(mmi_fold)(bands, labels, *split) for split in FOLDS.split(labels, labels))
    return float(np.mean(Parallel(jobs)(folds)))


def main(scenario: str, file: str, jobs: int) -> None:
    raw = mne.io.read_raw_edf(file, preload=True, verbose="error")
    starts, labels = cues(raw)
    if scenario == "mmi-linear":
        accuracy = with_reference(raw, starts, labels, jobs)
    else:
        accuracy = with_pyriemann(scenario, epochs(raw, starts, (8, 30)), labels, jobs)
    print(json.dumps({"accuracy": accuracy}))


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], int(sys.argv[3]))
