"""Servers that die, stall, restart, overrun and talk nonsense; deaf sinks; crashes."""

import json
import os
import socket
import struct
import threading
import time
from pathlib import Path

import mne
import mocks
import numpy as np
import pytest
import pyxdf
from live import Run, run, start, table, wait_until
from numpy.testing import assert_allclose
from product import command


def header(rehearsal, **changed):
    return mocks.openvibe_header(**{"names": rehearsal.names, "rate": 250, "chunk": 25} | changed)


def seconds(rehearsal, first, last):
    chunks = range(round(first * 250), round(last * 250), 25)
    return b"".join(mocks.openvibe_buffer(rehearsal.values[:, t : t + 25]) for t in chunks)


def sliding(rehearsal, port, *more):
    return start("run", rehearsal.model, "--source", f"openvibe://:{port}", "--step", 1, *more)


@pytest.mark.parametrize("kind", ["xdf", "bdf", "edf"])
def test_a_server_that_dies_in_mid_frame_and_restarts(simulated, tmp_path, kind):
    file, stream = tmp_path / f"a.{kind}", header(simulated) + seconds(simulated, 0, 4.2)
    port = mocks.serve(
        lambda c: c.sendall(stream[:-9]), lambda c: None, lambda c: (c.sendall(stream), c.recv(1))
    )
    ended = Run(sliding(simulated, port, "--stop-after", 4, "--record", file))
    decisions = table(ended.lines)
    assert (ended.summary["gaps"], ended.summary["reconnections"]) == (1, 1) and ended.summary[
        "lost_samples"
    ] > 0
    assert decisions[2, 0] > 7.1 and np.array_equal(decisions[:2, 1:], decisions[2:, 1:])
    kept = command("inspect", file)
    labels = [event["label"] for event in kept["events"]]
    assert len(kept["segments"]) == 2 and labels.count("mibox:gap") == 1
    assert sum(label.startswith("mibox:decision ") for label in labels) == 4
    again = table(command("predict", simulated.model, file, "--sliding", 1)["trials"])
    assert_allclose(
        again[:, 1:], decisions[:, 1:], atol={"xdf": 1e-12, "bdf": 0.01, "edf": 0.03}[kind]
    )


def test_a_stall_is_noticed_and_its_backlog_decides_nothing(simulated):
    noticed = threading.Event()

    def server(client):
        client.sendall(header(simulated) + seconds(simulated, 0, 3))
        noticed.wait(20)
        time.sleep(4)
        client.sendall(seconds(simulated, 3, 7))
        for tenth in range(70, 85):
            time.sleep(0.1)
            client.sendall(seconds(simulated, tenth / 10, (tenth + 1) / 10))

    process = sliding(simulated, mocks.serve(server), "--stop-after", 2)
    assert "stalled: no sample for 0." in process.stderr.readline()
    noticed.set()
    ended = Run(process)
    assert [line["onset"] for line in ended.lines] == [3, 8]
    assert (ended.summary["stale"], ended.summary["gaps"], ended.summary["reconnections"]) == (
        2,
        1,
        0,
    )


@pytest.mark.parametrize(
    "second, message",
    [
        (lambda r: header(r, rate=500), "its rate changed from 250 to 500 Hz"),
        (lambda r: header(r, names=r.names[1:]), "its channels changed"),
        (lambda r: header(r, chunk=24) + seconds(r, 0, 1), "where its header promised"),
        (lambda r: header(r) + struct.pack("<Q", 1 << 40), "its length is 1099511627776"),
        (lambda r: header(r) + mocks.frame(b"\x01\xcf\x21\x01\x02\x37\x53\x10\xfe"), "runs past"),
        (lambda r: b"HTTP/1.1 400 Bad Request\r\n", "speaks OpenViBE's protocol"),
    ],
)
def test_a_changed_or_malformed_stream_is_a_clear_error(simulated, second, message):
    port = mocks.serve(
        lambda c: c.sendall(header(simulated) + seconds(simulated, 0, 1)),
        lambda c: (c.sendall(second(simulated)), c.recv(1)),
    )
    ended = Run(sliding(simulated, port))
    last = ended.errors.splitlines()[-1]
    assert ended.code == 1 and last.startswith(f"mibox: openvibe://:{port}: ") and message in last


def test_no_server_at_all(simulated):
    with socket.socket() as bound:
        bound.bind(("127.0.0.1", 0))
        ended = Run(sliding(simulated, bound.getsockname()[1], "--wait", 0.3))
    assert ended.code == 1 and "no signal for 0.3 s (Connection refused)" in ended.errors


class Troubled(mocks.Bci2000Buffer):
    """It overruns its ring at 1000 samples, and starts again from nothing at 5000."""

    def answer(self, command, body):
        reply = super().answer(command, body)
        if command == 0x202 and struct.unpack("<II", body)[1] == 999 and self.ring > 500:
            self.held, self.ring = 4000, 500
        elif command == 0x202 and struct.unpack("<II", body)[1] >= 5000:
            self.held = 0
        return reply


def test_a_buffer_that_overruns_and_restarts(simulated):
    buffer = Troubled(simulated.values, 250, [], growth=100)
    source = f"bci2000://:{mocks.serve(buffer, buffer)}"
    ended = run("run", simulated.model, "--source", source, "--step", 1, "--stop-after", 5)
    assert [line["onset"] for line in ended.lines[:3]] == [3, 4, 4100 / 250 + 3]
    assert "lost 3100 samples" in ended.errors and "the buffer was restarted" in ended.errors
    assert ended.summary["gaps"] == 2
    plain = mocks.Bci2000Buffer(simulated.values, 250, [], growth=100)
    wrong = run("run", simulated.model, "--source", f"fieldtrip://:{mocks.serve(plain)}")
    assert wrong.code == 1 and "needs bci2000://" in wrong.errors


def test_latency_includes_the_fetching_of_samples(simulated):
    class Slow(mocks.Bci2000Buffer):
        def answer(self, command, body):
            time.sleep(0.2 if command == 0x202 else 0)
            return super().answer(command, body)

    source = f"bci2000://:{mocks.serve(Slow(simulated.values, 250, [], growth=400))}"
    ended = run("run", simulated.model, "--source", source, "--stop-after", 1)
    assert ended.summary["sinks"][0]["latency_ms"]["p50"] >= 200


def test_slow_and_dead_sinks_hold_nothing_up(simulated, tmp_path):
    os.mkfifo(tmp_path / "unread")
    tags = []
    heard = mocks.serve(lambda client: tags.append(client.makefile("rb").read()))
    mute = mocks.serve(lambda client: client.makefile("rb").read())
    with socket.socket() as dead, socket.socket(type=socket.SOCK_DGRAM) as udp:
        dead.bind(("127.0.0.1", 0))
        udp.bind(("127.0.0.1", 0))
        urls = [
            tmp_path / "unread",
            f"fieldtrip://:{mute}",
            f"openvibe://:{dead.getsockname()[1]}",
            f"openvibe://:{heard}",
            f"appconnector://:{udp.getsockname()[1]}?channel=1",
        ]
        ended = simulated.check(
            simulated.decode(
                simulated.file, "--speed", 0, *(w for url in urls for w in ("--sink", url))
            )
        )
        lines = iter(lambda: udp.recv(99).decode(), None)
        first = next(line for line in lines if line != "Signal(1,0) 0\n")
    assert [sink["missed"] for sink in ended.summary["sinks"]] == [0, 20, 20, 20, 0, 0]
    assert float(first.removeprefix("Signal(1,0) ")) == pytest.approx(
        simulated.expected[0] @ [0, -1, 1], abs=1e-6
    )
    wait_until(lambda: tags)
    assert list(struct.iter_unpack("<3Q", tags[0])) == [
        (4, 33025 + best, 0) for best in simulated.expected[:, 1:].argmax(1)
    ]


@pytest.mark.parametrize("kind", ["xdf", "bdf", "edf"])
def test_a_recording_survives_kill_9(simulated, tmp_path, kind):
    file = tmp_path / f"a.{kind}"
    process = start(
        "run", simulated.model, "--source", simulated.file, "--step", 0.7, "--record", file
    )
    onset = json.loads([process.stdout.readline() for _ in range(2)][-1])["onset"]
    process.kill()
    Run(process)
    assert command("inspect", file)["samples"] >= (onset - 1) * 250
    if kind == "xdf":
        eeg, marks = pyxdf.load_xdf(file)[0]
        values, labels, scenario = (
            eeg["time_series"].T,
            sum(marks["time_series"], []),
            eeg["info"]["desc"][0]["scenario"][0],
        )
    else:
        raw = mne.io.read_raw(file)
        values, labels = raw.get_data() * 1e6, list(raw.annotations.description)
        scenario = "".join(label for label in labels if label.startswith("mibox:scenario"))
    assert_allclose(
        values, simulated.values[:, : values.shape[1]], atol=1e-9 if kind == "xdf" else 0.051
    )
    assert simulated.cues[0][1] in labels and "ledoit-wolf" in scenario.replace(
        "mibox:scenario ", ""
    )
    assert "never overwritten" in run("record", "--source", "sim://", "-o", file).errors


def test_eight_hours_lose_nothing_and_leave_memory_flat(real, monkeypatch):
    """The heap is small and touched at the start, so a leak in it would end the run."""
    monkeypatch.setenv("MIBOX_JAVA_OPTS", "-Xms48m -Xmx48m -XX:+AlwaysPreTouch")
    minute = b"".join(mocks.openvibe_buffer(real.values[:, t : t + 32]) for t in range(0, 9600, 32))
    resident = []

    def server(client):
        client.sendall(mocks.openvibe_header(real.names, 160, 32))
        for _ in range(8):
            for _ in range(60):
                client.sendall(minute)
            resident.append(int(Path(f"/proc/{process.pid}/statm").read_text().split()[1]) * 4096)
        client.recv(1)

    source = f"openvibe://:{mocks.serve(server)}"
    process = start("run", real.model, "--source", source, "--step", 3, "--duration", 8 * 3600)
    ended = Run(process)
    assert (ended.summary["samples"], ended.summary["gaps"], len(ended.lines)) == (
        8 * 3600 * 160,
        0,
        9600,
    )
    print("resident MB, hour by hour:", [size >> 20 for size in resident])
    assert resident[-1] - resident[3] < 16 << 20


def test_what_fills_a_last_record_is_not_read_as_signal(simulated, tmp_path):
    file = tmp_path / "short.edf"
    run("record", "--source", simulated.file, "--speed", 0, "--duration", 1.2, "-o", file)
    assert run("inspect", file).lines[0]["samples"] == 300
