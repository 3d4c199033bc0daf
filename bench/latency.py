"""Live decoding at real speed, timed from outside: from a chunk's sending to its line's arrival."""

import json
import socket
import subprocess
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import mne
import mocks
import numpy as np
from live import start
from timing import mibox, row, table

WINDOW_SECONDS = 3
SCENARIOS = ("mmi-linear", "default")


class Delays(NamedTuple):
    """In milliseconds."""

    outside: list[float]
    p99_inside: float


@contextmanager
def awake(cores: Iterable[int]) -> Iterator[None]:
    """Spins at the idle priority, as a core that sleeps can take milliseconds to wake."""
    spin = ["chrt", "--idle", "0", "sh", "-c", "while :; do :; done"]
    spinners = [subprocess.Popen(["taskset", "-c", str(core), *spin]) for core in cores]
    try:
        yield
    finally:
        for spinner in spinners:
            spinner.kill()


def measure(
    folder: Path, scenarios: Sequence[str], rate: int, size: int, seconds: int
) -> list[Delays]:
    """The decoders take turns within each chunk's time, so that they share one run."""
    file = folder / "fast.edf"
    mibox("simulate", "--channels", 64, "--rate", rate, "--trials", 20, "-o", file)
    raw = mne.io.read_raw_edf(file, verbose="error")
    chunks = np.split(raw.get_data(stop=60 * rate, units="uV"), 60 * rate // size, 1)
    frames = [mocks.openvibe_buffer(chunk) for chunk in chunks]
    links = []
    for scenario in scenarios:
        mibox("train", scenario, file, "-o", folder / f"{scenario}.json")
    for scenario in scenarios:
        with socket.create_server(("127.0.0.1", 0)) as server:
            source = f"openvibe://127.0.0.1:{server.getsockname()[1]}"
            limits = ("--step", size / rate, "--duration", seconds)
            decoder = start("run", folder / f"{scenario}.json", "--source", source, *limits)
            client = server.accept()[0]
        client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        client.sendall(mocks.openvibe_header(raw.ch_names, rate, size))
        links.append((client, decoder))
    delays: list[list[float]] = [[] for _ in links]
    begin = time.perf_counter()
    for i in range(seconds * rate // size):
        for turn, (client, decoder) in enumerate(links):
            assert decoder.stdout
            time.sleep(max(0, begin + (i + turn / len(links)) * size / rate - time.perf_counter()))
            sent = time.perf_counter()
            client.sendall(frames[i % len(frames)])
            if (i + 1) * size >= WINDOW_SECONDS * rate:
                assert "predicted" in decoder.stdout.readline()
                delays[turn].append(1e3 * (time.perf_counter() - sent))
    summaries = (json.loads(decoder.communicate()[1].splitlines()[-1]) for _, decoder in links)
    inside = (summary["sinks"][0]["latency_ms"]["p99"] for summary in summaries)
    return list(map(Delays, delays, inside))


def run(folder: Path, seconds: int) -> None:
    measured = measure(folder, SCENARIOS, 1000, 40, seconds)
    table(f"{seconds} s live, in ms", "p50", "p99", "most", "p99 as `run` reports it")
    for scenario, delays in zip(SCENARIOS, measured, strict=True):
        figures = (*np.percentile(delays.outside, [50, 99, 100]), delays.p99_inside)
        row(f"`{scenario}`", *(f"{figure:.2f}" for figure in figures))
