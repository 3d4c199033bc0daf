import os
import re
import shutil
import signal
from pathlib import Path

import numpy as np
import product
import pytest
from designer import Designer
from live import Rehearsal
from playwright.sync_api import expect, sync_playwright


def pytest_configure():
    # A shell's background job ignores SIGINT, and so would every program that a test starts.
    signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture
def rng():
    return np.random.default_rng(1)


@pytest.fixture(scope="session")
def data():
    return Path(os.getenv("MIBOX_DATA") or pytest.skip("MIBOX_DATA is not set"))


@pytest.fixture
def reference():
    return product.load_reference() or pytest.skip("MIBOX_REFERENCE is not set")


@pytest.fixture
def captures():
    return Path(os.getenv("MIBOX_CAPTURES") or pytest.skip("MIBOX_CAPTURES is not set"))


@pytest.fixture(scope="session")
def real(data, tmp_path_factory):
    runs = data / "eegmmidb/S007R04.edf", data / "eegmmidb/S007R08.edf"
    return Rehearsal(tmp_path_factory.mktemp("real"), "default", *runs)


@pytest.fixture(scope="session")
def simulated(tmp_path_factory):
    folder = tmp_path_factory.mktemp("simulated")
    small = ("--channels", 16, "--trials", 10, "--effect", 0.3)
    for seed in (0, 1):
        product.command("simulate", *small, "--seed", seed, "-o", folder / f"{seed}.edf")
    return Rehearsal(folder, "csp-lda", folder / "0.edf", folder / "1.edf")


@pytest.fixture
def designer(tmp_path):
    (tmp_path / "lab").mkdir()
    running = Designer(tmp_path / "lab")
    yield running
    running.stop()


@pytest.fixture(scope="session")
def three(tmp_path_factory):
    file = tmp_path_factory.mktemp("three") / "three.edf"
    product.command("simulate", "--classes", 3, "--trials", 12, "--effect", 0.15, "-o", file)
    return file


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium") or pytest.skip("chromium is not installed")
    with sync_playwright() as playwright:
        expect.set_options(timeout=30_000)
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def page(browser):
    """It fails the test if it errs, opens a dialog, or reaches for another machine."""
    faults = []
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        context.route(
            re.compile(r"^https?://(?!127\.0\.0\.1:)"),
            lambda r: faults.append(r.request.url) or r.abort(),
        )
        opened = context.new_page()
        opened.on("pageerror", faults.append)
        opened.on(
            "dialog",
            lambda dialog: (
                (dialog.type == "alert" and faults.append(dialog.message)) or dialog.accept()
            ),
        )
        yield opened
    assert faults == []
