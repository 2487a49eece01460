"""Builds the library's graph and colouring from what the caller gave."""

from __future__ import annotations

import os
from collections.abc import Hashable, Sequence
from ctypes import byref, c_int32, c_int64, c_void_p, create_string_buffer
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._graphs import Network, build_graph, check_weights, is_auto, read_network
from ._labels import FREE, Labels, colour_nodes, read_labels
from ._library import Array, Context, ask
from ._nodes import ABSENT, find_nodes, is_whole, object_array

NAME_SIZE = 4096


@dataclass
class Instance:
    graph: c_void_p
    colouring: c_void_p
    nodes: Array
    classes: list[Hashable]


def _is_path(given: object) -> bool:
    return isinstance(given, (str, os.PathLike))


def _names(context: Context, getter: str, handle: c_void_p, count: int) -> list[Hashable]:
    """Integers if all are written as such, and otherwise text."""
    buffer, names = create_string_buffer(NAME_SIZE), []
    for index in range(count):
        context.call(getter, handle, index, buffer, c_int64(NAME_SIZE))
        names.append(buffer.value.decode())
    try:
        numbers: list[Hashable] = [int(name) for name in names]
    except ValueError:
        return list(names)
    return numbers if list(map(str, numbers)) == names else list(names)


def _label(context: Context, graph: c_void_p, nodes: Array, labels: Labels) -> Instance:
    colouring, colours = context.own("colouring"), colour_nodes(nodes, labels)
    if not labels.classes:
        raise ValueError("no node has a label, so there is no colour to give")
    counts = c_int32(len(nodes)), c_int32(len(labels.classes))
    context.call("colouring_new", *counts, colours.ctypes, byref(colouring))
    return Instance(graph, colouring, nodes, labels.classes)


def _read_files(context: Context, path: Any, labels: Any, weights: Any, columns: Any) -> Instance:
    if not (weights is None or isinstance(weights, (str, int))):
        raise ValueError("with a file, weights must name a column, or be None")
    if not is_auto(weights):
        context.set_parameter("weights", "none" if weights is None else weights)
    if columns is not None:
        context.set_parameter("columns", ",".join(map(str, columns)))
    context.set_parameter("watch-files", True)
    graph, colouring = context.own("graph"), context.own("colouring")
    in_files = labels is None or _is_path(labels)
    paths = (os.fsencode(each) if _is_path(each) else None for each in (path, labels))
    context.call_long("read", *paths, byref(graph), byref(colouring) if in_files else None)
    names = _names(context, "graph_get_vertex_name", graph, ask("graph_vertices", graph))
    if not in_files:
        return _label(context, graph, object_array(names), read_labels(labels))
    count = ask("colouring_colours", colouring)
    classes = _names(context, "colouring_get_colour_name", colouring, count)
    return Instance(graph, colouring, object_array(names), classes)


def _number_from_zero(network: Network, length: int) -> None:
    """Beside a list of edges, entry i of an array is the label of the node with the id i."""
    nodes = network.nodes
    if nodes.dtype.kind not in "iu" or (len(nodes) and (nodes[0] < 0 or nodes[-1] >= length)):
        raise ValueError(
            f"an array of {length} labels needs the ids 0 to {length - 1}; "
            "for other ids give a mapping or a Series"
        )
    if len(nodes) < length:
        network.nodes, network.ends = np.arange(length), nodes.astype(np.int32)[network.ends]


def _add_lone_nodes(context: Context, network: Network, labels: Labels) -> None:
    """An integer that has a label and no edge is a node too, unless no label meets any edge."""
    absent = find_nodes(network.nodes, labels.keys) == ABSENT
    lone = [labels.keys[i] for i in np.flatnonzero(absent)]
    if lone and not (absent.all() and len(network.nodes)) and all(map(is_whole, lone)):
        network.nodes = object_array([*network.nodes.tolist(), *dict.fromkeys(lone)])
        context.notes.append(f"{len(lone)} labelled nodes, such as {lone[0]}, are in no edge")


def load(
    context: Context,
    graph: Any,
    labels: Any,
    weights: Any,
    columns: Sequence[Hashable] | None,
    *,
    lenient: bool,
) -> Instance:
    """`solve` is lenient: it has always taken lone nodes, and graphs with unusable weights."""
    if _is_path(graph):
        return _read_files(context, graph, labels, weights, columns)
    network, given = read_network(graph, weights, columns), read_labels(labels)
    if network.from_ids and given.length is not None:
        _number_from_zero(network, given.length)
    elif network.from_ids and lenient and not hasattr(graph, "iloc"):
        _add_lone_nodes(context, network, given)
    try:
        if network.weights is not None:
            check_weights(network)
    except ValueError as error:
        if not (lenient and is_auto(weights)):
            raise
        context.notes.append(f"the weights are ignored: {error}")
        network.weights = None
    return _label(context, build_graph(context, network), network.nodes, given)


def set_start(context: Context, instance: Instance, start: Any) -> None:
    """Gives the free nodes their first colours."""
    given = read_labels(start)
    place = {label: i for i, label in enumerate(instance.classes)}
    if unknown := [label for label in given.classes if label not in place]:
        raise ValueError(f"the start has the colour {unknown[0]!r}, which no label has")
    given.colours = np.array([place[label] for label in given.classes], int)[given.colours]
    count = len(instance.nodes)
    fixed = context.fetch("colouring_get_colours", instance.colouring, count, np.int32)
    colours = np.where(fixed == FREE, colour_nodes(instance.nodes, given), fixed).astype(np.int32)
    context.call("colouring_set_colours", instance.colouring, colours.ctypes, c_int64(count))
