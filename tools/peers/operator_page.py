"""What an operator does under Participants, and what is then on disk."""

import json
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any

from designer import press
from playwright.sync_api import expect
from product import command

# Gathers each decision that a window has drawn.
GATHER = "() => addEventListener('shown', (event) => (window.drawn ??= []).push(event.detail))"


def add(page: Any, url: str, code: str, source: str) -> None:
    page.goto(url + "#participants")
    page.get_by_label("New participant's code").fill(code)
    press(page, "Add")
    expect(page.get_by_label("Participant", exact=True)).to_have_value(code)
    page.get_by_role("textbox", name="Source").fill(source)


def own_window(page: Any) -> Any:
    with page.context.expect_page() as opened:
        press(page, "Open the participant's window")
    opened.value.wait_for_selector(".stage")
    return opened.value


def tab(page: Any, name: str) -> None:
    page.get_by_role("tab", name=name).click()


def protocol(page: Any, name: str, changes: dict[str, Any]) -> None:
    """Chooses a bundled protocol, and changes the fields with these labels."""
    page.get_by_label("Protocol", exact=True).select_option(label=name)
    tab(page, "Protocol")
    expect(page.get_by_label("Protocol file")).to_have_value(f"my-{name}.yaml")
    for label, value in changes.items():
        page.get_by_label(label, exact=True).locator("visible=true").fill(str(value))


def finished(page: Any) -> str:
    """Waits for the last run to end, and returns its verdict."""
    expect(page.get_by_text("Finished. All is kept.")).to_be_visible(timeout=240_000)
    return str(page.locator(".result").text_content())


def scores(folder: Path) -> list[Path]:
    return sorted(folder.glob("study/derivatives/mibox/sub-*/ses-*/*_score.json"))


def beside(score: Path, suffix: str) -> Path:
    """Another file of the same run."""
    name = score.name.replace("score.json", suffix)
    if suffix.startswith(("eeg.", "events.")):
        return score.parents[4] / score.parts[-3] / score.parts[-2] / "eeg" / name
    return score.with_name(name)


def sleep_on_it(folder: Path) -> None:
    """Makes every run a day older."""
    for file in scores(folder):
        facts = json.loads(file.read_text())
        earlier = datetime.fromisoformat(facts["began"]) - timedelta(days=1)
        file.write_text(json.dumps(facts | {"began": earlier.isoformat()}))


def decided_again(score: Path) -> list[Any]:
    """What `predict` makes of the run's recording, after checking it against the run's log."""
    flags = json.loads(score.read_text())["predict_flags"].split()
    model, recording = beside(score, "desc-start_model.json"), beside(score, "eeg.vhdr")
    again = list(command("predict", model, recording, *flags)["trials"])
    lines = beside(score, "decisions.jsonl").read_text().splitlines()
    logged = [json.loads(line) for line in lines]
    assert len(logged) == len(again) > 100
    for live, offline in zip(logged, again, strict=True):
        assert abs(live["onset"] - offline["onset"]) < 1e-9
        for key in ("predicted", "filled", "withheld"):
            assert live.get(key) == offline.get(key), live
        for name, share in live["probabilities"].items():
            assert abs(share - offline["probabilities"][name]) < 1e-9, live
    return again
