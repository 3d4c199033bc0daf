"""netlib lengthens a start, so only the commands that need it may load it."""

import os
import subprocess

import pytest
from product import ROOT, command

pytestmark = pytest.mark.untimed


@pytest.fixture(scope="module")
def recording(tmp_path_factory):
    file = tmp_path_factory.mktemp("netlib") / "day.edf"
    command("simulate", "--channels", 16, "--trials", 10, "-o", file)
    return file


def loaded(folder, *words):
    """The JVM's log of the classes and the libraries that a command loads."""
    log = folder / "loaded.log"
    options = {"MIBOX_JAVA_OPTS": f"-Xlog:class+load,library:file={log}::filecount=0"}
    words = [str(word) for word in (ROOT / "mibox", *words, "--json")]
    run = subprocess.run(words, check=True, capture_output=True, env=os.environ | options)
    assert b"netlib" not in run.stderr and b"WARNING" not in run.stderr
    text = log.read_text().replace(str(folder.parent), "").replace(str(ROOT), "")
    assert "org.mibox.app.Main" in text
    return text


def test_inspect_and_csp_load_none_of_it(recording, tmp_path):
    assert "netlib" not in loaded(tmp_path, "inspect", recording)
    assert "netlib" not in loaded(tmp_path, "evaluate", "csp-lda", recording)


@pytest.mark.parametrize(
    ("scenario", "parts"),
    [
        ("csp-lda", set()),
        ("fbcsp-sda", {"blas"}),
        ("super-dirichlet", {"blas"}),
        ("mdwt-pca", {"blas", "lapack"}),
    ],
)
def test_a_fit_loads_what_it_needs_and_its_model_nothing(recording, tmp_path, scenario, parts):
    model = tmp_path / "model.json"
    fit = loaded(tmp_path, "train", scenario, recording, "-o", model)
    assert {part for part in ("blas", "lapack") if f"libnetlib{part}jni" in fit} == parts
    assert ("dev.ludovic.netlib" in fit) == bool(parts)
    assert "netlib" not in loaded(tmp_path, "predict", model, recording)
