"""Builds the library's graph and colouring from what the caller gave."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from ctypes import byref, c_int32, c_int64, c_void_p
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ._files import check_classes, give_file, node_names, read_labels_file
from ._graphs import Network, add_reverse_edges, build_graph, check_weights, is_auto, read_network
from ._labels import Labels, add_classes, colour_nodes, read_labels
from ._library import Array, Context, as_texts, is_path
from ._nodes import ABSENT, as_integer, find_nodes, is_whole, object_array, spell


@dataclass
class Instance:
    graph: c_void_p
    colouring: c_void_p
    nodes: Array = None
    classes: list[Hashable] = field(default_factory=list)
    class_texts: list[str] = field(default_factory=list)  # the library's names for those
    is_named: bool = False  # the library knows the nodes' names
    is_mixed: bool = False  # as in a Network


def _read_labels(context: Context, labels: Any, nodes: Array, is_mixed: bool) -> Labels:
    if is_path(labels):
        return read_labels_file(context, labels, nodes)
    given = read_labels(labels, context.notes)
    if hasattr(labels, "iloc") and any(isinstance(it, str) for it in given.classes):
        given = check_classes(context, given, len(nodes))
    if is_mixed and given.length is None:
        given.keys = object_array(list(map(as_integer, given.keys)))
    return given


def _label(context: Context, graph: c_void_p, nodes: Array, labels: Labels) -> Instance:
    if int(context.parameters.get("colours", 0)) > 0:
        add_classes(labels, int(context.parameters["colours"]))
    colouring, colours = context.own("colouring"), colour_nodes(nodes, labels)
    if not labels.classes:
        raise ValueError("no node has a label, so there is no colour to give")
    counts = c_int32(len(nodes)), c_int32(len(labels.classes))
    context.call("colouring_new", *counts, colours.ctypes, byref(colouring))
    texts = list(map(spell, labels.classes))
    try:
        context.call("colouring_set_names", colouring, as_texts(texts), c_int64(len(texts)))
    except ValueError:  # two are spelt alike, as 1 and "1" are
        texts = list(map(str, range(len(texts))))
    return Instance(graph, colouring, nodes, labels.classes, texts)


def _load_file(
    context: Context, path: Any, labels: Any, weights: Any, columns: Any
) -> Instance | None:
    if not (weights is None or isinstance(weights, (str, int))):
        raise ValueError("with a file, weights must name a column, or be None")
    if not is_auto(weights):
        context.set_parameter("weights", "none" if weights is None else weights)
    if columns is not None:
        context.set_parameter("columns", ",".join(map(str, columns)))
    if labels is None or is_path(labels):
        return None
    graph = context.own("graph")
    context.call_long("read", give_file(context, path, "graph"), None, byref(graph), None)
    nodes = node_names(context, graph)
    instance = _label(context, graph, nodes, _read_labels(context, labels, nodes, False))
    instance.is_named = True
    return instance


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
    context: Context, given: Mapping[str, Any], classes: Sequence[Hashable] = ()
) -> Instance | None:
    """None if all is in files, which the request then reads. `classes` are for a graph with no
    labels."""
    graph, labels, weights, columns = map(given.get, ("graph", "labels", "weights", "columns"))
    if is_path(graph):
        return _load_file(context, graph, labels, weights, columns)
    if "labels-attribute" in context.parameters:
        if labels is not None:
            raise ValueError("labels_attribute stands in place of labels; give only one of them")
        labels = _attribute_of(graph, context.parameters["labels-attribute"])
    network = read_network(graph, weights, columns)
    known = _read_labels(context, labels, network.nodes, network.is_mixed)
    known.classes = known.classes or list(classes)
    if not known.classes and "colours" in given and not given["colours"]:
        raise ValueError("no node has a label, so there is no colour to give; or pass colours=")
    if network.from_ids and known.length is not None:
        _number_from_zero(network, known.length)
    elif network.from_ids and not hasattr(graph, "iloc"):
        _add_lone_nodes(context, network, known)
    if network.weights is not None:
        check_weights(network)
    keeps_directions = context.parameters.get("directed") == "yes"
    if network.is_directed is False and keeps_directions:
        add_reverse_edges(network)
    elif network.is_directed and not keeps_directions:
        advice = "; directed=True keeps them" if "directed" in given else ""
        context.notes.append(f"dropped the directions of the edges{advice}")
    instance = _label(context, build_graph(context, network), network.nodes, known)
    instance.is_mixed = network.is_mixed
    return instance
