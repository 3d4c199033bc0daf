"""Exported C projects: built, run with no JVM, and held against predict."""

import json
import os
import re
import subprocess

import numpy as np
import pytest
from live import Rehearsal, run, table
from numpy.testing import assert_allclose
from product import ROOT, command
from shell import cmake, sh

MIXED = """
boxes:
  hum:    {type: notch}
  ref:    {type: re-reference, channels: [Cz]}
  bands:  {type: filter-bank, bands: [8-13, 13-30], design: fir, length: 1}
  trials: {type: epoch, window: [-0.5, 3], length: 2, step: 0.75}
  cov:    {type: covariance, shrinkage: ledoit-wolf}
  csp:    {type: csp, pairs: 1}
  itfe:   {type: itfe, from: cov, filters: 3}
  both:   {type: concatenate, from: [itfe, csp]}
  scale:  {type: standardise}
  sparse: {type: logistic, penalty: l1}
  levels:
    type: hierarchy
    from: scale
    order: [feet]
    priors: {left: 3, right: 1, feet: 2}
    boxes: {few: {type: r2-select, count: 4}, net: {type: mmi-nonlinear}, lda: {type: lda}}
  vote:   {type: vote, from: [levels, sparse], weights: [1, 3]}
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


def exported(model, folder, *settings, **options):
    facts = command("export", model, "--c", folder)
    return facts, cmake(
        folder, folder / "build", "-DCMAKE_C_FLAGS=-Wall -Werror", *settings, **options
    )


def decode(build, values, *flags, before=(), **options):
    line = [*before, build / "decode", "--binary", *map(str, flags)]
    ended = subprocess.run(
        line, input=values.T.tobytes(), capture_output=True, check=True, **options
    )
    return [json.loads(each) for each in ended.stdout.splitlines()], ended.stderr


def linked(program):
    return set(re.findall(r"NEEDED.*\[lib(\w+)", sh("readelf", "-d", program)))


@pytest.fixture(scope="module")
def three(tmp_path_factory):
    file = tmp_path_factory.mktemp("three") / "three.edf"
    command("simulate", "--classes", 3, "--trials", 12, "--effect", 0.15, "-o", file)
    return file


@pytest.mark.parametrize("scenario", ["mmi-linear", "default"])
def test_a_real_recording_is_decided_as_by_predict(data, tmp_path, scenario):
    real = Rehearsal(
        tmp_path, scenario, data / "eegmmidb/S007R04.edf", data / "eegmmidb/S007R08.edf"
    )
    facts, build = exported(real.model, tmp_path / "a project")
    assert "passed" in sh(build / "selftest")
    assert linked(build / "decode") - {"c", "m"} == (
        {"openblas"} if scenario == "default" else set()
    )
    values = real.values[[real.names.index(name) for name in facts["channels"]]]
    # As in a trigger channel, each cue is held for a while.
    held = [sample + later for sample, _ in real.cues for later in range(100)]
    marks = np.isin(np.arange(values.shape[1]), held)
    assert_allclose(
        table(decode(build, np.vstack([values, marks]), "--cued")[0]),
        real.expected,
        atol=1e-9,
        rtol=0,
    )
    sliding = table(command("predict", real.model, real.file, "--sliding", 0.5)["trials"])
    text = "".join(", ".join(map(repr, row)) + "\r\n" for row in values.T.tolist())
    lines = sh(build / "decode", "--step", 0.5, input=text).splitlines()
    assert_allclose(table([json.loads(line) for line in lines]), sliding, atol=1e-9, rtol=0)


@pytest.mark.parametrize("scenario", [MIXED, "itfe", "mdm"], ids=["mixed", "itfe", "mdm"])
def test_every_kind_of_stage_passes_the_self_test(three, tmp_path, scenario):
    if scenario == MIXED:
        (scenario := tmp_path / "mixed.yaml").write_text(MIXED)
    command("train", scenario, three, "-o", tmp_path / "model.json")
    checked = (
        "-DCMAKE_BUILD_TYPE=Debug",
        "-DCMAKE_C_FLAGS=-fsanitize=address,undefined -fno-sanitize-recover=all",
    )
    facts, build = exported(tmp_path / "model.json", tmp_path / "c", *checked)
    assert "passed" in sh(build / "selftest") and facts["lapack"] == (scenario == "mdm")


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
    source = (folder / "model.c").read_text()
    (folder / "model.c").write_text(source.replace("STAGE_LOG_SHARES", "STAGE_POWERS", 1))
    assert subprocess.run([cmake(folder, build) / "selftest"], capture_output=True).returncode == 1
    assert "not empty, so it is kept" in run("export", model, "--c", folder).errors


def test_a_box_that_cannot_be_exported_is_named(three, tmp_path):
    command("train", "mdwt-svm", three, "-o", tmp_path / "model.json")
    ended = run("export", tmp_path / "model.json", "--c", tmp_path / "c")
    assert 'box "mdwt": mdwt cannot be exported' in ended.errors and not (tmp_path / "c").exists()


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
    for scenario in ("mmi-linear", "default"):
        command("train", scenario, three, "-o", tmp_path / "model.json")
        _, build = exported(
            tmp_path / "model.json",
            tmp_path / scenario,
            "-DCMAKE_TOOLCHAIN_FILE=aarch64.cmake",
            **arm,
        )
        assert "sliding, neon kernels" in sh("ctest", "--verbose", cwd=build)
