"""Boxes written in C: built outside the checkout, and then used as any other box is."""

import json
import os
import re
import shutil
import subprocess

import mne
import numpy as np
import pytest
from designer import Designer
from live import Rehearsal, run, table
from numpy.testing import assert_allclose
from product import ROOT, command
from scipy.special import softmax
from shell import cmake, sh

pytestmark = pytest.mark.untimed

INCLUDE = ROOT / "native/include"
HEAD = "#include <math.h>\n#include <stdlib.h>\n#include <mibox/box.h>\n"
# No function is static, so that two boxes in one export have names in common.
POWER = """
const char *shape(const mibox_box_setup *s, mibox_box_shape *out, size_t *fitted_count) {
  out->size = s->in->bands * s->in->channels;
  return s->in->samples < 100 ? "it needs 100 samples; lengthen the window" : NULL;
}
void process(const mibox_box_setup *s, void *state, const double *in, double *out) {
  for (size_t j = 0; j < s->out->size; j++) {
    double sum = 0;
    for (size_t i = j; i < s->in->size; i += s->out->size) sum += in[i] * in[i];
    out[j] = log(sum / s->in->samples);
  }
}
MIBOX_BOX(power) = {.version = MIBOX_BOX_VERSION, .help = "Log power", .input = MIBOX_BOX_EPOCH,
  .output = MIBOX_BOX_FEATURES, .shape = shape, .process = process};
"""
DIFFERENCE = """
static const mibox_box_setting settings[] = {
  {"lag", "of the sample to subtract", "samples", 1, 1, 9, 1},
  {"limit", "past which it fails", NULL, 1e9, 0, INFINITY, 0}};
static size_t kept(const mibox_box_setup *s) { return s->settings[0] * s->in->size; }
const char *shape(const mibox_box_setup *s, mibox_box_shape *out, size_t *n) { return NULL; }
void *begin(const mibox_box_setup *s) { return calloc(kept(s), sizeof(double)); }
void forget(const mibox_box_setup *s, void *state) {
  for (size_t i = 0; i < kept(s); i++) ((double *)state)[i] = 0;
}
void process(const mibox_box_setup *s, void *state, const double *in, double *out) {
  double *past = (double *)state;
  const size_t n = s->in->size;
  for (size_t j = 0; j < n; j++) out[j] = fabs(in[j]) > s->settings[1] ? NAN : in[j] - past[j];
  for (size_t i = 0; i < kept(s); i++) past[i] = i + n < kept(s) ? past[i + n] : in[i % n];
}
MIBOX_BOX(difference) = {.version = MIBOX_BOX_VERSION, .help = "Subtracts an earlier sample",
  .input = MIBOX_BOX_SIGNAL, .output = MIBOX_BOX_SIGNAL, .settings = settings, .setting_count = 2,
  .shape = shape, .process = process, .open = begin, .reset = forget, .close = free};
"""
ALL_IN_C = """
boxes:
  first:  {type: difference}
  second: {type: difference, lag: 3}
  trials: {type: epoch, window: [1, 3]}
  power:  {type: power}
  decide: {type: shrunken-centroids, threshold: 0.5}
"""
POWER_ALONE = "boxes: {trials: {type: epoch}, power: {type: power}, lda: {type: lda}}"


def build(library, source, *flags, compiler=("cc", "-xc")):
    options = ("-shared", "-fPIC", "-O2", "-I", INCLUDE, "-o", library)
    sh(*compiler, "-", *options, *flags, "-lm", input=HEAD + source)


def failure(*words):
    ended = subprocess.run([ROOT / "mibox", *map(str, words)], capture_output=True, text=True)
    assert ended.returncode == 1 and "internal error" not in ended.stderr, ended.stderr
    return ended.stderr


def rehearse(folder, scenario, days):
    (folder / "mine.yaml").write_text(scenario)
    return Rehearsal(folder, folder / "mine.yaml", *days)


def decode(built, rehearsal, values):
    marks = np.isin(np.arange(values.shape[1]), [sample for sample, _ in rehearsal.cues])
    data = np.vstack([values, marks]).T.tobytes()
    line = [built / "decode", "--binary", "--cued"]
    ended = subprocess.run(line, input=data, capture_output=True, check=True)
    return [json.loads(each) for each in ended.stdout.splitlines()], ended.stderr.decode()


def export(rehearsal, folder):
    """Builds a model's export, which must decide as predict does."""
    facts = command("export", rehearsal.model, "--c", folder)
    built = cmake(folder, folder / "build", "-DCMAKE_BUILD_TYPE=Debug")
    assert "passed" in sh(built / "selftest")
    decisions, _ = decode(built, rehearsal, rehearsal.values)
    assert_allclose(table(decisions), rehearsal.expected, rtol=0, atol=1e-9)
    return facts, built


@pytest.fixture(scope="module")
def days(tmp_path_factory):
    files = [tmp_path_factory.mktemp("days") / f"{seed}.edf" for seed in (0, 1)]
    for seed, file in enumerate(files):
        sizes = ("--classes", 3, "--channels", 8, "--trials", 10)
        command("simulate", *sizes, "--seed", seed, "-o", file)
    return files


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    """A user's folder after the manual's commands, with what they printed in `log`."""
    home = tmp_path_factory.mktemp("a home")
    shutil.copytree(ROOT / "examples/c-box", home, dirs_exist_ok=True)
    [commands] = re.findall(r"```sh\n(.*?)```", (ROOT / "docs/c-boxes.md").read_text(), re.S)
    env = {k: v for k, v in os.environ.items() if k not in ("MIBOX_PLUGINS", "XDG_DATA_HOME")}
    env |= {"HOME": str(home), "INCLUDE": str(INCLUDE), "PATH": f"{ROOT}:{env['PATH']}"}
    (home / "log").write_text(sh("bash", "-ec", commands, cwd=home, env=env))
    return home


@pytest.fixture
def plugins(tmp_path, monkeypatch):
    (folder := tmp_path / "my plugins").mkdir()
    monkeypatch.setenv("MIBOX_PLUGINS", str(folder))
    return folder


@pytest.fixture
def three_boxes(home, plugins):
    shutil.copytree(home / ".local/share/mibox/plugins", plugins, dirs_exist_ok=True)
    for name, source in {"power": POWER, "difference": DIFFERENCE}.items():
        build(plugins / f"{name}.so", source)
        (plugins / f"{name}.c").write_text(HEAD + source)
    return plugins


def test_the_example_is_listed_and_cross_validated(home, three_boxes):
    assert "(standard errors); default 1" in (home / "log").read_text()
    one, four = (
        command("evaluate", home / "centroids.yaml", home / "day.edf", "--threads", threads)
        for threads in (1, 4)
    )
    assert one["accuracy"] > 0.8 and one["confusion"] == four["confusion"]
    schema = json.loads(sh(ROOT / "mibox", "boxes", "--schema"))
    boxes = [box["properties"] for box in schema["$defs"]["boxes"]["additionalProperties"]["oneOf"]]
    [lag] = [box["lag"] for box in boxes if box["type"]["const"] == "difference"]
    assert (lag["type"], lag["minimum"], lag["maximum"], lag["default"]) == ("integer", 1, 9, 1)
    designer = Designer(home)
    offered = {box["type"]: box for box in designer.call("catalog")["boxes"]}
    designer.stop()
    assert offered["shrunken-centroids"]["trainable"] and not offered["power"]["trainable"]
    assert offered["shrunken-centroids"]["settings"][0]["initial"] == "1"


def features(file):
    raw = mne.io.read_raw_edf(file, verbose="error")
    x, rate = raw.get_data() * 1e6, int(raw.info["sfreq"])
    for lag in (1, 3):
        x = x - np.pad(x, ((0, 0), (lag, 0)))[:, :-lag]
    cues = np.round(raw.annotations.onset * rate).astype(int)
    power = [np.mean(x[:, cue + rate : cue + 3 * rate] ** 2, axis=1) for cue in cues]
    return np.log(power), np.unique(raw.annotations.description, return_inverse=True)[1]


def test_boxes_compute_what_numpy_does(three_boxes, days, tmp_path):
    (x, y), (later, _) = map(features, days)
    means = np.array([x[y == c].mean(axis=0) for c in range(3)])
    spread = np.sqrt(((x - means[y]) ** 2).sum(axis=0) / (len(y) - 3))
    slack = 0.5 * np.outer(np.sqrt(1 / np.bincount(y) - 1 / len(y)), spread)
    offsets = means - x.mean(axis=0)
    assert 0 < np.mean(np.abs(offsets) < slack) < 1
    centroids = means - np.clip(offsets, -slack, slack)
    truth = softmax(-(((later[:, None] - centroids) / spread) ** 2).sum(axis=2) / 2, axis=1)
    assert_allclose(rehearse(tmp_path, ALL_IN_C, days).expected[:, 1:], truth, rtol=0, atol=1e-9)


def test_the_example_on_real_eeg_live_and_exported(data, home, three_boxes, tmp_path):
    runs = data / "eegmmidb/S007R04.edf", data / "eegmmidb/S007R12.edf"
    real = rehearse(tmp_path, (home / "centroids.yaml").read_text(), runs)
    real.check(real.decode(f"file://{real.file}?speed=0&chunk=7"))
    assert export(real, tmp_path / "c")[0]["libraries"] == []


def test_three_boxes_run_live_and_cross_compile_with_one_used_twice(three_boxes, days, tmp_path):
    mine, folder = rehearse(tmp_path, ALL_IN_C, days), tmp_path / "a project"
    mine.check(mine.decode(f"file://{mine.file}?speed=0&chunk=7"))
    _, built = export(mine, folder)
    arm = cmake(folder, folder / "arm", "-DCMAKE_TOOLCHAIN_FILE=aarch64.cmake")
    assert "sliding, neon kernels" in sh("ctest", "--verbose", cwd=arm)
    for name, old, new, cause in [
        ("power", "log(sum /", "log(2 * sum /", "power.so, stage plugin: its output differs"),
        ("power", "out->size = ", "out->size = 1 + ", "an argument is missing or out of range"),
        ("difference", "state)[i] = 0", "state)[i] = 99", "FAILED"),
    ]:
        source = (three_boxes / f"{name}.c").read_text()
        (folder / f"boxes/{name}.c").write_text(source.replace(old, new))
        sh("cmake", "--build", built)
        ended = subprocess.run(built / "selftest", capture_output=True, text=True)
        assert ended.returncode == 1 and cause in ended.stdout
        (folder / f"boxes/{name}.c").write_text(source)


def test_libraries_are_exported_where_source_will_not_do(three_boxes, days, tmp_path):
    build(three_boxes / "libmine.so", "double my_log(double x) { return log(x); }")
    source = "double my_log(double);" + POWER.replace("log(", "my_log(")
    linking = ("-L", three_boxes, "-lmine")
    build(three_boxes / "power.so", source, *linking)
    errors = failure("boxes")
    assert "libmine.so: cannot open" in errors and "-rpath,'$ORIGIN'" in errors
    build(three_boxes / "power.so", source, *linking, "-Wl,-rpath,$ORIGIN")
    build(three_boxes / "difference.so", DIFFERENCE, compiler=("c++", "-xc++", "-std=c++20"))
    (three_boxes / "difference.c").unlink()
    mine = rehearse(tmp_path, ALL_IN_C, days)
    facts, built = export(mine, tmp_path / "a project")
    assert facts["libraries"] == ["boxes/difference.so", "boxes/libmine.so", "boxes/power.so"]
    shutil.rmtree(three_boxes)
    assert "passed" in sh(built / "selftest")


def test_nan_withholds_a_window_and_names_the_box(three_boxes, days, tmp_path):
    mine = rehearse(tmp_path, ALL_IN_C.replace("difference}", "difference, limit: 1e5}"), days)
    _, built = export(mine, tmp_path / "c")
    values = mine.values.copy()
    values[2, mine.cues[4][0] + 2 * mine.rate] = 2e5
    # A channel that stands still has no power once it is differenced, and its log is infinite.
    values[5, mine.cues[7][0] : mine.cues[7][0] + 3 * mine.rate] = 1
    marks = np.zeros(values.shape[1])
    for sample, label in mine.cues:
        marks[sample] = int(label)
    columns = np.vstack([np.arange(marks.size) / mine.rate, values, marks]).T
    header = ",".join(["time", *mine.names, "marker"])
    np.savetxt(spoilt := tmp_path / "spoilt.csv", columns, "%.17g", ",", header=header, comments="")
    live = run("run", mine.model, "--source", f"file://{spoilt}?speed=0", "--cued")
    for decisions, warnings in (live.lines, live.errors), decode(built, mine, values):
        assert [i for i, each in enumerate(decisions) if each["predicted"] is None] == [4, 7]
        assert 'box "first" of the plugin difference.so' in warnings
        assert 'box "power" of the plugin power.so' in warnings


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("< 100", "< 1000", "it needs 100 samples; lengthen the window"),
        ("out->size = s", "out->size = 0 * s", "gave 0 as size, which must be from 1"),
        ("out->size = ", "*fitted_count = 2; out->size = ", "of a box with no fit"),
        ("size_t j = 0", "size_t j = 1", "the result of power is NaN or infinite"),
    ],
)
def test_a_box_that_refuses_or_misbehaves_stops_an_evaluation(plugins, days, old, new, cause):
    build(plugins / "power.so", POWER.replace(old, new))
    (plugins / "mine.yaml").write_text(POWER_ALONE)
    errors = failure("evaluate", plugins / "mine.yaml", days[0])
    assert 'box "power" of the plugin power.so: ' in errors and cause in errors


def test_a_fit_may_refuse(three_boxes, days, tmp_path):
    build(three_boxes / "power.so", POWER.replace("log(sum / s->in->samples)", "0"))
    (tmp_path / "mine.yaml").write_text(ALL_IN_C)
    errors = failure("evaluate", tmp_path / "mine.yaml", days[0])
    assert "shrunken-centroids.so: a feature does not vary within the classes; add" in errors


def test_a_model_that_is_damaged_or_lacks_its_plugin(three_boxes, days, tmp_path):
    model, changed = rehearse(tmp_path, ALL_IN_C, days).model, tmp_path / "changed.json"
    for change, cause in [
        (lambda values: values[1:], "do not fit the scenario; train the model again"),
        (lambda values: [*values, 1], "do not fit the scenario; train the model again"),
        (lambda values: [1e9, *values[1:]], "are damaged, as their checksum shows; copy"),
    ]:
        stored = json.loads(model.read_text())
        stored["fitted"]["decide"]["values"] = change(stored["fitted"]["decide"]["values"])
        changed.write_text(json.dumps(stored))
        errors = failure("predict", changed, days[1])
        assert "changed.json" in errors and "shrunken-centroids.so" in errors and cause in errors
    (three_boxes / "power.so").rename(three_boxes / "libpower.so")
    assert f"rename {three_boxes}/libpower.so to power.so" in failure("predict", model, days[1])
    (three_boxes / "libpower.so").unlink()
    errors = failure("predict", model, days[1])
    assert model.name in errors and f"put its jar or power.so in {three_boxes}" in errors


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("= MIBOX_BOX_VERSION", "= 2", "version 2, and this mibox takes version 1; set"),
        ("(difference)", "(other)", "lacks the symbol mibox_plugin_difference; define MIBOX_BOX("),
        ("{ return NULL; }", "{ const char *gone(void); return gone(); }", "symbol: gone); build"),
        (".process = process,", "", "its .process is NULL; set it"),
        (".shape = shape,", "", "its .shape is NULL; set it"),
        (".close = free", "", "its .close is NULL; set it"),
        ('"Subtracts an earlier sample"', "NULL", "its .help is NULL; set it"),
        (".settings = settings,", "", "its .settings is NULL; set it"),
        (".setting_count = 2,", "", "its .setting_count is 0; set it"),
        ('"limit"', "NULL", "its .settings[1].name is NULL; set it"),
        ('"limit"', '"lag"', 'two settings are called "lag"; rename one'),
        ('"limit"', '"from"', 'a setting cannot be called "from"; use'),
        ("1, 1, 9", "10, 1, 9", "has the default 10 and the range 1 to 9; set"),
        (".input = MIBOX_BOX_SIGNAL,", "", "its .input is 0, which is no kind of link; set"),
        ("output = MIBOX_BOX_SIGNAL", "output = MIBOX_BOX_EPOCH", "leads only to a signal"),
        (".open =", ".fit = (void *)shape, .open =", "cannot have .fit; let it take epochs"),
    ],
)
def test_a_faulty_declaration(plugins, old, new, cause):
    build(plugins / "difference.so", DIFFERENCE.replace(old, new))
    errors = failure("boxes")
    assert f"{plugins}/difference.so: " in errors and cause in errors


def test_a_faulty_file(plugins, tmp_path, monkeypatch):
    build(tmp_path / "power.so", POWER)
    build(tmp_path / "arm", POWER, compiler=("aarch64-linux-gnu-gcc", "-xc"))
    whole = (tmp_path / "power.so").read_bytes()
    for name, content, cause in [
        ("power.so", b"", "it is not a shared library; build it"),
        ("power.so", POWER.encode(), "it is not a shared library; build it"),
        ("power.so", whole[:2000], "it is cut short; copy"),
        ("power.so", (tmp_path / "arm").read_bytes(), "for another processor; build it"),
        ("My_Power.so", whole, 'a box cannot be called "My_Power"; name the file'),
        ("lda.so", whole, '"lda" is already declared by mibox; remove'),
    ]:
        (plugins / name).write_bytes(content)
        errors = failure("boxes")
        assert f"{plugins / name}: " in errors and cause in errors
        (plugins / name).unlink()
    (plugins / "power.so").write_bytes(whole)
    monkeypatch.setenv("MIBOX_PLUGINS", f"{plugins}:{plugins}/")
    assert "Log power" in sh(ROOT / "mibox", "boxes", "power")
    monkeypatch.setenv("MIBOX_PLUGINS", f"{plugins}:{tmp_path}")
    errors = failure("boxes")
    assert f"{tmp_path}/power.so: " in errors and f"declared by {plugins}/power.so" in errors


def test_jna_is_loaded_only_for_a_box_in_use(plugins, days, tmp_path, monkeypatch):
    build(plugins / "power.so", POWER)
    (tmp_path / "mine.yaml").write_text(POWER_ALONE)
    monkeypatch.setenv("MIBOX_JAVA_OPTS", f"-Xlog:class+load:file={tmp_path}/log::filecount=0")
    for scenario, needed in ("csp-lda", False), (tmp_path / "mine.yaml", True):
        command("evaluate", scenario, days[0])
        assert ("com.sun.jna" in (tmp_path / "log").read_text()) == needed
