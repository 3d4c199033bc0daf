"""The designer with a source, in real headless Chromium."""

import json
import re
import shutil
import time

import mne
import mocks
import numpy as np
import pytest
from designer import MARKUP, go, look, press
from live import wait_until
from operator_page import add, scores
from playwright.sync_api import expect
from product import ROOT, command


def test_a_model_follows_the_keys_and_a_later_run_has_the_whole_cap(page, designer):
    command("simulate", "--channels", 3, "--effect", 0.6, "-o", file := designer.folder / "a.edf")
    command("train", "csp-lda", file, "--set", "csp.pairs=1", "-o", designer.folder / "small.json")
    shutil.copy(designer.folder / "small.json", designer.folder / "other.json")
    page.goto(designer.url + "#feedback")
    page.get_by_label("Model", exact=True).select_option("small.json")
    page.get_by_role("textbox", name="Source").fill("sim://?speed=4&effect=0.6")
    press(page, "Start")
    expect(page.get_by_text("ms to the decision")).to_be_visible()
    expect(page.get_by_role("heading", name="small.json")).to_be_visible()
    expect(page.get_by_label("Model", exact=True)).to_be_disabled()
    for name in ("left", "right", "left"):
        page.keyboard.down(f"Arrow{name.title()}")
        sure = re.compile(r"^(9\d|100)$")
        expect(page.get_by_role("meter", name=name)).to_have_attribute("aria-valuenow", sure)
        page.keyboard.up(f"Arrow{name.title()}")
    assert len(designer.call("live", known=-1)["channels"]) == 3

    add(page, designer.url, "P", "sim://?speed=4&effect=0.6")
    press(page, "Start")
    expect(page.get_by_text("0 of 20 trials done")).to_be_visible()
    wait_until(lambda: scores(designer.folder))
    assert len(json.loads(scores(designer.folder)[0].read_text())["channels"]) == 22


def test_the_source_and_the_sink_on_the_canvas_run_on_real_eeg(page, designer, data):
    shutil.copy(data / "eegmmidb/S007R04.edf", designer.folder)
    default = (ROOT / "scenarios/default.yaml").read_text()
    source = "boxes:\n  play: {type: file-source, address: S007R04.edf, speed: 6}\n"
    sink = "  log: {type: jsonl-sink, address: out.jsonl}\n"
    (designer.folder / "mine.yaml").write_text(default.replace("boxes:\n", source) + sink)
    page.goto(designer.url)
    expect(page.get_by_label("Title")).to_have_value("The default decoder")
    page.get_by_label("Scenario to open").select_option(label="mine.yaml")
    press(page, "Open")
    go(page, "Live")
    expect(page.get_by_role("textbox", name="Source")).to_have_value("")
    press(page, "Start")
    expect(page.get_by_role("heading", name=re.compile("the recording cues"))).to_be_visible()
    expect(page.get_by_text("Sending to").last).to_be_visible()
    look(page, "live")
    wait_until(lambda: len((designer.folder / "out.jsonl").read_text().splitlines()) > 200)
    press(page, "Stop")
    expect(page.get_by_text("not connected").last).to_be_visible()
    sent = [json.loads(line) for line in (designer.folder / "out.jsonl").read_text().splitlines()]
    flags = ("--sliding", 0.0625, "--smooth", 0.25)
    offline = command("predict", "default", data / "eegmmidb/S007R04.edf", *flags)["trials"]
    assert [one["probabilities"]["left"] for one in sent] == pytest.approx(
        [one["probabilities"]["left"] for one in offline[: len(sent)]], abs=1e-9
    )

    draft = designer.call("open", file="mine.yaml")["draft"]
    draft["boxes"][-1]["settings"]["address"] = "../out.jsonl"
    refused = designer.call("connect", url="sim://", decoder="canvas", draft=draft)
    assert "no file within the folder" in refused["error"]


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

    page.goto(designer.url + "#live")
    page.get_by_label("Model", exact=True).select_option("guarded.json")
    page.get_by_role("textbox", name="Source").fill(f"openvibe://:{mocks.serve(amplifier)}")
    press(page, "Start")
    expect(page.locator(".feedback").get_by_text("Filled in: C3 loose")).to_be_visible()
    expect(page.get_by_role("listitem").get_by_text("C3 is loose")).to_be_visible()
    loose.extend(range(0, len(values), 2))
    expect(page.get_by_text("No decision: too many bad channels (")).to_be_visible()


def test_bad_channels_are_named(page, designer):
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
    expect(page.locator(".quality:visible")).to_have_text(
        ["good", "flat", "railed", "mains", "noisy"]
    )
    expect(page.get_by_text(MARKUP).first).to_be_visible()
    look(page, "quality")
