"""Today's build beside the first release. A change of result is counted, and stops nothing."""

import json
import os
import re
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import goals
import numpy as np
from product import ROOT
from scaling import NOISE_CLASSES, write_noise
from timing import Measured, in_turn, mibox
from workbench import FIRST_RELEASE, Workbench


def evaluation(
    bench: Workbench, root: Path, scenario: object, file: Path, check: bool = False
) -> Callable[[], Measured]:
    """The first release makes no check of the eyes and the muscles, and has no flag for it."""
    flags = ["--no-artefact-check"] if root == ROOT and not check else []
    return partial(mibox, "evaluate", scenario, file, "--cv", bench.folds, *flags, root=root)


def predictions(root: Path, model: Path, file: Path) -> list[Any]:
    return list(mibox("predict", model, file, root=root).result["trials"])


def trained_and_tested(
    bench: Workbench, root: Path, scenario: object, files: tuple[Path, Path]
) -> list[Any]:
    model = bench.folder / "held-out.json"
    mibox("train", scenario, files[0], "-o", model, root=root)
    return predictions(root, model, files[1])


def decisions_apart(ours: list[Any], theirs: list[Any]) -> str:
    pairs = list(zip(ours, theirs, strict=True))
    differing = sum(a["predicted"] != b["predicted"] for a, b in pairs)
    gap = max(
        abs(a["probabilities"][name] - value)
        for a, b in pairs
        for name, value in b["probabilities"].items()
    )
    return f"{differing} of {len(pairs)} decisions on a new session differ (p by {gap:.0e} at most)"


def folds_apart(ours: Any, theirs: Any) -> str:
    """`evaluate` prints no single decisions, so its counts give only a lower bound."""
    moved = np.subtract(ours["confusion"], theirs["confusion"])
    folds = zip(ours["folds"], theirs["folds"], strict=True)
    by_fold = sum(round(abs(a["accuracy"] - b["accuracy"]) * a["trials"]) for a, b in folds)
    least = max(moved.clip(0).sum(), by_fold)
    if not least:
        return "the same confusion matrix and fold scores"
    return f"at least {least} of {np.sum(theirs['confusion'])} decisions in the folds differ"


def agreement(
    bench: Workbench, scenario: object, files: tuple[Path, Path], new: Measured, old: Measured
) -> str:
    decided = (trained_and_tested(bench, root, scenario, files) for root in (ROOT, bench.release))
    return f"{folds_apart(new.result, old.result)}; {decisions_apart(*decided)}"


def default(bench: Workbench) -> None:
    files, first = bench.narrow(), bench.first_default
    old, new, today, checked = in_turn(
        evaluation(bench, bench.release, first, files[0]),
        evaluation(bench, ROOT, first, files[0]),
        evaluation(bench, ROOT, "default", files[0]),
        evaluation(bench, ROOT, "default", files[0], check=True),
        rounds=bench.rounds,
        seconds=24,
    )
    note = (
        f"{today.result['accuracy']:.1%} and {old.result['accuracy']:.1%} right, "
        f"by different methods; {today.megabytes:.0f} MB"
    )
    work = f"`default`, against the `default` of {FIRST_RELEASE}"
    goals.gain(work, today.seconds, old.seconds, "s", 1.5, note)
    work = "the same, with its check of the eyes and the muscles"
    goals.gain(work, checked.seconds, old.seconds, "s", None, f"{checked.megabytes:.0f} MB")
    work, note = "that commit's `default.yaml`", agreement(bench, first, files, new, old)
    goals.gain(work, new.seconds, old.seconds, "s", 2.5, note)
    goals.gain("its peak memory", new.megabytes, old.megabytes, "MB", 2)


def methods(bench: Workbench) -> None:
    for scenario, channels, files, goal in (
        ("smig-lda", 22, bench.narrow(), 3),
        ("itfe", 22, bench.narrow(), 2.5),
        ("mmi-nonlinear", 22, bench.narrow(), 2),
        ("tangent-lr", 64, bench.wide(), 2),
    ):
        runs = (evaluation(bench, root, scenario, files[0]) for root in (bench.release, ROOT))
        old, new = in_turn(*runs, rounds=bench.rounds)
        work = f"`{scenario}`, {channels} channels, against {FIRST_RELEASE}"
        note = agreement(bench, scenario, files, new, old)
        goals.gain(work, new.seconds, old.seconds, "s", goal, note)
    dense_training(bench)


def dense_training(bench: Workbench) -> None:
    trials, tests = (6, 4) if bench.quick else (200, 50)
    file = write_noise(bench.folder / "dense.vhdr", trials, 256, 250, seed=0)
    test = write_noise(bench.folder / "dense-test.vhdr", tests, 256, 250, seed=1)
    builds = (bench.release, bench.folder / "old.json"), (ROOT, bench.folder / "new.json")
    train = partial(mibox, "train", "tangent-lr", file, *NOISE_CLASSES)
    runs = (partial(train, "-o", model, root=root) for root, model in builds)
    old, new = in_turn(*runs, rounds=bench.rounds)
    note = decisions_apart(*(predictions(root, model, test) for root, model in builds))
    goals.gain("its training on 256 channels", new.seconds, old.seconds, "s", 2, note)


def first_study(bench: Workbench) -> Path:
    """Its `default` is that of the first release, for both builds."""
    text = (bench.release / "studies/public.yaml").read_text()
    named = json.dumps({"scenario": str(bench.first_default), "name": "default"})
    text = text.replace("[default,", f"[{named},")
    if bench.quick:
        text = re.sub(r", (S00[2-8]|B0[3-9])", "", text)
        text = text[: text.index("\nscenarios:")] + f"\nscenarios: [{named}, tangent-lr]\n"
    study = bench.folder / "public.yaml"
    study.write_text(text)
    return study


def public_study(bench: Workbench) -> None:
    data = os.environ.get("MIBOX_DATA")
    if not data:
        raise RuntimeError("set MIBOX_DATA to the public recordings; see docs/development.md")
    study = first_study(bench)

    def compare(root: Path) -> Measured:
        # A new folder each time, as a study reuses the jobs that it finds.
        with tempfile.TemporaryDirectory(dir=bench.folder) as output:
            return mibox("compare", study, "--data", data, "-o", output, root=root)

    old, new = in_turn(partial(compare, bench.release), partial(compare, ROOT), rounds=bench.rounds)
    before, after = (
        {(job["scenario"], job["protocol"], job["subject"]): job["accuracy"] for job in jobs}
        for jobs in (old.result["results"], new.result["results"])
    )
    changed = [job for job, accuracy in before.items() if after[job] != accuracy]
    note = f"{len(changed)} of {len(before)} scores differ"
    if changed:
        gap = max(abs(after[job] - before[job]) for job in changed)
        scenarios = ", ".join(sorted({f"`{scenario}`" for scenario, *_ in changed}))
        note += f", by {100 * gap:.1f} points at most, in {scenarios}"
    note += f"; {new.megabytes:.0f} and {old.megabytes:.0f} MB"
    goals.gain("that commit's `studies/public.yaml`", new.seconds, old.seconds, "s", 2.5, note)
