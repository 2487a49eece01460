"""Turns labels, in any of their forms, into a colour for each node."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._library import Array
from ._nodes import ABSENT, find_nodes, is_whole, object_array

FREE = -1


@dataclass
class Labels:
    """Those that are not free."""

    keys: Sequence[Any]  # nodes, or places among them
    colours: Array  # places in `classes`
    classes: list[Hashable]
    length: int | None = None  # of an array, whose keys are places


def _is_missing(value: Any) -> bool:
    try:
        return value is None or bool(value != value)
    except TypeError:  # pandas.NA refuses to be true or false
        return True


def _encode(values: Array) -> tuple[Array, Array, list[Hashable]]:
    """The places of the values that are not free, their colours, and the classes."""
    if values.dtype.kind in "iufbU":
        known = np.flatnonzero(values != FREE if values.dtype.kind == "i" else values == values)
        classes, colours = np.unique(values[known], return_inverse=True)
        return known, colours, classes.tolist()
    known = np.flatnonzero([not _is_missing(value) for value in values])
    place: dict[Hashable, int] = {}
    colours = np.array([place.setdefault(value, len(place)) for value in values[known]], int)
    return known, colours, list(place)


def read_labels(labels: Any) -> Labels:
    if isinstance(labels, Mapping):
        known, colours, classes = _encode(object_array(list(labels.values())))
        return Labels(object_array(list(labels))[known], colours, classes)
    if hasattr(labels, "iloc") and labels.ndim == 1:
        known, colours, classes = _encode(np.asarray(labels))
        return Labels(labels.index.to_numpy()[known], colours, classes)
    if isinstance(labels, (list, tuple)):
        is_numbered = all(isinstance(label, (int, np.integer)) for label in labels)
        labels = np.array(labels) if is_numbered else object_array(labels)
    if np.ndim(labels) != 1:
        raise ValueError("labels must be a mapping, a Series, or an array with one for each node")
    if hasattr(labels, "mask"):
        labels = object_array(labels.tolist())
    return Labels(*_encode(np.asarray(labels)), length=len(labels))


def _refuse_key(key: Any, nodes: Array) -> ValueError:
    key = key.item() if isinstance(key, np.generic) else key
    spellings = {str(key), str(int(key))} if is_whole(key) else {str(key).strip()}
    for node in nodes.tolist():
        if str(node) in spellings or (is_whole(node) and str(int(node)) in spellings):
            return ValueError(
                f"the graph has no node {key!r}, but it has {node!r}: "
                f"the key's type is {type(key).__name__}, and the node's is {type(node).__name__}"
            )
    return ValueError(f"the graph has no node {key!r}")


def colour_nodes(nodes: Array, labels: Labels) -> Array:
    """Each node's colour, or FREE."""
    if labels.length not in (None, len(nodes)):
        raise ValueError(f"there are {len(nodes)} nodes, but {labels.length} labels")
    places = find_nodes(nodes, labels.keys) if labels.length is None else np.asarray(labels.keys)
    if (places == ABSENT).any():
        raise _refuse_key(labels.keys[int((places == ABSENT).argmax())], nodes)
    colours = np.full(len(nodes), FREE, np.int32)
    colours[places] = labels.colours
    if (clashes := colours[places] != labels.colours).any():
        raise ValueError(f"the node {labels.keys[int(clashes.argmax())]!r} has two labels")
    return colours
