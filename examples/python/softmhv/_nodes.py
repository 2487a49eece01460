"""A graph's nodes: numbering them, and finding them by name."""

from __future__ import annotations

import re
import sys
from collections.abc import Iterable, Sequence
from numbers import Integral
from typing import Any

import numpy as np

from ._library import Array

ABSENT = -1
PIECE = 1 << 16
_INTEGER = re.compile(r"[-+]?[0-9]+")


def object_array(items: Sequence[Any]) -> Array:
    """One entry for each item, even where they are tuples."""
    return np.fromiter(items, object, len(items))


def find_nodes(nodes: Array, keys: Any) -> Array:
    """The place of each key among the nodes, or ABSENT. Integer nodes must ascend."""
    if nodes.dtype.kind not in "iu" or len(nodes) == 0:
        place = {node: i for i, node in enumerate(nodes.tolist())}
        return np.fromiter((place.get(key, ABSENT) for key in keys), np.int64, len(keys))
    if isinstance(keys, np.ndarray) and keys.dtype == nodes.dtype:
        numbers, usable = keys, np.ones(len(keys), bool)
    else:
        least, most = int(nodes[0]), int(nodes[-1])
        usable = np.array([is_whole(key) and least <= key <= most for key in keys], bool)
        numbers = np.array([key if fits else least for key, fits in zip(keys, usable)], nodes.dtype)
    places = np.minimum(np.searchsorted(nodes, numbers), len(nodes) - 1)
    return np.where(usable & (nodes[places] == numbers), places, ABSENT)


def is_whole(key: Any) -> bool:
    return isinstance(key, (int, Integral)) or (isinstance(key, float) and key.is_integer())


def is_missing(value: Any) -> bool:
    try:
        return value is None or bool(value != value)
    except TypeError:  # pandas.NA refuses to be true or false
        return True


def spell(name: Any) -> str:
    """A node or a class as a file would have it."""
    return str(int(name)) if is_whole(name) and not isinstance(name, bool) else str(name)


def as_integer(name: Any) -> Any:
    """The integer that a text spells, or else what was given."""
    is_integer = isinstance(name, str) and _INTEGER.fullmatch(name) and str(int(name)) == name
    return int(name) if is_integer else name


def in_library_order(names: Iterable[Any]) -> list[Any]:
    """Sorted as the library sorts a file's names, so that no order of rows changes a result."""
    names = list(names)
    if set(map(type, names)) == {str} and not all(map(_INTEGER.fullmatch, names)):
        return sorted(names)
    spelt = [(spell(name), name) for name in names]
    numeric = all(_INTEGER.fullmatch(text) for text, _ in spelt)
    spelt.sort(key=lambda each: (int(each[0]) if numeric else 0, each[0], type(each[1]).__name__))
    return [name for _, name in spelt]


class MissingId(ValueError):
    pass


def _factorize(ids: Array) -> tuple[Array, list[Any]]:
    if pandas := sys.modules.get("pandas"):
        codes, distinct = pandas.factorize(ids.astype(object, copy=False))
        if codes.min(initial=0) < 0:
            raise MissingId("an id is missing")
        return codes, distinct.tolist()
    listed = ids.tolist()
    place = {name: i for i, name in enumerate(dict.fromkeys(listed))}
    return np.fromiter(map(place.__getitem__, listed), np.int32, len(listed)), list(place)


def number_objects(ids: Array) -> tuple[Array, Array, bool]:
    """As `number_integers`. If some ids are integers, the text "7" is the id 7, as it would be in a
    file; the last result says whether there are both kinds."""
    codes, distinct = _factorize(ids.ravel())
    kinds = set(map(type, distinct))
    has_numbers = kinds != {str} and any(map(is_whole, distinct))
    same = list(map(as_integer, distinct)) if has_numbers else distinct
    nodes = in_library_order(dict.fromkeys(same) if has_numbers else same)
    place = dict(zip(nodes, range(len(nodes))))
    places = np.fromiter(map(place.__getitem__, same), np.int32, len(same))[codes]
    is_mixed = has_numbers and any(issubclass(kind, str) for kind in kinds)
    return object_array(nodes), places.reshape(ids.shape), is_mixed


def _number_by_hashing(ids: Array, depth: int = 0) -> tuple[Array, Array]:
    """As numpy.unique, without sorting every id. The first to reach a slot keeps it, and the
    others go to a smaller table. Taking a piece at a time keeps the work in the cache."""
    if len(ids) <= PIECE:
        return np.unique(ids, return_inverse=True)
    bits = len(ids).bit_length() - 2
    factor = np.uint64(0x9E3779B97F4A7C15 * (2 * depth + 1) % 2**64)
    table, used = np.zeros(1 << bits, ids.dtype), np.zeros(1 << bits, bool)
    places, pieces, lost = np.empty(len(ids), np.int32), range(0, len(ids), PIECE), []
    # An empty slot looks like the id 0, whose slot is the first.
    used[0] = not ids.all()
    for first in pieces:
        piece = ids[first:][:PIECE]
        slots = (piece.view(np.uint64) * factor >> np.uint64(64 - bits)).view(np.int64)
        places[first:][:PIECE] = slots
        others = np.flatnonzero(table.take(slots) != piece)
        new = others[~used[slots[others]]]
        table[slots[new]], used[slots[new]] = piece[new], True
        lost.append(first + others[table[slots[others]] != piece[others]])
    losers = np.concatenate(lost)
    more, more_places = _number_by_hashing(ids[losers], depth + 1)
    nodes, ranks = np.unique(np.concatenate([more, table[used]]), return_inverse=True)
    rank_of_slot = np.zeros(len(table), np.int32)
    rank_of_slot[used] = ranks[len(more):]
    for first in pieces:
        places[first:][:PIECE] = rank_of_slot.take(places[first:][:PIECE])
    places[losers] = ranks[more_places]
    return nodes, places


def number_integers(ids: Array) -> tuple[Array, Array]:
    """The distinct ids in ascending order, and each one's place among them."""
    if ids.size == 0:
        return ids.ravel(), ids.astype(np.int32)
    if ids.min() >= 0 and ids.max() < min(4 * ids.size + 1024, 2**31 - 1):
        seen = np.zeros(int(ids.max()) + 1, bool)
        seen[ids] = True
        if seen.all():
            return np.arange(len(seen)), ids
        return np.flatnonzero(seen), (np.cumsum(seen, dtype=np.int32) - 1)[ids]
    wide = np.ascontiguousarray(ids, np.uint64 if ids.dtype == np.uint64 else np.int64)
    nodes, places = _number_by_hashing(wide.ravel())
    return nodes, places.reshape(ids.shape)
