"""The two entry points that colour a graph."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Mapping, Sequence
from ctypes import byref, c_double, c_int32, c_int64, c_uint64
from os import PathLike
from typing import Any

import numpy as np

from ._graphs import is_auto
from ._instance import Instance, load, set_start
from ._library import Context, Progress, ask
from ._result import Result

KEEP_PROBABILITIES = "communities.probabilities"


def _configure(
    context: Context, time_limit: float, threads: int, parameters: Mapping[str, object] | None
) -> None:
    context.call("context_set_time_limit", c_double(time_limit))
    context.call("context_set_threads", c_int32(threads))
    for name, value in (parameters or {}).items():
        context.set_parameter(name, value)


def _estimate_rho(context: Context, instance: Instance) -> float:
    """Just under the xi-tilde of the communities but above their mu, to three figures."""
    groups, notes = context.own("colouring"), len(context.notes)
    k, p, q, mu, xi_tilde = c_int32(), c_double(), c_double(), c_double(), c_double()
    if ask("graph_edges", instance.graph) == 0:
        raise ValueError("rho='auto' needs a graph with edges")
    context.call("colouring_copy", instance.colouring, byref(groups))
    context.call_long("communities", instance.graph, groups)
    del context.notes[notes:]
    context.call("estimate_model", instance.graph, groups, byref(k), byref(p), byref(q))
    context.call("thresholds", k, p, q, byref(mu), byref(xi_tilde), None)
    middle = (mu.value + xi_tilde.value) / 2 if mu.value < xi_tilde.value else 0
    aim = max(0.95 * xi_tilde.value, middle)
    scale = 10 ** (2 - math.floor(math.log10(aim))) if aim > 0 else 1
    return float(math.floor(aim * scale) / scale)


def _findings(context: Context, instance: Instance) -> dict[str, Any]:
    """What only communities leaves."""
    names = ("confidence_array", "probability_array", "estimated_accuracy", "unreached")
    found: dict[str, Any] = dict.fromkeys(names)
    colouring, n = instance.colouring, len(instance.nodes)
    accuracy, unreached = c_double(), c_int32()
    getter = "colouring_get_estimated_accuracy"
    if ask(getter, context.handle, colouring, byref(accuracy), byref(unreached)) == 0:
        found.update(estimated_accuracy=accuracy.value, unreached=unreached.value)
        found["confidence_array"] = context.fetch("colouring_get_confidence", colouring, n, float)
    if found["unreached"] is not None and context.parameters.get(KEEP_PROBABILITIES) == "yes":
        shape = n, len(instance.classes)
        getter = "colouring_get_probabilities"
        found["probability_array"] = context.fetch(getter, colouring, shape, float)
    return found


def _run(context: Context, instance: Instance, algorithm: str) -> Result:
    context.call_long("run", algorithm.encode(), instance.graph, instance.colouring)
    handle, n = context.handle, len(instance.nodes)
    bound = ask("context_upper_bound", handle)
    is_happy = np.empty(n, np.uint8)
    context.call("mark_happy", instance.graph, instance.colouring, is_happy.ctypes, c_int64(n))
    result = Result._of(
        happy=ask("context_happy", handle),
        stop_reason=ask("stop_reason_name", ask("context_stop_reason", handle)),
        nodes=instance.nodes,
        classes=instance.classes,
        rho=ask("context_rho", handle),
        seconds=ask("context_seconds", handle),
        upper_bound=bound if bound >= 0 else None,
        bound_argument=ask("context_bound_argument", handle),
        _codes=context.fetch("colouring_get_colours", instance.colouring, n, np.int32),
        _is_happy=is_happy,
        **_findings(context, instance),
    )
    context.warn(stacklevel=3)
    return result


def solve(
    graph: Any,
    labels: Any = None,
    *,
    algorithm: str = "auto",
    rho: float | str = 0.5,
    seed: int = 0,
    time_limit: float = 0,
    threads: int = 1,
    start: Any = None,
    weights: Any = "auto",
    columns: Sequence[Hashable] | None = None,
    parameters: Mapping[str, object] | None = None,
    progress: Callable[[Progress], object] | None = None,
) -> Result:
    """Colours a graph so that the most nodes are happy. For its real groups, see `communities`.

    Args:
        graph, labels, weights, columns, time_limit, threads, parameters, progress: as for
            `communities`. Happiness counts neighbours, so only that algorithm uses weights.
        algorithm: "auto", "exact", one of the published ones, or a pipeline such as "lmc+ls".
        rho: the share of its neighbours that a happy node agrees with, or "auto" for just under
            what the graph's communities reach.
        seed: starts the random numbers.
        start: a colouring to improve: an earlier Result, or any form that labels may take.

    Returns:
        A Result, which after "auto" and "exact" has a proven `upper_bound`.

    Raises:
        As `communities` does. Beside an array of edges, though, an integer key that no edge has is
        a node on its own, with a warning.
    """
    if isinstance(rho, str) and not is_auto(rho):
        raise ValueError(f"rho is {rho!r}, but must be a number or 'auto'")
    is_file = isinstance(graph, (str, PathLike))
    if is_auto(weights) and "communities" not in algorithm and not is_file:
        weights = None
    with Context() as context:
        _configure(context, time_limit, threads, parameters)
        context.call("context_set_seed", c_uint64(seed))
        instance = load(context, graph, labels, weights, columns, lenient=True)
        if start is not None:
            set_start(context, instance, start.colours if isinstance(start, Result) else start)
        if progress:
            context.follow(progress)
        proportion = _estimate_rho(context, instance) if isinstance(rho, str) else float(rho)
        context.call("context_set_rho", c_double(proportion))
        return _run(context, instance, algorithm)


def communities(
    graph: Any,
    labels: Any = None,
    *,
    probabilities: bool = False,
    weights: Any = "auto",
    columns: Sequence[Hashable] | None = None,
    time_limit: float = 0,
    threads: int = 1,
    parameters: Mapping[str, object] | None = None,
    progress: Callable[[Progress], object] | None = None,
) -> Result:
    """Gives each node its likeliest label, with the chance that this is right.

    Args:
        graph: a networkx or igraph graph, a SciPy sparse matrix, a pandas table of edges, an
            array with a row for each edge, or the path of a file. Directions are ignored.
        labels: a mapping or Series from nodes to classes, or an array with one for each node.
            None and NaN mean free, and so does -1 in an array or Series of integers. Beside the
            path of a graph, it may be a path too, or None if that file has colours.
        probabilities: also keep each node's chance of every class.
        weights: "auto" takes an attribute or column called weight, or a matrix's entries. Give
            another name, an array with one for each edge, or None.
        columns: the two columns of a table or file that are the ends of edges.
        time_limit: in seconds, or 0 for none.
        threads: how many to use, or 0 for one on each core.
        parameters: the library's own, by name, as `softmhv algorithms` lists them.
        progress: called with a Progress, on another thread, about ten times a second. If it
            returns True, the run ends with its best answer so far.

    Returns:
        A Result with `colours`, `confidence` and `estimated_accuracy`. The library's warnings,
        such as that the labels do not fit the graph, come as Python's.

    Raises:
        ValueError: for bad input, such as a label whose key is no node.
        OSError: if a file cannot be read.
        KeyboardInterrupt: soon after Ctrl-C.
    """
    with Context() as context:
        _configure(context, time_limit, threads, parameters)
        if probabilities:
            context.set_parameter(KEEP_PROBABILITIES, True)
        instance = load(context, graph, labels, weights, columns, lenient=False)
        if progress:
            context.follow(progress)
        return _run(context, instance, "communities")
