"""Through each source, a real recording gives the decisions of predict."""

import json
import signal
import socket
import time

import mocks
import numpy as np
import pytest
import pyxdf
from live import Run, run, start, table, wait_until
from numpy.testing import assert_allclose
from product import command


@pytest.mark.parametrize("chunk", [1, 37, 1000])
@pytest.mark.parametrize("scheme", ["openvibe", "fieldtrip"])
def test_replay(real, scheme, chunk):
    server = start("replay", real.file, "--to", f"{scheme}://:0", "--speed", 0, "--chunk", chunk)
    url = json.loads(server.stdout.readline())["url"]
    assert url.startswith(f"{scheme}://127.0.0.1:")
    real.check(real.decode(url))
    assert Run(server).code == 0


def test_a_file_at_cues_and_sliding(real):
    real.check(real.decode(real.file, "--speed", 0))
    policies = ("--smooth", 1, "--threshold", 0.6, "--dwell", 1)
    offline = command("predict", real.model, real.file, "--sliding", 0.5, *policies)["trials"]
    live = run(
        "run",
        real.model,
        "--source",
        f"file://{real.file}?speed=0&chunk=7",
        "--step",
        0.5,
        *policies,
    )
    assert_allclose(table(live.lines), table(offline), atol=1e-12)
    assert [line["predicted"] for line in live.lines] == [each["predicted"] for each in offline]
    assert 0 < live.summary["withheld"] < len(offline)


def test_bci2000_in_and_out(real):
    changes = [
        (sample + later, 0 if later else int(label[1]))
        for sample, label in real.cues
        for later in (0, 600)
    ]
    buffer = mocks.Bci2000Buffer(
        real.values, real.rate, mocks.source_state(changes, 16), growth=211
    )
    results = mocks.Bci2000Buffer(real.values, real.rate, [], growth=1)
    more = ("--classes", "left=TargetCode=1,right=TargetCode=2")
    sink = f"bci2000://localhost:{mocks.serve(results)}?state=Guess&hold=100"
    ended = real.check(
        real.decode(f"bci2000://localhost:{mocks.serve(buffer)}", *more, "--sink", sink)
    )
    assert "sends no channel names" in ended.errors
    signals = [np.frombuffer(put.split(b"Signal")[1][:8])[0] for put in results.put]
    assert_allclose(signals, [*(real.expected[:, 2] - real.expected[:, 1]), 0], atol=1e-9)
    assert [put.split(b"Guess")[1][0] for put in results.put] == [
        *(real.expected[:, 1:].argmax(1) + 1),
        0,
    ]


def test_signal_sharing_in_and_out(real):
    """The channels come in another order and in millivolts, and one decision is withheld."""
    with socket.create_server(("127.0.0.1", 0)) as a, socket.create_server(("127.0.0.1", 0)) as b:
        ports = a.getsockname()[1], b.getsockname()[1]
    process = start(
        *("run", real.model, "--source", f"signalsharing://:{ports[0]}", "--cued", "--wait", 60),
        *("--sink", f"signalsharing://:{ports[1]}?y=left,right&state=Guess&hold=100"),
        *("--classes", "left=TargetCode=1,right=TargetCode=2"),
    )
    assert "press Set Config" in process.stderr.readline()
    timed = "16 float32 0 1 % 0 1 0 0.00625 s 0 15"
    eeg = mocks.SharingFilter(
        ports[0],
        f"A {{ {' '.join(real.names[::-1])} }} {timed} {{0 0.0005 mV -1 1 }}",
        f"B {{ TargetCode SourceTime }} {timed} {{0 1 % -1 1 }}",
    )
    control = mocks.SharingFilter(
        ports[1],
        "C 3 1 float32 0 1 % 0 2 0 1 % 0 0 {0 1 % -1 1 }",
        "D { Guess } 16 int32 0 1 % 0 0 0 inf s 0 15 {0 1 % -1 1 }",
    )

    def hears(y, guess):
        control.block(np.ones((3, 1)), np.zeros((1, 16)))
        values, state, _ = control.answer()
        right = np.allclose(np.frombuffer(values[13:], "<f4"), [0, y, 0], atol=1e-6)
        return right and int(state.split()[2]) == guess

    values = 2 * real.values[::-1]
    states = np.zeros((2, values.shape[1]))
    states[1] = np.arange(values.shape[1]) // 16 * 100 % 65536
    for sample, label in real.cues:
        states[0, sample : sample + 640] = int(label[1])
    second, third = ((sample + 640) // 16 * 16 for sample, _ in real.cues[1:3])
    values[:, second:third] = 0

    def play(first, end, decisions):
        for t in range(first, end, 16):
            eeg.block(values[:, t : t + 16], states[:, t : t + 16])
        return [json.loads(process.stdout.readline()) for _ in range(decisions)]

    assert_allclose(table(play(0, second, 2)), real.expected[:2], atol=1e-6)
    _, left, right = real.expected[1]
    wait_until(lambda: hears(right - left, 1 + (right > left)))
    assert play(second, third, 1)[0]["predicted"] is None
    wait_until(lambda: hears(0, 0))
    process.terminate()
    with eeg.peer, control.peer:
        assert eeg.answer() == [b"EndOfTransmission\0"]
    assert Run(process).summary["withheld"] == 1


def test_brainflow_playback(real, tmp_path):
    """The synthetic board has 16 channels at 250 Hz, so the real signal plays faster.

    Playback blanks the markers, so the decisions slide."""
    motor = slice(0, 16)
    rows = np.zeros((32, real.values.shape[1]))
    rows[0], rows[1:17], rows[30] = np.arange(rows.shape[1]) % 256, real.values[motor], 1e9
    rows[31, [sample for sample, _ in real.cues]] = [768 + int(label[1]) for _, label in real.cues]
    file, model = tmp_path / "board.csv", tmp_path / "model.json"
    np.savetxt(file, rows.T, "%.6f", "\t")
    command("train", "csp-lda", file, "--board", "synthetic", "-o", model)
    expected = table(
        command("predict", model, file, "--board", "synthetic", "--sliding", 1)["trials"]
    )
    source = f"brainflow://playback?master_board=synthetic&file={file}"
    ended = run("run", model, "--source", source, "--step", 1, "--stop-after", len(expected))
    assert_allclose(table(ended.lines), expected, atol=1e-9)
    np.savetxt(file, np.delete(rows, [256, 257], axis=1).T, "%.6f", "\t")
    assert (
        run("record", "--source", source, "--duration", 4, "-o", tmp_path / "a.xdf").lines[0][
            "lost_samples"
        ]
        == 2
    )


def test_brainflow_synthetic_board(tmp_path):
    file = tmp_path / "board.xdf"
    assert run("record", "--source", "brainflow://synthetic", "--duration", 2, "-o", file).code == 0
    values = pyxdf.load_xdf(file)[0][0]["time_series"]
    assert values.shape == (500, 16)
    # Its channel k is a sine of 5k Hz.
    assert [np.abs(np.fft.rfft(values[:, c]))[1:].argmax() + 1 for c in (0, 1)] == [10, 20]


def test_the_simulator_runs_at_real_speed_and_ends_on_ctrl_c(simulated, tmp_path):
    words = ("run", simulated.model, "--source", "sim://", "--record", tmp_path / "a.xdf")
    process = start(*words, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    began = time.monotonic()
    assert json.loads(process.stdout.readline())["onset"] == 3 and time.monotonic() - began > 3
    process.send_signal(signal.SIGINT)
    ended = Run(process)
    assert "simulated" in ended.errors
    assert command("inspect", tmp_path / "a.xdf")["samples"] == ended.summary["samples"]


def test_a_scenario_may_hold_its_source_and_sinks(simulated, tmp_path):
    (tmp_path / "s.yaml").write_text(f"""boxes:
      amp: {{type: file-source, address: "{simulated.file}", speed: 0}}
      band: {{type: band-pass}}
      trials: {{type: epoch}}
      gate: {{type: artefact-gate}}
      cov: {{type: covariance, shrinkage: oas}}
      csp: {{type: csp}}
      lda: {{type: lda}}
      log: {{type: jsonl-sink, address: "{tmp_path / "log.jsonl"}"}}""")
    command(
        "train", tmp_path / "s.yaml", simulated.file.with_name("0.edf"), "-o", tmp_path / "m.json"
    )
    ended = simulated.check(start("run", tmp_path / "m.json", "--cued"))
    assert [
        json.loads(line) for line in (tmp_path / "log.jsonl").read_text().splitlines()
    ] == ended.lines


@pytest.mark.parametrize(
    "variable, source, cure",
    [("MIBOX_LIBLSL", "lsl://a", "mne-lsl"), ("MIBOX_BRAINFLOW", "brainflow://-1", "brainflow")],
)
def test_a_missing_library_says_how_to_get_it(simulated, monkeypatch, variable, source, cure):
    monkeypatch.setenv(variable, "/absent.so")
    ended = run("run", simulated.model, "--source", source)
    assert ended.code == 1 and f"pip install {cure}" in ended.errors
