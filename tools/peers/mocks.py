"""Servers on loopback in OpenViBE's and FieldTrip's protocols, written apart from mibox's."""

import socket
import struct
import threading
from collections.abc import Callable, Iterable
from contextlib import suppress
from itertools import pairwise

import numpy as np
from product import Array

Script = Callable[[socket.socket], object]
HEADER, BUFFER = 0x002B395F108ADFAE, 0x00CF210102375310


def serve(*scripts: Script) -> int:
    """Gives each client in turn to the next script, and returns the port."""
    server = socket.create_server(("127.0.0.1", 0))
    server.settimeout(60)

    def accept() -> None:
        with server:
            for script in scripts:
                with suppress(OSError), server.accept()[0] as client:
                    client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                    script(client)

    threading.Thread(target=accept, daemon=True).start()
    return int(server.getsockname()[1])


def receive(peer: socket.socket, size: int) -> bytes:
    data = peer.recv(size, socket.MSG_WAITALL) if size else b""
    if len(data) < size:
        raise ConnectionError("closed")
    return data


def node(name: int, *parts: bytes) -> bytes:
    def variable(value: int) -> bytes:
        length = next((n for n in range(1, 10) if value < 2 ** (7 * n) - 1), 10)
        return (value | 1 << 7 * length).to_bytes(length, "big")

    payload = b"".join(parts)
    return variable(name) + variable(len(payload)) + payload


def number(name: int, value: int) -> bytes:
    return node(name, value.to_bytes(8, "big").lstrip(b"\0"))


def frame(content: bytes) -> bytes:
    return struct.pack("<Q", len(content)) + content


def signal_header(names: list[str], rate: int, chunk: int) -> bytes:
    size, dimension = 0x001302F736D8438A, 0x0000E3C03A7D5141
    labels = [node(0x00153E40190227E0, name.encode()) for name in names]
    shape = node(dimension, number(size, len(names)), *labels), node(dimension, number(size, chunk))
    sampling = node(0x007855DE3748D375, number(0x00141C430C37006B, rate))
    return node(HEADER, sampling, node(0x0072F5607ED2CBED, *shape))


def signal_buffer(values: Array) -> bytes:
    """Takes [channels][samples]."""
    raw = node(0x00B18C10427D098C, values.astype("<f8").tobytes())
    return node(BUFFER, node(0x0012066308FBC165, raw))


def stimulations(events: Iterable[tuple[int, float]]) -> bytes:
    """Takes a code and a time for each event."""
    each = [
        number(0x006FA5DB4BAC31E9, code) + number(0x00B866D814DA5374, int(time * 2**32))
        for code, time in events
    ]
    count = number(0x00BB790B2B8574D8, len(each))
    listed = (node(0x0016EAC629FBCAA1, one) for one in each)
    return node(BUFFER, node(0x006DEABE7FC05A20, count, *listed))


def openvibe_header(names: list[str], rate: int, chunk: int) -> bytes:
    return frame(node(HEADER, node(0x82, signal_header(names, rate, chunk))))


def openvibe_buffer(values: Array, events: Iterable[tuple[int, float]] = ()) -> bytes:
    return frame(node(BUFFER, node(0x42, signal_buffer(values)), node(0x43, stimulations(events))))


def fieldtrip_request(peer: socket.socket) -> tuple[int, bytes]:
    _, command, size = struct.unpack("<HHI", receive(peer, 8))
    return command, receive(peer, size)


def source_state(changes: list[tuple[int, int]], block: int) -> list[tuple[int, int]]:
    """What BCI2000 publishes for a state that its source module sets.

    It looks one sample beyond each block, finds 0 there, and then the value again."""
    events = []
    for (start, value), (end, _) in pairwise(changes):
        events.append((start, value))
        if value:
            for edge in range(start - start % block + block, end, block):
                events += [(edge, 0), (edge, value)]
    return [*events, changes[-1]]


class Bci2000Buffer:
    """BCI2000's FieldTrip buffer: floats, no names, no WAIT_DAT, 100 events. It grows at each look.

    It leaves Nagle's algorithm on, and writes a reply of over 4096 bytes in two parts."""

    def __init__(
        self, values: Array, rate: int, states: list[tuple[int, int]], growth: int
    ) -> None:
        self.values, self.rate, self.states, self.growth = values, rate, states, growth
        self.held = self.events = 0
        self.ring = 600_000
        self.put: list[bytes] = []

    def __call__(self, client: socket.socket) -> None:
        client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 0)
        while True:
            command, body = fieldtrip_request(client)
            reply = self.answer(command, body)
            code = (command & 0xFF00) + (5 if reply is None else 4)
            head = struct.pack("<HHI", 1, code, len(reply or b""))
            whole = b"\xde\xad" * 4 if command == 0x402 else head + (reply or b"")
            for part in (whole[:8], whole[8:]) if len(whole) > 4096 else (whole,):
                client.sendall(part)

    def answer(self, command: int, body: bytes) -> bytes | None:
        channels, samples = self.values.shape
        if command == 0x201:
            self.events = events = sum(change < (self.held, 1) for change in self.states)
            header = struct.pack("<IIIfII", channels, self.held, events, self.rate, 9, 0)
            self.held = min(samples, self.held + self.growth)
            return header
        if command == 0x103:
            self.put.append(body)
            return b""
        first, last = struct.unpack_from("<II", body)
        if command == 0x203 and first < self.events - 100:
            return None
        if command == 0x203:
            return b"".join(
                struct.pack("<8I10si", 0, 10, 7, 1, sample, 0, 77, 14, b"TargetCode", value)
                for sample, value in self.states[first : last + 1]
            )
        data = np.asarray(self.values[:, first : last + 1].T, "<f4").tobytes()
        head = struct.pack("<4I", channels, last + 1 - first, 9, len(data))
        return None if first < self.held - self.ring else head + data


class SharingFilter:
    """A filter of BCI2000 that shares its output and states with a peer on another machine."""

    def __init__(self, port: int, signal: str, states: str) -> None:
        """Takes the text of each one's properties, and connects as at Set Config."""
        self.peer = socket.create_connection(("127.0.0.1", port), timeout=60)
        self.send(6, 0, b"EndOfParameter\0")
        self.send(4, 3, b"\xffSignal\0" + signal.encode())
        self.send(4, 3, b"\xffStates\0" + states.encode())

    def send(self, descriptor: int, supplement: int, body: bytes) -> None:
        self.peer.sendall(struct.pack("<BBH", descriptor, supplement, len(body)) + body)

    def block(self, signal: Array, states: Array) -> None:
        for name, values, kind in ((b"Signal\0\2", signal, "<f4"), (b"States\0\3", states, "<i4")):
            shape = struct.pack("<HH", *values.shape)
            self.send(4, 1, b"\xff" + name + shape + values.astype(kind).tobytes())
        self.send(6, 0, b"EndOfData\0")

    def answer(self) -> list[bytes]:
        """The bodies of the next messages, up to a command."""
        descriptor, _, size = struct.unpack("<BBH", receive(self.peer, 4))
        body = receive(self.peer, size)
        return [body] if descriptor == 6 else [body, *self.answer()]
