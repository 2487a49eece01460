"""A small ctypes binding. It loads libsoftmhv.so.1 from the system's library path."""

from __future__ import annotations

import ctypes
import warnings
from collections.abc import Hashable, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from ctypes import byref, c_char_p, c_double, c_int32, c_int64, c_uint64, c_void_p
from dataclasses import dataclass
from typing import Any

import numpy as np

_library = ctypes.CDLL("libsoftmhv.so.1")
_library.softmhv_context_new.restype = c_void_p
_library.softmhv_context_error.restype = c_char_p
_library.softmhv_stop_reason_name.restype = c_char_p
_WarningCallback = ctypes.CFUNCTYPE(None, c_char_p, c_void_p)
_EXCEPTIONS = {1: ValueError, 2: MemoryError}


@dataclass(frozen=True)
class Result:
    colours: dict[Hashable, Hashable]
    happy: int
    stop_reason: str


def _call(name: str, context: c_void_p, *arguments: object) -> None:
    status = getattr(_library, "softmhv_" + name)(context, *arguments)
    if status != 0:
        message = _library.softmhv_context_error(context).decode()
        raise _EXCEPTIONS.get(status, RuntimeError)(message)


def _run(context: c_void_p, *arguments: object) -> None:
    """Python sees Ctrl-C only between calls, so the library runs on another thread."""
    with ThreadPoolExecutor(1) as worker:
        try:
            worker.submit(_call, "run", context, *arguments).result()
        except BaseException:
            _library.softmhv_context_interrupt(context)
            raise


def _number(graph: Any, labels: Mapping[Any, Hashable]) -> tuple[list[Hashable], Any]:
    """Gives the vertices' names, and the edges as pairs of places in that list."""
    if hasattr(graph, "nodes"):
        place = {name: i for i, name in enumerate(graph.nodes)}
        if strangers := [name for name in labels if name not in place]:
            raise ValueError(f"the graph has no node {strangers[0]!r}")
        return list(place), [(place[u], place[v]) for u, v in graph.edges()]
    edges = np.asarray(graph)
    if edges.shape[1:] != (2,) or edges.dtype.kind not in "iu":
        raise ValueError("expected a networkx graph, or an integer array with two columns")
    names, ends = np.unique(edges, return_inverse=True)
    linked = dict.fromkeys(names.tolist())
    return [*linked, *(name for name in labels if name not in linked)], ends.reshape(-1, 2)


def solve(
    graph: Any,
    labels: Mapping[Any, Hashable],
    *,
    algorithm: str = "auto",
    rho: float = 0.5,
    seed: int = 0,
    time_limit: float = 0,
    threads: int = 1,
) -> Result:
    """Colours a networkx graph or an (m, 2) array of edges, given some nodes' labels."""
    names, edges = _number(graph, labels)
    palette = list(dict.fromkeys(labels.values()))
    place = {label: i for i, label in enumerate(palette)}
    ends = np.ascontiguousarray(edges, np.int32)
    colours = np.array([place[labels[name]] if name in labels else -1 for name in names], np.int32)
    n, m = c_int32(len(names)), c_int64(len(ends))
    notes: list[str] = []
    on_warning = _WarningCallback(lambda message, _: notes.append(message.decode()))
    context, network, colouring = c_void_p(_library.softmhv_context_new()), c_void_p(), c_void_p()
    with ExitStack() as stack:
        stack.callback(_library.softmhv_context_free, context)
        stack.callback(_library.softmhv_graph_free, network)
        stack.callback(_library.softmhv_colouring_free, colouring)
        _call("context_set_rho", context, c_double(rho))
        _call("context_set_seed", context, c_uint64(seed))
        _call("context_set_time_limit", context, c_double(time_limit))
        _call("context_set_threads", context, c_int32(threads))
        _call("context_set_warning_callback", context, on_warning, None)
        _call("graph_from_edges", context, n, ends.ctypes, m, byref(network))
        _call("colouring_new", context, n, c_int32(len(palette)), colours.ctypes, byref(colouring))
        for note in notes:
            warnings.warn(note, stacklevel=2)
        _run(context, algorithm.encode(), network, colouring)
        _call("colouring_get_colours", context, colouring, colours.ctypes, c_int64(n.value))
        happy = _library.softmhv_context_happy(context)
        reason = _library.softmhv_stop_reason_name(_library.softmhv_context_stop_reason(context))
    return Result({name: palette[c] for name, c in zip(names, colours)}, happy, reason.decode())
