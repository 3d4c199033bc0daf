"""Against bytes that OpenViBE's and FieldTrip's own code made."""

import json
import socket
import struct
import time
from xml.etree import ElementTree

import mocks
import numpy as np
import pytest
import pyxdf
from live import Run, run, start, table
from product import command
from scipy.signal import butter, sosfilt


def dribble(client, data):
    """Splits at every byte, and now and then for longer than the client waits at a time."""
    for i in range(len(data)):
        client.sendall(data[i : i + 1])
        time.sleep(0.15 if i in (3, 40, 586, 700) else 0.0002)


def recorded(source, seconds, file):
    assert run("record", "--source", source, "--duration", seconds, "-o", file).code == 0
    eeg, marks = pyxdf.load_xdf(file)[0]
    names = [channel["label"][0] for channel in eeg["info"]["desc"][0]["channels"][0]["channel"]]
    events = [
        (label, round(stamp * 250))
        for (label,), stamp in zip(marks["time_series"], marks["time_stamps"], strict=True)
    ]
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
    assert recorded(f"openvibe://:{port}", 12 / 250, tmp_path / "a.xdf") == (
        ["C3", "C4"],
        values,
        [("769", 5)],
    )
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
        assert (
            np.frombuffer(ask(exchanges[6][0])[24:]).tolist()
            == np.frombuffer(exchanges[6][1][24:], "<f4").tolist()
        )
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
    (tmp_path / "a.csv").write_text(
        "C3,C4,marker\n" + "".join(f"{a},{b},{m}\n" for (a, b), m in zip(rows, marks, strict=True))
    )
    (tmp_path / "s.yaml").write_text(
        "boxes: {e: {type: epoch, window: [0, 0.5]}, c: {type: covariance, shrinkage: 0.5},"
        " m: {type: mdm}}"
    )
    command(
        "train", tmp_path / "s.yaml", tmp_path / "a.csv", "--rate", 16, "-o", tmp_path / "m.json"
    )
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
    ended = run(
        "openvibe", tmp_path / "m.json", "--port", f"{port}U", "--connection-id", "demo", "--cued"
    )
    theirs = [
        message for _, message in messages((captures / "external-program-to-box.bin").read_bytes())
    ]
    assert ended.lines[0]["decisions"] == 1 and heard[0] == theirs[0]
    assert [m[0] for m in heard].count(8) == [m[0] for m in theirs].count(8)
    assert [struct.unpack_from("<Q", m, 1)[0] for m in heard] == list(range(len(heard)))
    chunks = [m[17:] for m in heard if m[0] == 3]
    assert chunks[0] in [m[17:] for m in theirs]
    label = command("predict", tmp_path / "m.json", captures / "small.ov")["trials"][0]["predicted"]
    assert (
        sum(
            mocks.number(0x006FA5DB4BAC31E9, {"left": 769, "right": 770}[label]) in chunk
            for chunk in chunks
        )
        == 1
    )


def playing(captures, rehearsal, values, events, heard):
    """The real box's greeting, and then its rounds, each with the signal before the events."""
    chunk, rate = 50, rehearsal.rate

    def message(kind, body=b""):
        return struct.pack("<BQQ", kind, 0, len(body)) + body

    def ebml(index, sample, content):
        start = (sample << 32) // rate
        return message(3, struct.pack("<4Q", index, start, start, len(content)) + content)

    def box(client):
        def answer():
            while (head := mocks.receive(client, 17))[0] != 8:
                heard.append(mocks.receive(client, struct.unpack_from("<Q", head, 9)[0]))

        greeting = list(messages((captures / "external-box-to-program.bin").read_bytes()))[:3]
        # Its first output, a signal, becomes a matrix.
        signal, matrix = (
            struct.pack("<Q", kind) for kind in (0x5BA36127195FEAE1, 0x544A003E6DCBA5F6)
        )
        client.sendall(matrix.join(b"".join(each for _, each in greeting).rsplit(signal, 1)))
        answer()
        client.sendall(ebml(0, 0, mocks.signal_header(rehearsal.names, rate, chunk)))
        for t in range(0, values.shape[1], chunk):
            due = [(code, sample / rate) for code, sample in events if t <= sample < t + chunk]
            signal = ebml(0, t, mocks.signal_buffer(values[:, t : t + chunk]))
            client.sendall(signal + ebml(1, t, mocks.stimulations(due)) + message(8))
            answer()

    return box


def test_a_scenario_trains_inside_openvibe(captures, simulated, tmp_path):
    """The recording comes twice, with Train between the two."""
    length = simulated.values.shape[1] // 50 * 50
    cues = [(int(label), sample) for sample, label in simulated.cues]
    events = [*cues, (33281, length), *((code, length + sample) for code, sample in cues)]
    heard = []
    box = playing(captures, simulated, np.tile(simulated.values[:, :length], 2), events, heard)
    model, kept = tmp_path / "model.json", tmp_path / "kept.xdf"
    more = ("--cued", "-o", model, "--record", kept)
    assert run("openvibe", "csp-lda", "--port", mocks.serve(box), *more).code == 0
    codes = {mocks.number(0x006FA5DB4BAC31E9, code): code for code in (769, 770, 33287)}
    sent = [code for each in heard for mark, code in codes.items() if mark in each]
    offline = command("predict", model, simulated.file)["trials"]
    assert sent == [33287, *({"left": 769, "right": 770}[each["predicted"]] for each in offline)]
    assert len(offline) == len(cues) == len(command("predict", model, kept)["trials"])


def test_a_box_on_another_host_gets_neutral_from_padding_until_a_fresh_window(captures, simulated):
    heard = []
    padding = [(0x8311, 1009), (0x8312, 1249)]
    box = playing(captures, simulated, simulated.values[:, :2500], padding, heard)
    with socket.create_server(("127.0.0.2", 0)) as server:
        server.settimeout(60)
        place = ("--host", "127.0.0.2", "--port", server.getsockname()[1])
        process = start("openvibe", simulated.model, *place, "--step", 0.2)
        with server.accept()[0] as client:
            box(client)
    assert Run(process).code == 0
    outputs = [(*struct.unpack_from("<3Q", each), each[-16:]) for each in heard[1:]]
    neutral = {
        round(end / 2**32 * 250): np.frombuffer(last).tolist() == [0.5, 0.5]
        for index, _, end, last in outputs
        if index == 0 and end
    }
    assert neutral == {end: 1050 <= end < 2000 for end in range(750, 2501, 50)}


def test_exported_filters_give_the_features_of_the_model(simulated, tmp_path):
    """The stock file's layout: coefficients row by row, outputs, inputs."""
    file, model = tmp_path / "filters.cfg", tmp_path / "model.json"
    command("train", "csp-lda", simulated.file, "--set", "cov.shrinkage=0", "-o", model)
    written = command("export", model, "--openvibe", file)["files"]
    coefficients, outputs, inputs, _ = [each.text for each in ElementTree.parse(file).getroot()]
    filters = np.array(coefficients.split(), float).reshape(int(outputs), int(inputs))
    assert written[0]["channels"] == simulated.names
    band = sosfilt(butter(4, [8, 30], "band", fs=250, output="sos"), filters @ simulated.values)
    power = np.array([band[:, t + 125 : t + 875].var(axis=1) for t, _ in simulated.cues])
    features = np.c_[np.log(power / power.sum(axis=1, keepdims=True)), np.ones(len(power))]
    # The model's log odds are linear in the log variances of its own filters, and of no others.
    decided = table(command("predict", model, simulated.file)["trials"])
    odds = np.log(decided[:, 1] / decided[:, 2])
    assert np.abs(features @ np.linalg.lstsq(features, odds)[0] - odds).max() < 1e-3
