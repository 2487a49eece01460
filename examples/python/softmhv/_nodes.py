"""A graph's nodes: numbering them, and finding them by name."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from numbers import Integral
from typing import Any

import numpy as np

from ._library import Array

ABSENT = -1


def object_array(items: Sequence[Any]) -> Array:
    """One entry for each item, even where they are tuples."""
    return np.fromiter(items, object, len(items))


def find_nodes(nodes: Array, keys: Sequence[Hashable]) -> Array:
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


def _hash_numbers(ids: Array, depth: int = 0) -> tuple[Array, Array]:
    """The distinct ids in no order, and each one's place among them, without sorting them all."""
    if len(ids) < 1 << 16:
        return np.unique(ids, return_inverse=True)
    bits = len(ids).bit_length() - 2
    slots = ids.view(np.uint64) * np.uint64(0x9E3779B97F4A7C15 * (2 * depth + 1) % 2**64)
    slots >>= np.uint64(64 - bits)
    slots = slots.view(np.int64)
    table = np.full(1 << bits, ids[0])
    table[slots] = ids
    losers = np.flatnonzero(table.take(slots) != ids)
    used = table != ids[0]
    used[slots[0]] = True
    places = (np.cumsum(used, dtype=np.int32) - 1).take(slots)
    others, other_places = _hash_numbers(ids[losers], depth + 1)
    places[losers] = other_places + np.count_nonzero(used)
    return np.concatenate([table[used], others]), places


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
    nodes, places = _hash_numbers(wide.ravel())
    order = np.argsort(nodes)
    rank = np.empty(len(nodes), np.int32)
    rank[order] = np.arange(len(nodes))
    return nodes[order], rank.take(places).reshape(ids.shape)
