"""The logic of an exported BCI2000 module, called as its filter calls it."""

import ctypes as c
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from product import Array

_LISTENER = c.CFUNCTYPE(None, c.c_bool, c.c_char_p)
BLOCK = 16


class _Names(c.Structure):
    _fields_ = [("items", c.POINTER(c.c_char_p)), ("count", c.c_size_t)]


class _Matrix(c.Structure):
    _fields_ = [("values", c.POINTER(c.c_double)), ("rows", c.c_size_t), ("columns", c.c_size_t)]


class _Settings(c.Structure):
    _fields_ = [
        ("rate", c.c_double),
        ("labels", _Names),
        ("channels", _Names),
        ("step", c.c_double),
        ("hold", c.c_double),
        ("learn", c.c_bool),
        ("has_cue_state", c.c_bool),
        ("cues", _Matrix),
        ("weights", _Matrix),
    ]


class _Output(c.Structure):
    _fields_ = [
        ("control", c.POINTER(c.c_double)),
        ("channels", c.c_size_t),
        ("decision", c.c_int),
        ("withheld", c.c_int),
        ("count", c.c_int),
    ]


class Block(NamedTuple):
    """What the task sees."""

    control: list[float]
    decision: int
    withheld: int
    decisions: int


def _field(value: Any) -> Any:
    if not isinstance(value, list):
        return value
    if isinstance(value[0], str):
        return _Names((c.c_char_p * len(value))(*(name.encode() for name in value)), len(value))
    return _Matrix((c.c_double * np.size(value))(*np.ravel(value)), *np.shape(value))


class Bridge:
    """Raises what Set Config would show."""

    def __init__(self, library: Path, **settings: Any) -> None:
        self.messages: list[str] = []
        self._library = c.CDLL(str(library))
        self._library.bridge_open.restype = c.c_void_p
        self._library.bridge_result.restype = c.POINTER(_Output)
        self._library.bridge_start_run.restype = self._library.bridge_process.restype = c.c_bool
        self._listener = _LISTENER(lambda _, text: self.messages.append(text.decode()))
        given = _Settings(**{name: _field(value) for name, value in settings.items()})
        self._handle = c.c_void_p(self._library.bridge_open(c.byref(given), self._listener))
        if not self._handle:
            raise ValueError(*self.messages)

    def run(self, values: Array, levels: Array) -> list[Block]:
        """One run over values [channels][samples], and the cues' state at each sample."""
        assert self._library.bridge_start_run(self._handle)
        out, blocks = self._library.bridge_result(self._handle).contents, []
        for start in range(0, len(levels), BLOCK):
            signal = np.ascontiguousarray(values[:, start : start + BLOCK].T)
            cues = levels[start : start + BLOCK]
            assert self._library.bridge_process(
                self._handle, signal.ctypes, cues.ctypes, c.c_size_t(len(cues))
            )
            blocks.append(Block(out.control[: out.channels], out.decision, out.withheld, out.count))
        return blocks
