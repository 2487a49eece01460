"""Turns each kind of graph that Python has into nodes and numbered edges."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from ctypes import byref, c_int32, c_int64, c_void_p
from dataclasses import dataclass
from itertools import chain, compress
from typing import Any

import numpy as np

from ._library import Array, Context, ask
from ._nodes import MissingId, is_missing, number_integers, number_objects, object_array

END_HEADINGS = (("source", "target"), ("from", "to"), ("src", "dst"))


@dataclass
class Network:
    nodes: Array
    ends: Array = None  # a row for each edge
    matrix: Any = None  # compressed rows, in place of `ends`
    weights: Any = None
    is_directed: bool | None = None  # as a graph object declares
    from_ids: bool = False  # its nodes are only those that its edges name
    is_mixed: bool = False  # of integers and text, so "7" and 7 are one node


def is_auto(option: object) -> bool:
    return isinstance(option, str) and option == "auto"


def _weight_name(weights: Any, names: Sequence[Hashable]) -> Hashable:
    """The attribute or column that has the weights, or None."""
    if is_auto(weights):
        return next((name for name in names if str(name).lower() == "weight"), None)
    if isinstance(weights, str) and weights not in names:
        raise ValueError(f"the edges have no {weights!r} to take as weights")
    return weights if isinstance(weights, str) else None


def _places_of(named: Iterable[Hashable], count: int, nodes: list[Hashable]) -> Array:
    """Small integers are looked up in an array, which stays in the cache where a dict would not."""
    numbers = np.array(nodes) if set(map(type, nodes)) == {int} else None
    if (
        numbers is None
        or numbers.dtype.kind != "i"
        or not 0 <= numbers.min() <= numbers.max() < 4 * len(nodes)
    ):
        place = dict(zip(nodes, range(len(nodes))))
        return np.fromiter(map(place.__getitem__, named), np.int32, count)
    places = np.zeros(numbers.max() + 1, np.int32)
    places[numbers] = np.arange(len(nodes))
    return places[np.fromiter(named, np.int64, count)]


def _from_networkx(graph: Any, weights: Any) -> Network:
    """It walks the adjacency in C's loops, which is several times quicker than `graph.edges`."""
    nodes = list(graph.nodes)
    around = [neighbours for _, neighbours in graph.adjacency()]
    degrees = np.fromiter(map(len, around), np.int64, len(around))
    sources = np.repeat(np.arange(len(around), dtype=np.int32), degrees)
    targets = _places_of(chain.from_iterable(around), len(sources), nodes)
    is_first = np.ones(len(sources), bool) if graph.is_directed() else sources <= targets
    network = Network(object_array(nodes), np.c_[sources, targets][is_first])
    if not isinstance(weights, str) and not graph.is_multigraph():
        return network
    if is_auto(weights) and not any(chain.from_iterable(it.values() for it in around)):
        return network
    data = list(compress(chain.from_iterable(it.values() for it in around), is_first.tolist()))
    if graph.is_multigraph():
        network.ends = np.repeat(network.ends, list(map(len, data)), axis=0)
        data = list(chain.from_iterable(it.values() for it in data))
    name = _weight_name(weights, list(dict.fromkeys(chain.from_iterable(data))))
    if name is not None or (is_auto(weights) and len(data) > is_first.sum()):
        network.weights = [it.get(name, 1) for it in data]
    return network


def _from_igraph(graph: Any, weights: Any) -> Network:
    has_names = "name" in graph.vs.attributes()
    nodes = object_array(graph.vs["name"]) if has_names else np.arange(graph.vcount())
    if has_names and len(set(nodes)) < len(nodes):
        raise ValueError("two vertices of the graph have the same name")
    name = _weight_name(weights, graph.es.attributes())
    found = None if name is None else [1 if each is None else each for each in graph.es[name]]
    ends = np.fromiter(chain.from_iterable(graph.get_edgelist()), np.int32, 2 * graph.ecount())
    return Network(nodes, ends.reshape(-1, 2), weights=found)


def _from_scipy(graph: Any, weights: Any) -> Network:
    if len(graph.shape) != 2 or graph.shape[0] != graph.shape[1]:
        raise ValueError(f"an adjacency matrix must be square, but this one is {graph.shape}")
    matrix = graph.tocsr()
    if not matrix.has_canonical_format:
        matrix = matrix.copy()
        matrix.sum_duplicates()
    if not (is_auto(weights) or weights is None):
        raise ValueError("a matrix holds its own weights; pass 'auto' or None")
    is_plain = matrix.nnz == 0 or 0 < matrix.data.min() == matrix.data.max() < np.inf
    if not is_plain and not matrix.data.all():
        matrix = matrix.copy()
        matrix.eliminate_zeros()
    found = None if is_plain or weights is None else matrix.data
    return Network(np.arange(graph.shape[0]), matrix=matrix, weights=found)


def _end_columns(table: Any, weight: Hashable) -> Sequence[Hashable]:
    headings = {str(name).lower(): name for name in table.columns}
    for pair in END_HEADINGS:
        if set(pair) <= set(headings):
            return [headings[name] for name in pair]
    others = [name for name in table.columns if name != weight]
    if len(others) != 2:
        raise ValueError(f"which of {others} are the two ends? Say so with columns=(A, B)")
    return others


def _from_ids(ids: Array) -> Network:
    if ids.dtype.kind in "iu":
        return Network(*number_integers(ids), from_ids=True)
    nodes, places, is_mixed = number_objects(ids)
    return Network(nodes, places, from_ids=True, is_mixed=is_mixed)


def _join_ends(ends: list[Array]) -> Array:
    """Two rows. NumPy's common type of two columns may be a float, which merges large ids."""
    common = np.result_type(*ends) if all(end.dtype.kind in "iu" for end in ends) else np.dtype("O")
    if common.kind == "f":
        common = np.dtype(np.uint64 if all(end.min(initial=0) >= 0 for end in ends) else object)
    return np.stack([end.astype(common, copy=False) for end in ends])


def _fill_empty_targets(table: Any, chosen: list[Hashable]) -> Any:
    """As in a file, a row with no target gives a node and no edge, which a loop stands for."""
    table = table.dropna(subset=chosen, how="all").copy()
    source, target = (table[name].convert_dtypes().astype(object) for name in chosen)
    if source.isna().any():
        raise ValueError(f"row {table.index[source.isna().argmax()]!r} lacks an end")
    table[chosen[0]], table[chosen[1]] = source, target.where(target.notna(), source)
    return table


def _from_columns(table: Any, chosen: list[Hashable]) -> Network:
    kinds = [table[name].dtype.kind for name in chosen]
    ends = [
        table[name].to_numpy(getattr(table[name].dtype, "numpy_dtype", None) if is_int else object)
        for name, is_int in zip(chosen, (kind in "iu" for kind in kinds))
    ]
    return _from_ids(_join_ends(ends))


def _from_pandas(table: Any, weights: Any, columns: Sequence[Hashable] | None) -> Network:
    weight = _weight_name(weights, list(table.columns))
    chosen = list(columns or _end_columns(table, weight))
    if len(chosen) != 2 or not all(name in table.columns for name in chosen):
        raise ValueError(f"columns is {columns!r}, but must be two of {list(table.columns)}")
    # Looking for gaps among texts takes as long as numbering them, which finds the gaps too.
    try:
        if any(table[name].dtype != object and table[name].hasnans for name in chosen):
            raise MissingId
        network = _from_columns(table, chosen)
    except MissingId:
        table = _fill_empty_targets(table, chosen)
        network = _from_columns(table, chosen)
    network.ends, network.weights = network.ends.T, None if weight is None else table[weight]
    return network


def _from_array(graph: Any) -> Network:
    edges = np.asarray(graph)
    if edges.shape[1:] != (2,) or edges.dtype.kind not in "iuUO":
        raise ValueError(
            "expected a networkx or igraph graph, a sparse matrix, a DataFrame, a path, "
            "or an array of integers or text with two columns (weights go in `weights`)"
        )
    if edges.dtype.kind == "O" and any(map(is_missing, edges.flat)):
        raise ValueError("a row of the array lacks an end")
    return _from_ids(edges)


def add_reverse_edges(network: Network) -> None:
    network.ends = np.concatenate([network.ends, network.ends[:, ::-1]])
    if network.weights is not None:
        network.weights = np.tile(network.weights, 2)


def read_network(graph: Any, weights: Any, columns: Sequence[Hashable] | None) -> Network:
    if hasattr(graph, "iloc"):
        network = _from_pandas(graph, weights, columns)
    elif columns is not None:
        raise ValueError("columns is only for a DataFrame or a file")
    elif hasattr(graph, "get_edgelist"):
        network = _from_igraph(graph, weights)
    elif hasattr(graph, "nodes"):
        network = _from_networkx(graph, weights)
    elif hasattr(graph, "tocsr"):
        network = _from_scipy(graph, weights)
    else:
        _weight_name(weights, [])
        network = _from_array(graph)
    if hasattr(graph, "is_directed"):
        network.is_directed = graph.is_directed()
    if weights is not None and not isinstance(weights, str):
        network.weights = weights
    return network


def check_weights(network: Network) -> None:
    """Makes them an array of numbers, one for each edge."""
    advice = "; pass weights=None to ignore them"
    try:
        weights = np.ascontiguousarray(network.weights, float)
    except (TypeError, ValueError) as error:
        raise ValueError(f"the weights are not all numbers ({error}){advice}") from None
    edges = len(network.ends) if network.matrix is None else network.matrix.nnz
    if weights.shape != (edges,):
        raise ValueError(f"there are {edges} edges, but the weights have shape {weights.shape}")
    if edges and not (weights.min() >= 0 and weights.max() < np.inf):
        raise ValueError(f"weights must be finite, and 0 or more{advice}")
    network.weights = weights


def _int32(array: Array) -> Any:
    return np.ascontiguousarray(array, np.int32).ctypes


def build_graph(context: Context, network: Network) -> c_void_p:
    graph, n, matrix = context.own("graph"), c_int32(len(network.nodes)), network.matrix
    weights = None if network.weights is None else network.weights.ctypes
    notes = len(context.notes)
    if matrix is not None and weights is None:
        lists = np.ascontiguousarray(matrix.indptr, np.int64).ctypes, _int32(matrix.indices)
        context.borrowed.append(lists)
        if ask("graph_borrow_adjacency", context.handle, n, *lists, byref(graph)) != 0:
            context.call("graph_from_adjacency", n, *lists, byref(graph))
    elif matrix is not None:
        rows = np.repeat(np.arange(n.value, dtype=np.int32), np.diff(matrix.indptr))
        ends: Any = rows.ctypes, _int32(matrix.indices)
        context.call("graph_from_columns", n, *ends, weights, c_int64(len(rows)), byref(graph))
        # A symmetric matrix has every edge twice.
        del context.notes[notes:]
    elif weights is None and not network.ends.flags.f_contiguous:
        count = c_int64(len(network.ends))
        context.call("graph_from_edges", n, _int32(network.ends), count, byref(graph))
    else:
        ends, count = tuple(map(_int32, network.ends.T)), c_int64(len(network.ends))
        context.call("graph_from_columns", n, *ends, weights, count, byref(graph))
    return graph
