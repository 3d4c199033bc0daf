"""Other programs, as the tests of packages and exports run them."""

import subprocess
from pathlib import Path
from typing import Any


def sh(*words: object, **options: Any) -> str:
    """What a program that must succeed prints."""
    ended = subprocess.run([str(w) for w in words], capture_output=True, text=True, **options)
    assert ended.returncode == 0, ended.stdout[-2000:] + ended.stderr[-2000:]
    return str(ended.stdout)


def cmake(source: Path, build: Path, *settings: str, **options: Any) -> Path:
    sh("cmake", "-S", source, "-B", build, *settings, **options)
    sh("cmake", "--build", build, "--parallel", 2, **options)
    return build
