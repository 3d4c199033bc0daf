"""A feedback run in the designer, at 64 channels and 512 Hz: its delay and its memory."""

import re
import shutil
import socket
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import mne
import mocks
import numpy as np
from designer import Designer, go, press
from operator_page import GATHER, add, beside, finished, own_window, protocol, scores
from playwright.sync_api import sync_playwright
from timing import mibox, row, table

RATE, CHUNK, SPEED = 512, 16, 10
HEAP = "() => (gc(), performance.memory.usedJSHeapSize / 1e6)"


@contextmanager
def running(folder: Path, source: str, seconds: int) -> Iterator[tuple[Designer, Any, Any]]:
    """A Graz run that lasts at least so long, with the operator's page and the participant's."""
    folder.mkdir()
    designer = Designer(folder)
    flags = ["--js-flags=--expose-gc", "--enable-precise-memory-info"]
    try:
        with sync_playwright() as playwright:
            browser = playwright.chromium.launch(
                executable_path=shutil.which("chromium"), args=flags
            )
            page = browser.new_context(viewport={"width": 1366, "height": 768}).new_page()
            page.on("dialog", lambda dialog: dialog.accept())
            add(page, designer.url, "P", source)
            protocol(page, "graz", {"Trials of each": seconds // 14 + 2, "Runs": 1})
            theirs = own_window(page)
            press(page, "Start")
            yield designer, page, theirs
            go(page, "Participants")
            press(page, "Stop")
            finished(page)
    finally:
        designer.stop()


def watch(page: Any, box: str) -> None:
    go(page, "Design")
    page.evaluate("box => dispatchEvent(new CustomEvent('link-chosen', {detail: [box]}))", box)


def delay(folder: Path, seconds: int) -> None:
    """Timed from outside. One channel carries the count of samples, which the recording keeps."""
    mibox("simulate", "--channels", 64, "--rate", RATE, "--trials", 20, "-o", folder / "cap.edf")
    raw = mne.io.read_raw_edf(folder / "cap.edf", verbose="error")
    values = raw.get_data(stop=200 * RATE, units="uV")
    sent: list[float] = []

    def amplifier(client: socket.socket) -> None:
        client.sendall(mocks.openvibe_header(raw.ch_names, RATE, CHUNK))
        begin = time.perf_counter()
        while True:
            indices = len(sent) * CHUNK + np.arange(CHUNK)
            chunk = values.take(indices, axis=1, mode="wrap")
            chunk[-1] = indices
            frame = mocks.openvibe_buffer(chunk)
            time.sleep(max(0, begin + len(sent) * CHUNK / RATE - time.perf_counter()))
            sent.append(time.time())
            client.sendall(frame)

    views = {"the traces": "", "the filter bank's link": "bands", "the covariances' link": "cov"}
    drawn = {}
    with running(folder / "delay", f"openvibe://:{mocks.serve(amplifier)}", 4 * seconds) as (
        _,
        page,
        theirs,
    ):
        theirs.evaluate(GATHER)
        theirs.wait_for_timeout(10_000)
        for view, box in views.items():
            if box:
                watch(page, box)
            theirs.evaluate("window.drawn = []")
            theirs.wait_for_timeout(1000 * seconds)
            drawn[view] = theirs.evaluate("drawn.map((one) => [one.sample, one.time])")
    recording = beside(scores(folder / "delay")[0], "eeg.eeg")
    first = int(np.fromfile(recording, "<f4", len(raw.ch_names))[-1])
    table(
        "ms from the chunk to the participant's screen, while the operator watches",
        "p50",
        "p95",
        "p99",
        "decisions drawn",
    )
    for view, own in drawn.items():
        delays = [at - 1e3 * sent[(first + sample - 1) // CHUNK] for sample, at in own]
        figures = (f"{figure:.0f}" for figure in np.percentile(delays, [50, 95, 99]))
        row(view, *figures, f"{100 * len(own) / (16 * seconds):.0f} %")


def memory(folder: Path) -> None:
    """An hour of signal at ten times its speed, while a link is watched."""
    source = f"sim://?channels=64&rate={RATE}&speed={SPEED}"
    table(
        "MB after so many minutes of a run",
        "server, resident",
        "operator's heap",
        "participant's heap",
    )
    with running(folder / "memory", source, 3700) as (designer, page, theirs):
        watch(page, "bands")
        for minutes in range(10, 61, 10):
            while designer.call("live", known=-1)["samples"] < 60 * minutes * RATE:
                page.wait_for_timeout(1000)
            status = Path(f"/proc/{designer.process.pid}/status").read_text()
            resident = int(re.findall(r"VmRSS:\s+(\d+)", status)[0]) / 1e3
            row(
                str(minutes),
                f"{resident:.0f}",
                *(f"{each.evaluate(HEAP):.1f}" for each in (page, theirs)),
            )


def run(folder: Path, seconds: int) -> None:
    delay(folder, seconds)
    memory(folder)
