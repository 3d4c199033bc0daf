"""A running designer, and the gestures of someone who uses its page."""

import http.client
import json
import os
import signal
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from live import start

MARKUP = "<img src=x onerror=alert(1)>"

# The canvas is drawn, so a box's place has to be asked of the library that draws it.
PLACE = """id => {
  const canvas = document.querySelector('.canvas'), frame = canvas.getBoundingClientRect();
  const node = canvas._cyreg.cy.$id(id), {x, y} = node.renderedPosition();
  return {x: x + frame.left, y: y + frame.top, faulty: node.hasClass('faulty')};
}"""


class Designer:
    def __init__(self, folder: Path, launch: Any = start) -> None:
        self.folder, self.launch = folder, launch
        self.start()

    def start(self, *flags: object) -> None:
        """Also again, after it has stopped."""
        self.process = self.launch("designer", *flags, cwd=self.folder)
        assert self.process.stdout
        self.url = json.loads(self.process.stdout.readline())["url"]
        self.address = urlsplit(self.url)

    def request(self, path: str, body: Any = None, **headers: str) -> tuple[int, str]:
        link = http.client.HTTPConnection(self.address.netloc)
        text = None if body is None else json.dumps(body)
        link.request("GET" if body is None else "POST", path, text, headers)
        reply = link.getresponse()
        return reply.status, reply.read().decode()

    def call(self, route: str, **body: Any) -> Any:
        return json.loads(self.request(f"{self.address.path}api/{route}", body)[1])

    def stop(self) -> int:
        self.process.send_signal(signal.SIGTERM)
        return int(self.process.wait(30))


def node(page: Any, role: str, *path: str) -> Any:
    return page.evaluate(PLACE, role + json.dumps(path, separators=(",", ":")))


def drop(page: Any, kind: str, x: float, y: float) -> None:
    """Drags a box from the palette to a place in the window."""
    page.get_by_label("Search boxes").fill(kind)
    frame = page.locator(".canvas").bounding_box()
    place = {"x": x - frame["x"], "y": y - frame["y"]}
    page.locator(f"[data-type='{kind}']").drag_to(page.locator(".canvas"), target_position=place)


def wire(page: Any, source: str, reader: str, *within: str) -> None:
    begin, end = node(page, "out", *within, source), node(page, "in", *within, reader)
    page.mouse.move(begin["x"], begin["y"])
    page.mouse.down()
    page.mouse.move(end["x"], end["y"], steps=4)
    page.mouse.up()


def click(page: Any, *path: str) -> None:
    box = node(page, "box", *path)
    page.mouse.click(box["x"], box["y"])


def move(page: Any, name: str, x: float, y: float) -> None:
    """Drags a box on the canvas to a place in the window."""
    box = node(page, "box", name)
    page.mouse.move(box["x"], box["y"])
    page.mouse.down()
    page.mouse.move(x, y, steps=4)
    page.mouse.up()


def look(page: Any, name: str, settle: int = 300) -> None:
    if folder := os.getenv("MIBOX_SCREENSHOTS"):
        page.wait_for_timeout(settle)
        page.screenshot(path=f"{folder}/{name}.png", full_page=True)


def press(page: Any, name: str) -> None:
    page.get_by_role("button", name=name, exact=True).click()


def go(page: Any, view: str) -> None:
    page.get_by_role("link", name=view, exact=True).click()
    page.wait_for_function(
        "() => document.querySelector('nav [aria-current]').href === document.URL"
    )
