"""Prints the tables of docs/speed.md."""

import argparse
import os
import platform
import subprocess
import tempfile
from importlib.metadata import version
from pathlib import Path

import feedback
import latency
import product
import scaling
import side_by_side

PARTS = ("peers", "scaling", "kernels", "latency", "feedback")


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--live-seconds", type=int, default=600)
    parser.add_argument("--feedback-seconds", type=int, default=60)
    parser.add_argument("--let-cores-sleep", action="store_true")
    options = parser.parse_args()
    peers = ("mne", "pyriemann", "scikit-learn", "scipy", "numpy")
    print(f"{os.cpu_count()} cores of {platform.machine()}, {product.kernel_path()} kernels")
    print(", ".join(f"{peer} {version(peer)}" for peer in peers), flush=True)
    with tempfile.TemporaryDirectory() as folder:
        if "peers" in options.only:
            side_by_side.run(Path(folder))
        if "scaling" in options.only:
            scaling.run(Path(folder))
        if "kernels" in options.only:
            print(flush=True)
            subprocess.run([product.ROOT / "build/c-bench/bench/kernels"], check=True)
        if "latency" in options.only:
            with latency.awake([] if options.let_cores_sleep else os.sched_getaffinity(0)):
                latency.run(Path(folder), options.live_seconds)
        if "feedback" in options.only:
            feedback.run(Path(folder), options.feedback_seconds)


if __name__ == "__main__":
    main()
