"""The entry points that colour a graph."""

from __future__ import annotations

import os
from collections.abc import Callable, Hashable, Mapping, Sequence
from ctypes import byref, c_double, c_int32, c_int64, c_uint64, c_void_p
from fractions import Fraction
from inspect import signature
from itertools import count
from typing import Any

import numpy as np

from ._graphs import is_auto
from ._instance import Instance, load
from ._library import Context, InfeasibleError, Progress, ask, is_path
from ._request import Request
from ._result import Result
from ._sheets import Inspection, inspect_sheet, open_sheets, open_table

KEEP_PROBABILITIES = "communities.probabilities"
MOST_LISTED = 100
# The keywords that are the library's parameters of the same name.
PARAMETERS = """colours directed labels_attribute spread_slack proportional best_effort tie_break
unknown repeats ranked handout_columns keep_rows skip_rows blanks sizes_columns renamed encoding
names missing header""".split()


def _configure(context: Context, given: Mapping[str, Any]) -> None:
    context.call("context_set_time_limit", c_double(given["time_limit"] or 0))
    context.call("context_set_threads", c_int32(given["threads"]))
    context.call("context_set_seed", c_uint64(given.get("seed", 0)))
    context.set_parameter("watch-files", True)
    settings = {name.replace("_", "-"): given.get(name) for name in PARAMETERS}
    for name, value in {**settings, **(given["parameters"] or {})}.items():
        if isinstance(value, Mapping):
            value = ";".join(f"{old}={new or ''}" for old, new in value.items())
        if isinstance(value, (list, tuple, range)):
            value = ",".join(map(str, value))
        if value is not None:
            context.set_parameter(name, value)


def _request_for_graph(context: Context, given: Mapping[str, Any]) -> Request:
    _configure(context, given)
    sizes = given.get("sizes")
    rooms = list(sizes.keys()) if sizes is not None and hasattr(sizes, "items") else []
    request = Request(context, load(context, given, rooms))
    for kind in () if request.is_loaded else ("graph", "labels"):
        if given[kind] is not None:
            request.add_file(kind, given[kind])
    return request


def _set_rho(context: Context, instance: Instance, rho: float | str | Fraction) -> None:
    if is_auto(rho):
        model = byref(c_int32()), byref(c_double()), byref(c_double())
        context.call_long("choose_rho", instance.graph, instance.colouring, *model)
        return
    try:
        proportion = float(Fraction(rho.replace(",", ".")) if isinstance(rho, str) else rho)
    except (ValueError, ZeroDivisionError):
        raise ValueError(f"rho is {rho!r}, but must be a number, '2/3' or 'auto'") from None
    context.call("context_set_rho", c_double(proportion))


def _tactics(context: Context) -> dict[str, tuple[int, int]]:
    end, work, gain = c_void_p(ask("context_last_progress", context.handle)), c_int64(), c_int64()
    tactics = {}
    for index in count():
        if (name := ask("progress_tactic", end, index, byref(work), byref(gain))) is None:
            break
        tactics[name] = work.value, gain.value
    return tactics


def _listed(context: Context, getter: str, instance: Instance, *outputs: Any) -> list[Hashable]:
    places, size = np.empty(MOST_LISTED, np.int32), c_int32()
    array = places.ctypes, c_int64(len(places))
    context.call(getter, instance.colouring, *outputs, *array, byref(size))
    return list(instance.nodes[places[: size.value]].tolist())


def _findings(context: Context, instance: Instance) -> dict[str, Any]:
    """What only communities leaves."""
    colouring, n = instance.colouring, len(instance.nodes)
    accuracy, unreached, uncovered = c_double(), c_int32(), c_double()
    getter = "colouring_get_estimated_accuracy"
    if ask(getter, context.handle, colouring, byref(accuracy), byref(unreached)) != 0:
        return {}
    support = context.fetch("colouring_get_label_support", colouring, n, float)
    found = {
        "estimated_accuracy": None if np.isnan(accuracy.value) else accuracy.value,
        "unreached": unreached.value,
        "confidence_array": context.fetch("colouring_get_confidence", colouring, n, float),
        "label_support_array": np.where(support < 0, np.nan, support),
        "suspect_labels": _listed(context, "colouring_get_suspect_labels", instance),
        "label_next": _listed(context, "colouring_get_uncovered", instance, byref(uncovered)),
        "uncovered": uncovered.value,
    }
    if context.parameters.get(KEEP_PROBABILITIES) == "yes":
        getter, shape = "colouring_get_probabilities", (n, len(instance.classes))
        found["probability_array"] = context.fetch(getter, colouring, shape, float)
    return found


def _verdict(request: Request) -> dict[str, Any]:
    context, handles = request.context, (request.instance.graph, request.instance.colouring)
    excess, score, agreeing = c_int64(), c_double(), c_int64()
    context.call("score", *handles, byref(excess), byref(score), None)
    context.call("count_agreeing", *handles, byref(agreeing))
    told = {key: it for key, it in request.report().items() if key != "conflicts"}
    return told | dict(score=score.value, feasible=not excess.value, agreeing_edges=agreeing.value)


def _run(request: Request, algorithm: str, progress: Any) -> Result:
    context, instance = request.context, request.instance
    if progress:
        context.follow(progress)
    try:
        context.call_long("run", algorithm.encode(), instance.graph, instance.colouring)
    except InfeasibleError as error:
        error.rules = request.report()["conflicts"]
        raise
    handle, n = context.handle, len(instance.nodes)
    bound, happy = ask("context_upper_bound", handle), ask("context_happy", handle)
    is_happy = np.empty(n, np.uint8)
    context.call("mark_happy", instance.graph, instance.colouring, is_happy.ctypes, c_int64(n))
    return Result(
        happy=happy,
        stop_reason=ask("stop_reason_name", ask("context_stop_reason", handle)),
        nodes=instance.nodes,
        classes=instance.classes,
        rho=ask("context_rho", handle),
        seconds=ask("context_seconds", handle),
        upper_bound=bound if bound >= 0 else None,
        bound_argument=ask("context_bound_argument", handle),
        tactics=_tactics(context) if bound >= 0 else None,
        _codes=context.fetch("colouring_get_colours", instance.colouring, n, np.int32),
        _is_happy=is_happy,
        **({"score": happy} if algorithm == "communities" else _verdict(request)),
        **_findings(context, instance),
    )


def _warn_of_one_class(context: Context, instance: Instance, result: Result) -> None:
    fixed = context.fetch("colouring_get_fixed", instance.colouring, len(result.nodes), np.uint8)
    free = result._codes[fixed == 0]
    most = np.bincount(free).max(initial=0)
    if len(result.classes) > 1 and len(free) >= 5 and most >= 0.9 * len(free):
        context.notes.append(
            f"{most} of {len(free)} free nodes have one class; sizes='10%' limits the classes, "
            "and softmhv.communities finds the real groups"
        )


def solve(
    graph: Any,
    labels: Any = None,
    *,
    algorithm: str = "auto",
    rho: float | str | Fraction = 0.5,
    colours: int | None = None,
    sizes: Any = None,
    need: int | None = None,
    needs: Any = None,
    directed: bool = False,
    spread: Any = None,
    spread_columns: Sequence[Hashable] | None = None,
    spread_slack: int = 0,
    apart: Any = None,
    together: Any = None,
    forbid: Any = None,
    avoid: Any = None,
    balance: Any = None,
    not_alone: Any = None,
    unmixed: Any = None,
    together_by: Any = None,
    proportional: bool = False,
    loads: Any = None,
    cost: Mapping[str, float] | None = None,
    best_effort: bool = False,
    unknown: str | None = None,
    repeats: str | None = None,
    tie_break: str | None = None,
    keep_rows: Any = None,
    skip_rows: Any = None,
    blanks: str | None = None,
    sizes_columns: Any = None,
    encoding: str | None = None,
    names: str | None = None,
    missing: Any = None,
    labels_attribute: str | None = None,
    seed: int = 0,
    time_limit: float | None = 0,
    threads: int = 1,
    start: Any = None,
    weights: Any = "auto",
    columns: Sequence[Hashable] | None = None,
    parameters: Mapping[str, object] | None = None,
    progress: Callable[[Progress], object] | None = None,
) -> Result:
    """Colours a graph so that the most nodes are happy. For its real groups, see `communities`.

    Args:
        graph, labels, labels_attribute, weights, columns, time_limit, threads, parameters,
            progress: as for `communities`. Happiness counts neighbours, so only that algorithm
            uses weights, but for all an edge of weight 0 is no edge.
        algorithm: "auto", "exact", one of the published ones, or a pipeline such as "lmc+ls".
        rho: the share of its neighbours that a happy node agrees with: a number, a text such as
            "2/3", or "auto" for just under what the graph's communities reach.
        colours: how many there are in all. Labels are then optional, and classes that they do not
            name are called 1, 2 and so on.
        sizes: of the classes: "even", "5%", "20..25", a pair (least, most) in which None is no
            limit, or a mapping of classes to such pairs.
        need, needs: in place of rho, the agreeing neighbours that make a node happy; and a mapping
            of nodes to needs of their own.
        directed: the edge (a, b) means that a counts b, and not the other way round.
        spread: attributes whose every value is spread evenly over the classes. It is a table
            whose index, or else first column, has the nodes, or a mapping of nodes to values or
            to mappings of them. `spread_columns` picks the node and the attributes, and
            `spread_slack` allows that many more or fewer.
        apart, together: lists of lists of nodes, no two of which may share a class, or all of
            which must.
        forbid: pairs, or a mapping, of nodes and a class or list of classes that they may not have.
        avoid: as apart, but each breach is allowed, at a cost of 1.
        balance: a column of `spread` whose mean is to be near everyone's in each class, a list of
            them, or a mapping of them to how near it must be.
        not_alone: a mapping of columns to a value that a class has twice or more, or not at all.
        unmixed, together_by: a column, or a list of them, of which no class has two values; or
            whose every value is all in one class.
        proportional: spreads follow the sizes of the classes.
        loads: what sizes count for each node: a mapping, an array, or "graph" for a METIS file's.
        cost: lets rules be broken. It maps a kind such as "spread" or "not-alone", a column,
            "moves" or "edges" to the happy nodes that each breach costs.
        best_effort: if the rules cannot all be kept, break them least, and warn.
        unknown, repeats, keep_rows, skip_rows, blanks, sizes_columns, encoding, names, missing:
            answer doubts, as the command's flags of those names do. Each Doubt says which.
        tie_break: among equal scores, "edges" prefers more agreeing edges, and "weights" more of
            their weight.
        seed: starts the random numbers.
        start: a colouring to improve: an earlier Result, or any form that labels may take.

    Each table or list of rules may be a path too: of text, or with openpyxl of a workbook.

    Returns:
        A Result, which after "auto" and "exact" has a proven `upper_bound`.

    Raises:
        As `communities` does.
        InfeasibleError: if it is proven that no colouring keeps the rules; see its `rules`.
        RuntimeError: if none that keeps them was found.
    """
    given = dict(locals())
    with Context() as context:
        request = _request_for_graph(context, given)
        if isinstance(spread, Mapping) and request.is_loaded:
            context.set_parameter("names", names or "exact")
        request.add_rules(given)
        instance = request.apply(None, open_table(request, spread, spread_columns))
        _set_rho(context, instance, rho)
        result = _run(request, algorithm, progress)
        if sizes is None and not algorithm.endswith("communities"):
            _warn_of_one_class(context, instance, result)
        context.warn(stacklevel=2)
        return result


def groups(
    wishes: Any,
    groups: int | None = None,
    *,
    need: int = 1,
    needs: Any = None,
    sizes: Any = None,
    spread: Any = None,
    spread_columns: Sequence[Hashable] | None = None,
    spread_slack: int = 0,
    apart: Any = None,
    together: Any = None,
    forbid: Any = None,
    avoid: Any = None,
    balance: Any = None,
    not_alone: Any = None,
    unmixed: Any = None,
    together_by: Any = None,
    proportional: bool = False,
    loads: Any = None,
    cost: Mapping[str, float] | None = None,
    best_effort: bool = False,
    unknown: str | None = None,
    repeats: str | None = None,
    labels: Any = None,
    columns: Sequence[Hashable] | None = None,
    wish_columns: Sequence[Hashable] | None = None,
    together_columns: Sequence[Hashable] | None = None,
    avoid_columns: Sequence[Hashable] | None = None,
    apart_columns: Sequence[Hashable] | None = None,
    ranked: bool = False,
    handout: Any = None,
    handout_columns: Sequence[Hashable] | None = None,
    tie_break: str | None = None,
    keep_rows: Any = None,
    skip_rows: Any = None,
    blanks: str | None = None,
    sizes_columns: Any = None,
    encoding: str | None = None,
    names: str | None = None,
    renamed: Mapping[str, str | None] | str | None = None,
    header: str | None = None,
    algorithm: str = "auto",
    seed: int = 0,
    time_limit: float | None = 0,
    threads: int = 1,
    start: Any = None,
    parameters: Mapping[str, object] | None = None,
    progress: Callable[[Progress], object] | None = None,
) -> Result:
    """Places people in even groups, so that the most have someone that they named.

    Args:
        wishes: a mapping of each person to a list of those that they name; a table with a row for
            each person, or with the columns source and target; a directed graph; or a path.
        groups: how many to form, unless the sizes or the start say. They are called 1, 2 and so on,
            unless labels, sizes or the start name them.
        need: how many of their wishes make a person happy.
        spread: as for `solve`. It is also the roll: everyone in it is placed.
        labels: the groups that some people must be in.
        columns: the person, and any number of wishes. By default they are worked out.
        wish_columns, avoid_columns, apart_columns, together_columns: the columns of people who are
            wished for; who should be, or must be, parted; and who must be together.
        sizes: as for `solve`. By default they are even.
        renamed: maps names in the start to their new spelling, or to None for people who have left.
        ranked: an earlier wish weighs more than a later one.
        handout, handout_columns: a path for a list by group, and the columns to add to that.
        The rest are as for `solve`.

    Returns:
        A Result, with each person's group in `colours`, the people of each in `members`, those
        who have too few of their wishes in `unhappy`, and the wishes granted in `agreeing_edges`.

    Raises:
        As `solve` does.
    """
    given = {**locals(), "colours": groups}
    if groups is not None and groups < 1:
        raise ValueError(f"groups is {groups}, but must be 1 or more")
    with Context() as context:
        _configure(context, given)
        request = Request(context, None)
        sheets = open_sheets(request, given)
        if is_path(labels):
            request.add_file("labels", labels)
        elif labels is not None:
            request.add_colours("place", labels)
        request.add_rules(given)
        instance = request.apply(*sheets)
        result = _run(request, algorithm, progress)
        if handout is not None:
            context.call("write_handout", os.fsencode(handout), instance.graph, instance.colouring)
        context.warn(stacklevel=2)
        return result


def inspect(wishes: Any, **keywords: Any) -> Inspection:
    """Says how `groups` would read a sheet with the same keywords, and lists its doubts."""
    given = signature(groups).bind(wishes, **keywords)
    given.apply_defaults()
    with Context() as context:
        _configure(context, given.arguments)
        return inspect_sheet(context, *open_sheets(Request(context, None), given.arguments))


def communities(
    graph: Any,
    labels: Any = None,
    *,
    probabilities: bool = False,
    unknown: str | None = None,
    encoding: str | None = None,
    names: str | None = None,
    missing: Any = None,
    labels_attribute: str | None = None,
    weights: Any = "auto",
    columns: Sequence[Hashable] | None = None,
    time_limit: float | None = 0,
    threads: int = 1,
    parameters: Mapping[str, object] | None = None,
    progress: Callable[[Progress], object] | None = None,
) -> Result:
    """Gives each node its likeliest label, with the chance that this is right.

    Args:
        graph: a networkx or igraph graph, a SciPy sparse matrix, a pandas table of edges, an
            array with a row for each edge, or the path of a file. Directions are ignored.
        labels: a mapping or Series from nodes to classes, a table with those two columns, a path,
            or an array with one for each node. None and NaN mean free. So does -1 in an array of
            integers, and in such a Series unless its only other class is 1. Beside the path of a
            graph that has colours, it may be None.
        labels_attribute: in place of labels, the attribute of the graph's nodes that has them.
        probabilities: also keep each node's chance of every class.
        weights: "auto" takes an attribute or column called weight, or a matrix's entries. Give
            another name, an array with one for each edge, or None.
        columns: the two columns of a table or file that are the ends of edges.
        time_limit: in seconds, or 0 or None for none.
        threads: how many to use, or 0 for one on each core.
        parameters: the library's own, by name, as `softmhv algorithms` lists them.
        progress: called with a Progress, on another thread, about ten times a second. If it
            returns True, the run ends with its best answer so far.

    Returns:
        A Result with `colours`, `confidence`, `estimated_accuracy` and `suspect_labels`. The
        library's warnings, such as that the labels do not fit the graph, come as Python's.

    Raises:
        ValueError: for bad input, such as a label whose key is no node. If the input can be read in
            more than one way it is a DoubtError, whose `doubts` name the keywords that answer them.
        OSError: if a file cannot be read, and FileNotFoundError if it is not there.
        KeyboardInterrupt: soon after Ctrl-C.
    """
    given = dict(locals())
    with Context() as context:
        request = _request_for_graph(context, given)
        if probabilities:
            context.set_parameter(KEEP_PROBABILITIES, True)
        request.apply()
        result = _run(request, "communities", progress)
        context.warn(stacklevel=2)
        return result
