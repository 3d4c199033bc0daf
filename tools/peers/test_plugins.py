"""Plugins in Java, built by the manual's commands and used through the command line."""

import json
import os
import re
import shutil
import subprocess

import mne
import numpy as np
import pytest
from numpy.testing import assert_allclose
from product import ROOT, command
from scipy import special
from shell import cmake, sh
from sklearn.linear_model import RidgeClassifier

pytestmark = pytest.mark.untimed

EXAMPLE = ROOT / "examples/plugin"
FAULTY = """
package org.example;

import java.util.*;
import org.mibox.core.MiboxException;
import org.mibox.core.live.*;
import org.mibox.graph.box.*;

public final class ExampleBoxes implements BoxProvider {
  static boolean fault(String name) {
    return name.equals(System.getenv("FAULT"));
  }

  static void failIn(String place) {
    if (fault(place)) throw new IllegalStateException("oops");
  }

  public ExampleBoxes() {
    failIn("provider");
  }

  public List<Class<? extends Box>> boxes() {
    failIn("list");
    if (fault("refusal")) throw new MiboxException("oops");
    return List.of(Faulty.class, Amplifier.class);
  }

  @BoxType(name = "faulty", help = "")
  public record Faulty() implements Trainable<Shape.Decision, Shape.Decision> {
    public Faulty {
      failIn("constructor");
    }

    public Shape.Decision prepare(Shape.Decision in, Context context) {
      failIn("prepare");
      return in;
    }

    public Values fit(Trials trials, Shape.Decision in, Context context) {
      failIn("fit");
      return Values.EMPTY;
    }

    public Fitted<Shape.Decision> load(Values values, Shape.Decision shape, Context context) {
      failIn("load");
      return new Fitted<>(shape, () -> {
        int[] count = {0};
        return (in, out) -> {
          failIn("step");
          System.arraycopy(in, 0, out, 0, in.length);
          if (fault("nan") && count[0]++ % 2 == 1) out[0] = Double.NaN;
        };
      });
    }
  }

  @BoxType(name = "amp-source", help = "")
  public record Amplifier(@Setting(help = "") String address) implements SourceBox {
    public Source connect(Optional<StreamInfo> wanted) {
      failIn("connect");
      return new Source() {
        public StreamInfo info() {
          failIn("info");
          return wanted.orElseThrow();
        }

        public boolean poll(Receiver receiver) {
          failIn("poll");
          return false;
        }

        public void close() {}
      };
    }
  }
}
"""
FRONT = "boxes:\n  trials: {type: epoch}\n"


class Plugin:
    """A home with one plugin in it."""

    def __init__(self, home, sources):
        self.home = home
        self.env = os.environ | {"HOME": str(home), "LIB": str(ROOT / "build/product/lib")}
        self.env.pop("MIBOX_PLUGINS", None), self.env.pop("XDG_DATA_HOME", None)
        manual = re.search(r"```sh\n(.*?)```", (ROOT / "docs/plugins.md").read_text(), re.S)[1]
        building = [line for line in manual.splitlines() if not line.startswith("mibox")]
        sh("bash", "-ec", "\n".join(building), cwd=sources, env=self.env)

    def run(self, *words, fault=""):
        line = [str(word) for word in (ROOT / "mibox", *words)]
        env = self.env | {"FAULT": fault}
        return subprocess.run(line, capture_output=True, text=True, env=env, timeout=120)

    def json(self, *words):
        return json.loads(sh(ROOT / "mibox", *words, "--json", env=self.env))

    def train(self, scenario, file):
        if isinstance(scenario, str):
            (self.home / "s.yaml").write_text(scenario)
            scenario = self.home / "s.yaml"
        self.json("train", scenario, file, "-o", self.home / "m.json")
        return self.home / "m.json"


@pytest.fixture(scope="module")
def day(tmp_path_factory):
    file = tmp_path_factory.mktemp("day") / "day.edf"
    command("simulate", "--classes", 3, "--channels", 8, "--trials", 12, "-o", file)
    return file


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    home = tmp_path_factory.mktemp("example")
    return Plugin(home, shutil.copytree(EXAMPLE, home / "plugin"))


@pytest.fixture(scope="module")
def faulty(tmp_path_factory, day):
    home = tmp_path_factory.mktemp("faulty")
    shutil.copytree(EXAMPLE / "META-INF", home / "META-INF")
    (home / "org/example").mkdir(parents=True)
    (home / "org/example/ExampleBoxes.java").write_text(FAULTY)
    plugin = Plugin(home, home)
    rest = "  cov: {type: covariance}\n  mdm: {type: mdm}\n  mine: {type: faulty}\n"
    plugin.train(FRONT + rest, day)
    return plugin


def test_the_examples_decide_as_numpy_and_scikit_learn(example, day):
    rest = "  power: {type: log-power}\n  ridge: {type: ridge, penalty: 0.5}\n"
    trials = example.json("predict", example.train(FRONT + rest, day), day)["trials"]
    values = mne.io.read_raw_edf(day, verbose="error").get_data() * 1e6
    epochs = np.stack([values[:, round(t["onset"] * 250) + 125 :][:, :750] for t in trials])
    features = np.log(0.01 + (epochs**2).mean(-1))
    peer = RidgeClassifier(alpha=0.5).fit(features, [t["label"] for t in trials])
    assert_allclose(
        [[t["probabilities"][name] for name in peer.classes_] for t in trials],
        special.softmax(peer.decision_function(features), axis=1),
        atol=1e-9,
        rtol=0,
    )


def test_the_examples_keep_the_contract(example):
    power, ridge = example.json("boxes", "--test", "log-power", "ridge")["boxes"]
    assert (power["status"], ridge["status"]) == ("passed", "passed")
    assert "cannot be exported" in power["notes"][0]
    assert ridge["notes"] == []


def test_a_breach_fails_the_command_and_so_does_a_named_box_that_is_not_tested(faulty):
    broken = faulty.run("boxes", "--test", "faulty", "lda", "--json", fault="nan")
    first, second = json.loads(broken.stdout)["boxes"]
    assert (broken.returncode, first["status"], second["status"]) == (1, "failed", "passed")
    assert [breach["rule"] for breach in first["breaches"]] == ["shape"]
    untested = faulty.run("boxes", "--test", "hierarchy")
    assert (untested.returncode, untested.stdout.splitlines()[0]) == (1, "hierarchy: untested")


def test_the_ridge_example_exports(example, day, tmp_path):
    example.json("export", example.train(EXAMPLE / "ridge.yaml", day), "--c", tmp_path / "c")
    assert "passed" in sh(cmake(tmp_path / "c", tmp_path / "build") / "selftest")


@pytest.mark.parametrize(
    "rest",
    [
        "  power: {type: log-power}\n  lda: {type: lda}\n",
        "  levels: {type: hierarchy, boxes: {power: {type: log-power}, lda: {type: lda}}}\n",
    ],
    ids=["alone", "in a hierarchy"],
)
def test_a_box_with_no_stage_is_refused_by_name(example, day, tmp_path, rest):
    ended = example.run("export", example.train(FRONT + rest, day), "--c", tmp_path / "c")
    assert ended.returncode == 1
    assert 'box "power" of the plugin example.jar: log-power cannot be exported' in ended.stderr
    assert not (tmp_path / "c").exists()


def test_a_nan_gives_no_decision_and_one_warning(faulty, day):
    source = ("--source", f"file://{day}?speed=0", "--cued", "--json")
    ended = faulty.run("run", faulty.home / "m.json", *source, fault="nan")
    assert ended.returncode == 0, ended.stderr
    lines = ended.stdout.splitlines()
    decisions = [json.loads(line, parse_constant=pytest.fail) for line in lines]
    assert [each["predicted"] is None for each in decisions] == [False, True] * 18
    assert '"predicted":null' in lines[1]
    (warning,) = [line for line in ended.stderr.splitlines() if re.match("warning.*NaN", line)]
    assert 'box "mine" of the plugin example.jar' in warning


def failure(ended):
    assert (ended.returncode, ended.stdout) == (1, ""), ended.stderr
    assert "internal error" not in ended.stderr and "\tat " not in ended.stderr
    return ended.stderr.splitlines()[-1]


def test_a_nan_is_an_error_in_evaluate(faulty, day):
    message = failure(faulty.run("evaluate", faulty.home / "s.yaml", day, fault="nan"))
    assert 'box "mine" of the plugin example.jar: its output holds NaN' in message


@pytest.mark.parametrize("fault", ["constructor", "prepare", "fit", "load", "step"])
def test_an_exception_names_the_jar_and_the_box(faulty, day, fault):
    message = failure(faulty.run("evaluate", faulty.home / "s.yaml", day, fault=fault))
    assert re.search('box "mine" of the plugin example.jar.*oops at ExampleBoxes.java', message)


@pytest.mark.parametrize("fault", ["connect", "info", "poll"])
def test_so_does_that_of_a_source(faulty, fault):
    ended = faulty.run("run", faulty.home / "m.json", "--source", "amp://one", fault=fault)
    assert re.search("amp://one of the plugin example.jar.*oops", failure(ended))


@pytest.mark.parametrize("fault", ["provider", "list", "refusal"])
def test_that_of_a_provider_names_the_jar(faulty, fault):
    assert re.search("of the plugin example.jar.*oops", failure(faulty.run("boxes", fault=fault)))
