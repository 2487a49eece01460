"""The entry points that colour a graph."""

from __future__ import annotations

import os
from collections.abc import Callable, Hashable, Mapping, Sequence
from ctypes import byref, c_double, c_int32, c_int64, c_uint64, c_void_p
from fractions import Fraction
from itertools import count
from typing import Any

import numpy as np

from ._files import give_file
from ._graphs import is_auto
from ._instance import Instance, load, set_start
from ._labels import read_labels
from ._library import Context, InfeasibleError, Progress, ask, is_path
from ._result import Result
from ._rules import Rules, RuleWriter
from ._verdict import failed_rules, verdict
from ._wishes import give_labels, load_wishes

KEEP_PROBABILITIES = "communities.probabilities"
MOST_SUSPECTS = 100


def _configure(
    context: Context,
    time_limit: float | None,
    threads: int,
    parameters: Mapping[str, object] | None,
    **keywords: object,
) -> None:
    """Keywords that are not None are parameters too."""
    context.call("context_set_time_limit", c_double(time_limit or 0))
    context.call("context_set_threads", c_int32(threads))
    given = {name.replace("_", "-"): it for name, it in keywords.items() if it is not None}
    for name, value in {**given, **(parameters or {})}.items():
        context.set_parameter(name, value)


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


def _label_findings(context: Context, instance: Instance) -> dict[str, Any]:
    colouring, n = instance.colouring, len(instance.nodes)
    support = context.fetch("colouring_get_label_support", colouring, n, float)
    suspects, listed = np.empty(MOST_SUSPECTS, np.int32), c_int32()
    array = suspects.ctypes, c_int64(len(suspects))
    context.call("colouring_get_suspect_labels", colouring, *array, byref(listed))
    return {
        "label_support_array": np.where(support < 0, np.nan, support),
        "suspect_labels": instance.nodes[suspects[: listed.value]].tolist(),
    }


def _findings(context: Context, instance: Instance) -> dict[str, Any]:
    """What only communities leaves."""
    names = ("confidence_array", "probability_array", "estimated_accuracy", "unreached")
    found: dict[str, Any] = dict.fromkeys([*names, "label_support_array", "suspect_labels"])
    colouring, n = instance.colouring, len(instance.nodes)
    accuracy, unreached = c_double(), c_int32()
    getter = "colouring_get_estimated_accuracy"
    if ask(getter, context.handle, colouring, byref(accuracy), byref(unreached)) == 0:
        found.update(estimated_accuracy=accuracy.value, unreached=unreached.value)
        found.update(_label_findings(context, instance))
        found["confidence_array"] = context.fetch("colouring_get_confidence", colouring, n, float)
    if found["unreached"] is not None and context.parameters.get(KEEP_PROBABILITIES) == "yes":
        shape = n, len(instance.classes)
        getter = "colouring_get_probabilities"
        found["probability_array"] = context.fetch(getter, colouring, shape, float)
    return found


def _run(
    context: Context, instance: Instance, algorithm: str, start: c_void_p | None = None
) -> Result:
    try:
        context.call_long("run", algorithm.encode(), instance.graph, instance.colouring)
    except InfeasibleError as error:
        error.rules = failed_rules(context, instance)
        raise
    handle, n = context.handle, len(instance.nodes)
    bound = ask("context_upper_bound", handle)
    is_happy = np.empty(n, np.uint8)
    context.call("mark_happy", instance.graph, instance.colouring, is_happy.ctypes, c_int64(n))
    agreeing, happy = c_int64(), ask("context_happy", handle)
    judged = {"score": happy, "feasible": True, "broken_rules": [], "moved": None}
    if algorithm != "communities":
        judged = verdict(context, instance, start) if bound >= 0 or start else judged
        context.call("count_agreeing", instance.graph, instance.colouring, byref(agreeing))
    result = Result._of(
        happy=happy,
        stop_reason=ask("stop_reason_name", ask("context_stop_reason", handle)),
        nodes=instance.nodes,
        classes=instance.classes,
        rho=ask("context_rho", handle),
        seconds=ask("context_seconds", handle),
        upper_bound=bound if bound >= 0 else None,
        bound_argument=ask("context_bound_argument", handle),
        agreeing_edges=None if algorithm == "communities" else agreeing.value,
        tactics=_tactics(context) if bound >= 0 else None,
        _codes=context.fetch("colouring_get_colours", instance.colouring, n, np.int32),
        _is_happy=is_happy,
        **judged,
        **_findings(context, instance),
    )
    context.warn(stacklevel=3)
    return result


def _read_start(writer: RuleWriter, start: Any) -> None:
    """Groups keep the names that the start gives them, and people may have come or gone."""
    context, classes = writer.context, []
    if not is_path(start):
        given = read_labels(start, context.notes)
        start, classes = give_labels(context, "start", given, writer.instance.nodes), given.classes
    if start is not None:
        context.set_parameter("lenient-start", True)
        context.call("read_colouring", give_file(context, start), *writer.handles)
        writer.take_classes(classes)


def _prepare(writer: RuleWriter, seed: int, start: Any, is_sheet: bool) -> c_void_p | None:
    """Returns a copy of the start."""
    context, copy = writer.context, None
    context.call("context_set_seed", c_uint64(seed))
    writer.add_classes()
    if start is not None:
        start = start.colours if isinstance(start, Result) else start
        if is_sheet:
            _read_start(writer, start)
        else:
            set_start(context, writer.instance, start)
        context.call("colouring_copy", writer.handles[1], byref(copy := context.own("colouring")))
    writer.add_rules()
    return copy


def _shared_parameters(given: Mapping[str, Any]) -> dict[str, Any]:
    """The keywords of both `solve` and `groups` that are parameters of the library."""
    names = "spread_slack", "proportional", "best_effort", "tie_break", "unknown", "repeats"
    columns = given["spread_columns"] if is_path(given["spread"]) else None
    return {name: given[name] for name in names} | {"spread_columns": _listed(columns)}


def _listed(names: Sequence[Hashable] | None) -> str | None:
    return None if names is None else ",".join(map(str, names))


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
        unknown, repeats: "skip" leaves out names in files that match no node, and "last" takes the
            last of a node's rows.
        tie_break: among equal scores, "edges" prefers more agreeing edges, and "weights" more of
            their weight.
        seed: starts the random numbers.
        start: a colouring to improve: an earlier Result, or any form that labels may take.

    Each table or list of rules may be a path too: of text, or with pandas of a workbook.

    Returns:
        A Result, which after "auto" and "exact" has a proven `upper_bound`.

    Raises:
        As `communities` does. Beside an array of edges, though, an integer key that no edge has is
        a node on its own, with a warning.
        InfeasibleError: if it is proven that no colouring keeps the rules; see its `rules`.
        RuntimeError: if none that keeps them was found.
    """
    rules, keywords = Rules.among(locals()), _shared_parameters(locals())
    keywords.update(colours=colours, labels_attribute=labels_attribute, directed=bool(directed))
    with Context() as context:
        _configure(context, time_limit, threads, parameters, **keywords)
        context.set_parameter("open-colours", rules.name_classes)
        if hasattr(sizes, "items") and labels is None:
            context.sized_classes = [] if colours else list(sizes.keys())
        instance = load(context, graph, labels, weights, columns, lenient=True)
        earlier = _prepare(RuleWriter(context, instance, rules), seed, start, False)
        if progress:
            context.follow(progress)
        _set_rho(context, instance, rho)
        return _run(context, instance, algorithm, earlier)


def groups(
    wishes: Any,
    groups: int | None = None,
    *,
    need: int = 1,
    needs: Any = None,
    sizes: Any = "even",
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
    avoid_columns: Sequence[Hashable] | None = None,
    apart_columns: Sequence[Hashable] | None = None,
    ranked: bool = False,
    handout: Any = None,
    handout_columns: Sequence[Hashable] | None = None,
    tie_break: str | None = "edges",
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
        spread: as for `solve`. It is also the roll: everyone in it is placed, and any other name
            is refused.
        labels: the groups that some people must be in.
        columns: the person, and any number of wishes. By default they are worked out.
        avoid_columns, apart_columns: the columns of people who should be, or must be, parted.
        ranked: an earlier wish weighs more than a later one.
        handout, handout_columns: a path for a list by group, and the columns to add to that.
        The rest are as for `solve`.

    Returns:
        A Result, with each person's group in `colours`, the people of each in `members`, those
        who have too few of their wishes in `unhappy`, and the wishes granted in `agreeing_edges`.

    Raises:
        As `solve` does.
    """
    rules, keywords = Rules.among(locals()), _shared_parameters(locals())
    if groups is not None and groups < 1:
        raise ValueError(f"groups is {groups}, but must be 1 or more")
    keywords.update(colours=groups, open_colours=True, ranked=bool(ranked))
    keywords.update(handout_columns=_listed(handout_columns))
    keywords.update(tie_break="weights" if ranked else tie_break)
    lists = {"avoid-columns": avoid_columns, "apart-columns": apart_columns}
    lists["wishes-columns"] = columns
    with Context() as context:
        _configure(context, time_limit, threads, parameters, **keywords)
        instance = load_wishes(context, wishes, labels, lists, rules)
        earlier = _prepare(RuleWriter(context, instance, rules), seed, start, True)
        if progress:
            context.follow(progress)
        result = _run(context, instance, algorithm, earlier)
        if handout is not None:
            context.call("write_handout", os.fsencode(handout), instance.graph, instance.colouring)
        return result


def communities(
    graph: Any,
    labels: Any = None,
    *,
    probabilities: bool = False,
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
        ValueError: for bad input, such as a label whose key is no node.
        OSError: if a file cannot be read, and FileNotFoundError if it is not there.
        KeyboardInterrupt: soon after Ctrl-C.
    """
    with Context() as context:
        _configure(context, time_limit, threads, parameters, labels_attribute=labels_attribute)
        if probabilities:
            context.set_parameter(KEEP_PROBABILITIES, True)
        instance = load(context, graph, labels, weights, columns, lenient=False)
        if progress:
            context.follow(progress)
        return _run(context, instance, "communities")
