"""A training study in the designer, in real headless Chromium."""

import json
import re
import shutil
import time
from functools import partial

import mne_bids
import mocks
import numpy as np
import pytest
from designer import MARKUP, Designer, look, press
from live import wait_until
from operator_page import (
    GATHER,
    add,
    beside,
    decided_again,
    finished,
    own_window,
    protocol,
    scores,
    sleep_on_it,
    tab,
)
from playwright.sync_api import expect
from product import command
from scipy.stats import binom

PERSON = "sim://?speed=8&effect=0.5"
# At that speed a message may come and go between two looks.
KEEP_MESSAGES = """(message) => {
  window.said = [];
  const keep = () => said.push(message.textContent);
  new MutationObserver(keep).observe(message, { childList: true, subtree: true });
}"""


def at_part(page, part):
    page.wait_for_function(f"() => document.querySelector('.stage').dataset.part === '{part}'")


def first_day(page, designer):
    add(page, designer.url, "P01", PERSON)
    words = {"Instructions": f"اجلس بهدوء {MARKUP}", "In a pause": "Pause, bitte"}
    protocol(page, "graz", {"Trials of each": 6, "Runs": 2, "Break (s)": 600} | words)
    look(page, "protocol")
    theirs = own_window(page)
    theirs.evaluate(GATHER)
    theirs.locator(".message").evaluate(KEEP_MESSAGES)
    press(page, "Start")
    theirs.wait_for_function("(text) => said.includes(text)", arg=words["Instructions"])
    expect(page.get_by_text("Decoder: the pool, with no calibration")).to_be_visible()
    expect(page.get_by_text(re.compile("[3-9] of 12 trials done"))).to_be_visible()
    at_part(theirs, "feedback")
    theirs.keyboard.press("Space")
    expect(theirs.locator(".message")).to_have_text("Pause, bitte")
    look(page, "paused")
    press(page, "Resume")
    expect(theirs.locator(".message")).to_contain_text("of 12 right", timeout=120_000)
    expect(page.locator(".result")).to_contain_text("Guessing gives 50")
    look(page, "break")
    look(theirs, "participant-break")
    drawn = theirs.evaluate("drawn")
    press(page, "End the break")
    expect(page.get_by_text("Decoder: the model of day 1, run 1")).to_be_visible()
    finished(page)
    page.get_by_label("Notes").fill("Slept badly.")
    page.get_by_role("link", name="Design", exact=True).click()
    page.get_by_label("Title").fill("Theirs")
    settings = designer.folder / "study/derivatives/mibox/sub-P01/settings.json"
    wait_until(lambda: "Theirs" in settings.read_text())
    theirs.close()
    return drawn


def later_day(page, designer, day):
    shutil.rmtree(designer.folder / ".mibox", ignore_errors=True)
    page.goto(designer.url + "#participants")
    page.get_by_label("Participant", exact=True).select_option("P01")
    expect(page.get_by_label("Day", exact=True)).to_have_value(str(day))
    expect(page.get_by_role("textbox", name="Source")).to_have_value(PERSON)
    expect(page.get_by_label("Notes")).to_have_value("Slept badly.")
    expect(page.get_by_text("Last time: 22 channels at 250 Hz")).to_be_visible()
    assert page.evaluate("import('./draft.js').then(({state}) => state.draft.name)") == "Theirs"
    tab(page, "Protocol")
    expect(page.get_by_label("In a pause")).to_have_value("Pause, bitte")
    page.get_by_label("Runs", exact=True).fill("1")
    press(page, "Start")
    expect(page.get_by_text(f"Decoder: the model of day {day - 1}")).to_be_visible()
    if day == 2:
        page.get_by_role("combobox", name="Loosen").select_option("C3")
        expect(page.get_by_text("Filled in: C3 loose")).to_be_visible()
        at_part(page, "feedback")
        look(page, "loose", 0)
    finished(page)


def test_one_participant_through_three_days(page, tmp_path):
    for day in (1, 2, 3):
        designer = Designer(tmp_path)
        try:
            if day == 1:
                drawn = first_day(page, designer)
            else:
                later_day(page, designer, day)
            if day == 3:
                expect(page.locator(".run-point")).to_have_count(4)
                expect(page.locator(".earlier-model")).to_have_count(2, timeout=120_000)
                expect(page.locator(".curve")).to_contain_text(re.compile("day 1.*day 2.*day 3"))
                expect(page.locator(".runs")).to_contain_text("C3 filled in")
                look(page, "days")
                page.get_by_role("button", name="Report", exact=True).first.click()
                expect(page.locator(".verdict h2:visible")).to_contain_text("than chance")
                look(page, "run-report")
                page.get_by_role("link", name="Evaluate", exact=True).click()
                expect(page.get_by_role("checkbox", name="ses-01")).to_have_count(2)
                for run in page.get_by_role("checkbox", name="ses-01").all():
                    run.check()
                press(page, "Evaluate")
                expect(page.get_by_text("Kept as study/derivatives/mibox/sub-P01/")).to_be_visible()
        finally:
            assert designer.stop() == 0
        sleep_on_it(tmp_path)

    files = scores(tmp_path)
    runs = [json.loads(file.read_text()) for file in files]
    assert [file.parent.name for file in files] == ["ses-01", "ses-01", "ses-02", "ses-03"]
    assert all(run["simulated"] and len(run["trials"]) == 12 for run in runs)
    assert np.mean([run["score"]["accuracy"] for run in runs]) > 0.7
    assert runs[0]["score"]["chance"] == pytest.approx((binom.isf(0.05, 12, 0.5) + 1) / 12)
    assert json.loads(beside(files[-1], "model.json").read_text())["trials"] >= 46

    # What the participant's window drew is what `predict` gives, and it began before the first cue.
    again = {round(one["onset"] * 250): one for one in decided_again(files[0])}
    assert drawn[0]["sample"] / 250 < runs[0]["trials"][0]["end"] and len(drawn) > 20
    for one in drawn:
        offline = list(again[one["sample"]]["probabilities"].values())
        assert one["decision"]["probabilities"] == pytest.approx(offline, abs=1e-9)
    for trial in runs[0]["trials"]:
        last = max(sample for sample in again if sample <= round(trial["end"] * 250))
        assert trial["predicted"] == again[last]["predicted"]
    assert any(one.get("filled") == {"C3": "loose"} for one in decided_again(files[2]))

    paths = mne_bids.find_matching_paths(tmp_path / "study", suffixes="eeg", extensions=".vhdr")
    labels = []
    for path, run in zip(sorted(paths, key=str), runs, strict=True):
        raw = mne_bids.read_raw_bids(path, verbose="error")
        cues = [one for one in raw.annotations if one["description"] in ("left", "right")]
        assert [(one["description"], one["onset"], one["duration"]) for one in cues] == [
            (trial["label"], pytest.approx(trial["onset"]), pytest.approx(4))
            for trial in run["trials"]
        ]
        assert sorted(one["description"] for one in cues) == ["left"] * 6 + ["right"] * 6
        assert raw.get_channel_types() == ["eeg"] * 22 and 5e-6 < raw.get_data("Cz").std() < 1e-4
        labels.append(set(raw.annotations.description))
    assert "BAD_pause" in labels[0]
    carried = json.loads(beside(files[0], "eeg.json").read_text())["MiboxProtocol"]
    assert carried["trials"] == "6" and MARKUP in carried["words"]["instructions"]


def test_a_cursor_in_two_dimensions_and_then_commands_at_ones_own_pace(page, designer):
    add(page, designer.url, "A", "sim://?speed=12&effect=0.7")
    protocol(page, "self-paced", {})
    press(page, "Start")
    expect(page.get_by_text("has no run of these classes with this cap")).to_be_visible()
    assert scores(designer.folder) == []

    changes = {"Classes": "left, right, feet", "Trials of each": 5, "Runs": 1, "Rest (s)": 5}
    protocol(page, "cursor-2d", changes)
    press(page, "Start")
    at_part(page, "feedback")
    look(page, "cursor", 100)
    finished(page)
    (file,) = scores(designer.folder)
    # The cursor's way, worked out afresh from what `predict` gives.
    pulls = {"left": (-1, 0), "right": (1, 0), "feet": (0, 1)}
    again = decided_again(file)
    trials = json.loads(file.read_text())["trials"]
    for trial in trials:
        place, moved, hit = np.zeros(2), trial["onset"] + 2, None
        for one in (
            one for one in again if trial["onset"] + 2 + 1e-9 < one["onset"] <= trial["end"] + 1e-9
        ):
            for name, share in one["probabilities"].items():
                step = max(0, share - 1 / 3) * 1.5 * (one["onset"] - moved) / 1.5
                place = np.clip(place + step * np.array(pulls[name]), -1, 1)
            moved = one["onset"]
            reached = [name for name in pulls if place @ pulls[name] >= 1]
            if reached and moved >= trial["onset"] + 3.5 - 1e-9:
                hit = hit or max(reached, key=one["probabilities"].get)
        assert trial["predicted"] == hit
    assert sum(trial["predicted"] == trial["label"] for trial in trials) >= 6

    protocol(page, "self-paced", {"Trials of each": 4})
    press(page, "Start")
    expect(page.get_by_text("Decoder: trained on 1 run")).to_be_visible()
    expect(page.locator(".caption")).to_contain_text("hand")
    look(page, "self-paced", 0)
    assert re.search(r"\d of 8 hit, \d wrong, \d+ false command", finished(page))
    file = next(file for file in scores(designer.folder) if "selfpaced" in file.name)
    run = json.loads(file.read_text())
    commands = [one for one in decided_again(file) if one["predicted"]]
    within = [
        [one for one in commands if t["onset"] < one["onset"] <= t["end"]] for t in run["trials"]
    ]
    hits = sum(
        bool(own) and own[0]["predicted"] == t["label"]
        for own, t in zip(within, run["trials"], strict=True)
    )
    assert run["commands"]["counts"]["hits"] == hits > 0
    assert run["commands"]["counts"]["false"] <= len(commands) - sum(map(len, within))


def test_a_replay_of_real_eeg_follows_its_own_cues(page, designer, data):
    shutil.copy(data / "eegmmidb/S007R04.edf", designer.folder)
    add(page, designer.url, "S007", "file://S007R04.edf?speed=12")
    press(page, "Start")
    at_part(page, "feedback")
    look(page, "replay", 0)
    assert "of 15 right" in finished(page)
    (file,) = scores(designer.folder)
    events = command("inspect", data / "eegmmidb/S007R04.edf")["events"]
    names = {"T1": "left", "T2": "right"}
    assert [(t["label"], t["onset"]) for t in json.loads(file.read_text())["trials"]] == [
        (names[e["label"]], pytest.approx(e["onset"], abs=0.004))
        for e in events
        if e["label"] in names
    ]
    # This person is in the pool, and is left out of it as in `predict`.
    flags = json.loads(file.read_text())["predict_flags"].split()
    alone = command("predict", "default", data / "eegmmidb/S007R04.edf", *flags)["trials"]
    assert [one["probabilities"]["left"] for one in decided_again(file)] == pytest.approx(
        [one["probabilities"]["left"] for one in alone], abs=1e-6
    )
    press(page, "Start")
    expect(page.get_by_text("has learnt this recording already")).to_be_visible()


def test_the_cues_wait_for_the_signal_and_for_the_participants_window(page, designer):
    rng, phase = np.random.default_rng(0), ["first"]

    def amplifier(client, name):
        wait_until(lambda: phase[0] == name, 60)
        client.sendall(mocks.openvibe_header(["1", "2"], 250, 25))
        while phase[0] == name:
            client.sendall(mocks.openvibe_buffer(rng.normal(0, 10, (2, 25))))
            time.sleep(0.1)

    port = mocks.serve(partial(amplifier, name="first"), partial(amplifier, name="second"))
    add(page, designer.url, "B", f"openvibe://:{port}")
    page.get_by_role("textbox", name="Cap's channels").fill("O1, O2")
    protocol(page, "calibration", {"Ready (s)": 0.5, "Cross (s)": 0.3, "Imagery (s)": 3.5})
    theirs = own_window(page)
    press(page, "Start")
    expect(page.get_by_text("this run is only recorded").first).to_be_visible()
    at_part(theirs, "cue")
    look(theirs, "participant-cue", 0)
    page.keyboard.press("Space")
    # The cue is drawn when its sample is due, which is before that arrives.
    at_part(theirs, "feedback")
    phase[0] = "away"
    expect(page.get_by_text("No signal. The cues go on when it is back.")).to_be_visible()
    expect(theirs.locator(".message")).to_have_text("One moment, please")
    phase[0] = "second"
    expect(page.get_by_text("1 of 40 trials done")).to_be_visible()
    theirs.close()
    page.reload()
    expect(page.get_by_text("the participant's window is closed or hidden")).to_be_visible()
    assert "is being recorded" in designer.call("connect", url="sim://")["error"]
    assert designer.stop() == 0
    phase[0] = "done"
    (file,) = scores(designer.folder)
    recorded = command("inspect", beside(file, "eeg.vhdr"))
    labels = [re.sub("left|right", "cue", event["label"]) for event in recorded["events"]]
    assert labels[:3] == ["interrupted:cue", "BAD_gap", "cue"] and labels[-1] == "BAD_pause"
    assert [channel["name"] for channel in recorded["channels"]] == ["O1", "O2"]
    assert json.loads(file.read_text())["ending"] == "stopped"
