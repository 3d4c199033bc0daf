"""The table of goals. Several parts add rows to it, one after another."""

from functools import cache

from timing import row, table


@cache
def begin() -> None:
    table("work", "mibox", "against", "ratio", "goal", "met", "notes")


def figure(value: float, unit: str) -> str:
    return f"{value:.0f} {unit}" if value >= 100 else f"{value:.3g} {unit}"


def add(*cells: str, met: bool | None, note: str) -> None:
    begin()
    row(*cells, {True: "yes", False: "**no**", None: ""}[met], note)


def gain(
    work: str, ours: float, theirs: float, unit: str, least: float | None, note: str = ""
) -> None:
    """How many times less mibox takes."""
    ratio = theirs / ours
    figures = figure(ours, unit), figure(theirs, unit), f"{ratio:.2f}"
    met = ratio >= least if least else None
    add(work, *figures, f"at least {least}" if least else "", met=met, note=note)


def cost(work: str, seconds: float, yardstick: float, most: float, note: str) -> None:
    """How many times longer it takes than a smaller job."""
    ratio = seconds / yardstick
    figures = figure(seconds, "s"), figure(yardstick, "s"), f"{ratio:.1f}"
    add(work, *figures, f"at most {most}", met=ratio <= most, note=note)


def limit(work: str, value: float, unit: str, under: float, note: str) -> None:
    add(work, figure(value, unit), "", "", f"under {under} {unit}", met=value < under, note=note)
