"""The signal guard, on faults planted in a real recording: offline, live and exported."""

import numpy as np
import pytest
from exports import decode, exported
from live import run
from product import command
from test_learning import read, same, written

pytestmark = pytest.mark.untimed

RATE = 160
TOO_MANY = "too many bad channels"


@pytest.fixture(scope="module")
def model(data, tmp_path_factory):
    file = tmp_path_factory.mktemp("guard") / "me.json"
    runs = [written(strip(data, name), file.with_name(f"{name}.csv")) for name in ("04", "08")]
    command("train", "default", *runs, "-o", file)
    return file


@pytest.fixture
def raw(data):
    return strip(data, "12")


def strip(data, number):
    whole = read(data / f"eegmmidb/S007R{number}.edf")
    return whole.pick([name for name in whole.ch_names if name[0] == "C" or name[:2] == "FC"])


def plant(raw, fault, first, last):
    """Between these seconds."""
    values = raw._data[:, round(first * RATE) : last * RATE]
    c3, c5 = raw.ch_names.index("C3"), raw.ch_names.index("C5")
    noise = np.random.default_rng(1).normal(0, 300e-6, values.shape)
    if fault == "loose":
        values[c3] = noise[0]
    elif fault == "flat":
        values[c3] = 0
    elif fault == "railed":
        values[c3] = 8e-3
    elif fault == "popping":
        values[c3] += 3e-3 * np.exp(-(np.arange(values.shape[1]) % (2 * RATE)) / 40)
    elif fault == "bridged":
        values[c3] = values[c5] = (values[c3] + values[c5]) / 2 + noise[0] / 1000
    elif fault == "scaled":
        values[c3] *= 10
    elif fault == "half":
        values[::2] = noise[::2]
    elif fault in ("all", "off"):
        values[:] = noise / (3 if fault == "all" else 100)
    elif fault == "quiet":
        values *= 0.1
    elif fault == "burst":
        values += noise
    else:
        values *= 1e-6
    return raw


def between(decisions, first, last):
    found = [each for each in decisions if first <= each["onset"] <= last]
    assert found
    return found


@pytest.mark.parametrize(
    ("fault", "called"),
    [
        ("loose", "loose"),
        ("flat", "flat"),
        ("railed", "flat"),
        ("popping", "loose"),
        ("bridged", "bridged"),
        ("scaled", "loose"),
    ],
)
def test_a_bad_channel_is_named_as_it_goes_and_returns(model, raw, tmp_path, fault, called):
    file = written(plant(raw, fault, 20, 80), tmp_path / "a.csv")
    ended = run("run", model, "--source", file, "--speed", 0, "--step", 0.5)
    assert all(e["filled"]["C3"] == called and e["predicted"] for e in between(ended.lines, 26, 80))
    assert not any(
        "filled" in e for e in between(ended.lines, 0, 19) + between(ended.lines, 87, 999)
    )
    assert f"C3 is {called}" in ended.errors and "C3 is back" in ended.errors
    assert command("predict", model, file)["accuracy"] > 0.85


@pytest.mark.parametrize(
    ("fault", "reason"),
    [("half", TOO_MANY), ("burst", "a burst over the whole cap"), ("volts", "wrong scale")],
)
def test_what_is_past_mending_is_not_decided_or_learnt(model, raw, tmp_path, fault, reason):
    file = written(plant(raw, fault, 0, 999), tmp_path / "a.csv")
    saved = tmp_path / "after.json"
    ended = run("run", model, "--source", file, "--speed", 0, "--cued", "--learn", "--save", saved)
    assert len(ended.lines) == 15 and f"no decision: {reason}" in ended.errors
    assert all(each["predicted"] is None and each["withheld"] == reason for each in ended.lines)
    assert ended.summary["learnt"] == 0


@pytest.mark.parametrize("first", [2.95, 3.1])
def test_a_channel_that_comes_loose_as_the_reference_begins_is_named(raw, tmp_path, first):
    file = written(plant(raw, "loose", first, 999), tmp_path / "a.csv")
    windows = command("predict", "default", file, "--sliding", 0.0625)["trials"]
    assert all(each.get("filled") == {"C3": "loose"} for each in between(windows, 5, 999))


@pytest.mark.parametrize("fault", ["half", "volts"])
def test_with_no_training_it_judges_by_the_neighbours_and_the_unit(raw, tmp_path, fault):
    file = written(plant(raw, fault, 0, 60), tmp_path / "a.csv")
    trials = command("predict", "default", file)["trials"]
    assert all(each["predicted"] is None for each in between(trials, 0, 56))
    assert np.mean([each["predicted"] == each["label"] for each in between(trials, 63, 999)]) > 0.8


@pytest.mark.parametrize("fault", ["all", "off"])
def test_a_cap_that_is_off_gets_no_decision_until_it_is_back(model, raw, tmp_path, fault):
    file = written(plant(raw, fault, 10, 70), tmp_path / "a.csv")
    windows = command("predict", model, file, "--sliding", 0.5)["trials"]
    assert all(each["predicted"] is None for each in between(windows, 14, 70))
    assert all(each["predicted"] and "filled" not in each for each in between(windows, 76, 999))


@pytest.mark.parametrize("fault", ["all", "off", "quiet"])
def test_a_bad_start_with_no_training_locks_nobody_out(raw, tmp_path, fault):
    file = written(plant(raw, fault, 0, 20), tmp_path / "a.csv")
    windows = command("predict", "default", file, "--sliding", 0.5)["trials"]
    assert all(each["predicted"] for each in between(windows, 50, 999))
    assert fault != "all" or all(each["predicted"] is None for each in between(windows, 0, 20))


def test_withheld_windows_leave_no_trace(model, raw, tmp_path):
    after = []
    for fault in ("half", "burst"):
        file = written(plant(raw.copy(), fault, 25, 57), tmp_path / f"{fault}.csv")
        after.append(between(command("predict", model, file, "--learn")["trials"], 62, 999))
    same(*after)


def test_a_channel_that_is_missing_is_filled_in(model, raw, tmp_path):
    result = command("predict", model, file := written(raw.drop_channels("C3"), tmp_path / "a.csv"))
    assert result["accuracy"] > 0.85 and any("C3" in each for each in result["warnings"])
    assert all(each["filled"] == {"C3": "flat"} for each in result["trials"])
    same(run("run", model, "--source", file, "--speed", 0, "--cued").lines, result["trials"])
    refused = run("predict", model, written(raw.pick(["C4", "Cz"]), tmp_path / "b.csv"))
    assert refused.code == 1 and "FC5" in refused.errors


def test_training_copes_with_a_loose_electrode(data, raw, tmp_path):
    file = written(plant(raw, "loose", 10, 999), tmp_path / "a.csv")
    command("train", "default", file, "-o", tmp_path / "m.json")
    assert command("predict", tmp_path / "m.json", data / "eegmmidb/S007R08.edf")["accuracy"] > 0.85


def test_a_model_with_no_guard_decides_on_and_warns(data, raw, tmp_path):
    training = written(raw, tmp_path / "sound.csv")
    command("train", "csp-lda", training, "-o", model := tmp_path / "m.json")
    assert not command("predict", model, training)["warnings"]
    for fault, said in (("loose", "C3 is loose"), ("volts", "far too small")):
        file = written(plant(raw.copy(), fault, 10, 999), tmp_path / "a.csv")
        ended = run("run", model, "--source", file, "--speed", 0, "--cued")
        assert said in ended.errors and all(each["predicted"] for each in ended.lines)
        assert any(said in each for each in command("predict", model, file)["warnings"])


@pytest.mark.parametrize("paced", [False, True], ids=["default", "self-paced"])
def test_a_file_a_stream_and_a_board_agree_on_every_window(model, raw, tmp_path, paced):
    if paced:
        runs, model = sorted(model.parent.glob("*.csv")), tmp_path / "paced.json"
        command("train", "self-paced", *runs, "--classes", "left,right,rest", "-o", model)
    for fault, first in (("loose", 10), ("half", 30), ("bridged", 50), ("burst", 70), ("flat", 90)):
        plant(raw, fault, first, first + 12)
    file = written(raw, tmp_path / "a.csv")
    offline = command("predict", model, file, "--sliding", 0.25)["trials"]
    assert len({each.get("withheld") for each in offline}) >= 3
    said = [each["predicted"] for each in offline if each["predicted"]]
    assert set(said) == {"left", "right"} and (len(said) <= 15) == paced
    facts, build = exported(model, tmp_path / "c")
    values = np.loadtxt(file, delimiter=",", skiprows=1)[:, 1:-1].T
    board, errors = decode(
        build, values[[raw.ch_names.index(n) for n in facts["channels"]]], "--step", 0.25
    )
    live = run("run", model, "--source", file, "--speed", 0, "--step", 0.25).lines
    for other in (live, board):
        same(other, offline)
        for key in ("filled", "withheld", "bad"):
            assert [each.get(key) for each in other] == [each.get(key) for each in offline]
    assert b"C3" in errors
