"""Against the real liblsl, with pylsl at the other end, in a session that stays on this machine."""

import contextlib
import os
import re
import socket
import subprocess
import sys
import threading
import time

import numpy as np
import pytest
import pyxdf
from live import Run, run, start, table, wait_until
from numpy.testing import assert_allclose
from product import command


@pytest.fixture(scope="module")
def lsl(tmp_path_factory):
    config, session = tmp_path_factory.mktemp("lsl") / "lsl_api.cfg", f"test-{os.getpid()}"
    config.write_text(
        "[ports]\nIPv6 = disable\n[multicast]\nResolveScope = machine\nListenAddress = 127.0.0.1\n"
        f"[lab]\nKnownPeers = {{127.0.0.1}}\nSessionID = {session}\n[log]\nlevel = -3\n"
    )
    os.environ["LSLAPICFG"] = str(config)
    import pylsl

    # A configuration that is not read falls back to the whole network, silently.
    assert (
        pylsl.StreamOutlet(pylsl.StreamInfo("probe", source_id="p")).get_info().session_id()
        == session
    )
    return pylsl


def amplifier(lsl, rehearsal, unit="microvolts", extra=(), source_id="amp"):
    names = [*extra, *rehearsal.names]
    info = lsl.StreamInfo("my 'amp'", "EEG", len(names), rehearsal.rate, "double64", source_id)
    info.set_channel_labels(names)
    info.set_channel_units([unit] * len(names))
    return lsl.StreamOutlet(info)


def markers(lsl, kind):
    return lsl.StreamOutlet(lsl.StreamInfo("cues", "Markers", 1, 0, kind, "cues"))


def send(outlet, values, stamps):
    for first in range(0, len(stamps), 200):
        outlet.push_chunk(
            np.ascontiguousarray(values[:, first : first + 200].T),
            list(stamps[first : first + 200]),
        )
        time.sleep(0.01)


@pytest.mark.parametrize("kind", ["string", "int32"])
def test_a_drifting_stream_in_volts_with_markers(lsl, real, kind):
    cues, eeg = markers(lsl, kind), amplifier(lsl, real, "volts", ["Timestamp", "Counter"])
    process = real.decode("lsl://my 'amp'")
    wait_until(lambda: eeg.have_consumers() and cues.have_consumers())
    stamps = lsl.local_clock() + np.arange(real.values.shape[1]) / (real.rate * 0.999)
    for sample, label in real.cues:
        cues.push_sample([label if kind == "string" else 768 + int(label[1])], stamps[sample])
    send(eeg, np.vstack([stamps, stamps, real.values * 1e-6]), stamps)
    real.check(process)


def test_replay_and_the_outlet_as_pylsl_sees_them(lsl, real):
    server = start("replay", real.file, "--to", "lsl://rehearsal", "--speed", 50)
    process = real.decode("lsl://rehearsal", "--sink", "lsl://out")
    inlets = [
        lsl.StreamInlet(lsl.resolve_byprop("name", name, 1, 20)[0])
        for name in ("out", "out-markers")
    ]
    for inlet in inlets:
        inlet.open_stream(5)
    assert inlets[0].info().get_channel_labels() == ["left", "right"]
    heard = [[inlet.pull_sample(20)[0] for inlet in inlets] for _ in range(5)]
    ended = real.check(process)
    assert heard == [
        [list(line["probabilities"].values()), [line["predicted"]]] for line in ended.lines[:5]
    ]
    assert Run(server).code == 0


def test_the_outlet_beats_and_goes_to_neutral_at_the_end(lsl, simulated):
    source = ("--source", simulated.file, "--speed", 3)
    process = start("run", simulated.model, *source, "--sink", "lsl://safe?heartbeat=0.1")
    levels, marks = (
        lsl.StreamInlet(lsl.resolve_byprop("name", name, 1, 20)[0], recover=False)
        for name in ("safe", "safe-markers")
    )
    wait_until(lambda: marks.pull_sample(1)[0] == ["mibox:heartbeat"])
    assert levels.pull_sample(20)[0] not in (None, [0.5, 0.5])
    process.terminate()
    wait_until(lambda: levels.pull_sample(1)[0] == [0.5, 0.5], 5)
    assert Run(process).code == 0


def test_a_sender_that_dies_and_returns(lsl, simulated):
    process = start("run", simulated.model, "--source", "lsl://", "--step", 1, "--stop-after", 4)
    for _ in range(2):
        eeg = amplifier(lsl, simulated)
        wait_until(eeg.have_consumers)
        send(eeg, simulated.values[:, :1000], lsl.local_clock() + np.arange(1000) / 250)
        time.sleep(0.3)
        del eeg
    ended = Run(process)
    decisions = table(ended.lines)
    assert (ended.summary["gaps"], ended.summary["reconnections"]) == (1, 1)
    assert decisions[2, 0] >= 7 and np.array_equal(decisions[:2, 1:], decisions[2:, 1:])


def test_bursts_lose_nothing_but_a_hole_does(lsl, simulated, tmp_path):
    eeg = amplifier(lsl, simulated)
    process = start("record", "--source", "lsl://", "--duration", 4, "-o", tmp_path / "a.xdf")
    wait_until(eeg.have_consumers)
    bunched = np.arange(500) // 120 * 0.48 + np.arange(500) % 120 * 1e-5
    send(
        eeg,
        simulated.values,
        lsl.local_clock() + np.r_[bunched, bunched[-1] + np.arange(501, 1001) / 250],
    )
    assert_allclose(
        [Run(process).lines[0][key] for key in ("gaps", "lost_samples")], [1, 500], atol=0.5
    )


@contextlib.contextmanager
def firewalled_markers(lsl):
    """A marker stream that answers searches, and whose data port never does."""
    outlet = lsl.StreamOutlet(lsl.StreamInfo("walled", "Markers", 1, 0, "string", "walled"))
    xml = outlet.get_info().as_xml()
    del outlet
    with (
        socket.socket(type=socket.SOCK_DGRAM) as udp,
        socket.create_server(("127.0.0.1", 0)) as tcp,
    ):
        for port in range(16603, 16571, -1):
            with contextlib.suppress(OSError):
                udp.bind(("127.0.0.1", port))
                break
        for kind, own in (("data", tcp), ("service", udp)):
            xml = re.sub(rf"(<v4{kind}_port>)\d+", rf"\g<1>{own.getsockname()[1]}", xml)
        session = re.findall("<session_id>(.*?)<", xml)[0]
        udp.settimeout(0.1)

        def answer():
            while udp.fileno() >= 0:
                with contextlib.suppress(OSError):
                    query, (host, _) = udp.recvfrom(4096)
                    if f"'{session}'" in query.decode():
                        back, number = query.decode().split()[-2:]
                        udp.sendto(f"{number}\r\n{xml}".encode(), (host, int(back)))

        threading.Thread(target=answer, daemon=True).start()
        yield


def test_markers_behind_a_firewall_or_on_another_clock_hold_nothing_up(lsl, simulated, tmp_path):
    cues, eeg = markers(lsl, "string"), amplifier(lsl, simulated)
    words = ("--source", "lsl://", "--step", 0.5, "--duration", 4, "--record", tmp_path / "a.xdf")
    with firewalled_markers(lsl):
        process = start("run", simulated.model, *words)
        wait_until(lambda: eeg.have_consumers() and cues.have_consumers())
        cues.push_sample(["769"], time.time())
        # In real time, but 0.2 s late, and after a backlog.
        stamps = lsl.local_clock() - 3 + np.arange(1000) / 250
        for first in range(0, 1000, 25):
            time.sleep(max(0, stamps[first + 24] + 0.2 - lsl.local_clock()))
            send(eeg, simulated.values[:, first : first + 25], stamps[first : first + 25])
        ended = Run(process)
    assert ended.lines[-1]["onset"] == 4
    assert ended.summary["sinks"][0]["latency_ms"]["p50"] >= 200
    assert re.search('"walled".*does not answer', ended.errors)
    assert re.search('"cues".*another clock', ended.errors)
    labels = [event["label"] for event in command("inspect", tmp_path / "a.xdf")["events"]]
    assert "mibox:unplaced 769" in labels and "769" not in labels


def test_another_persons_stream_is_never_taken(lsl, simulated, tmp_path):
    mine = amplifier(lsl, simulated, source_id="mine")
    process = start("record", "--source", "lsl://", "-o", tmp_path / "b.xdf", "--wait", 2)
    wait_until(mine.have_consumers)
    send(mine, simulated.values, lsl.local_clock() + np.arange(400) / 250)
    time.sleep(0.3)
    theirs = amplifier(lsl, simulated, source_id="theirs")
    del mine
    wait_until(lambda: process.poll() is not None or theirs.have_consumers())
    process.terminate()
    assert re.search('not taken in its place.*"theirs"', Run(process).errors)

    mine = amplifier(lsl, simulated, source_id="mine")
    refused = run("record", "--source", "lsl://", "-o", tmp_path / "a.xdf")
    assert refused.code == 1 and re.search('several.*"mine".*"theirs"', refused.errors)
    assert not mine.have_consumers() and not theirs.have_consumers()


def test_a_marker_stream_may_share_its_name_with_the_signal_only(lsl, simulated, tmp_path):
    def namesake(source_id):
        return lsl.StreamOutlet(lsl.StreamInfo("my 'amp'", "Markers", 1, 0, "string", source_id))

    def record(file):
        source = "lsl://my 'amp'?markers=my 'amp'"
        process = start("record", "--source", source, "--duration", 1, "-o", file)
        wait_until(eeg.have_consumers)
        stamps = lsl.local_clock() + np.arange(500) / 250
        cues[0].push_sample(["left"], stamps[220])
        send(eeg, simulated.values, stamps)
        return Run(process)

    eeg, cues = amplifier(lsl, simulated), [namesake("mine")]
    assert record(tmp_path / "a.xdf").code == 0
    [event] = command("inspect", tmp_path / "a.xdf")["events"]
    assert (event["label"], event["onset"]) == ("left", pytest.approx(0.88))

    eeg, cues = amplifier(lsl, simulated), [*cues, namesake("theirs")]
    refused = record(tmp_path / "b.xdf")
    assert refused.code == 1 and "several marker streams" in refused.errors
    assert not cues[1].have_consumers()


def test_emotivs_triggers_and_short_holes_with_the_true_stamps(lsl, simulated, tmp_path):
    names = ["Timestamp", "Counter", "Interpolate", *simulated.names, "HardwareMarker", "Markers"]
    info = lsl.StreamInfo("EmotivDataStream-EEG", "EEG", len(names), 250, "double64", "emotiv")
    info.set_channel_labels(names)
    info.set_channel_types("EEG")
    eeg, file = lsl.StreamOutlet(info), tmp_path / "a.xdf"
    kept = np.flatnonzero(np.arange(5850) % 1500 < 1350)
    words = ("--step", 0.2, "--duration", len(kept) / 250, "--record", file)
    process = start("run", simulated.model, "--source", "lsl://?id=emotiv", *words)
    codes = np.zeros((2, 5850))
    codes[0, 100:120], codes[1, 1600], codes[1, 4600] = 1, 769, 770
    values = np.vstack([np.tile(np.arange(5850), (3, 1)), simulated.values[:, :5850], codes])
    wait_until(eeg.have_consumers)
    stamps = lsl.local_clock() + np.arange(5850) / 249.9
    send(eeg, values[:, kept], stamps[kept])
    ended = Run(process)
    assert (ended.summary["gaps"], ended.summary["lost_samples"]) == (3, 450)

    signal, marks = pyxdf.load_xdf(file)[0]
    assert np.array_equal(signal["time_series"], simulated.values[:, kept].T)
    assert_allclose(signal["time_stamps"], stamps[kept], rtol=0, atol=0.002)
    cues = [i for i, [label] in enumerate(marks["time_series"]) if label.isdigit()]
    assert [marks["time_series"][i] for i in cues] == [["1"], ["769"], ["770"]]
    assert_allclose(marks["time_stamps"][cues], stamps[[100, 1600, 4600]], rtol=0, atol=0.002)
    again = table(command("predict", simulated.model, file, "--sliding", 0.2)["trials"])
    assert_allclose(again, table(ended.lines), rtol=0, atol=1e-9)


def test_openvibes_export_with_no_names_on_its_own_clock(lsl, simulated):
    info = lsl.StreamInfo("openvibeSignal", "signal", 16, 250, "double64", "(0x1, 0x2)")
    channels = info.desc().append_child("channels")
    for _ in range(16):
        channel = channels.append_child("channel").append_child_value("label", "")
        channel.append_child_value("unit", "unknown").append_child_value("type", "signal")
    eeg, cues = lsl.StreamOutlet(info), markers(lsl, "int32")
    process = simulated.decode("lsl://openvibeSignal")
    wait_until(lambda: eeg.have_consumers() and cues.have_consumers())
    stamps = (1 + np.arange(simulated.values.shape[1])) / 250
    for sample, label in simulated.cues:
        cues.push_sample([int(label)], stamps[sample])
    send(eeg, simulated.values, stamps)
    assert "not on this machine's clock" in simulated.check(process).errors


PLAYERS = """
import sys, mne, numpy as np
from mne_lsl.player import PlayerLSL

players = []
for name, labels in (("mine", ["left", "right"]), ("theirs", ["feet", "rest"])):
    values = np.random.default_rng(0).normal(0, 1e-5, (3, 6000))
    values[2] = 5 * (np.arange(6000) % 100 == 50)
    raw = mne.io.RawArray(values, mne.create_info(["C3", "C4", "STI"], 100, ["eeg", "eeg", "stim"]))
    raw.set_annotations(mne.Annotations(0.25 + np.arange(120) / 2, [0.1, 0] * 60, labels * 60))
    players.append(PlayerLSL(raw, name=name).start())
sys.stdin.read()
for player in players:
    player.stop()
"""


@pytest.mark.usefixtures("lsl")
def test_mne_lsls_player_with_its_own_annotations_and_stim_channel(tmp_path):
    with subprocess.Popen([sys.executable, "-c", PLAYERS], stdin=subprocess.PIPE):
        words = ("--source", "lsl://mine", "--wait", 30, "--duration", 1.6)
        ended = run("record", *words, "-o", tmp_path / "a.xdf")
    assert ended.code == 0 and ended.lines[0]["gaps"] == 0, ended.errors
    recorded = command("inspect", tmp_path / "a.xdf")
    assert [channel["name"] for channel in recorded["channels"]] == ["C3", "C4"]
    onsets = {event["label"]: event["onset"] for event in recorded["events"]}
    assert onsets.keys() == {"left", "right", "5"}
    assert (onsets["right"] - onsets["left"]) % 1 == pytest.approx(0.5)
