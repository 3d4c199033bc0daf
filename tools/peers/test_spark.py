"""A study on two executor processes, which Spark's own master and workers start on loopback."""

import json
import os
import signal
from pathlib import Path

import pytest
from live import Run, run, start, wait_until
from product import ROOT, command
from shell import sh

pytestmark = pytest.mark.untimed

STUDY = """
subjects: [a, b, "c d", missing]
sessions: {day: "{subject}.edf"}
scenarios: [csp-lda, {scenario: mmi-linear, sweep: {mmi.dimensions: [1, 2]}}]
"""
PEOPLE = """
subjects: [a, b, "c d"]
sessions: {day: "{subject}.edf"}
protocols: {new: {cv: people}}
scenarios: [csp-lda, default]
"""


def busy_executors(folder):
    """The parents of the processes that are running one of this folder's jobs."""
    parents = set()
    for process in Path("/proc").glob("[0-9]*"):
        try:
            line = (process / "cmdline").read_text()
            if "study.Worker" in line and str(folder) in line:
                parents.add(int((process / "stat").read_text().rsplit(")")[-1].split()[1]))
        except OSError:
            continue
    return parents


@pytest.fixture(scope="module")
def module():
    return Path(sh(ROOT / "tools/build-spark").splitlines()[-1].replace("\x1b[0m", ""))


@pytest.fixture
def study(tmp_path):
    for seed, name in enumerate(["a", "b", "c d"]):
        command(
            "simulate",
            "--channels",
            8,
            "--trials",
            15,
            "--effect",
            0.15,
            "--seed",
            seed,
            "-o",
            tmp_path / f"{name}.edf",
        )
    (tmp_path / "study.yaml").write_text(STUDY)
    return tmp_path / "study.yaml"


@pytest.mark.thorough
def test_results_equal_the_local_ones_though_an_executor_is_killed(module, study, tmp_path):
    home = tmp_path / "spark"
    home.mkdir()
    (home / "jars").symlink_to(module / "jars")
    loopback = {
        "SPARK_HOME": str(home),
        "SPARK_SCALA_VERSION": "2.13",
        "SPARK_LOCAL_IP": "127.0.0.1",
        "SPARK_LOCAL_HOSTNAME": "127.0.0.1",
    }
    cluster = ("--spark", "local-cluster[2,1,1024]", "-o", tmp_path / "far")
    process = start("compare", study, *cluster, env=os.environ | loopback)
    wait_until(lambda: process.poll() is not None or len(busy_executors(tmp_path)) == 2, 90)
    assert process.poll() is None, Run(process).errors
    victim = busy_executors(tmp_path).pop()
    assert "CoarseGrainedExecutorBackend" in Path(f"/proc/{victim}/cmdline").read_text()
    os.kill(victim, signal.SIGKILL)
    far, near = Run(process), run("compare", study)
    assert far.code == near.code == 1 and "3 of 12 jobs failed" in far.errors
    for key in ("results", "tests"):
        assert json.dumps(far.lines[0][key]) == json.dumps(near.lines[0][key])
    assert "ExecutorLostFailure" in (tmp_path / "far/spark.log").read_text()
    assert run("compare", study, "-o", tmp_path / "far").lines[0]["reused"] == 9


def test_without_the_module_it_says_how_to_get_it(study, monkeypatch):
    monkeypatch.setenv("MIBOX_SPARK", str(study.parent))
    assert "build it with tools/build-spark" in run("compare", study, "--spark", "local").errors


def test_a_person_is_left_out_as_it_is_locally(module, study, tmp_path, monkeypatch):
    monkeypatch.setenv("SPARK_LOCAL_IP", "127.0.0.1")
    monkeypatch.setenv("SPARK_LOCAL_HOSTNAME", "127.0.0.1")
    study.write_text(PEOPLE)
    far = command("compare", study, "--spark", "local[2]", "-o", tmp_path / "far")
    assert far["results"] == command("compare", study)["results"]
