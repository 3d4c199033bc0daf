"""The page shows no score or verdict that has ceased to hold, and loses no work."""

import re
import shutil
import socket

import pytest
from designer import click, go, look, move, node, press
from live import wait_until
from playwright.sync_api import expect
from product import command

SMALL = """boxes:
  filter: {type: band-pass, band: 8-30}
  trials: {type: epoch}
  cov: {type: covariance}
  decide: {type: mdm}
"""


@pytest.fixture(scope="module")
def recording(tmp_path_factory):
    file = tmp_path_factory.mktemp("small") / "a.edf"
    command("simulate", "--trials", 10, "--channels", 3, "-o", file)
    return file


@pytest.fixture
def lab(designer, recording):
    shutil.copy(recording, designer.folder)
    (designer.folder / "small.yaml").write_text(SMALL)
    return designer


def begin(page, lab):
    page.set_viewport_size({"width": 1366, "height": 768})
    page.goto(lab.url)
    expect(page.locator(".valid")).to_be_visible()
    page.get_by_label("Scenario to open").select_option(label="small.yaml")
    press(page, "Open")
    expect(page.get_by_label("File name")).to_have_value("small.yaml")


def another_tab(page, url):
    tab = page.context.new_page()
    tab.goto(url)
    expect(tab.locator(".valid")).to_be_visible()
    return tab


def evaluated(lab, **request):
    job = lab.call("evaluate", **{"files": ["a.edf"], "cv": "1x2"} | request)
    if "error" in job:
        return job
    wait_until(lambda: "stage" not in lab.call("job", **job))
    return lab.call("job", **job)


def kept(lab):
    return sorted(each["draft"]["name"] for each in lab.call("kept-drafts"))


def test_a_score_and_a_verdict_stand_only_while_they_hold(page, lab):
    begin(page, lab)
    go(page, "Evaluate")
    page.get_by_label("a.edf").check()
    expect(page.get_by_text("3 channels at 250 Hz; left, right")).to_be_visible()
    press(page, "Evaluate")
    score = page.locator(".figure").text_content()
    stale = page.locator(".outdated")
    expect(stale).to_be_hidden()
    page.get_by_label("Hold out").select_option("1x10")
    expect(stale).to_contain_text("changed what is held out since")
    page.get_by_label("Hold out").select_option("5x5")

    go(page, "Design")
    box = node(page, "box", "cov")
    move(page, "cov", box["x"] + 200, box["y"])
    expect(page.get_by_text("Not saved", exact=True)).to_be_visible()
    go(page, "Evaluate")
    expect(page.locator(".figure")).to_be_visible()
    expect(stale).to_be_hidden()

    go(page, "Design")
    click(page, "filter")
    page.get_by_label("band (Hz)").fill("8-200")
    expect(page.locator(".problems")).to_have_text(re.compile("^. filter: 8-200 Hz is above half"))
    assert node(page, "box", "filter")["faulty"]
    look(page, "design-misfit")
    go(page, "Evaluate")
    expect(stale).to_contain_text("changed the scenario since")
    look(page, "evaluate-stale")
    go(page, "Design")
    press(page, "Undo")
    expect(page.locator(".valid")).to_contain_text("fit 3 channels at 250 Hz")
    go(page, "Evaluate")
    expect(page.locator(".figure")).to_be_visible()
    expect(stale).to_be_hidden()

    # Only an evaluation finds this out.
    go(page, "Design")
    click(page, "trials")
    page.get_by_label("window (s)").fill("400-403")
    go(page, "Evaluate")
    press(page, "Evaluate")
    expect(page.locator(".failed")).to_contain_text("no cue has its whole window")
    go(page, "Design")
    expect(page.locator(".problems")).to_contain_text("no cue has its whole window")
    page.get_by_label("window (s)").fill("[-0.5, 2]")
    expect(page.locator(".valid")).to_be_visible()

    go(page, "Evaluate")
    page.get_by_text("Options for reading").click()
    page.get_by_label("channel-names").fill("Fz,Cz,Pz")
    look(page, "evaluate-reading")
    press(page, "Evaluate")
    expect(page.locator(".report pre").last).to_contain_text("a.edf --channel-names=Fz,Cz,Pz")
    expect(page.locator(".earlier button")).to_have_count(2)
    page.reload()
    page.locator(".earlier button").last.click()
    expect(page.locator(".figure")).to_have_text(score)
    expect(page.locator(".report pre").last).not_to_contain_text("--channel-names")
    look(page, "evaluate-earlier")
    with page.expect_download() as download:
        press(page, "Download")
    name = download.value.suggested_filename
    assert download.value.path().read_text() == (lab.folder / "reports" / name).read_text()


def test_the_draft_outlives_the_server_and_each_tab_keeps_its_own(page, lab):
    begin(page, lab)
    page.get_by_label("Title").fill("before")
    wait_until(lambda: kept(lab) == ["before"])
    old = lab.address
    lab.stop()
    page.get_by_label("Title").fill("meanwhile")
    expect(page.get_by_text("only this browser has it")).to_be_visible()
    expect(page.get_by_role("alert")).to_contain_text("start it again in the same folder")
    expect(page.locator(".valid")).to_be_hidden()
    look(page, "design-stopped")
    lab.start()
    assert lab.address.port == old.port and lab.address.path != old.path
    press(page, "Save")
    expect(page.get_by_role("alert")).to_contain_text("Open the new address")

    tab = another_tab(page, lab.url)
    expect(tab.get_by_label("Title")).to_have_value("meanwhile")
    expect(page).to_have_url(lab.url)
    press(page, "Save")
    expect(page.get_by_text("Saved small.yaml")).to_be_visible()
    assert "name: meanwhile" in (lab.folder / "small.yaml").read_text()

    page.get_by_label("Title").fill("first")
    tab.get_by_label("Title").fill("second")
    wait_until(lambda: kept(lab) == ["first", "second"])
    page.reload()
    expect(page.get_by_label("Title")).to_have_value("first")
    with page.context.browser.new_context() as elsewhere:
        fresh = elsewhere.new_page()
        fresh.goto(lab.url)
        expect(fresh.get_by_label("Title")).to_have_value("second")
        expect(fresh.get_by_role("option", name="small.yaml (not saved")).to_have_count(1)
        press(fresh, "Save")
        expect(fresh.get_by_role("alert")).to_contain_text("has changed since it was opened")


def test_a_folder_that_takes_no_file_loses_nothing(page, lab):
    # Files in the way, as permissions do not bind root.
    for name in (".mibox", "reports"):
        (lab.folder / name).write_text("")
    begin(page, lab)
    page.get_by_label("Title").fill("mine")
    expect(page.get_by_text("only this browser has it")).to_be_visible()
    expect(another_tab(page, lab.url).get_by_label("Title")).to_have_value("mine")
    jobs = [evaluated(lab, bundled=name) for name in ("mdm", "csp-lda")]
    assert all("reports is no folder" in job["unwritten"] for job in jobs)
    assert [lab.call("open-report", report=job["file"]) for job in jobs] == jobs


def test_the_port_that_was_asked_for_is_used_again_if_it_is_free(designer):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    for flags in (("--port", port), ()):
        designer.stop()
        designer.start(*flags)
        assert designer.address.port == port
    designer.stop()
    with socket.create_server(("127.0.0.1", port)):
        designer.start()
        assert "boxes" in designer.call("catalog")


def test_a_job_names_boxes_reads_as_told_and_keeps_its_report(lab):
    draft = lab.call("open", file="small.yaml")["draft"]
    name = "study/derivatives/mibox/sub-P01/ses-20261221/run.html"
    first = evaluated(lab, draft=draft, report=name, model=name.replace("html", "json"))
    again = evaluated(lab, draft=draft, report=name)
    assert [first["file"], again["file"]] == [name, name.replace("run", "run-2")]
    assert [each["file"] for each in lab.call("reports")] == [again["file"], name]
    assert "Another evaluation" in lab.call("job", job="earlier")["error"]
    for outside in ({"report": "../r.html"}, {"reading": {"labels": "../a.mat"}}):
        assert "no file within the folder" in evaluated(lab, draft=draft, **outside)["error"]
    assert "is no voltage" in evaluated(lab, draft=draft, reading={"unit": "kg"})["error"]

    bids = "study/sub-P01/ses-20261221/eeg/x.vhdr"
    for file in (bids, "study/sourcedata/x.xdf"):
        (lab.folder / file).parent.mkdir(parents=True)
        (lab.folder / file).touch()
    listed = lab.call("files")
    assert listed["recordings"] == ["a.edf", bids]
    assert listed["models"] == [name.replace("html", "json")]

    draft["boxes"][0]["settings"]["band"] = "[8, 200]"
    refused = evaluated(lab, draft=draft)
    assert refused["error"].startswith('box "filter": 8-200 Hz is above half')
    assert refused["problem"]["path"] == ["filter"]
    draft["boxes"][0]["settings"]["band"] = "wide"
    assert evaluated(lab, draft=draft)["error"].startswith('box "filter": "band" must be a band')
    nested = lab.call("open", bundled="mmi-linear")["draft"]
    holder = nested["boxes"][-1]
    holder["inner"]["boxes"] = [{"id": "v", "type": "vote", "from": ["input"]}]
    refused = evaluated(lab, draft=nested)
    assert refused["error"].startswith('box "decode.v": vote takes decision')
    usual = lab.call("open", bundled="default")["draft"]
    assert list(lab.call("check-shapes", draft=usual, files=["a.edf"])) == ["signal"]
