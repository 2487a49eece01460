"""Puts sizes, needs and rules on an instance, from Python's containers or from files."""

from __future__ import annotations

import os
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from ctypes import c_int32, c_int64
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._instance import Instance
from ._labels import as_series, find_class, place_nodes
from ._library import Array, Context, input_path, is_path
from ._nodes import as_integer, in_library_order, is_missing, is_whole, object_array, spell

EACH_COLOUR = -1
NO_LIMIT = 2**31 - 1


@dataclass
class Rules:
    """The keywords of `solve` that state them."""

    sizes: Any = None
    need: int | None = None
    needs: Any = None
    spread: Any = None
    spread_columns: Sequence[Hashable] | None = None
    spread_slack: int = 0
    apart: Any = None
    together: Any = None
    forbid: Any = None


def _count(value: Any, what: str) -> int:
    if not (is_whole(value) and value >= 0):
        raise ValueError(f"{what} is {value!r}, but must be a whole number of 0 or more")
    return min(int(value), NO_LIMIT)


def _limits(size: Any) -> tuple[int, int]:
    if isinstance(size, range):
        size = size.start, size.stop - 1
    least, most = size if isinstance(size, (tuple, list)) else (size, size)
    return _count(least or 0, "a size"), NO_LIMIT if most is None else _count(most, "a size")


def _pairs(given: Any, what: str) -> Iterable[Sequence[Any]]:
    if hasattr(given, "iloc") and given.ndim == 2:
        given = as_series(given, what)
    return list(given.items() if hasattr(given, "items") else given)


def attribute_rows(spread: Any, columns: Sequence[Hashable] | None) -> Iterator[Sequence[Any]]:
    """A header, and then each node with its attributes."""
    if hasattr(spread, "iloc"):
        table = spread if spread.ndim == 2 else spread.to_frame(spread.name or "attribute")
        if columns is not None:
            table = table[list(columns)]
        elif spread.ndim == 1 or type(table.index).__name__ != "RangeIndex":
            table = table.reset_index()
        yield list(table.columns)
        yield from table.astype(object).itertuples(index=False)
        return
    rows = {
        node: row if isinstance(row, Mapping) else {"attribute": row}
        for node, row in spread.items()
    }
    names = list(columns[1:] if columns else dict.fromkeys(k for row in rows.values() for k in row))
    yield ["node", *names]
    yield from ([node, *map(row.get, names)] for node, row in rows.items())


class _Writer:
    def __init__(self, context: Context, instance: Instance, rules: Rules) -> None:
        self.context, self.instance, self.rules = context, instance, rules
        self.place: dict[Hashable, int] = {}

    def places(self, keys: Iterable[Any]) -> Array:
        self.place = self.place or {node: i for i, node in enumerate(self.instance.nodes.tolist())}
        listed = list(map(as_integer, keys) if self.instance.is_mixed else keys)
        if absent := [key for key in listed if key not in self.place]:
            place_nodes(self.instance.nodes, object_array(absent))
        return np.array([self.place[key] for key in listed], np.int32)

    def quota(self, name: str, places: Array, colour: int, limits: tuple[int, int]) -> None:
        count = c_int64(len(self.instance.nodes if places is None else places))
        members = None if places is None else places.ctypes
        rule = name.encode(), members, count, *map(c_int32, (colour, *limits))
        self.context.call("colouring_add_quota", self.instance.colouring, *rule)

    def sizes(self, sizes: Any) -> None:
        if isinstance(sizes, str):
            self.context.call("colouring_add_sizes", self.instance.colouring, sizes.encode())
        elif hasattr(sizes, "items"):
            for label, size in sizes.items():
                colour = find_class(self.instance.classes, label)
                self.quota(f"size of {label}", None, colour, _limits(size))
        else:
            self.quota(f"sizes {sizes}", None, EACH_COLOUR, _limits(sizes))

    def needs(self, needs: Any) -> None:
        usual = -1 if self.rules.need is None else _count(self.rules.need, "need")
        counts, pairs = np.full(len(self.instance.nodes), usual, np.int32), _pairs(needs, "needs")
        counts[self.places(node for node, _ in pairs)] = [_count(n, "a need") for _, n in pairs]
        array = counts.ctypes, c_int64(len(counts))
        self.context.call("colouring_set_needs", self.instance.colouring, *array)

    def spread(self, spread: Any) -> None:
        header, *rows = attribute_rows(spread, self.rules.spread_columns)
        places, colours = self.places(row[0] for row in rows), len(self.instance.classes)
        slack = _count(self.rules.spread_slack, "spread_slack")
        if len(set(places.tolist())) < len(places):
            raise ValueError("a node has two rows in spread")
        for column, heading in enumerate(header[1:], 1):
            members = defaultdict(list)
            for place, row in zip(places, rows):
                if not is_missing(row[column]) and row[column] != "":
                    members[row[column]].append(place)
            for value in in_library_order(members):
                count = len(members[value])
                limits = max(count // colours - slack, 0), -(-count // colours) + slack
                name = f"spread {heading}={value}"
                self.quota(name, np.array(members[value], np.int32), EACH_COLOUR, limits)

    def _sets(self, kind: str, sets: Any) -> Iterator[tuple[str, Array]]:
        rows = sets.astype(object).itertuples(index=False) if hasattr(sets, "iloc") else sets
        for row in rows:
            if isinstance(row, str) or not isinstance(row, Iterable):
                raise ValueError(f"{kind} must be a list of lists of nodes, but has {row!r}")
            nodes = [node for node in row if not is_missing(node)]
            yield f"{kind} {', '.join(map(spell, nodes[:6]))}", self.places(nodes)

    def apart(self, sets: Any) -> None:
        for name, places in self._sets("apart", sets):
            self.quota(name, places, EACH_COLOUR, (0, 1))

    def together(self, sets: Any) -> None:
        for name, places in self._sets("together", sets):
            bundle = name.encode(), places.ctypes, c_int64(len(places))
            self.context.call("colouring_add_bundle", self.instance.colouring, *bundle)

    def forbid(self, forbidden: Any) -> None:
        for node, labels in _pairs(forbidden, "forbidden colours"):
            for label in labels if isinstance(labels, (list, set)) else [labels]:
                colour = find_class(self.instance.classes, label)
                self.quota(f"forbid {node} the colour {label}", self.places([node]), colour, (0, 0))

    def read(self, kind: str, path: Any) -> None:
        if not self.instance.is_named:
            raise ValueError(f"{kind} can be a file only beside a graph that is one")
        handles = self.instance.graph, self.instance.colouring
        self.context.call("read_rules", kind.encode(), input_path(path), *handles)


def set_spread_parameters(context: Context, rules: Rules) -> None:
    context.set_parameter("spread-slack", rules.spread_slack)
    if rules.spread_columns is not None and is_path(rules.spread):
        context.set_parameter("spread-columns", ",".join(map(str, rules.spread_columns)))


def add_rules(context: Context, instance: Instance, rules: Rules) -> None:
    writer = _Writer(context, instance, rules)
    set_spread_parameters(context, rules)
    if rules.need is not None:
        writer.needs({})
    for kind in ("sizes", "needs", "spread", "apart", "together", "forbid"):
        given = getattr(rules, kind)
        is_spec = kind == "sizes" and isinstance(given, str) and not os.path.isfile(given)
        if is_path(given) and not is_spec:
            writer.read(kind, given)
        elif given is not None:
            getattr(writer, kind)(given)
