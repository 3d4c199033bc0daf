"""The built product, as the peer tests and the benchmarks reach it."""

import ctypes
import importlib.util
import json
import os
import subprocess
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np
from numpy.typing import NDArray

ROOT = Path(__file__).resolve().parents[2]
Array = NDArray[np.float64]
Labels = NDArray[np.integer[Any]]

_library = ctypes.CDLL(str(ROOT / "build/product/libmibox_jni.so"))
_library.mibox_status_message.restype = ctypes.c_char_p
_library.mibox_kernel_path.restype = ctypes.c_char_p


class _Layers(ctypes.Structure):
    _fields_ = [(name, ctypes.c_size_t) for name in ("inputs", "hidden", "outputs")]


class _Options(ctypes.Structure):
    _fields_ = [
        ("size", ctypes.c_size_t),
        ("epochs", ctypes.c_size_t),
        ("step", ctypes.c_double),
        ("momentum", ctypes.c_double),
        ("seed", ctypes.c_uint64),
        ("decay", ctypes.c_double),
        ("batch", ctypes.c_size_t),
        ("density", ctypes.c_int),
    ]


def _argument(value: Any) -> Any:
    if isinstance(value, np.ndarray):
        kind = np.int32 if value.dtype.kind == "i" else np.float64
        return np.ascontiguousarray(value, kind).ctypes.data_as(ctypes.c_void_p)
    if isinstance(value, float):
        return ctypes.c_double(value)
    return ctypes.c_size_t(value) if isinstance(value, int) else value


def call(name: str, *arguments: Any) -> None:
    """Calls mibox_NAME. An int is a size or an enum, and an array of ints is labels."""
    status = getattr(_library, "mibox_" + name)(*map(_argument, arguments))
    if status:
        raise RuntimeError(f"{name}: {_library.mibox_status_message(status).decode()}")


def once(kind: str, create: tuple[Any, ...], method: str, *arguments: Any, maker: str = "") -> None:
    """Creates an object, calls one of its methods, and destroys it."""
    handle = ctypes.c_void_p()
    call((maker or kind) + "_create", *create, ctypes.byref(handle))
    try:
        call(f"{kind}_{method}", handle, *arguments)
    finally:
        getattr(_library, f"mibox_{kind}_destroy")(handle)


def kernel_path() -> str:
    return str(_library.mibox_kernel_path().decode())


def mmi_fit(
    features: Array, labels: Labels, hidden: int, epochs: int, seed: int, **more: Any
) -> Array:
    """The weights of a fit to two dimensions, with the paper's step and momentum."""
    trials, inputs = features.shape
    weights = np.empty(hidden * (inputs + 2) if hidden else 2 * inputs)
    options = _Options(ctypes.sizeof(_Options), epochs, 0.01, 0.9, seed, **more)
    sizes = (trials, int(labels.max()) + 1, _Layers(inputs, hidden, 2))
    call("mmi_fit", features, labels, *sizes, ctypes.byref(options), weights, None, None)
    return weights


def command(*arguments: object) -> Any:
    """What the mibox command prints with --json."""
    words = [str(word) for word in (ROOT / "mibox", *arguments, "--json")]
    return json.loads(subprocess.run(words, check=True, stdout=subprocess.PIPE).stdout)


def load_reference() -> ModuleType | None:
    """The NumPy implementation of the papers that $MIBOX_REFERENCE names."""
    spec = importlib.util.spec_from_file_location("reference", os.getenv("MIBOX_REFERENCE", ""))
    if spec is None or spec.loader is None:
        return None
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


class SplitMix:
    """libmibox's random draws as a NumPy generator's methods, so that a peer takes its path."""

    def __init__(self, seed: int) -> None:
        self._state = seed

    def _next(self) -> float:
        z = self._state = (self._state + 0x9E3779B97F4A7C15) % 2**64
        z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9 % 2**64
        z = (z ^ z >> 27) * 0x94D049BB133111EB % 2**64
        return ((z ^ z >> 31) >> 11) / 2**53

    def uniform(self, low: float, high: float, shape: tuple[int, int]) -> Array:
        draws = [low + (high - low) * self._next() for _ in range(shape[0] * shape[1])]
        return np.reshape(draws, shape)

    def permutation(self, count: int) -> list[int]:
        order = [0] * count
        for i in range(count):
            j = int(self._next() * (i + 1))
            order[i], order[j] = order[j], i
        return order
