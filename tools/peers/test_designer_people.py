"""What the designer's server keeps of participants and protocols, and what it refuses."""

import json
import os
import shutil
import time

import mocks
import numpy as np
import pytest
from designer import Designer
from live import wait_until
from operator_page import beside, decided_again, scores
from product import command

QUICK = {"trials": 3, "rest": 0.5, "jitter": 0, "cross": 0.5, "ready": 4}


def watch(designer, until):
    """Stands in for a page that draws the cues."""

    def holds():
        news = designer.call("stage", seen=-1, drawn=True)
        return until(news["series"]) and news["series"]

    wait_until(holds, 120)
    return holds()


def perform(designer, protocol, **more):
    order = {"code": "P", "day": 1, "url": "sim://?speed=20&effect=0.6", "protocol": protocol}
    assert designer.call("start", **order | more) == {}
    return watch(designer, lambda series: series["phase"] == "over")


def test_codes_are_checked_and_the_labs_own_columns_stay(designer):
    assert designer.call("add-participant", code=" sub-P01 ") == {"code": "P01"}
    table = designer.folder / "study/participants.tsv"
    table.write_text("participant_id\tage\r\nsub-P01\t31\r\n")
    for code in ("", "../x", "Ann Lee", "a_b", "é"):
        assert "cannot be a participant" in designer.call("add-participant", code=code)["error"]
    assert "P01 already" in designer.call("add-participant", code="p01")["error"]
    designer.call("add-participant", code="P02")
    assert table.read_text().splitlines()[1:] == ["sub-P01\t31", "sub-P02\tn/a"]
    assert "no participant" in designer.call("participant", code="P03")["error"]

    designer.call("keep-notes", code="P01", notes="From one tab.", before="")
    both = designer.call("keep-notes", code="P01", notes="From another.", before="")
    assert both["notes"] == "From one tab.\n\nFrom another."
    (designer.folder / "study/derivatives/mibox/sub-P01/settings.json").write_text("{")
    who = designer.call("participant", code="P01")
    assert who["notes"] == both["notes"] and "settings.json" in who["warnings"][0]

    (outside := designer.folder.parent / "outside").mkdir()
    os.symlink(outside, designer.folder / "study/derivatives/mibox/sub-P02")
    assert "no file within" in designer.call("keep-notes", code="P02", notes="x")["error"]
    assert list(outside.iterdir()) == []


def test_a_protocol_is_saved_with_its_comments_and_never_over_a_changed_file(designer):
    (folder := designer.folder / "study/code/protocols").mkdir(parents=True)
    text = "# Ours.\nClasses: [left, feet]\nimagery: 4,5 s\nwords: {feet: 'beide Füße: #1'}\n"
    (folder / "ours.yaml").write_bytes(text.replace("\n", "\r\n").encode("utf-16"))
    opened = designer.call("open-protocol", file="ours.yaml")
    assert opened["protocol"]["imagery"] == "4.5"
    assert opened["protocol"]["words"]["feet"] == "beide Füße: #1"
    assert (
        "exists already" in designer.call("save-protocol", file="ours.yaml", protocol={})["error"]
    )
    designer.call("save-protocol", file="ours.yaml", **opened)
    assert (folder / "ours.yaml").read_text().startswith("# Ours.\n")
    assert designer.call("open-protocol", file="ours.yaml")["protocol"] == opened["protocol"]
    assert "has changed" in designer.call("save-protocol", file="ours.yaml", **opened)["error"]
    (folder / "old.yaml").write_bytes("words: {left: левая рука}".encode("cp1251"))
    assert "save it as UTF-8" in designer.call("open-protocol", file="old.yaml")["error"]
    assert "has no folder" in designer.call("save-protocol", file="../a.yaml", **opened)["error"]


def test_a_scenario_that_needs_trials_is_calibrated_and_then_gives_feedback(designer):
    designer.call("add-participant", code="P")
    protocol = QUICK | {"scenario": "csp-lda", "trials": 8}
    assert "must be trained" in perform(designer, protocol)["failure"]
    assert perform(designer, protocol | {"feedback": "none"})["failure"] == ""
    assert (
        "lengthen the protocol's imagery" in perform(designer, protocol | {"imagery": 2})["failure"]
    )
    done = perform(designer, protocol | {"trials": 4})
    assert done["last"]["score"]["trials"] == 8 and done["last"]["score"]["accuracy"] > 0.7
    first, second = scores(designer.folder)
    assert not beside(first, "desc-start_model.json").exists()
    assert [
        json.loads(beside(run, "model.json").read_text())["trials"] for run in (first, second)
    ] == [16, 24]
    decided_again(second)


def test_a_person_who_only_rests_beats_no_chance_and_rest_is_a_class(designer):
    designer.call("add-participant", code="P")
    protocol = QUICK | {
        "classes": "left, right, rest",
        "feedback": "cursor",
        "imagery": 8,
        "trials": 6,
    }
    done = perform(designer, protocol, url="sim://?speed=40&effect=0&channels=8")
    assert done["failure"] == "" and done["last"]["score"]["accuracy"] < 0.75
    decided_again(scores(designer.folder)[0])


def test_a_crash_keeps_the_trials_so_far_and_the_next_launch_goes_on(tmp_path):
    designer = Designer(tmp_path)
    try:
        designer.call("add-participant", code="P")
        protocol = QUICK | {"trials": 100}
        designer.call("start", code="P", day=1, url="sim://?speed=10", protocol=protocol)
        watch(designer, lambda series: series["run"] and series["run"]["done"] >= 6)
        designer.process.kill()
        designer.process.wait()
        designer = Designer(tmp_path)
        (run,) = designer.call("participant", code="P")["runs"]
        assert run["ending"] == "cut off" and len(run["trials"]) >= 4
        recorded = command("inspect", tmp_path / run["recording"])
        cues = [one["onset"] for one in recorded["events"] if one["label"] in ("left", "right")]
        assert cues[:4] == pytest.approx([trial["onset"] for trial in run["trials"][:4]])
        assert recorded["simulated"] and recorded["samples"] / 250 > cues[3] + 4
        assert perform(designer, QUICK | {"trials": 1})["last"]["stem"].endswith("run-02")
        assert json.loads(scores(tmp_path)[1].read_text())["decoder"].startswith(
            "the model of day 1, run 1"
        )
    finally:
        designer.stop()


def test_no_cue_is_given_while_no_page_draws_it(designer):
    designer.call("add-participant", code="P")
    designer.call("start", code="P", day=1, url="sim://?speed=4", protocol=QUICK | {"ready": 12})
    wait_until(lambda: designer.call("live", known=-1)["samples"] > 30 * 250, 60)
    series = designer.call("state", connection=0, known=0)["series"]
    assert series["hold"] == "no window shows the cues" and series["run"]["done"] == 0


def test_no_sink_model_or_recording_outstays_its_place(designer):
    designer.call("add-participant", code="P")
    designer.call("add-participant", code="Q")
    draft = designer.call("open", bundled="default")["draft"]
    sink = {
        "id": "log",
        "type": "jsonl-sink",
        "from": ["decode"],
        "settings": {"address": "o.jsonl"},
    }
    short = QUICK | {"trials": 2}
    perform(designer, short, decoder="canvas", draft=draft | {"boxes": [*draft["boxes"], sink]})
    sent = (designer.folder / "o.jsonl").read_text()
    perform(designer, short, draft=draft)
    assert len(sent) > 1000 and (designer.folder / "o.jsonl").read_text() == sent

    run = designer.call("participant", code="P")["runs"][0]
    assert run["model"] in designer.call("files")["models"]
    perform(designer, short, code="Q", model=run["model"])
    assert "another person than Q" in str(designer.call("live", known=-1)["warnings"])
    own = designer.call("start", code="P", day=1, url=run["recording"], protocol=short)
    assert "in the study already" in own["error"]
    shutil.copytree((designer.folder / run["recording"]).parent, designer.folder / "copy")
    copy = "copy/" + os.path.basename(run["recording"])
    assert "has learnt this" in perform(designer, short, url=copy, model=run["model"])["failure"]

    # A real amplifier, whose rate changes when it comes back.
    def amplifier(rate):
        def send(client):
            client.sendall(mocks.openvibe_header([*run["channels"], "EOG"], rate, 25))
            for _ in range(40):
                client.sendall(mocks.openvibe_buffer(np.random.normal(0, 10, (23, 25))))
                time.sleep(0.1)

        return send

    done = perform(
        designer, short, url=f"openvibe://:{mocks.serve(amplifier(250), amplifier(500))}"
    )
    assert "broken off" in done["failure"] and "rate changed" in done["failure"]
    real = scores(designer.folder)[2]
    assert json.loads(real.read_text())["decoder"].startswith("the pool")
    channels = command("inspect", beside(real, "eeg.vhdr"))["channels"]
    assert [channel["type"].lower() for channel in channels[-2:]] == ["eeg", "eog"]
