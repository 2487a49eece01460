"""Builds the library's graph and colouring from what the caller gave."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from ctypes import byref, c_int32, c_int64, c_void_p
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._files import class_names, give_file, node_names, read_labels_file
from ._graphs import Network, add_reverse_edges, build_graph, check_weights, is_auto, read_network
from ._labels import FREE, Labels, add_classes, colour_nodes, read_labels, rename_classes
from ._library import Array, Context, is_path
from ._nodes import ABSENT, as_integer, find_nodes, is_whole, object_array


@dataclass
class Instance:
    graph: c_void_p
    colouring: c_void_p
    nodes: Array
    classes: list[Hashable]
    is_named: bool = False  # the library knows the nodes' names, so it can read files about them
    has_named_classes: bool = False  # and the classes' names, which it may add to
    is_mixed: bool = False  # as in a Network


def _read_labels(context: Context, labels: Any, nodes: Array, is_mixed: bool) -> Labels:
    if is_path(labels):
        return read_labels_file(context, labels, nodes)
    given = read_labels(labels, context.notes)
    if is_mixed and given.length is None:
        given.keys = object_array(list(map(as_integer, given.keys)))
    return given


def label(context: Context, graph: c_void_p, nodes: Array, labels: Labels) -> Instance:
    if new := [it for it in context.sized_classes if it not in labels.classes]:
        rename_classes(labels, [*labels.classes, *new])
    if int(context.parameters.get("colours", 0)) > 0:
        add_classes(labels, int(context.parameters["colours"]))
    colouring, colours = context.own("colouring"), colour_nodes(nodes, labels)
    if not labels.classes:
        raise ValueError("no node has a label, so there is no colour to give; or pass colours=")
    counts = c_int32(len(nodes)), c_int32(len(labels.classes))
    context.call("colouring_new", *counts, colours.ctypes, byref(colouring))
    return Instance(graph, colouring, nodes, labels.classes)


def read_files(context: Context, reader: str, paths: Sequence[Any], labels: Any) -> Instance:
    """Labels that are no file are left for the caller, and the instance has no colouring yet."""
    context.set_parameter("watch-files", True)
    graph, colouring = context.own("graph"), context.own("colouring")
    in_files = labels is None or is_path(labels)
    files = [give_file(context, path) for path in [*paths, labels if in_files else None]]
    context.call_long(reader, *files, byref(graph), byref(colouring) if in_files else None)
    classes = class_names(context, colouring)
    return Instance(graph, colouring, node_names(context, graph), classes, True, in_files)


def with_labels(context: Context, instance: Instance, labels: Any) -> Instance:
    if instance.colouring:
        return instance
    labelled = label(context, instance.graph, instance.nodes, read_labels(labels, context.notes))
    labelled.is_named = True
    return labelled


def _load_file(context: Context, path: Any, labels: Any, weights: Any, columns: Any) -> Instance:
    if not (weights is None or isinstance(weights, (str, int))):
        raise ValueError("with a file, weights must name a column, or be None")
    if not is_auto(weights):
        context.set_parameter("weights", "none" if weights is None else weights)
    if columns is not None:
        context.set_parameter("columns", ",".join(map(str, columns)))
    return with_labels(context, read_files(context, "read", [path], labels), labels)


def _attribute_of(graph: Any, name: str) -> Any:
    """Labels from the nodes of a networkx or igraph graph."""
    if hasattr(graph, "get_edgelist") and name in graph.vs.attributes():
        return object_array(graph.vs[name])
    if hasattr(graph, "nodes") and any(name in data for _, data in graph.nodes(data=True)):
        return dict(graph.nodes(data=name))
    raise ValueError(f"the nodes have no attribute {name!r}")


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
        network.nodes = object_array([*network.nodes.tolist(), *sorted(set(lone))])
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
    if is_path(graph):
        return _load_file(context, graph, labels, weights, columns)
    if "labels-attribute" in context.parameters:
        if labels is not None:
            raise ValueError("labels_attribute stands in place of labels; give only one of them")
        labels = _attribute_of(graph, context.parameters["labels-attribute"])
    network = read_network(graph, weights, columns)
    given = _read_labels(context, labels, network.nodes, network.is_mixed)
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
    is_undirected = hasattr(graph, "is_directed") and not graph.is_directed()
    if is_undirected and context.parameters.get("directed") == "yes":
        add_reverse_edges(network)
    instance = label(context, build_graph(context, network), network.nodes, given)
    instance.is_mixed = network.is_mixed
    return instance


def set_start(context: Context, instance: Instance, start: Any) -> None:
    """Gives the free nodes their first colours."""
    given = _read_labels(context, start, instance.nodes, instance.is_mixed)
    rename_classes(given, instance.classes)
    count = len(instance.nodes)
    fixed = context.fetch("colouring_get_colours", instance.colouring, count, np.int32)
    colours = np.where(fixed == FREE, colour_nodes(instance.nodes, given), fixed).astype(np.int32)
    context.call("colouring_set_colours", instance.colouring, colours.ctypes, c_int64(count))
