"""How a pool and a leave-one-person-out study of `default` grow with the people."""

import json
import os
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from product import ROOT
from shell import sh
from timing import Measured, mibox, process, row, table
from workbench import Workbench

LOOPBACK = {"SPARK_LOCAL_IP": "127.0.0.1", "SPARK_LOCAL_HOSTNAME": "127.0.0.1"}


def write_study(folder: Path, people: int) -> Path:
    study = folder / f"{people}.json"
    text = {
        "subjects": [f"p{person}" for person in range(people)],
        "sessions": {"day": "{subject}.edf"},
        "protocols": {"newcomer": {"cv": "people"}},
        "scenarios": ["default"],
    }
    study.write_text(json.dumps(text))
    return study


def compare(study: Path, *flags: str) -> Measured:
    # A new folder each time, as a study reuses the jobs that it finds.
    with tempfile.TemporaryDirectory(dir=study.parent) as output:
        words = [ROOT / "mibox", "compare", study, "-o", output, *flags, "--json"]
        return process(words, 1, **LOOPBACK)


def report(work: str, few: Measured, many: Measured) -> None:
    cells = (f"{each.seconds:.1f} s, {each.megabytes:.0f} MB" for each in (few, many))
    row(work, *cells, f"{many.seconds / few.seconds:.1f}")


def run(bench: Workbench) -> None:
    sizes, folder = (2, 4) if bench.quick else (10, 100), bench.folder / "people"
    folder.mkdir()

    def simulate(person: int) -> None:
        mibox("simulate", "--effect", 0.2, "--seed", person, "-o", folder / f"p{person}.edf")

    with ThreadPoolExecutor(os.cpu_count()) as threads:
        list(threads.map(simulate, range(sizes[1])))
    studies = [write_study(folder, people) for people in sizes]
    table("80 trials on 22 channels each", *(f"{people} people" for people in sizes), "ratio")
    report("`pool`", *(mibox("pool", each, "-o", each.with_suffix(".pool")) for each in studies))
    near = [compare(each) for each in studies]
    report("`compare` with `cv: people`, its pool included", *near)
    sh(ROOT / "tools/build-spark")
    far = [compare(each, "--spark", f"local[{os.cpu_count()}]") for each in studies]
    if [each.result["results"] for each in far] != [each.result["results"] for each in near]:
        raise RuntimeError("Spark gives other results")
    report("the same through Spark, with the same results", *far)
