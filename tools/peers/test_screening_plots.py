"""The report's r² and ERD/ERS maps, against SciPy, MNE and planted changes."""

import json

import mne
import numpy as np
import pytest
from designer import look
from playwright.sync_api import expect
from product import command
from scipy import signal, stats

CELLS = "cells => cells.map(cell => cell.__data__.r2)"


def report_of(page, folder, *arguments):
    command("evaluate", *arguments, "--report", folder / "report.html")
    page.set_viewport_size({"width": 1366, "height": 768})
    page.goto((folder / "report.html").as_uri())
    return json.loads(page.locator("#data").text_content())


def drawn_r2(page, channels):
    return np.reshape(page.locator(".cells rect").evaluate_all(CELLS), (channels, -1))


def test_real_maps_are_those_of_scipy_and_mne(page, data, tmp_path):
    files = [data / f"eegmmidb/S007R{run:02}.edf" for run in (4, 8, 12)]
    shown = report_of(page, tmp_path, "csp-lda", *files, "--cv", "files", "--window", "0.5:3.5")
    look(page, "screening")
    expect(page.locator(".held-out td:first-child")).to_have_text([file.name for file in files])
    raws = [mne.io.read_raw_edf(file, preload=True).set_eeg_reference() for file in files]

    def trials(label, start, end):
        own = [
            mne.Epochs(raw, event_id=label, tmin=start, tmax=end - 1 / 160, baseline=None)
            for raw in raws
        ]
        return np.concatenate([epochs.get_data(units="uV") for epochs in own])

    left, right = (signal.welch(trials(cue, 0.5, 3.5), 160, nperseg=160)[1] for cue in ("T1", "T2"))
    logs = np.log(np.concatenate([left, right])[..., 4:41])
    is_left = np.arange(len(logs)) < len(left)
    r, p = stats.pearsonr(logs, is_left[:, None, None].astype(float), axis=0)
    np.testing.assert_allclose(drawn_r2(page, 64), r * abs(r), atol=0.003)
    assert ((r**2 > shown["spectra"]["luck"][0][1]) == (p < 0.05 / p.size)).all()
    channel, above_8 = np.unravel_index(abs(r[:, 4:27]).argmax(), (64, 23))
    expect(page.get_by_role("img", name=f"Signed r² at {8 + above_8} Hz")).to_be_visible()
    assert raws[0].ch_names[channel].strip(".").upper() in page.inner_text(".head").upper()
    page.get_by_label("Frequency", exact=True).press("Home")
    expect(page.get_by_role("img", name="Signed r² at 4 Hz")).to_be_visible()
    page.locator(".cells rect").nth(16).click()
    expect(page.get_by_role("img", name="Signed r² at 20 Hz")).to_be_visible()

    erd, motor = shown["erd"], [raws[0].ch_names.index(name) for name in ("C3..", "Cz..", "C4..")]
    times, hertz = np.array(erd["times"]), np.array(erd["hertz"])
    for cue, own in zip(("T1", "T2"), erd["classes"], strict=True):
        epochs = trials(cue, -2, 5.5)[:, motor]
        frames = np.lib.stride_tricks.sliding_window_view(epochs, 160, axis=-1)[:, :, ::20]
        power = mne.time_frequency.psd_array_welch(
            frames, 160, 4, 40, n_fft=80, n_overlap=40, window="hann"
        )[0]
        change = mne.baseline.rescale(power.mean(0).swapaxes(1, 2), times, (None, -0.5), "percent")
        assert own["trials"] == len(epochs)
        np.testing.assert_allclose(own["percent"], 100 * change, atol=0.501)
        # Another method altogether sees the same picture.
        tapered = mne.time_frequency.tfr_array_multitaper(
            epochs, 160, hertz, n_cycles=hertz, output="avg_power"
        )[..., 80:-79:20]
        other = mne.baseline.rescale(tapered, times, (None, -0.5), "percent")
        assert np.corrcoef(np.ravel(own["percent"]), other.ravel())[0, 1] > 0.9


def planted(file, rng, names, cues, period=9, rate=128):
    """12 Hz everywhere. From 1 to 4 s after cue k, channel k has half of its amplitude."""
    time = np.arange((len(cues) + 1) * period * rate) / rate
    gain, marker = np.ones((len(time), len(names))), np.zeros(len(time))
    for trial, cue in enumerate(cues):
        at = (trial * period + 3) * rate
        marker[at] = 769 + cue
        gain[at + rate : at + 4 * rate, cue] = 0.5
    rhythm = np.sin(2 * np.pi * (12 * time[:, None] + np.arange(len(names)) / len(names)))
    table = np.column_stack([time, 20 * gain * rhythm + rng.normal(size=gain.shape), marker])
    # The signal breaks in the second trial's baseline.
    table[(period + 2) * rate + rate // 2 :, 0] += 30
    header = ",".join(["time", *names, "marker"])
    np.savetxt(file, table, "%.7f" + ",%.2f" * len(names) + ",%d", header=header, comments="")
    return file


@pytest.mark.parametrize(("channels", "classes"), [(2, 2), (256, 3)])
def test_a_planted_erd_has_its_depth_place_and_time(page, rng, tmp_path, channels, classes):
    names = [f"E{number + 1}" for number in range(channels)]
    file = planted(tmp_path / "planted.csv", rng, names, list(range(classes)) * 6)
    shown = report_of(page, tmp_path, "csp-lda", file, "--cv", 2)
    look(page, f"planted-{channels}")
    erd = shown["erd"]
    assert shown["spectra"]["shown"] == list(range(classes))
    assert [own["trials"] for own in erd["classes"]] == [6, 5, 6][:classes]
    times = np.array(erd["times"])
    change = np.array([own["percent"] for own in erd["classes"]])[:, :, erd["hertz"].index(12)]
    during = change[..., (times >= 1.5) & (times <= 3.5)]
    assert abs(during + 75 * np.eye(classes)[..., None]).max() <= 3
    assert abs(change[..., (times <= 0.5) | (times >= 4.5)]).max() <= 3
    assert np.interp(-37.5, change[0, 0, 28:11:-1], times[28:11:-1]) == pytest.approx(1, abs=0.1)
    expect(page.get_by_role("img", name="ERD/ERS of")).to_have_count(classes**2)
    expect(page.locator(".head")).to_contain_text("no 10-10 names")
    if classes > 2:
        page.get_by_label("Classes compared").select_option("right against feet")
    at_12 = drawn_r2(page, channels)[:, 8]
    assert at_12[classes - 2] < -0.99 and at_12[classes - 1] > 0.99


def test_a_map_with_no_baseline_says_why_it_is_absent(page, rng, tmp_path):
    hurried = planted(tmp_path / "hurried.csv", rng, ["C3", "C4"], [0, 1] * 6, period=4)
    report_of(page, tmp_path, "csp-lda", hurried, "--cv", 2)
    expect(page.get_by_text("There are no maps, as too few trials have a baseline")).to_be_visible()
    expect(page.get_by_role("img", name="Signed r² at")).to_be_visible()
    look(page, "no-baseline")
    file = planted(tmp_path / "calm.csv", rng, ["C3", "C4"], [0, 1] * 6)
    report_of(page, tmp_path, "csp-lda", file, "--cv", 2, "--classes", "left,right,rest")
    expect(page.get_by_text("There is no map of rest")).to_be_visible()
    expect(page.get_by_role("img", name="ERD/ERS of")).to_have_count(4)
    look(page, "no-map-of-rest")
