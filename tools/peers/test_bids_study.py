"""A folder that MNE-BIDS wrote, as a study."""

import datetime
import shutil

import mne
import mne_bids
from designer import look
from playwright.sync_api import expect
from product import command

HANDS = {"769": "left_hand", "770": "right_hand"}


def test_each_person_gets_the_hardest_test_that_their_runs_allow(page, tmp_path):
    root, files = tmp_path / "lab", {}
    runs = [("01", "pre", 1), ("01", "post", 1), ("02", None, 1), ("02", None, 2), ("03", None, 1)]
    for seed, (person, session, run) in enumerate(runs):
        file = tmp_path / f"{seed}.edf"
        small = ("--trials", 8, "--channels", 6, "--effect", 0.1)
        command("simulate", *small, "--seed", seed, "-o", file)
        raw = mne.io.read_raw_edf(file)
        raw.set_meas_date(datetime.datetime(2020, 1, 1 + seed, tzinfo=datetime.UTC))
        raw.annotations.rename(HANDS)
        path = mne_bids.BIDSPath(person, session, "imagery", run=run, root=root, datatype="eeg")
        files[seed] = mne_bids.write_raw_bids(raw, path).fpath
    for other in ("derivatives/clean", "sourcedata"):
        shutil.copytree(root / "sub-03", root / other / "sub-04")
    result = command("compare", root, "--report", tmp_path / "study.html")
    rows = {row["subject"]: row for row in result["results"] if row["scenario"] == "csp-lda"}
    assert {person: row["protocol"] for person, row in rows.items()} == {
        "01": "imagery left/right, last session",
        "02": "imagery left/right, by run",
        "03": "imagery left/right, 5x5",
    }
    classes = ("--classes", "left=left_hand,right=right_hand")
    for person, how in {
        "01": (files[0], "--test", files[1]),
        "02": (files[2], files[3], "--cv", "files"),
        "03": (files[4],),
    }.items():
        alone = command("evaluate", "csp-lda", *classes, *how)
        assert (rows[person]["trials"], rows[person]["kappa"]) == (alone["trials"], alone["kappa"])
    page.goto((tmp_path / "study.html").as_uri())
    expect(page.get_by_text("tested on the last, for 01 (ses-post)")).to_be_visible()
    look(page, "bids-study")
    (tmp_path / "study.yaml").write_text(page.locator("pre").first.text_content())
    again = command("compare", tmp_path / "study.yaml", "-o", result["output"])
    assert again["results"] == result["results"] and again["reused"] == 9
