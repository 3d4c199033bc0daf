"""The report, in real headless Chromium."""

import json
import os
import re

import numpy as np
from designer import MARKUP, look
from playwright.sync_api import expect
from product import ROOT, command


def test_a_recording_with_nothing_to_learn_is_called_so(page, tmp_path):
    file, report = tmp_path / "noise.edf", tmp_path / "noise.html"
    command("simulate", "--effect", 0, "--trials", 20, "--channels", 3, "-o", file)
    command("evaluate", "fbcsp-mi", file, "--report", report)
    page.goto(report.as_uri())
    expect(page.locator(".verdict h2")).to_contain_text("Not better than chance")
    expect(page.get_by_text("simulated data")).to_be_visible()
    expect(page.get_by_role("img", name="What decode.level 1.select chose")).to_be_visible()
    look(page, "report-chance")


def test_a_good_subject_has_patterns_over_the_motor_cortex(page, data, tmp_path):
    report, runs = (
        tmp_path / "report.html",
        [data / f"eegmmidb/S007R{run:02}.edf" for run in (4, 8, 12)],
    )
    options = ("--cv", "files", "--keep-rejected", "--eeg", "C3, C4")
    result = command("evaluate", "mmi-linear", *runs, *options, "--report", report)
    page.goto(report.as_uri())
    expect(page.locator(".figure")).to_have_text(f"{100 * result['accuracy']:.1f} %")
    shown = json.loads(page.locator("#data").text_content())
    beta = shown["patterns"]["sets"][1]
    peaks = [beta["channels"][np.abs(beta["patterns"][end]["values"]).argmax()] for end in (0, -1)]
    # The first filter is weakest in the first class, left, so its source is on the right.
    assert re.fullmatch("(C|CP|FC)[246]", peaks[0]) and re.fullmatch("(C|CP|FC)[135]", peaks[1])
    assert [point["held_out"] for point in shown["projections"][0]["points"]].count(True) == 15
    look(page, "report")
    (tmp_path / "scenario.yaml").write_text(page.locator("pre").first.text_content())
    again = page.locator("pre").last.text_content().replace("mibox", f"'{ROOT}/mibox'", 1)
    assert "--keep-rejected=true --eeg='C3, C4'" in again
    assert (
        json.loads(os.popen(f"cd '{tmp_path}' && {again} --json").read())["folds"]
        == result["folds"]
    )
    if folder := os.getenv("MIBOX_SCREENSHOTS"):
        page.pdf(path=f"{folder}/report.pdf")


def test_learning_curves_are_drawn_with_what_cannot_be_trained(page, tmp_path):
    files = {f"s{seed}": str(tmp_path / f"{seed}.edf") for seed in range(2)}
    for seed, file in enumerate(files.values()):
        command("simulate", "--trials", 15, "--channels", 6, "--seed", seed, "-o", file)
    study = {"subjects": files, "protocols": {"p": {"curve": [0, 12, 20]}}, "scenarios": "csp-lda"}
    (tmp_path / "study.yaml").write_text(json.dumps(study))
    for arguments in (
        ("evaluate", "csp-lda", files["s0"], "--sizes", "0,12,20"),
        ("compare", tmp_path / "study.yaml"),
    ):
        report = tmp_path / f"{arguments[0]}.html"
        command(*arguments, "--report", report)
        page.goto(report.as_uri())
        plot = page.get_by_role("img", name="number of calibration trials")
        expect(plot.locator("path > title")).to_have_count(4)
        expect(page.get_by_text("tangent-lr is not trained at 0")).to_be_visible()
        look(page, f"curve-{arguments[0]}")


def test_a_replay_is_drawn_with_every_command_and_its_names_as_text(page, tmp_path):
    files = [str(tmp_path / f"{MARKUP}{seed}.edf") for seed in range(4)]
    for seed, file in enumerate(files):
        command("simulate", "--trials", 8, "--channels", 6, "--seed", seed, "-o", file)
    report = tmp_path / "replay.html"
    options = ("--classes", "</script><img>=769,b=770", "--sliding", 0.2, "--report", report)
    command("evaluate", "csp-lda", *files[:2], *options)
    page.goto(report.as_uri())
    counts = json.loads(page.locator("#data").text_content())["counts"]
    marks = page.locator(".timeline path > title")
    expect(marks).to_have_count(sum(counts.values()) - counts["misses"])
    expect(marks.filter(has_text="</script><img> at").first).to_be_attached()
    expect(page.get_by_role("img", name=" against ")).to_have_count(2)
    expect(page.get_by_text("--sliding 0.2 --cv files")).to_be_visible()
    expect(page.locator("img")).to_have_count(0)
    look(page, "replay")
    study = {
        "subjects": {"a": files[:2], "b": files[2:]},
        "protocols": {"p": {"sliding": 0.25, "rank": "false_per_minute"}},
        "scenarios": ["csp-lda", "mdm"],
    }
    (tmp_path / "study.yaml").write_text(json.dumps(study))
    command("compare", tmp_path / "study.yaml", "--report", report)
    page.goto(report.as_uri())
    expect(page.locator(".paired")).to_contain_text("false commands a minute")
    look(page, "replay-study")


def test_names_stay_text_in_reports(page, tmp_path):
    nasty = "</script><!--" + MARKUP
    for seed in range(4):
        command(
            "simulate",
            "--trials",
            10,
            "--channels",
            6,
            "--effect",
            0.15,
            "--seed",
            seed,
            "-o",
            tmp_path / f"{MARKUP}{seed}.edf",
        )
    subjects = {f"{MARKUP}{seed}": f"{MARKUP}{seed}.edf" for seed in range(4)}
    study = {
        "name": nasty,
        "subjects": subjects,
        "scenarios": ["csp-lda", "mdm", {"scenario": "mdwt-svm", "name": nasty}],
    }
    (tmp_path / "study.yaml").write_text(json.dumps(study))
    command("compare", tmp_path / "study.yaml", "--report", tmp_path / "study.html")
    page.goto((tmp_path / "study.html").as_uri())
    expect(page.locator("h1")).to_have_text(nasty)
    look(page, "study")
    expect(page.get_by_role("img", name=" against ")).to_have_count(3)
    expect(page.locator("img")).to_have_count(0)
    report = tmp_path / "one.html"
    command(
        "evaluate",
        "csp-lda",
        tmp_path / f"{MARKUP}0.edf",
        "--classes",
        "</script><img>=769,b=770",
        "--report",
        report,
    )
    page.goto(report.as_uri())
    expect(page.locator(".confusion th").first).to_have_text("</script><img>")
    expect(page.locator("img")).to_have_count(0)


def test_classes_in_two_blocks_get_no_verdict(page, data, tmp_path):
    report = tmp_path / "drift.html"
    drift, options = data / "field-cases/drift.edf", ("--cv", "time", "--permutations", 19)
    command("evaluate", "tangent-lr", drift, *options, "--report", report)
    page.goto(report.as_uri())
    expect(page.locator(".verdict h2")).to_contain_text("Cannot tell")
    expect(page.locator(".verdict")).to_contain_text("class and time are confounded")
    expect(page.get_by_text("cross-validation in recording order")).to_be_visible()
    expect(page.locator("pre").last).to_contain_text("--permutations 19 --cv time")
    look(page, "report-confound")
