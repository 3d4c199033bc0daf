"""mibox outside its checkout: from the archive, the .deb and a clone, with the examples."""

import json
import os
import shutil
import tempfile
import zipfile
from pathlib import Path

import pytest
from designer import Designer
from product import ROOT
from shell import cmake, sh

pytestmark = pytest.mark.untimed

NOBODY = 65534


@pytest.fixture(scope="module")
def dist():
    shutil.which("dpkg") or pytest.skip("the packages are built on Debian or Ubuntu")
    sh(ROOT / "tools/package")
    return ROOT / "build/dist"


@pytest.fixture(scope="module")
def home(data):
    """A folder that any user can reach, with real recordings in it."""
    with tempfile.TemporaryDirectory(prefix="mibox ") as folder:
        os.chmod(folder, 0o777)
        for run in (4, 8, 12):
            Path(shutil.copy(data / f"eegmmidb/S007R{run:02}.edf", folder)).chmod(0o644)
        yield Path(folder)


@pytest.fixture(scope="module")
def installed(dist, home):
    sh("tar", "-xf", next(dist.glob("*.tar.gz")), "-C", home)
    return next(home.glob("mibox-*-linux-*")).rename(home / "moved here")


def as_user(home, **more):
    names = ("PATH", "JAVA_HOME", "OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE")
    kept = {key: os.environ[key] for key in names if key in os.environ}
    return {"cwd": home, "env": kept | {"HOME": str(home)} | more}


def works(mibox, home, **options):
    options = as_user(home) | options
    assert "SIMULATED" in sh(mibox, "demo", **options)
    (home / "mibox-demo.html").unlink()
    runs = sorted(home.glob("S007*.edf"))
    result = json.loads(
        sh(mibox, "evaluate", "default", *runs, "--cv", "files", "--json", **options)
    )
    assert result["trials"] == 45 and result["accuracy"] > 0.9


def test_the_archive_for_a_user_who_is_not_root(installed, home):
    works(
        installed / "bin/mibox",
        home,
        **({"user": NOBODY, "group": NOBODY} if os.geteuid() == 0 else {}),
    )
    assert next(home.glob(".cache/mibox/classes-*.jsa")).stat().st_size > 0
    assert not list(installed.rglob("*spark*.jar"))
    script = installed / "share/bash-completion/completions/mibox"
    complete = 'source "$1"; COMP_LINE="mibox eval"; COMP_WORDS=($COMP_LINE); COMP_CWORD=1; '
    complete += "_complete_mibox; echo $COMPREPLY"
    assert sh("bash", "-c", complete, "-", script) == "evaluate\n"


def test_the_deb(dist, home):
    if os.geteuid() != 0 or not os.getenv("CI"):
        pytest.skip("installing the .deb changes the machine, so it needs root and CI=true")
    package = next(dist.glob("*.deb"))
    assert all(
        name in sh("dpkg-deb", "-f", package, "Depends") for name in ("openblas", "fftw3", "java17")
    )
    try:
        sh("apt-get", "install", "-y", "--no-install-recommends", package)
        works("/usr/bin/mibox", home)
        assert "libmibox.so.0" in sh("/sbin/ldconfig", "-p")
    finally:
        sh("dpkg", "--purge", "mibox")


@pytest.mark.thorough
def test_a_clone_into_a_path_with_a_space(home, tmp_path):
    unbuilt = shutil.ignore_patterns(".git", "target", "node_modules", "*.results")
    origin = tmp_path / "origin"
    shutil.copytree(
        ROOT,
        origin,
        ignore=lambda at, names: (
            {"build", *unbuilt(at, names)} if Path(at) == ROOT else unbuilt(at, names)
        ),
    )
    for words in (
        ["init"],
        ["add", "."],
        ["-c", "user.name=test", "-c", "user.email=", "commit", "-m", "All"],
    ):
        sh("git", *words, cwd=origin)
    sh("git", "clone", origin.as_uri(), tmp_path / "my clone")
    works(tmp_path / "my clone/mibox", home, env=os.environ)


def test_the_c_example_by_cmake_and_by_pkg_config(installed, tmp_path):
    example, library = installed / "share/mibox/examples/c", installed / "lib/libmibox.so"
    printed = sh(cmake(example, tmp_path, f"-DCMAKE_PREFIX_PATH={installed}") / "decode")
    (link := tmp_path / "prefix").symlink_to(installed)
    flags = sh(
        "pkg-config",
        "--cflags",
        "--libs",
        "mibox",
        env=os.environ | {"PKG_CONFIG_PATH": f"{link}/lib/pkgconfig"},
    )
    sh("cc", example / "decode.c", *flags.split(), "-lm", "-o", tmp_path / "plain")
    assert sh(tmp_path / "plain", env={"LD_LIBRARY_PATH": f"{link}/lib"}) == printed != ""
    assert "soname: [libmibox.so.0]" in sh("readelf", "-d", library)
    symbols = sh("nm", "-D", "--defined-only", "--format=just-symbols", library).split()
    assert "mibox_csp_fit" in symbols and all(name.startswith("mibox_") for name in symbols)


def test_the_java_example(installed, home):
    source, jars = (
        installed / "share/mibox/examples/java/org/example/Decode.java",
        f"{installed}/lib/mibox/lib/*",
    )
    lines = sh("java", "-cp", jars, source, "S007R04.edf", "S007R08.edf", cwd=home).splitlines()
    mibox, options = installed / "bin/mibox", as_user(home)
    sh(mibox, "train", "default", "S007R04.edf", "-o", "model.json", **options)
    decided = json.loads(
        sh(mibox, "predict", "model.json", "S007R08.edf", "--sliding", 1, "--json", **options)
    )
    assert [float(line.split()[1]) for line in lines] == [
        each["probabilities"]["left"] for each in decided["trials"]
    ]


def test_the_example_plugin(installed, home, tmp_path, monkeypatch):
    example, plugins = (
        installed / "share/mibox/examples/plugin",
        home / ".local/share/mibox/plugins",
    )
    plugins.mkdir(parents=True)
    sh(
        "javac",
        "-encoding",
        "UTF-8",
        "-cp",
        f"{installed}/lib/mibox/lib/*",
        "-d",
        tmp_path,
        *example.rglob("*.java"),
    )
    sh("jar", "cf", plugins / "example.jar", "-C", tmp_path, "org", "-C", example, "META-INF")
    mibox, options = installed / "bin/mibox", as_user(home)
    sh(mibox, "simulate", "-o", "day.edf", **options)
    assert (
        json.loads(sh(mibox, "evaluate", example / "power.yaml", "day.edf", "--json", **options))[
            "accuracy"
        ]
        > 0.8
    )
    monkeypatch.setenv("MIBOX_PLUGINS", str(plugins))
    designer = Designer(tmp_path)
    boxes = {box["type"]: box for box in designer.call("catalog")["boxes"]}
    designer.stop()
    assert boxes["log-power"]["settings"][0]["unit"] == "µV²"


def test_the_maven_artifacts(dist):
    def names(module, kind=""):
        return zipfile.ZipFile(
            next(dist.glob(f"maven/org/mibox/mibox-{module}/*/*[0-9]{kind}.jar"))
        ).namelist()

    core = zipfile.ZipFile(next(dist.glob("maven/org/mibox/mibox-core/*/*[0-9].jar")))
    native = "org/mibox/core/native/"
    # The processor's number in an ELF header, and how a library for Windows begins.
    assert core.read(native + "amd64/libmibox_jni.so")[18] == 62
    assert core.read(native + "aarch64/libmibox_jni.so")[18] == 183
    assert core.read(native + "windows-amd64/mibox_jni.dll")[:2] == b"MZ"
    for module in ("core", "graph", "io", "boxes"):
        assert any(name.endswith(".java") for name in names(module, "-sources"))
        assert "index.html" in names(module, "-javadoc")
