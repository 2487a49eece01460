"""Draws graphs from the block model."""

from __future__ import annotations

from ctypes import POINTER, byref, c_double, c_int32, c_int64, c_uint64, string_at
from typing import NamedTuple

import numpy as np

from ._library import Array, Context


class BlockModel(NamedTuple):
    """A graph on the nodes 0 to n - 1. `edges` and `labels` are ready to be solved.

    Attributes:
        edges: a row for each edge.
        labels: each node's community if it is known, and otherwise -1.
        truth: each node's community.
    """

    edges: Array
    labels: Array
    truth: Array


def generate(
    n: int, k: int, p: float, q: float, *, pcc: int = 1, shuffle: bool = False, seed: int = 0
) -> BlockModel:
    """Draws the graph that `softmhv generate` does, but counted from 0.

    Args:
        n, k: the nodes, and the communities of equal size that they form.
        p, q: the chance of an edge inside a community, and between two.
        pcc: the labelled nodes in each community.
        shuffle: number the nodes at random, and not community by community.
        seed: starts the random numbers.

    Raises:
        ValueError: if there is no such model.
    """
    if not all(0 <= count < 2**31 for count in (n, k, pcc)):
        raise ValueError("n, k and pcc must be from 0 to 2**31 - 1")
    with Context() as context:
        graph, colouring = context.own("graph"), context.own("colouring")
        truth = np.empty(n, np.int32)
        model = c_int32(n), c_int32(k), c_double(p), c_double(q), c_int32(pcc), c_int32(shuffle)
        context.call("context_set_seed", c_uint64(seed))
        context.call("generate", *model, byref(graph), byref(colouring), truth.ctypes, c_int64(n))
        neighbours, degree, lists = POINTER(c_int32)(), c_int32(), []
        for node in range(n):
            context.call("graph_get_neighbours", graph, node, byref(neighbours), byref(degree))
            lists.append(string_at(neighbours, 4 * degree.value))
        targets = np.frombuffer(b"".join(lists), np.int32)
        sources = np.repeat(np.arange(n, dtype=np.int32), [len(each) // 4 for each in lists])
        edges = np.column_stack([sources, targets])[sources < targets]
        labels = context.fetch("colouring_get_colours", colouring, n, np.int32)
        return BlockModel(edges, labels, truth)
