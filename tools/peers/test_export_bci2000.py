"""The exported BCI2000 module's logic, on real EEG, held against predict."""

from itertools import pairwise

import numpy as np
import pytest
from bci2000_bridge import BLOCK, Block, Bridge
from live import table
from numpy.testing import assert_allclose
from product import command
from shell import cmake

pytestmark = pytest.mark.untimed


@pytest.fixture(scope="module")
def configure(real, tmp_path_factory):
    """As in a lab: all of the cap's channels, in its own order and spelling."""
    folder = tmp_path_factory.mktemp("bci2000") / "Mibox"
    command("export", real.model, "--bci2000", folder)
    flags = "-DCMAKE_BUILD_TYPE=None", "-DCMAKE_C_FLAGS=-Wall -Werror"
    library = cmake(folder / "bridge", folder / "build", *flags) / "libbridge.so"
    usual = {
        "rate": real.rate,
        "labels": [name.strip(".").upper() for name in reversed(real.names)],
        "hold": 1,
        "has_cue_state": True,
        "cues": [[5, 1], [3, 2]],
    }
    return lambda **settings: Bridge(library, **(usual | settings))


@pytest.fixture(scope="module")
def levels(real):
    """Each cue is held, and followed by a value that is no class's."""
    state = np.zeros(real.values.shape[1])
    for sample, label in real.cues:
        state[sample : sample + 600] = {"T1": 5, "T2": 3}[label]
        state[sample + 600 : sample + 700] = 9
    return state


def decisions(blocks):
    start = Block([], 0, 0, 0)
    return [new for old, new in pairwise([start, *blocks]) if new.decisions != old.decisions]


def test_every_run_decides_as_predict_and_a_decision_lapses(real, configure, levels):
    bridge = configure()
    # This run is stopped inside a trial.
    bridge.run(real.values[::-1, :2400], levels[:2400])
    blocks = bridge.run(real.values[::-1], levels)
    made = decisions(blocks)
    assert_allclose([each.control for each in made], real.expected[:, 1:], atol=1e-9)
    assert [each.decision for each in made] == list(real.expected[:, 1:].argmax(1) + 1)
    assert sum(each.decision != 0 for each in blocks[:100]) == real.rate / BLOCK
    assert all(each.control == [0, 0] for each in blocks if each.decision == 0)


def test_sliding_decisions_drive_the_axis_that_is_asked_for(real, configure, levels):
    sliding = table(command("predict", real.model, real.file, "--sliding", 0.5)["trials"])
    blocks = configure(step=0.5, weights=[[0, 0], [-1, 1]]).run(real.values[::-1], levels)
    made = decisions(blocks)
    x, y = np.transpose([each.control for each in made])
    assert not x.any()
    assert_allclose(y, sliding[:, 2] - sliding[:, 1], atol=1e-9)


def test_a_loose_electrode_is_named_and_a_dead_cap_is_neutral(real, configure, levels, rng):
    values = real.values[:, :8000].copy()
    values[real.names.index("C3.."), 2000:4000] = rng.normal(0, 900, 2000)
    values[:, 5600:6400] = 0
    bridge = configure(step=0.5)
    blocks = bridge.run(values[::-1], levels[:8000])
    assert blocks[3600 // BLOCK].decision and blocks[-1].decision
    dead = blocks[6200 // BLOCK]
    assert (dead.control, dead.decision) == ([0, 0], 0) and dead.withheld
    said = "\n".join(bridge.messages)
    for words in ("C3.. is loose", "C3.. is back", "no decision: no signal", "usable again"):
        assert words in said


def test_what_was_learnt_lasts_into_the_next_run(real, configure, levels):
    bridge = configure(learn=True)
    first, second = (decisions(bridge.run(real.values[::-1], levels)) for _ in range(2))
    truth = [int(label[1]) - 1 for _, label in real.cues]

    def surety(made):
        return np.mean([each.control[label] for each, label in zip(made, truth, strict=True)])

    assert_allclose(first[0].control, real.expected[0, 1:], atol=1e-9)
    assert surety(second) > surety(first) + 0.01


def test_a_trial_that_a_restart_cuts_off_teaches_nothing(real, configure, levels):
    bridge = configure(learn=True)
    cut = real.cues[0][0] + 300
    assert not decisions(bridge.run(real.values[::-1, :cut], levels[:cut]))
    made = decisions(bridge.run(real.values[::-1], levels))
    assert len(made) == len(real.cues)
    assert_allclose(made[0].control, real.expected[0, 1:], atol=1e-9)


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"rate": 256}, "works at 160 Hz, and the signal has 256"),
        ({"labels": ["1", "2"]}, 'needs the channel "Fc5."'),
        ({"channels": ["C3"]}, "MiboxChannels has 1 names"),
        ({"channels": ["C3"] * 21}, "two of the model's channels"),
        ({"has_cue_state": False}, "set MiboxCueState"),
        ({"cues": [[1, 3]]}, "row 1 of MiboxCues"),
        ({"cues": [[1]]}, "two columns"),
        ({"weights": [[1, 2, 3]]}, "MiboxWeights has 3 columns"),
        ({"step": -1}, "MiboxStep"),
    ],
)
def test_set_config_names_the_cause(configure, settings, words):
    with pytest.raises(ValueError, match=words):
        configure(**settings)
