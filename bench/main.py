"""Prints the tables of docs/speed.md. A part that fails does not stop the others."""

import argparse
import os
import platform
import subprocess
import sys
import tempfile
import time
import traceback
from collections.abc import Callable
from functools import partial
from importlib.metadata import version
from pathlib import Path

import default_beside_peers
import embedded
import feedback
import first_release
import latency
import permutations
import product
import scaling
import side_by_side
from workbench import FIRST_RELEASE, Workbench

import studies

GOALS = ("default", "python", "methods", "public", "permutations", "step", "delay")
PARTS = (*GOALS, "export", "studies", "peers", "scaling", "kernels", "latency", "feedback")


def read_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    add = parser.add_argument
    add(
        "--only",
        nargs="+",
        choices=("goals", *PARTS),
        default=PARTS,
        metavar="PART",
        help=f"of {', '.join(PARTS)}; goals stands for those up to {GOALS[-1]}",
    )
    add(
        "--quick",
        action="store_true",
        help="small inputs for goals, export and studies, to see that they work; no figure counts",
    )
    add(
        "--first-release",
        type=Path,
        metavar="FOLDER",
        help=f"a built checkout of {FIRST_RELEASE}; by default one is made in build/",
    )
    add("--all-permutations", action="store_true", help="run 1000, however long they take")
    add("--delay-seconds", type=int, help="of the part delay; 60 by default")
    add("--live-seconds", type=int, default=600, help="of the part latency")
    add("--feedback-seconds", type=int, default=60, help="for each view of the part feedback")
    add("--let-cores-sleep", action="store_true", help="in the parts delay and latency")
    return parser.parse_args()


def kernels() -> None:
    """With no AVX-512, as the peak is measured on the narrower vectors."""
    print(flush=True)
    narrow = {"MIBOX_KERNELS": "avx2"} | dict(os.environ)
    subprocess.run([product.ROOT / "build/c-bench/bench/kernels"], check=True, env=narrow)


def parts(bench: Workbench, options: argparse.Namespace) -> dict[str, Callable[[], None]]:
    def awake(work: Callable[[], None]) -> None:
        with latency.awake([] if options.let_cores_sleep else os.sched_getaffinity(0)):
            work()

    folder, seconds = bench.folder, options.delay_seconds or (6 if bench.quick else 60)
    return {
        "default": partial(first_release.default, bench),
        "python": partial(default_beside_peers.offline, bench),
        "methods": partial(first_release.methods, bench),
        "public": partial(first_release.public_study, bench),
        "permutations": partial(permutations.run, bench, options.all_permutations),
        "step": partial(default_beside_peers.live_step, bench),
        "delay": partial(awake, partial(default_beside_peers.live_delay, bench, seconds)),
        "export": partial(embedded.run, bench),
        "studies": partial(studies.run, bench),
        "peers": partial(side_by_side.run, folder),
        "scaling": partial(scaling.run, folder),
        "kernels": kernels,
        "latency": partial(awake, partial(latency.run, folder, options.live_seconds)),
        "feedback": partial(feedback.run, folder, options.feedback_seconds),
    }


def introduce(quick: bool) -> None:
    peers = ("mne", "pyriemann", "scikit-learn", "scipy", "numpy")
    print(f"{os.cpu_count()} cores of {platform.machine()}, {product.kernel_path()} kernels")
    print(", ".join(f"{peer} {version(peer)}" for peer in peers))
    archive = product.ROOT / "build/product/classes.jsa"
    if not archive.exists() or not archive.stat().st_size:
        print("This build has no class-data archive, so each of its processes starts late.")
    if quick:
        print("A quick run, on inputs smaller than the rows say: its figures mean nothing.")
    sys.stdout.flush()


def main() -> None:
    options = read_options()
    chosen = {*options.only, *(GOALS if "goals" in options.only else ())}
    introduce(options.quick)
    took, failed = [], []
    with tempfile.TemporaryDirectory() as folder:
        work = parts(Workbench(Path(folder), options.quick, options.first_release), options)
        for name in filter(chosen.__contains__, PARTS):
            start = time.perf_counter()
            try:
                work[name]()
            except Exception:
                traceback.print_exc()
                failed.append(name)
            took.append(f"{name} {time.perf_counter() - start:.0f}")
    print(f"\nSeconds for each part: {', '.join(took)}", flush=True)
    if failed:
        sys.exit(f"bench/run: these parts failed, as shown above: {', '.join(failed)}")


if __name__ == "__main__":
    main()
