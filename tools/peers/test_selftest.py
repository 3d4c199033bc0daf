"""An export's self-test must fail when its model is not the one that mibox exported."""

import json
import os
import re
import subprocess

import mne
import numpy as np
import pytest
from exports import EVERY_STAGE, exported
from product import ROOT, command
from scipy import signal
from shell import cmake, sh

pytestmark = pytest.mark.untimed

# What these hold is fitted or designed, so that a small change of it must show in the output.
WEIGHTS = "coefficients taps weights bias means deviations filters vectors points priors"
CHANGE = """
#include <stdlib.h>
#include <string.h>
__attribute__((constructor)) static void change(void) {
  const char *name = getenv("CHANGE");
#define ARRAY(a) if (name && !strcmp(name, #a)) \\
    for (size_t i = 0; i < sizeof a / sizeof *a; i += 7) a[i] = a[i] == 0 ? 1 : a[i] * 0.9999;
%s
}
"""
PRINT_SIGNAL = r"""
#include <stdio.h>
#include "selftest.h"
int main(void) {
  static double noise[4096], sample[1024];
  mbx_runner runner;
  mbx_runner_open(&runner, &selftest.source, selftest.pace);
  while (fread(noise, sizeof *noise, selftest.source.inputs, stdin) > 0) {
    mbx_runner_run(&runner, noise, 1, sample);
    fwrite(sample, sizeof *sample, selftest.source.outputs, stdout);
  }
}
"""


def selftest(build, **environment):
    return subprocess.run(
        [build / "selftest"], capture_output=True, text=True, env=os.environ | environment
    )


@pytest.fixture(scope="module")
def everything(three, tmp_path_factory):
    folder = tmp_path_factory.mktemp("everything")
    (folder / "all.yaml").write_text(EVERY_STAGE)
    command("train", folder / "all.yaml", three, "-o", folder / "model.json")
    return folder / "model.json"


def test_every_kind_of_stage_passes_under_the_sanitizers_and_on_plain_kernels(everything, tmp_path):
    flags = "-DCMAKE_C_FLAGS=-fsanitize=address,undefined -fno-sanitize-recover=all"
    _, build = exported(everything, tmp_path / "c", "-DCMAKE_BUILD_TYPE=Debug", flags)
    assert selftest(build).stdout.endswith("passed\n")
    assert selftest(build, MIBOX_KERNELS="portable").stdout.endswith("passed\n")


def test_changing_any_field_of_any_kind_of_stage_fails_it(everything, tmp_path):
    command("export", everything, "--c", project := tmp_path / "c")
    source = (project / "model.c").read_text()
    all_kinds = set(re.findall(r"mbx_(\w+)_stage", (ROOT / "native/src/stage/kinds.h").read_text()))
    # Two come only with a plugin, and are tested with one. The third is the engine's alone.
    absent = {"probabilities", "plugin", "sliding_covariance"}
    assert all_kinds - set(re.findall(r"&mbx_(\w+)_stage", source)) <= absent
    arrays = re.findall(r"static const double (([a-z_]+)_\d+_(\w+))\[\]", source)
    last = {(kind, field): array for array, kind, field in arrays}
    changing = CHANGE % "\n".join(f"ARRAY({array})" for array in last.values())
    (project / "model.c").write_text(source.replace("const double", "double") + changing)
    build = cmake(project, project / "build")
    assert selftest(build).returncode == 0
    for (kind, field), array in last.items():
        ended = selftest(build, CHANGE=array)
        assert ended.returncode == 1 and f"stage {kind}: its values were changed" in ended.stdout
        fitted = field in WEIGHTS.split() and (kind, field) != ("fir", "taps")
        # A guard's reference shows in its output only while it fills a channel in.
        if fitted or (field == "reference" and kind not in ("re_reference", "guard")):
            assert re.search(r"stages, .* agree; no error", ended.stdout), ended.stdout
            assert f"stage {kind}: its output differs" in ended.stdout, array


def test_a_saturated_classifier_cannot_hide_a_change(data, tmp_path):
    runs = [data / f"eegmmidb/S007R{run}.edf" for run in ("04", "08")]
    command("train", "itfe", *runs, "-o", tmp_path / "true.json")
    model = json.loads((tmp_path / "true.json").read_text())
    (weights,) = (box["weights"] for box in model["fitted"].values() if "weights" in box)
    weights[:] = [[3 * w for w in row[:-1]] + [row[-1] + 1] for row in weights]
    (tmp_path / "changed.json").write_text(json.dumps(model))
    for name in ("true", "changed"):
        command("export", tmp_path / f"{name}.json", "--c", tmp_path / name)
    (tmp_path / "changed/model.c").replace(tmp_path / "true/model.c")
    ended = selftest(cmake(tmp_path / "true", tmp_path / "build"))
    assert ended.returncode == 1 and "stage linear: its output differs" in ended.stdout


def test_its_signal_has_the_training_covariance(data, tmp_path):
    command("train", "csp-lda", run := data / "eegmmidb/S007R04.edf", "-o", tmp_path / "m.json")
    facts, build = exported(tmp_path / "m.json", project := tmp_path / "c")
    (project / "print.c").write_text(PRINT_SIGNAL)
    folders = (f"-I{project / name}" for name in (".", "include", "src"))
    sources = project / "print.c", project / "expected.c", build / "libdecoder.a"
    sh("cc", *folders, *sources, "-lm", "-o", build / "print")
    noise = np.random.default_rng(0).uniform(-1, 1, (20_000, 4 * 64))
    made = subprocess.run([build / "print"], input=noise.tobytes(), capture_output=True).stdout
    real = mne.io.read_raw_edf(run, verbose="error").get_data(facts["channels"]) * 1e6
    band = signal.butter(4, (8, 30), "bandpass", fs=160, output="sos")
    ours, theirs = (
        np.cov(signal.sosfilt(band, x)) for x in (np.frombuffer(made).reshape(-1, 64).T, real)
    )
    assert np.linalg.norm(ours - theirs) < 0.35 * np.linalg.norm(theirs)
    assert np.linalg.norm(np.diag(np.diag(theirs)) - theirs) > 0.9 * np.linalg.norm(theirs)


def test_a_model_of_the_first_release_exports(tmp_path):
    stored = ROOT / "java/app/src/test/stored/version-1/models/other-boxes.json"
    assert selftest(exported(stored, tmp_path / "c")[1]).stdout.endswith("passed\n")
