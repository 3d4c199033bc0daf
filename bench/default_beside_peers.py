"""`default` beside the same steps in Python, offline and live."""

import os
import sys

import first_release
import goals
import latency
import mne
import numpy as np
import peer_default
from peer_live import DefaultDecoder
from product import ROOT
from timing import JMH_CHUNK, JMH_CHUNKS, best, in_turn, jmh_step, mibox, process
from workbench import Workbench

RATE = 512


def offline(bench: Workbench) -> None:
    """The first release's `default`, as those libraries have no pool and no guard."""
    files, cores = bench.narrow(), os.cpu_count()
    peer = [sys.executable, ROOT / "bench/peer_default.py", files[0], bench.folds]
    settings = {"one process": process([*peer, 1]), f"{cores} processes": process([*peer, cores])}
    name, theirs = min(settings.items(), key=lambda setting: setting[1].seconds)
    evaluation = first_release.evaluation(bench, ROOT, bench.first_default, files[0])
    (ours,) = in_turn(evaluation, rounds=bench.rounds)
    # The two draw different folds, so single decisions are compared on a new session.
    decided = first_release.trained_and_tested(bench, ROOT, bench.first_default, files)
    classes = ours.result["classes"]
    peers = [
        {"predicted": classes[p.argmax()], "probabilities": dict(zip(classes, p, strict=True))}
        for p in peer_default.decide(*peer_default.read(files[0]), peer_default.read(files[1])[0])
    ]
    note = (
        f"{name}; {ours.result['accuracy']:.1%} and {theirs.result['accuracy']:.1%} right; "
        + first_release.decisions_apart(decided, peers)
    )
    work = "that `default.yaml`, against MNE, pyRiemann and scikit-learn"
    goals.gain(work, ours.seconds, theirs.seconds, "s", 15, note)


def live_step(bench: Workbench) -> None:
    model, file = bench.folder / "live-default.json", bench.simulated(64, RATE, 2, 4, seed=1)
    mibox("train", "default", bench.wide()[0], "-o", model)
    raw = mne.io.read_raw_edf(file, verbose="error")
    count = raw.n_times // JMH_CHUNK
    chunks = np.split(raw.get_data(stop=count * JMH_CHUNK, units="uV"), count, 1)
    peer = DefaultDecoder(model, raw.ch_names, JMH_CHUNK)
    theirs = np.array([each for each in map(peer.step, chunks) if each is not None])
    decided = mibox("predict", model, file, "--sliding", JMH_CHUNK / RATE).result["trials"]
    ours = np.array([list(each["probabilities"].values()) for each in decided])
    # The same loop as JMH's. The peer's guard thus shows that none of its windows is withheld.
    loop = chunks[:JMH_CHUNKS] * (2 if bench.quick else 10)
    step = best(lambda: list(map(peer.step, loop)), 7) / len(loop)
    fastest, allocated = jmh_step(model, file, bench.quick)
    note = (
        f"{(ours.argmax(1) != theirs.argmax(1)).sum()} of {len(ours)} decisions differ "
        f"(p by {abs(ours - theirs).max():.0e} at most); it reads {len(peer.picked)} channels; "
        f"{allocated:.1f} bytes allocated"
    )
    work = f"a live step of `default`, 64 channels at {RATE} Hz, against NumPy and SciPy"
    goals.gain(work, fastest, 1e6 * step, "µs", 10, note)


def live_delay(bench: Workbench, seconds: int) -> None:
    (delays,) = latency.measure(bench.folder, ["default"], RATE, JMH_CHUNK, seconds)
    p50, p99 = np.percentile(delays.outside, [50, 99])
    note = (
        f"timed from outside, over {len(delays.outside)} decisions; p50 {p50:.2f} ms; "
        f"`run` reports a p99 of {delays.p99_inside:.2f} ms"
    )
    goals.limit("live `default`, p99 from chunk to sink", p99, "ms", 1, note)
