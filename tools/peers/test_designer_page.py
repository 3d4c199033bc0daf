"""Designing and evaluating, in real headless Chromium."""

import re

from designer import drop, go, look, node, press, wire
from live import wait_until
from playwright.sync_api import expect
from product import command


def test_a_scenario_is_dragged_together_saved_and_evaluated(page, designer):
    file = designer.folder / "day.edf"
    command("simulate", "--classes", 3, "--trials", 15, "--effect", 0.25, "-o", file)
    page.goto(designer.url)
    expect(page.locator(".valid")).to_be_visible()
    look(page, "design-default")
    press(page, "New")
    expect(page.locator(".problems")).to_contain_text("no box")
    top, chain = (
        node(page, "box", "input"),
        ["input", "band-pass", "epoch", "covariance", "hierarchy"],
    )
    for row, kind in enumerate(chain[1:], 1):
        drop(page, kind, top["x"] - 60, top["y"] + 100 * row)
    wire(page, "input", "covariance")
    expect(page.get_by_role("alert")).to_contain_text("takes epoch, but input gives signal")
    for source, reader in zip(chain, chain[1:], strict=False):
        wire(page, source, reader)
    inner = node(page, "box", "hierarchy", "input")
    drop(page, "csp", inner["x"], inner["y"] + 90)
    page.get_by_label("pairs").fill("many")
    wire(page, "input", "csp", "hierarchy")
    expect(page.locator(".problems")).to_have_text(
        re.compile('^. hierarchy.csp: "pairs" must be a whole number')
    )
    assert node(page, "box", "hierarchy", "csp")["faulty"]
    look(page, "design-fault")
    page.get_by_label("pairs").fill("2")
    drop(page, "lda", inner["x"], inner["y"] + 160)
    wire(page, "csp", "lda", "hierarchy")
    expect(page.locator(".valid")).to_be_visible()
    press(page, "Undo")
    expect(page.locator(".problems")).to_contain_text("nothing is linked")
    press(page, "Redo")
    press(page, "Tidy")
    press(page, "Save")
    expect(page.get_by_text("Saved my-scenario.yaml")).to_be_visible()
    saved = designer.folder / "my-scenario.yaml"
    assert "      csp: {type: csp, pairs: 2}\n      lda: {type: lda}\n" in saved.read_text()

    go(page, "Evaluate")
    page.get_by_label("day.edf").check()
    press(page, "Evaluate and train")
    accuracy = command("evaluate", saved, file)["accuracy"]
    expect(page.locator(".figure")).to_have_text(f"{100 * accuracy:.1f} %")
    assert command("predict", designer.folder / "model.json", file)["accuracy"] > 0.8
    press(page, "Save report")
    wait_until((designer.folder / "day-report.html").exists)
    look(page, "evaluate")


def test_a_scenario_is_built_with_the_keyboard_alone(page, designer):
    # The first scenario's answer comes late, and must not replace the new one.
    held = []
    page.route("**/api/open", lambda route: held.append(route))
    with page.expect_request("**/api/open"):
        page.goto(designer.url)
    page.get_by_role("button", name="New").press("Enter")
    expect(page.locator(".problems")).to_contain_text("no box")
    held[0].continue_()
    page.get_by_label("Search boxes").fill("notch")
    for key in ("Tab", "ArrowDown", "Enter", "Tab"):
        page.keyboard.press(key)
    expect(page.locator(".canvas")).to_be_focused()
    page.get_by_label("Search boxes").fill("")
    for kind in ("epoch", "covariance", "mdm"):
        page.locator(f"[data-type='{kind}']").press("Enter")
    for key in ("ArrowDown", "Delete", "ArrowDown"):
        page.locator(".canvas").press(key)
    page.get_by_role("textbox", name="Name", exact=True).fill("trials")
    page.keyboard.press("Control+s")
    expect(page.get_by_text("Saved my-scenario.yaml")).to_be_visible()
    saved = re.findall(r"(\w+): {type: (\w+)}", (designer.folder / "my-scenario.yaml").read_text())
    assert saved == [("trials", "epoch"), ("covariance", "covariance"), ("mdm", "mdm")]
