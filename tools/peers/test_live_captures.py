"""Against bytes that OpenViBE's and FieldTrip's own code made."""

import json
import socket
import struct
import time

import mocks
import numpy as np
import pytest
import pyxdf
from live import Run, run, start
from product import command


def dribble(client, data):
    """Splits at every byte, and now and then for longer than the client waits at a time."""
    for i in range(len(data)):
        client.sendall(data[i : i + 1])
        time.sleep(0.15 if i in (3, 40, 586, 700) else 0.0002)


def recorded(source, seconds, file):
    assert run("record", "--source", source, "--duration", seconds, "-o", file).code == 0
    eeg, marks = pyxdf.load_xdf(file)[0]
    names = [channel["label"][0] for channel in eeg["info"]["desc"][0]["channels"][0]["channel"]]
    events = [(label, round(stamp * 250)) for (label,), stamp in zip(marks["time_series"], marks["time_stamps"], strict=True)]
    return names, eeg["time_series"].T.tolist(), events


def frames(data):
    while data:
        size = 8 + struct.unpack_from("<Q", data)[0]
        yield data[:size]
        data = data[size:]


def replaying(scheme, file):
    server = start("replay", file, "--to", f"{scheme}://:0", "--chunk", 4)
    port = int(json.loads(server.stdout.readline())["url"].rsplit(":", 1)[1])
    return server, socket.create_connection(("127.0.0.1", port))


def test_the_acquisition_stream_both_ways(captures, tmp_path):
    capture = (captures / "acquisition-stream.bin").read_bytes()
    port = mocks.serve(lambda client: (dribble(client, capture), client.recv(1)))
    values = [list(range(1, 13)), [-v / 2 for v in range(1, 13)]]
    assert recorded(f"openvibe://:{port}", 12 / 250, tmp_path / "a.xdf") == (["C3", "C4"], values, [("769", 5)])
    server, client = replaying("openvibe", tmp_path / "a.xdf")
    with client:
        ours, theirs = list(frames(client.makefile("rb").read())), list(frames(capture))
    assert ours[1:] == theirs[1:] and Run(server).code == 0
    # The headers differ only in the experiment's details, which come before the signal's header.
    signal = theirs[0].rindex(b"\x40\x82")
    assert ours[0].endswith(theirs[0][signal:]) and theirs[0][18:42] in ours[0]


@pytest.fixture
def exchanges(captures):
    lines = (captures / "fieldtrip-session.txt").read_text().splitlines()
    messages = [bytes.fromhex(line[2:]) for line in lines if line[0] in "<>"]
    return list(zip(messages[::2], messages[1::2], strict=True))


def test_the_fieldtrip_session_both_ways(exchanges, tmp_path):
    replies = dict(exchanges[5:9])
    put_data = exchanges[3][0]
    replies[struct.pack("<HH3I", 1, 0x202, 8, 0, 2)] = b"\1\0\4\2" + put_data[4:]

    def answer(client):
        while True:
            command, body = mocks.fieldtrip_request(client)
            request = struct.pack("<HHI", 1, command, len(body)) + body
            dribble(client, exchanges[9][1] if command == 0x402 else replies[request])

    got = recorded(f"fieldtrip://:{mocks.serve(answer)}", 3 / 250, tmp_path / "a.xdf")
    assert got == (["C3", "C4"], [[1, 2, 3], [-1, -2, -3]], [("1", 2)])

    server, client = replaying("fieldtrip", tmp_path / "a.xdf")

    def ask(request):
        client.sendall(request)
        head = mocks.receive(client, 8)
        return head + mocks.receive(client, struct.unpack_from("<I", head, 4)[0])

    with client:
        ask(exchanges[5][0])
        assert ask(exchanges[9][0][:-4] + struct.pack("<I", 5000)) == exchanges[9][1]
        # Ours holds doubles, where the capture has floats.
        assert ask(exchanges[5][0]) == exchanges[5][1].replace(b"\x09\0\0\0", b"\x0a\0\0\0")
        assert np.frombuffer(ask(exchanges[6][0])[24:]).tolist() == np.frombuffer(exchanges[6][1][24:], "<f4").tolist()
        for request, reply in (exchanges[7], exchanges[10], exchanges[4]):
            assert ask(request) == reply
        assert ask(struct.pack("<HH3I", 1, 0x203, 8, 1, 1)) == exchanges[8][1]
    assert Run(server).code == 0


def messages(data):
    while data:
        kind, _, size = struct.unpack_from("<BQQ", data)
        yield kind, data[: 17 + size]
        data = data[17 + size :]


def test_the_external_processing_session(captures, tmp_path):
    rows = np.random.default_rng(0).normal(size=(400, 2)).tolist()
    marks = [769 + i // 10 % 2 if i % 10 == 1 else 0 for i in range(400)]
    (tmp_path / "a.csv").write_text("C3,C4,marker\n" + "".join(f"{a},{b},{m}\n" for (a, b), m in zip(rows, marks, strict=True)))
    (tmp_path / "s.yaml").write_text("boxes: {e: {type: epoch, window: [0, 0.5]}, c: {type: covariance, shrinkage: 0.5}, m: {type: mdm}}")
    command("train", tmp_path / "s.yaml", tmp_path / "a.csv", "--rate", 16, "-o", tmp_path / "m.json")
    heard = []

    def box(client):
        def hear():
            head = mocks.receive(client, 17)
            heard.append(head + mocks.receive(client, struct.unpack_from("<Q", head, 9)[0]))
            return head[0]

        hear()
        for kind, message in messages((captures / "external-box-to-program.bin").read_bytes()):
            client.sendall(message)
            while kind == 8 and hear() != 8:
                pass

    port = mocks.serve(box)
    ended = run("openvibe", tmp_path / "m.json", "--port", f"{port}U", "--connection-id", "demo", "--cued")
    theirs = [message for _, message in messages((captures / "external-program-to-box.bin").read_bytes())]
    assert ended.lines[0]["decisions"] == 1 and heard[0] == theirs[0]
    assert [m[0] for m in heard].count(8) == [m[0] for m in theirs].count(8)
    assert [struct.unpack_from("<Q", m, 1)[0] for m in heard] == list(range(len(heard)))
    chunks = [m[17:] for m in heard if m[0] == 3]
    assert chunks[0] in [m[17:] for m in theirs]
    label = command("predict", tmp_path / "m.json", captures / "small.ov")["trials"][0]["predicted"]
    assert sum(mocks.number(0x006FA5DB4BAC31E9, {"left": 769, "right": 770}[label]) in chunk for chunk in chunks) == 1
