"""The designer with a source, in real headless Chromium."""

import re
import time
from functools import partial

import mne
import mocks
import numpy as np
import pytest
from designer import MARKUP, go, look, press
from live import wait_until
from playwright.sync_api import expect
from product import command


def test_from_calibration_to_feedback_on_the_simulator(page, designer):
    page.goto(designer.url + "#calibrate")
    page.get_by_role("textbox", name="Source").fill("sim://?speed=6&effect=0.5")
    page.get_by_label("Trials of each").fill("10")
    press(page, "Connect")
    expect(page.locator(".quality.good")).to_have_count(22)
    look(page, "calibrate")
    press(page, "Start calibration")
    page.wait_for_function("() => document.querySelector('.stage p')?.textContent.endsWith('hand')")
    look(page, "cue", 0)
    expect(page.locator(".verdict h2")).to_contain_text("Better than chance", timeout=120_000)
    look(page, "calibrated")
    recorded = command("inspect", next(designer.folder.glob("calibration-*.xdf")))
    assert (
        recorded["simulated"]
        and sorted(e["label"] for e in recorded["events"]) == ["769"] * 10 + ["770"] * 10
    )

    go(page, "Try it live")
    expect(page.get_by_label("Model", exact=True)).to_have_value(re.compile("calibration"))
    page.get_by_role("textbox", name="Source").fill("sim://?speed=2&effect=0.5")
    press(page, "Start")
    expect(page.get_by_text("ms to the decision")).to_be_visible()
    for name in ("left", "right", "left", "right"):
        page.keyboard.down(f"Arrow{name.title()}")
        page.wait_for_timeout(2200)
        share = int(page.get_by_role("meter", name=name).get_attribute("aria-valuenow"))
        look(page, "feedback")
        page.keyboard.up(f"Arrow{name.title()}")
        assert share > 60, name


def test_feedback_names_a_loose_electrode_and_says_why_it_stops(page, designer):
    command("simulate", "--trials", 15, "-o", file := designer.folder / "sound.edf")
    command("train", "default", file, "-o", designer.folder / "guarded.json")
    raw = mne.io.read_raw_edf(file, verbose="error")
    values, loose = raw.get_data() * 1e6, [raw.ch_names.index("C3")]

    def amplifier(client):
        client.sendall(mocks.openvibe_header(raw.ch_names, 250, 25))
        random = np.random.default_rng(0)
        for chunk in np.hsplit(values[:, :25_000], 1000):
            chunk[loose] = random.normal(0, 300, (len(loose), 25))
            client.sendall(mocks.openvibe_buffer(chunk))
            time.sleep(0.05)

    page.goto(designer.url + "#feedback")
    page.get_by_label("Model", exact=True).select_option("guarded.json")
    page.get_by_role("textbox", name="Source").fill(f"openvibe://:{mocks.serve(amplifier)}")
    press(page, "Start")
    expect(page.get_by_text("Filled in: C3 loose")).to_be_visible()
    expect(page.get_by_role("listitem").get_by_text("C3 is loose")).to_be_visible()
    loose.extend(range(0, len(values), 2))
    expect(page.get_by_text("No decision: too many bad channels (")).to_be_visible()


def test_bad_channels_are_named_and_closing_the_tab_loses_no_recording(page, designer):
    rate, t = 250, np.arange(25) / 250
    noise = np.random.default_rng(0).normal(0, 10, (25, 5)).T
    chunk = noise * np.c_[[1, 0, 0, 1, 30]] + np.c_[[0, 0, 187500, 0, 0]]
    chunk[3] += 60 * np.sin(2 * np.pi * 50 * t)

    def amplifier(client):
        client.sendall(mocks.openvibe_header([MARKUP, *"bcde"], rate, 25))
        wait_until(lambda: client.sendall(mocks.openvibe_buffer(chunk)) or time.sleep(0.09), 100)

    page.goto(designer.url + "#calibrate")
    page.get_by_role("textbox", name="Source").fill(f"openvibe://:{mocks.serve(amplifier)}")
    press(page, "Connect")
    expect(page.locator(".quality")).to_have_text(["good", "flat", "railed", "mains", "noisy"])
    expect(page.get_by_text(MARKUP)).to_be_visible()
    look(page, "quality")
    press(page, "Start calibration")
    page.wait_for_function("() => document.querySelector('.stage p')?.textContent.endsWith('hand')")
    page.wait_for_timeout(1000)
    page.close()
    assert designer.stop() == 0
    recorded = command("inspect", next(designer.folder.glob("calibration-*.xdf")))
    assert [event["onset"] for event in recorded["events"]] == [pytest.approx(5.4, abs=0.6)]
    assert recorded["samples"] > 5.5 * rate and recorded["warnings"] == []


def test_the_cues_wait_while_the_source_is_away(page, designer):
    rng, phase = np.random.default_rng(0), ["first"]

    def amplifier(client, name):
        wait_until(lambda: phase[0] == name, 60)
        client.sendall(mocks.openvibe_header(["C3", "C4"], 250, 25))
        while phase[0] == name:
            client.sendall(mocks.openvibe_buffer(rng.normal(0, 10, (2, 25))))
            time.sleep(0.1)

    port = mocks.serve(partial(amplifier, name="first"), partial(amplifier, name="second"))
    page.goto(designer.url + "#calibrate")
    page.get_by_role("textbox", name="Source").fill(f"openvibe://:{port}")
    press(page, "Connect")
    press(page, "Start calibration")
    expect(page.locator(".stage")).to_contain_text("1 of 40")
    phase[0] = "away"
    expect(page.locator(".stage")).to_contain_text("No signal")
    phase[0] = "second"
    expect(page.locator(".stage")).to_contain_text("2 of 40")
    page.locator(".stage").get_by_role("button", name="Stop").click()
    expect(page.get_by_text("It ended after 1 of 40 trials")).to_be_visible()
    phase[0] = "done"
    events = command("inspect", next(designer.folder.glob("calibration-*.xdf")))["events"]
    assert sum(event["label"] in ("769", "770") for event in events) == 1
