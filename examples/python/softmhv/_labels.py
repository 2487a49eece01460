"""Turns labels, in any of their forms, into a colour for each node."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from itertools import count, islice
from typing import Any

import numpy as np

from ._library import Array
from ._nodes import ABSENT, find_nodes, in_library_order, is_missing, is_whole, object_array, spell

FREE = -1
NODE_HEADINGS = ("node", "vertex", "id", "name", "user", "person")


@dataclass
class Labels:
    """Those that are not free."""

    keys: Any  # nodes, or places among them
    colours: Array  # places in `classes`
    classes: list[Hashable]
    length: int | None = None  # of an array, whose keys are places


def _encode(values: Array, minus_one_is_free: bool = True) -> tuple[Array, Array, list[Hashable]]:
    """The places of the values that are not free, their colours, and the classes."""
    if values.dtype.kind in "iufb":
        marks_free = values.dtype.kind == "i" and minus_one_is_free
        known = np.flatnonzero(values != FREE if marks_free else values == values)
        numbers, colours = np.unique(values[known], return_inverse=True)
        return known, colours, numbers.tolist()
    known = np.flatnonzero([not is_missing(value) for value in values])
    given = values[known].tolist()
    classes = in_library_order(dict.fromkeys(given))
    place = {label: i for i, label in enumerate(classes)}
    return known, np.array([place[value] for value in given], int), classes


def _from_series(series: Any, notes: list[str]) -> Labels:
    """Among integers -1 means free, unless it is only the opposite of 1."""
    series = series.dropna()
    is_numbered = series.dtype.kind == "i"
    values = series.to_numpy(np.int64) if is_numbered else np.asarray(series)
    numbers = set(np.unique(values).tolist()) if is_numbered else set()
    if numbers == {FREE, 1}:
        notes.append("-1 is read as a class beside 1; leave out the nodes that are free")
    elif FREE in numbers and 0 not in numbers:
        notes.append("-1 is read as no class; give a dict to keep it as one")
    known, colours, classes = _encode(values, numbers != {FREE, 1})
    return Labels(series.index.to_numpy()[known], colours, classes)


def as_series(table: Any, what: str) -> Any:
    """A table of nodes and values, or of values by node."""
    if table.shape[1] not in (1, 2):
        raise ValueError(f"a table of {what} must have two columns: the node, and then its value")
    if table.shape[1] == 1:
        return table.iloc[:, 0]
    # A node has one row. Where that does not tell the columns apart, a heading may.
    differ = [table.iloc[:, it].is_unique for it in (0, 1)]
    headed = [str(name).lower() in NODE_HEADINGS for name in table.columns]
    key = int((headed if any(headed) else differ) == [False, True])
    return table.iloc[:, 1 - key].set_axis(table.iloc[:, key])


def read_labels(labels: Any, notes: list[str]) -> Labels:
    if labels is None or isinstance(labels, Mapping):
        known, colours, classes = _encode(object_array(list((labels or {}).values())))
        return Labels(object_array(list(labels or {}))[known], colours, classes)
    if hasattr(labels, "iloc"):
        return _from_series(labels if labels.ndim == 1 else as_series(labels, "labels"), notes)
    if hasattr(labels, "isna") and labels.dtype.kind == "i":
        labels = labels.to_numpy(np.int64, na_value=FREE)
    if isinstance(labels, (list, tuple)):
        is_numbered = all(isinstance(label, (int, np.integer)) for label in labels)
        labels = np.array(labels) if is_numbered else object_array(labels)
    if np.ndim(labels) != 1:
        raise ValueError("labels must be a mapping, a Series, or an array with one for each node")
    if hasattr(labels, "mask"):
        labels = object_array(labels.tolist())
    return Labels(*_encode(np.asarray(labels)), length=len(labels))


def add_classes(labels: Labels, wanted: int) -> None:
    """Names further classes by the least whole numbers from 1 that are not in use."""
    if len(labels.classes) > wanted:
        raise ValueError(f"the labels have {len(labels.classes)} classes, but colours is {wanted}")
    used = set(map(spell, labels.classes))
    fresh = (number for number in count(1) if str(number) not in used)
    classes = in_library_order([*labels.classes, *islice(fresh, wanted - len(labels.classes))])
    rename_classes(labels, classes)


def rename_classes(labels: Labels, classes: list[Hashable]) -> None:
    """Makes the colours places in another list, which has all their classes."""
    place = {label: i for i, label in enumerate(classes)}
    places = [place[it] if it in place else find_class(classes, it) for it in labels.classes]
    labels.colours, labels.classes = np.array(places, int)[labels.colours], classes


def find_class(classes: list[Hashable], label: Hashable) -> int:
    """A class that came from a file is known by its spelling."""
    if label in classes:
        return classes.index(label)
    if (text := spell(label)) in (spelt := list(map(spell, classes))):
        return spelt.index(text)
    raise ValueError(f"there is no colour {label!r} among {classes[:10]}")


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


def place_nodes(nodes: Array, keys: Any) -> Array:
    """Raises for a key that is no node."""
    places = find_nodes(nodes, keys)
    if (places == ABSENT).any():
        raise _refuse_key(keys[int((places == ABSENT).argmax())], nodes)
    return places


def colour_nodes(nodes: Array, labels: Labels) -> Array:
    """Each node's colour, or FREE."""
    if labels.length not in (None, len(nodes)):
        raise ValueError(f"there are {len(nodes)} nodes, but {labels.length} labels")
    places = place_nodes(nodes, labels.keys) if labels.length is None else np.asarray(labels.keys)
    colours = np.full(len(nodes), FREE, np.int32)
    colours[places] = labels.colours
    if (clashes := colours[places] != labels.colours).any():
        raise ValueError(f"the node {labels.keys[int(clashes.argmax())]!r} has two labels")
    return colours
