"""Other programs, as the tests of packages and exports run them."""

import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

from product import ROOT


def sh(*words: object, **options: Any) -> str:
    """What a program that must succeed prints."""
    ended = subprocess.run([str(w) for w in words], capture_output=True, text=True, **options)
    assert ended.returncode == 0, ended.stdout[-2000:] + ended.stderr[-2000:]
    return str(ended.stdout)


def cmake(source: Path, build: Path, *settings: str, **options: Any) -> Path:
    """Exports share most of their sources, which ccache knows by content, flags and inner path."""
    if shutil.which("ccache"):
        settings += ("-DCMAKE_C_COMPILER_LAUNCHER=ccache",)
        cache = {"CCACHE_DIR": str(ROOT / "build/ccache"), "CCACHE_BASEDIR": str(source)}
        options["env"] = options.get("env", os.environ) | cache | {"CCACHE_MAXSIZE": "200M"}
    sh("cmake", "-S", source, "-B", build, *settings, **options)
    sh("cmake", "--build", build, "--parallel", 2, **options)
    return build
