"""Exported C projects: built, run with no JVM, and held against predict."""

import json
import os
import re
import subprocess
from pathlib import Path

import mne
import numpy as np
import pytest
from exports import CLASSIC, EVERY_STAGE, decode, exported
from live import run, table
from numpy.testing import assert_allclose
from product import ROOT, command
from shell import cmake, sh

pytestmark = pytest.mark.untimed

SCENARIOS = sorted(file.stem for file in (ROOT / "scenarios").glob("*.yaml"))
GUARDED = """
boxes:
  rate:   {type: resample, rate: 100}
  raw:    {type: epoch, window: [0, 3], length: 2, step: 1}
  gate:   {type: artefact-gate, most: 620}
  strip:  {type: channel-select, from: rate, preset: motor}
  band:   {type: band-pass}
  trials: {type: epoch, window: [0.5, 3.5], length: 2.5, step: 0.5}
  cov:    {type: covariance, shrinkage: 0.01}
  follow: {type: recentre}
  csp:    {type: csp, pairs: 2}
  decide: {type: logistic}
  smooth: {type: smooth, time: 0.5}
  sure:   {type: threshold, probability: 0.7}
  dwell:  {type: dwell, time: 1}
"""
COUNT_ALLOCATIONS = r"""
#include <stdio.h>
void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t), *__libc_memalign(size_t, size_t);
static int calls;
void *malloc(size_t n) { return calls++, __libc_malloc(n); }
void *calloc(size_t n, size_t m) { return calls++, __libc_calloc(n, m); }
void *aligned_alloc(size_t a, size_t n) { return calls++, __libc_memalign(a, n); }
__attribute__((destructor)) static void report(void) { fprintf(stderr, "%d", calls); }
"""


def linked(program):
    return set(re.findall(r"NEEDED.*\[lib(\w+)", sh("readelf", "-d", program)))


@pytest.fixture(scope="module")
def s007(data):
    """The training runs, and the last run's file, channels, values and cues."""
    first, second, last = (data / f"eegmmidb/S007R{run}.edf" for run in ("04", "08", "12"))
    raw = mne.io.read_raw_edf(last, verbose="error")
    cues = [round(160 * a["onset"]) for a in raw.annotations if a["description"] != "T0"]
    return (first, second), last, raw.ch_names, raw.get_data() * 1e6, cues


def decides_as_predict(s007, scenario, folder, *flags, options=()):
    """Returns the export's facts and build, and its sliding decisions."""
    training, file, names, values, cues = s007
    command("train", scenario, *training, *options, "-o", model := folder / "model.json")
    facts, build = exported(model, folder / "a project")
    assert "passed" in sh(build / "selftest")
    values = values[[names.index(name) for name in facts["channels"]]]
    # As in a trigger channel, each cue is held for a while.
    marks = np.isin(np.arange(values.shape[1]), np.add.outer(cues, range(100)))
    for own, how in (
        (decode(build, np.vstack([values, marks]), "--cued", *flags)[0], ()),
        (decode(build, values, "--step", 0.5, *flags)[0], ("--sliding", 0.5)),
    ):
        theirs = command("predict", model, file, *how)["trials"]
        assert [each["predicted"] for each in own] == [each["predicted"] for each in theirs]
        assert_allclose(table(own), table(theirs), atol=1e-9, rtol=0)
    return facts, build, own


# These export the same stages as fbcsp-mi or itfe, with other fitted values.
TWINS = {"fbcsp-r2", "fbcsp-sda", "fbcsp-mrmr", "itfe-numeric", "jad-heuristic"}


@pytest.mark.parametrize(
    "scenario",
    [pytest.param(each, marks=[pytest.mark.thorough] * (each in TWINS)) for each in SCENARIOS],
)
def test_every_bundled_scenario_decides_as_predict_does(s007, tmp_path, scenario):
    facts, build, _ = decides_as_predict(s007, scenario, tmp_path)
    riemannian = re.search(r"&mbx_(recentre|tangent)_stage", (build / "../model.c").read_text())
    assert facts["lapack"] == bool(riemannian)
    assert linked(build / "decode") - {"c", "m"} == ({"openblas"} if riemannian else set())


def test_a_board_gives_the_commands_of_predict_and_never_rest(s007, tmp_path):
    options = "--classes", "left=T1,right=T2,rest=T0"
    cues = [round(160 * onset) for onset in mne.read_annotations(s007[1]).onset]
    _, _, sliding = decides_as_predict((*s007[:4], cues), "self-paced", tmp_path, options=options)
    given = [each["predicted"] for each in sliding if each["predicted"]]
    assert set(given) == {"left", "right"} and len(given) < 20


def test_a_board_resamples_withholds_and_smooths_as_predict_does(s007, tmp_path):
    (scenario := tmp_path / "guarded.yaml").write_text(GUARDED)
    _, build, sliding = decides_as_predict(s007, scenario, tmp_path, "--rate", 160)
    assert {each["predicted"] for each in sliding} == {"left", "right", None}
    ungated = tmp_path / "ungated.json"
    ungated.write_text((tmp_path / "model.json").read_text().replace("620.0", "1e9"))
    other = command("predict", ungated, s007[1], "--sliding", 0.5)["trials"]
    assert np.abs(table(other) - table(sliding)).max() > 0.1, "the gate must have had work"
    ended = subprocess.run([build / "decode", "--rate", "40"], capture_output=True, text=True)
    assert ended.returncode == 1 and "cannot take 40 Hz" in ended.stderr


def test_a_board_runs_every_classic_box_as_predict_does(s007, tmp_path):
    (scenario := tmp_path / "classic.yaml").write_text(CLASSIC)
    facts, _, sliding = decides_as_predict(s007, scenario, tmp_path)
    assert {each["predicted"] for each in sliding} == {"left", "right"}
    assert len(facts["channels"]) == 13 and not facts["lapack"]


def test_text_is_decoded_as_doubles_are(three, tmp_path):
    command("train", "csp-lda", three, "-o", tmp_path / "model.json")
    _, build = exported(tmp_path / "model.json", tmp_path / "c")
    values = np.random.default_rng(0).normal(0, 10, (22, 1000))
    text = "".join(", ".join(map(repr, row)) + "\r\n" for row in values.T.tolist())
    lines = [json.loads(line) for line in sh(build / "decode", input=text).splitlines()]
    assert len(lines) == 9 and lines == decode(build, values)[0]


def test_an_mmi_decoder_is_small_steady_and_strict(three, tmp_path):
    name, model, folder = '"\\??/*/\u00e9%s', tmp_path / "model.json", tmp_path / "c"
    command("train", "mmi-linear", three, "--classes", f"{name}=769,b=770,c=771", "-o", model)
    _, build = exported(model, folder)
    noise = np.random.default_rng(0).normal(0, 10, (22, 25_000))
    noise[:, 5000:6000], noise[3, 7000] = 0, np.nan
    lines, kilobytes = decode(build, noise, before=["/usr/bin/time", "-f", "%M"])
    print("resident kB:", int(kilobytes))
    assert int(kilobytes) < 4000 and list(lines[0]["probabilities"]) == [name, "b", "c"]
    withheld = [line["onset"] for line in lines if line["predicted"] is None]
    assert (withheld[0], withheld[-1]) == pytest.approx((20.5, 27), abs=0.13)
    sh("cc", "-shared", "-fPIC", "-xc", "-", "-o", tmp_path / "count.so", input=COUNT_ALLOCATIONS)
    counting = {"env": {"LD_PRELOAD": str(tmp_path / "count.so")}}
    assert (
        decode(build, noise[:, :750], **counting)[1] == decode(build, noise, **counting)[1] != b"0"
    )
    for line, cause in {
        "1 " * 21: "line 2 has 21 numbers, not 22",
        "1 " * 23: "line 2 has 23 numbers, not 22",
        "1,5;" * 11: 'line 2: "5;1,5;',
        "C3 " * 22: 'line 2: "C3" is not a number',
        "1,5 " * 22: "line 2 has 44 numbers, not 22",
        "1.5;" * 22: 'line 2: "1.5;1.5;',
        "#N/A " * 22: 'line 2: "#N/A" is not a number',
    }.items():
        text = "# a header\n" + line
        ended = subprocess.run([build / "decode"], input=text, capture_output=True, text=True)
        assert ended.returncode == 1 and cause in ended.stderr
    assert b"give microvolts" in decode(build, 1e-6 * noise[:, :750])[1]
    assert decode(build, noise[:, :750] + 3e4)[1] == b""
    assert "not empty, so it is kept" in run("export", model, "--c", folder).errors


def test_the_library_and_exported_decoders_on_arm(three, tmp_path):
    arm = {"env": os.environ | {"MIBOX_ARM_ROOT": sh(ROOT / "tools/arm-root").strip()}}
    build = cmake(
        ROOT,
        ROOT / "build/c-arm",
        f"-DCMAKE_TOOLCHAIN_FILE={ROOT}/native/cmake/aarch64.cmake",
        **arm,
    )
    log = sh("ctest", "--verbose", "--parallel", 2, cwd=build)
    assert "0 failures on the neon path" in log and "Skipped" not in log
    (everything := tmp_path / "everything.yaml").write_text(EVERY_STAGE)
    for scenario in ("mmi-linear", "default", everything):
        command("train", scenario, three, "-o", tmp_path / "model.json")
        _, build = exported(
            tmp_path / "model.json",
            tmp_path / Path(scenario).stem,
            "-DCMAKE_TOOLCHAIN_FILE=aarch64.cmake",
            **arm,
        )
        assert "sliding, neon kernels" in sh("ctest", "--verbose", cwd=build)
