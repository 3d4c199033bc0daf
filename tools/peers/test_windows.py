"""The zip for Windows under Wine, held against the same commands on Linux."""

import json
import os
import pty
import re
import shutil
import signal
import termios
import tty

import pytest
import pyxdf
from designer import Designer
from live import Run, start, table
from numpy.testing import assert_allclose
from product import ROOT, command
from shell import sh
from wine import Windows, dos, wheel

pytestmark = pytest.mark.untimed


@pytest.fixture(scope="module")
def windows(tmp_path_factory):
    shutil.which("wine") or pytest.skip("wine is not installed")
    archive = sh(ROOT / "tools/package-windows", tmp_path_factory.mktemp("dist")).strip()
    system = Windows(archive, tmp_path_factory.mktemp("windows"))
    yield system
    system.shut_down()


@pytest.fixture(scope="module")
def lab(data, tmp_path_factory):
    """Real runs, in a folder whose name is in no code page of Wine's."""
    folder = tmp_path_factory.mktemp("lab")
    (folder / "脑电 runs").mkdir()
    for run in (4, 8, 12):
        shutil.copy(data / f"eegmmidb/S002R{run:02}.edf", folder / "脑电 runs")
    return folder


@pytest.fixture(scope="module")
def model(windows, lab):
    windows.command("train", "default", r"脑电 runs\S002R04.edf", "-o", "me.json", cwd=lab)
    return lab / "me.json"


def test_the_demo(windows, tmp_path):
    result = windows.command("demo", cwd=tmp_path)
    expected = command("demo", "--report", tmp_path / "linux.html")
    assert result["confusion"] == expected["confusion"]
    assert b"\r" not in (tmp_path / "mibox-demo.html").read_bytes()


@pytest.mark.parametrize(
    "scenario", ["default", pytest.param("mdwt-pca", marks=pytest.mark.thorough)]
)
def test_real_eeg_named_by_a_wildcard_has_the_scores_of_linux(windows, lab, scenario):
    flags = ("--cv", "files", "--no-artefact-check")
    result = windows.command("evaluate", scenario, r"*runs\s002R??.EDF", *flags, cwd=lab)
    expected = command("evaluate", scenario, *sorted(lab.glob("*/*.edf")), *flags)
    assert result["trials"] == 45
    assert result["confusion"] == expected["confusion"]


@pytest.mark.thorough
def test_a_wildcard_that_matches_nothing_and_a_missing_java(windows, lab):
    code, errors = windows.failure("inspect", "*.gdf", cwd=lab)
    assert code == 2 and 'no file matches "*.gdf"' in errors
    code, errors = windows.failure("inspect", "a.edf", cwd=lab, JAVA_HOME="C:\\none")
    assert code == 1 and "cannot find Java" in errors


@pytest.mark.thorough
def test_folders_whose_letters_java_cannot_read(windows, lab):
    """As under a user's name in another script than the system's."""
    assert windows.command("boxes", "csp", cwd=lab, MIBOX_PLUGINS=dos(lab / "脑电 none"))["boxes"]
    code, errors = windows.failure("boxes", cwd=lab, MIBOX_PLUGINS=dos(lab / "脑电 runs"))
    assert code == 1 and "name that in MIBOX_PLUGINS" in errors
    home = windows.home
    windows.home = home.rename(home.with_name("程序"))
    try:
        code, errors = windows.failure("boxes", cwd=lab)
    finally:
        windows.home = windows.home.rename(home)
    assert code == 1 and "move it to one such as" in errors


@pytest.mark.thorough
def test_a_model_opens_on_both_systems(windows, lab, model):
    file = lab / "脑电 runs/S002R08.edf"
    decided = windows.command("predict", model.name, dos(file), cwd=lab)["trials"]
    assert_allclose(table(decided), table(command("predict", model, file)["trials"]), atol=1e-9)
    assert '"S002R04.edf"' in model.read_text()


@pytest.mark.thorough
def test_a_study_with_wildcards(windows, lab):
    (lab / "study.yaml").write_text(
        "version: 1\nscenarios: [csp-lda]\nprotocols: {runs: {cv: files}}\n"
        "subjects: {S002: {day: ['脑电 runs/S002R*.edf']}}\n"
    )
    result = windows.command("compare", "study.yaml", cwd=lab)
    shutil.rmtree(lab / "study.results")
    expected = command("compare", lab / "study.yaml")
    assert result["results"][0]["accuracy"] == expected["results"][0]["accuracy"]


@pytest.mark.thorough
def test_a_box_in_c(windows, lab, tmp_path):
    example = ROOT / "examples/c-box"
    source, scenario = example / "shrunken-centroids.c", example / "centroids.yaml"
    for compiler, suffix in (("x86_64-w64-mingw32-gcc", "dll"), ("cc", "so")):
        built = tmp_path / f"shrunken-centroids.{suffix}"
        sh(compiler, "-shared", "-fPIC", "-I", windows.home / "include", source, "-o", built, "-lm")
    words = ("evaluate", scenario, lab / "脑电 runs/S002R04.edf", "--no-artefact-check")
    result = windows.command(
        *words[:1], *map(dos, words[1:3]), words[3], cwd=lab, MIBOX_PLUGINS=dos(tmp_path)
    )
    expected = sh(
        ROOT / "mibox", *words, "--json", env=os.environ | {"MIBOX_PLUGINS": str(tmp_path)}
    )
    assert result["confusion"] == json.loads(expected)["confusion"]


@pytest.mark.thorough
def test_ctrl_c_closes_the_recording_and_leaves_a_serial_device_neutral(windows, lab, model):
    device, port = pty.openpty()
    tty.setraw(device)
    com = windows.home.parent / "wine/dosdevices/com9"
    com.unlink(missing_ok=True)
    com.symlink_to(os.ttyname(port))
    source = ("--source", r"脑电 runs\S002R08.edf", "--record", "live.xdf")
    process = windows.start(
        "run", model.name, *source, "--sink", "serial://COM9?baud=9600", cwd=lab
    )
    heard = b""
    while not re.search(rb"decision [12]", heard):
        heard += os.read(device, 4096)
    assert termios.tcgetattr(port)[5] == termios.B9600
    os.killpg(process.pid, signal.SIGINT)
    ended = Run(process)
    signals = [s for s in pyxdf.load_xdf(lab / "live.xdf")[0] if s["info"]["type"] == ["EEG"]]
    assert len(signals[0]["time_stamps"]) == ended.summary["samples"] > 0
    assert (heard + os.read(device, 1 << 16)).rsplit(b"decision", 1)[1].split()[0] == b"0"


def test_the_designer(windows, lab):
    designer = Designer(lab, windows.start)
    try:
        assert designer.request(designer.address.path)[0] == 200
        assert designer.call("files")["recordings"][-1] == "脑电 runs/S002R12.edf"
    finally:
        os.killpg(designer.process.pid, signal.SIGINT)
    assert designer.process.wait(60) == 0


@pytest.mark.thorough
def test_an_lsl_stream(windows, lab, model, tmp_path):
    config = tmp_path / "lsl_api.cfg"
    config.write_text(
        "[ports]\nIPv6 = disable\n[multicast]\nResolveScope = machine\nListenAddress = 127.0.0.1\n"
        f"[lab]\nKnownPeers = {{127.0.0.1}}\nSessionID = wine-{os.getpid()}\n[log]\nlevel = -3\n"
    )
    packages = tmp_path / "venv/Lib/site-packages"
    shutil.copytree(wheel("pylsl==1.18.6"), packages)
    file = lab / "脑电 runs/S002R08.edf"
    variables = {"LSLAPICFG": dos(config), "VIRTUAL_ENV": dos(tmp_path / "venv")}
    words = ("run", model.name, "--source", "lsl://amp", "--cued", "--stop-after", 3)
    process = windows.start(*words, cwd=lab, **variables)
    env = os.environ | {"LSLAPICFG": str(config)}
    sender = start("replay", file, "--to", "lsl://amp", "--speed", 4, env=env)
    ended = Run(process)
    sender.terminate()
    expected = table(command("predict", model, file)["trials"][:3])
    assert ended.summary["lost_samples"] == 0
    assert_allclose(table(ended.lines), expected, atol=1e-5)
