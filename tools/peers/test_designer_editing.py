"""The canvas: places, the clipboard, links and search."""

import re

from designer import click, drop, look, move, node, press
from playwright.sync_api import expect

PLAIN = """boxes:
  filter: {type: band-pass}
  trials: {type: epoch}
  cov: {type: covariance}
  decide: {type: mdm}
"""

PLACES = """() => Object.fromEntries(document.querySelector('.canvas')._cyreg.cy
  .nodes('.box, .origin').map(node => [node.id(), node.position()]))"""


def opened(page, label):
    page.get_by_label("Scenario to open").select_option(label=label)
    press(page, "Open")
    name = label if label.endswith(".yaml") else f"my-{label.split()[0]}.yaml"
    expect(page.get_by_label("File name")).to_have_value(name)


def saved(page, designer):
    name = page.get_by_label("File name").input_value()
    press(page, "Save")
    expect(page.get_by_text(f"Saved {name}")).to_be_visible()
    return designer.call("open", file=name)["draft"]["boxes"]


def links(boxes):
    return {box["id"]: box["from"] for box in boxes}


def middle(page, source, reader):
    begin, end = node(page, "out", source), node(page, "in", reader)
    return begin["x"], (begin["y"] + end["y"]) / 2


def test_boxes_are_dropped_on_links_pasted_and_stay_where_they_were_put(page, designer):
    (designer.folder / "a.yaml").write_text(PLAIN)
    page.set_viewport_size({"width": 1366, "height": 768})
    page.goto(designer.url)
    expect(page.locator(".valid")).to_be_visible()
    opened(page, "a.yaml")

    drop(page, "notch", *middle(page, "input", "filter"))
    drop(page, "lda", *middle(page, "filter", "trials"))
    expect(page.get_by_role("alert")).to_contain_text("cannot stand between filter and trials")
    press(page, "Undo")
    assert links(saved(page, designer))["filter"] == ["notch"]
    move(page, "notch", *middle(page, "filter", "trials"))
    chain = ["input", "filter", "notch", "trials", "cov", "decide"]
    assert links(saved(page, designer)) == {b: [a] for a, b in zip(chain, chain[1:], strict=False)}

    box = node(page, "box", "filter")
    move(page, "filter", box["x"] - 250, box["y"])
    moved = page.evaluate(PLACES)['box["filter"]']
    click(page, "cov")
    page.get_by_label("Search boxes").fill("guard")
    page.locator("[data-type='guard']").click()
    places = page.evaluate(PLACES)
    assert places['box["filter"]'] == moved and moved["x"] < -200
    assert len({(at["x"], at["y"]) for at in places.values()}) == len(places)
    saved(page, designer)

    opened(page, "mmi-linear (bundled)")
    original = designer.call("open", bundled="mmi-linear")["draft"]["boxes"][-1]
    click(page, original["id"])
    page.keyboard.press("Control+c")
    opened(page, "a.yaml")
    assert page.evaluate(PLACES) == places
    click(page, "decide")
    page.keyboard.press("Control+v")
    look(page, "design-pasted")
    pasted = saved(page, designer)[-1]
    assert pasted["type"] == "hierarchy"
    assert links(pasted["inner"]["boxes"]) == links(original["inner"]["boxes"])
    places = page.evaluate(PLACES)
    opened(page, "mdm (bundled)")
    opened(page, "a.yaml")
    assert page.evaluate(PLACES) == places

    click(page, "filter")
    page.keyboard.down("Shift")
    click(page, "notch")
    page.keyboard.up("Shift")
    press(page, "Cut")
    assert links(saved(page, designer))["trials"] == ["input"]
    press(page, "Paste")
    press(page, "Paste")
    now = links(saved(page, designer))
    assert (now["notch"], now["filter-2"], now["notch-2"]) == (["filter"], ["input"], ["filter-2"])


def test_search_knows_other_spellings_and_the_names_of_other_tools(page, designer):
    page.goto(designer.url)
    for query, best in {
        "bandpass": "band-pass",
        "Band Pass": "band-pass",
        "temporal filter": "band-pass",
        "artifact": "artefact-gate",
        "CAR": "re-reference",
        "rereference": "re-reference",
        "set_eeg_reference": "re-reference",
        "standardize": "standardise",
        "zscore": "standardise",
        "recenter": "recentre",
        "common spatial pattern": "csp",
        "feature aggregator": "concatenate",
        "epochs": "epoch",
        "SWLDA": "sda-select",
    }.items():
        page.get_by_label("Search boxes").fill(query)
        found = page.locator(".entries strong").all_text_contents()
        assert best in found[:2] and len(found) < 15, (query, found)
    page.get_by_label("Search boxes").fill("xylophone")
    expect(page.locator(".entries")).to_have_text(re.compile("^No box matches"))
