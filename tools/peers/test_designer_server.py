"""What the designer's server guards, and what it keeps."""

import os
import time
from pathlib import Path

import mocks
import numpy as np
import pytest
from live import wait_until
from product import ROOT, command


def test_only_its_own_page_is_answered(designer):
    own, port = designer.address.path, designer.address.port
    assert designer.request(own)[0] == 200
    assert designer.request(own, Host="localhost:9", Origin="http://localhost:9")[0] == 200
    for path in ("/", "/main.js", "/api/files", own[:-2] + "/", own[:-2] + "x/"):
        assert designer.request(path)[0] == designer.request(path, {})[0] == 403
    for headers in (
        {"Host": f"example.test:{port}"},
        {"Host": "localhost.example.test"},
        {"Origin": "http://example.test"},
        {"Origin": "http://127.0.0.1:9"},
        {"Origin": "null"},
    ):
        assert designer.request(own + "api/files", {}, **headers)[0] == 403
    for path in ("api/files", "../scenarios/default.yaml", "%2e%2e/x.js"):
        assert designer.request(own + path)[0] == 404
    tables = Path("/proc/net").glob("tcp*")
    rows = [line.split() for table in tables for line in table.read_text().splitlines()]
    bound = [row[1] for row in rows if row[1].endswith(f":{port:04X}") and row[3] == "0A"]
    assert len(bound) == 1 and bound[0].split(":")[0].endswith("0100007F")


def test_files_stay_within_its_folder(designer):
    outside = designer.folder.parent
    (outside / "secret.yaml").write_text("boxes: {a: {type: lda}}")
    (designer.folder / "link").symlink_to(outside)
    (designer.folder / "linked.yaml").symlink_to(outside / "secret.yaml")
    for name in (
        "../secret.yaml",
        f"{outside}/secret.yaml",
        "link/secret.yaml",
        "linked.yaml",
        "link/new.yaml",
        "link/../secret.yaml",
    ):
        answers = [
            designer.call("connect", url=name),
            designer.call("connect", url=f"brainflow://playback?file={name}"),
            designer.call("connect", url="sim://", model=name),
            designer.call("open", file=name),
            designer.call("save", file=name, draft={}),
            designer.call("evaluate", bundled="mdm", files=[name], cv="5"),
            designer.call("evaluate", bundled="mdm", files=["a.edf"], cv="5", model=name),
        ]
        assert all("no file within the folder" in answer["error"] for answer in answers), name
    assert designer.call("files")["scenarios"] == []
    assert sorted(path.name for path in outside.iterdir()) == ["lab", "secret.yaml"]


def test_a_file_that_changed_meanwhile_is_kept(designer):
    file = designer.folder / "mine.yaml"
    file.write_text("boxes: {a: {type: epoch}}")
    opened = designer.call("open", file=file.name)
    assert "exists already" in designer.call("save", file=file.name, draft=opened["draft"])["error"]
    opened["stamp"] = designer.call("save", file=file.name, **opened)["stamp"]
    file.write_text("# theirs")
    assert "has changed" in designer.call("save", file=file.name, **opened)["error"]
    assert file.read_text() == "# theirs"


def test_every_bundled_scenario_is_saved_with_its_comments(designer):
    for file in (ROOT / "scenarios").glob("*.yaml"):
        written = designer.call("check", draft=designer.call("open", bundled=file.stem)["draft"])
        comments = [line.split("# ")[1] for line in file.read_text().splitlines() if "# " in line]
        assert written["problems"] == [] and all(each in written["yaml"] for each in comments)


def test_comments_stay_with_their_box_and_a_typo_is_shown_on_it(designer):
    (designer.folder / "a.yaml").write_text(
        "boxes:\n  bank:\n    type: filter-bank\n    bands:\n      - 8-12\n      - 16-24 # beta\n"
        "  trials: {type: epoch, windwo: [1, 2]}\n"
    )
    draft = designer.call("open", file="a.yaml")["draft"]
    assert [box["note"] for box in draft["boxes"]] == ["beta", ""]
    (problem,) = designer.call("check", draft=draft)["problems"]
    assert problem["path"] == ["trials"] and 'mean "window"' in problem["message"]


def test_a_model_is_replaced_only_when_asked(designer):
    command("simulate", "--trials", 10, "--channels", 3, "-o", designer.folder / "a.edf")
    command("train", "mdm", designer.folder / "a.edf", "-o", designer.folder / "m.json")
    job = {"bundled": "csp-lda", "files": ["a.edf"], "cv": "1x2", "model": "m.json"}
    assert "exists already" in designer.call("evaluate", **job)["error"]
    designer.call("evaluate", replace=True, **job)
    wait_until(lambda: "report" in designer.call("job"))
    assert '"type": "csp"' in (designer.folder / "m.json").read_text()


def test_another_tab_cannot_end_a_recording(designer):
    assert "source is empty" in designer.call("connect", url=" ")["error"]
    designer.call("connect", url="sim://")
    wait_until(lambda: designer.call("live", known=-1)["link"] == "live")
    designer.call("record")
    for route in ("connect", "disconnect", "record"):
        assert "is being recorded" in designer.call(route, url="sim://")["error"]
    assert designer.call("live", known=-1)["recording"]
    designer.call("finish")
    assert designer.call("disconnect") == {}


def test_a_job_can_be_cancelled_and_then_writes_nothing(designer):
    command("simulate", "-o", designer.folder / "a.edf")
    designer.call("evaluate", bundled="mmi-nonlinear", files=["a.edf"], cv="20x5", model="m.json")
    wait_until(lambda: designer.call("job").get("stage") == "folds")
    designer.call("cancel")
    threads = Path(f"/proc/{designer.process.pid}/task")
    wait_until(lambda: "mibox job" not in os.popen(f"cat {threads}/*/comm").read())
    assert designer.call("job") == {"error": "Cancelled."}
    assert not (designer.folder / "m.json").exists()


def test_a_cue_is_stamped_when_it_was_drawn_and_not_when_it_is_heard_of(designer):
    """Each sample's value is the time of its measuring, by the clock that Java reads too."""

    def amplifier(client):
        client.sendall(mocks.openvibe_header(["C3"], 1000, 100))
        begin = time.monotonic()
        for first in range(0, 20_000, 100):
            times = begin + np.arange(first, first + 100) / 1000
            time.sleep(max(0, times[-1] - time.monotonic()) + 0.03 * (first % 300 > 0))
            client.sendall(mocks.openvibe_buffer(times[None]))

    designer.call("connect", url=f"openvibe://:{mocks.serve(amplifier)}")
    wait_until(lambda: designer.call("live", known=-1)["samples"] > 1000)
    file = designer.folder / designer.call("record")["file"]
    time.sleep(0.55)
    drawn = time.monotonic()
    time.sleep(0.5)
    designer.call("cue", at=1000 * drawn, **{"class": "feet"})
    designer.call("finish")
    recorded = command("inspect", file)
    stamped = recorded["channels"][0]["head"][0] + recorded["events"][0]["onset"]
    assert stamped == pytest.approx(drawn, abs=0.01)
