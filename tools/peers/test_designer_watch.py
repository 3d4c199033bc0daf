"""Watching the links of the canvas, on replays of recordings."""

import re
import shutil

import mne
import numpy as np
import pytest
from designer import go, look, node, press
from live import wait_until
from playwright.sync_api import expect
from product import command
from scipy import signal

# For each column of the operator's traces, the share of it that is dark.
INKED = """() => {
  const shown = document.querySelector('.operator-traces canvas'), {width, height} = shown;
  const pen = new OffscreenCanvas(width, height).getContext('2d');
  pen.drawImage(shown, 0, 0);
  const {data} = pen.getImageData(0, 0, width, height), inked = Array(width).fill(0);
  for (let i = 0; i < width * height; i++)
    if (data[4 * i + 3] > 50 && data[4 * i] < 200) inked[i % width] += 1 / height;
  return inked;
}"""


def click_link(page, source, reader):
    begin, end = node(page, "out", source), node(page, "in", reader)
    page.mouse.click((begin["x"] + end["x"]) / 2, (begin["y"] + end["y"]) / 2)


def choose(page, *path):
    page.get_by_label("Link", exact=True).select_option('["' + '","'.join(path) + '"]')


def test_traces_and_spectrum_equal_scipys(designer, data):
    file = shutil.copy(data / "eegmmidb/S001R04.edf", designer.folder)
    recorded = mne.io.read_raw_edf(file, verbose="error").get_data() * 1e6
    draft = designer.call("open", bundled="csp-lda")["draft"]
    designer.call("connect", url="file://S001R04.edf?speed=4")

    def ask(link):
        answer = designer.call("watch", draft=draft, path=[link], band=0, level=0, view=0, known=0)
        return answer.get("wave", {"next": 0})

    wait_until(lambda: ask("input")["next"] > 1000)
    wave = ask("input")
    raw = np.array(wave["points"]).T
    start = np.flatnonzero((abs(recorded - raw[:, :1]) < 1e-3).all(axis=0))[0]
    np.testing.assert_allclose(raw, recorded[:, start : start + raw.shape[1]], atol=1e-3)
    # The last sample may be waiting for its pair.
    end = start + raw.shape[1]
    assert any(
        np.allclose(
            wave["spectrum"]["density"],
            signal.welch(recorded[:, last - 640 : last], 160, nperseg=160)[1],
            rtol=1e-4,
        )
        for last in (end, end + 1)
    )

    sos = signal.butter(4, [8, 30], "bandpass", fs=160, output="sos")
    expected = signal.sosfilt(sos, recorded)
    second = np.array(ask("band")["points"]).T[:, -160:]
    at = np.argmin(abs(expected - second[:, :1]).max(axis=0))
    np.testing.assert_allclose(second, expected[:, at : at + 160], atol=1e-2)


def test_a_clicked_link_offers_a_source_and_is_asked_for_only_while_seen(page, designer, data):
    shutil.copy(data / "eegmmidb/S001R04.edf", designer.folder)
    page.goto(designer.url)
    expect(page.locator(".valid")).to_be_visible()
    click_link(page, "bands", "trials")
    expect(page.get_by_label("Link", exact=True)).to_have_value('["bands"]')
    page.get_by_role("textbox", name="Source").fill("file://S001R04.edf?speed=3")
    look(page, "watch-offer")
    press(page, "Connect")
    expect(page.get_by_role("img", name="The spectrum")).to_be_visible()
    page.get_by_label("Band", exact=True).select_option(label="8-12 Hz")
    look(page, "watch-bands", 2000)
    choose(page, "input")
    expect(page.get_by_role("list", name="Channels").get_by_role("listitem")).to_have_count(64)
    panel = page.get_by_role("region", name="Watch")
    expect(panel.locator(".scale")).to_contain_text(re.compile("Rows are [125]00 µV"))
    look(page, "watch-input")
    panel.get_by_label("Gain").select_option("1000")
    expect(panel.locator(".scale")).to_contain_text("Rows are 1000 µV")
    panel.get_by_label("Gain").select_option("0")
    choose(page, "trials")
    expect(panel.locator(".time-axis span").last).to_have_text("\u22123 s")
    look(page, "watch-epoch")
    choose(page, "cov")
    expect(page.get_by_role("img", name="The matrix as a heat map")).to_be_visible()
    look(page, "watch-covariance")
    choose(page, "decode")
    expect(panel).to_contain_text('needs "guard" to be trained, and no model is running')
    look(page, "watch-untrained")

    go(page, "Participants")
    expect(page.locator(".operator-traces .scale:visible")).to_contain_text("Rows are")
    look(page, "operator-traces")
    asked = []
    page.on("request", lambda request: asked.append(request.url.rsplit("/", 1)[1]))
    while asked.count("state") < 20:
        page.wait_for_timeout(100)
    assert "watch" not in asked


def test_the_operator_sees_findings_and_cues_on_the_traces(page, designer):
    state = {
        "link": "live",
        "channels": ["C3..", "Cz..", "C4.."],
        "decision": {"findings": {"filled": {"C3": "loose"}}},
        "traces": {
            "rate": 100,
            "next": 500,
            "quality": ["good"] * 3,
            "points": [[400 * np.sin(t / 8)] * 3 for t in range(500)],
            "marks": [{"point": 400, "label": "left"}],
        },
    }

    def planted(route):
        answer = route.fetch().json()
        route.fulfill(json=answer | {"live": answer["live"] and answer["live"] | state})

    page.route("**/api/state", planted)
    page.goto(designer.url + "#calibrate")
    press(page, "Connect")
    expect(page.locator(".operator-traces .quality:visible")).to_have_text(
        ["loose, filled", "good", "good"]
    )
    expect(page.locator(".operator-traces .scale:visible")).to_contain_text("Rows are 2000 µV")
    page.wait_for_function(f"() => ({INKED})().some(share => share > 0.9)")
    inked = np.array(page.evaluate(INKED))
    assert np.argmax(inked) / len(inked) == pytest.approx(0.8, abs=0.005)
    assert (inked > 0).mean() > 0.99
    look(page, "operator-marks")
    page.unroute_all(behavior="ignoreErrors")


def test_the_running_model_is_watched_inside_its_hierarchy(page, designer, data):
    shutil.copy(data / "eegmmidb/S007R08.edf", designer.folder)
    command("train", "fbcsp-kde", data / "eegmmidb/S007R04.edf", "-o", designer.folder / "m.json")
    page.goto(designer.url + "#feedback")
    page.get_by_label("Model", exact=True).select_option("m.json")
    page.get_by_role("textbox", name="Source").fill("file://S007R08.edf?speed=3")
    press(page, "Start")
    go(page, "Design")
    page.get_by_role("button", name="Watch a link").press("Enter")
    expect(page.get_by_label("Link", exact=True)).to_be_focused()
    panel = page.get_by_role("region", name="Watch")
    choose(page, "decode")
    expect(panel).to_contain_text("differs from the canvas")
    page.get_by_label("Scenario to open").select_option(label="fbcsp-kde (bundled)")
    press(page, "Open")
    expect(panel.locator(".watch-bars li")).to_have_count(2)
    expect(panel).to_contain_text("From the running model (FBCSP with KDE)")
    look(page, "watch-probabilities", 5000)
    choose(page, "decode", "csp")
    expect(panel.locator(".watch-bars li").first).to_contain_text("8-12 Hz")
    look(page, "watch-features", 5000)
