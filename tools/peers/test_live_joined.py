"""What other programs say about a signal: markers, and a board's or a server's word on losses."""

import socket
import struct
import time
from xml.etree import ElementTree

import mocks
import numpy as np
import pytest
from live import run, table
from numpy.testing import assert_allclose
from product import ROOT, command

pytestmark = pytest.mark.untimed


def test_samples_that_the_acquisition_server_made_up_decide_nothing(simulated):
    rate, chunk = simulated.rate, 50
    values = simulated.values[:, : simulated.cues[5][0]].copy()
    padded, replaced, removed = (sample + 300 for sample, _ in simulated.cues[:3])
    values[:, padded : padded + 120] = values[:, [padded - 1]]
    values[2, replaced : replaced + 7] = 0
    events = [
        *((int(label), sample) for sample, label in simulated.cues[:5]),
        *((0x8311, padded - 1), (0x8312, padded + 119)),
        *((0x8302, replaced), (0x8301, replaced + 6), (0x8310, removed)),
    ]

    def server(client):
        client.sendall(mocks.openvibe_header(simulated.names, rate, chunk))
        for t in range(0, values.shape[1] - chunk, chunk):
            due = [(code, at / rate) for code, at in events if t <= at <= t + chunk]
            client.sendall(mocks.openvibe_buffer(values[:, t : t + chunk], due))
        client.recv(1)

    source = f"openvibe://:{mocks.serve(server)}"
    ended = run("run", simulated.model, "--source", source, "--cued", "--stop-after", 2)
    assert ended.summary["lost_samples"] == 127
    assert_allclose(table(ended.lines), simulated.expected[3:5], atol=1e-6)


@pytest.mark.parametrize(
    "board, rows, counter",
    [("muse-2", 8, lambda t: (65500 + t // 12) % 65536), ("ganglion", 15, lambda t: t // 2 % 100)],
)
def test_brainflow_counts_the_loss_of_whole_packets(board, rows, counter, tmp_path):
    """BrainFlow's playback board is the real one; with equal stamps it plays at once."""
    t = np.delete(np.arange(1500), slice(360, 480))
    played = np.zeros((len(t), rows))
    played[:, 0], played[:, 1], played[:, -2] = counter(t), t, 1e9
    np.savetxt(tmp_path / "a.csv", played, "%.6f", "\t")
    source = f"brainflow://playback?master-board={board}&file={tmp_path / 'a.csv'}"
    ended = run("record", "--source", source, "--duration", 4, "-o", tmp_path / "a.xdf")
    assert ended.lines[0]["lost_samples"] == 120


@pytest.mark.timed
def test_markers_cue_a_source_that_has_none(simulated, tmp_path):
    """A tag bears its own time, and a line of text that of its arrival."""
    rate, lag = 250, []
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]

    def amplifier(client):
        with (
            socket.create_connection(("127.0.0.1", port)) as lines,
            socket.create_connection(("127.0.0.1", port)) as tags,
        ):
            client.sendall(mocks.openvibe_header(simulated.names, rate, 10))
            began = time.monotonic()
            for t in range(0, 1400, 10):
                time.sleep(max(0, began + (t + 9) / rate - time.monotonic()))
                client.sendall(mocks.openvibe_buffer(simulated.values[:, t : t + 10]))
                if t == 300:
                    tags.sendall(struct.pack("<3Q", 3, 769, int((began + 254 / rate) * 2**32)))
                    lines.sendall(b"770\r\n")
                    lag.append((time.monotonic() - began) * rate)

    file = tmp_path / "a.xdf"
    source = ("--source", f"openvibe://:{mocks.serve(amplifier)}", "--markers", f"tcp://:{port}")
    ended = run("run", simulated.model, *source, "--cued", "--stop-after", 2, "--record", file)
    decided = table(ended.lines)
    assert decided[0, 0] * rate == pytest.approx(254, abs=1.01)
    assert decided[1, 0] * rate == pytest.approx(lag[0], abs=25)
    offline = command("predict", simulated.model, file)["trials"]
    assert [trial["label"] for trial in offline] == ["left", "right"]
    assert_allclose(decided, table(offline), atol=1e-9)


def test_the_metabox_and_its_use_in_the_graz_scenario_agree():
    """OpenViBE matches their ports and settings by position, and says nothing if they differ."""
    box = ElementTree.parse(ROOT / "hosts/openvibe/mibox.mxb").getroot()
    graz = ElementTree.parse(ROOT / "hosts/openvibe/graz.xml").getroot()
    (used,) = graz.findall("Boxes/Box[Name='mibox']")

    def parts(element, path):
        return [(e.findtext("Name"), e.findtext("TypeIdentifier")) for e in element.findall(path)]

    for path in ("Inputs/Input", "Outputs/Output", "Settings/Setting"):
        assert parts(used, path) == parts(box, path) != []
    identity = "Attributes/Attribute[Identifier='(0x198dd621, 0xab7f153f)']/Value"
    assert used.findtext(identity) == box.findtext(identity) is not None
    for link in graz.findall("Links/Link"):
        types = {
            parts(
                graz.find(f"Boxes/Box[Identifier='{end.findtext('BoxIdentifier')}']"),
                f"{port}s/{port}",
            )[int(end.findtext(f"Box{port}Index"))][1]
            for end, port in ((link.find("Source"), "Output"), (link.find("Target"), "Input"))
        }
        assert len(types) == 1
