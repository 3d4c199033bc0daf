"""What the parts of one run share: its recordings, and the first release to measure against."""

import shutil
import subprocess
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from product import ROOT
from timing import mibox

FIRST_RELEASE = "47528d9"


def build_first_release() -> Path:
    """From this repository's history. It is kept for later runs."""
    folder = ROOT / f"build/release-{FIRST_RELEASE}"
    if not folder.exists():
        archive = subprocess.run(["git", "-C", ROOT, "archive", FIRST_RELEASE], capture_output=True)
        if archive.returncode:
            raise RuntimeError(
                f"this checkout lacks commit {FIRST_RELEASE}; run `git fetch --unshallow`, "
                "or name a checkout of it with --first-release"
            )
        partial = folder.with_suffix(".partial")
        shutil.rmtree(partial, ignore_errors=True)
        partial.mkdir()
        subprocess.run(["tar", "-x", "-C", partial], input=archive.stdout, check=True)
        partial.rename(folder)
    subprocess.run([folder / "tools/build"], check=True)
    return folder


@dataclass
class Workbench:
    folder: Path
    quick: bool
    given_release: Path | None

    @cached_property
    def release(self) -> Path:
        """A checkout of the first release."""
        return self.given_release.resolve() if self.given_release else build_first_release()

    @property
    def first_default(self) -> Path:
        return self.release / "scenarios/default.yaml"

    @property
    def rounds(self) -> int:
        return 1 if self.quick else 3

    @property
    def folds(self) -> str:
        return "1x2" if self.quick else "5x5"

    def simulated(self, channels: int, rate: int, classes: int, each: int, seed: int = 0) -> Path:
        """A weak effect leaves many trials near a boundary, where a change of result shows."""
        each = min(each, 8) if self.quick else each
        file = self.folder / f"{channels}-{rate}-{classes}-{each}-{seed}.edf"
        if not file.exists():
            sizes = ("--channels", channels, "--rate", rate, "--classes", classes, "--trials", each)
            mibox("simulate", *sizes, "--effect", 0.2, "--seed", seed, "-o", file)
        return file

    def narrow(self) -> tuple[Path, Path]:
        """288 trials of 4 classes on 22 channels, and another session of the same head."""
        return self.simulated(22, 250, 4, 72), self.simulated(22, 250, 4, 72, seed=1)

    def wide(self) -> tuple[Path, Path]:
        """200 trials on 64 channels at 512 Hz, and a shorter session of the same head."""
        return self.simulated(64, 512, 2, 100), self.simulated(64, 512, 2, 50, seed=1)
