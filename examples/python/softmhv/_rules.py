"""Passes sizes, needs and rules on to the library, in the order in which the command does."""

from __future__ import annotations

import os
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from ctypes import c_char_p, c_int64
from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from ._files import as_csv, class_names, give_file, restore
from ._instance import Instance
from ._labels import as_series, find_class, place_nodes
from ._library import Array, Context, is_path
from ._nodes import as_integer, is_missing, is_whole, object_array, spell

NO_LIMIT = 2**31 - 1
COLUMN_RULES = ("balance", "not_alone", "unmixed", "together_by")


@dataclass
class Rules:
    """The keywords of `solve` that state them."""

    sizes: Any
    loads: Any
    need: int | None
    needs: Any
    spread: Any
    spread_columns: Sequence[Hashable] | None
    balance: Any
    not_alone: Any
    unmixed: Any
    together_by: Any
    apart: Any
    avoid: Any
    together: Any
    forbid: Any
    cost: Any

    @classmethod
    def among(cls, keywords: Mapping[str, Any]) -> Rules:
        return cls(*(keywords[field.name] for field in fields(cls)))

    @property
    def name_classes(self) -> bool:
        is_spec = isinstance(self.sizes, str) and not os.path.isfile(self.sizes)
        return hasattr(self.sizes, "items") or (is_path(self.sizes) and not is_spec)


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


def _arguments(given: Any) -> list[str]:
    """From "mark=2", {"mark": 2}, {"mark": None}, or a list of texts."""
    if hasattr(given, "items"):
        return [f"{key}" if it is None else f"{key}={spell(it)}" for key, it in given.items()]
    if given is None:
        return []
    return list(map(str, given)) if isinstance(given, (list, tuple)) else [str(given)]


def _texts(values: Iterable[Any]) -> tuple[Any, c_int64]:
    texts = [None if is_missing(value) else spell(value).encode() for value in values]
    return (c_char_p * len(texts))(*texts), c_int64(len(texts))


def attribute_rows(spread: Any, columns: Sequence[Hashable] | None) -> Iterator[Sequence[Any]]:
    """A header, and then each node with its attributes. `columns` starts with that of the nodes."""
    if hasattr(spread, "iloc"):
        table = spread if spread.ndim == 2 else spread.to_frame(spread.name or "attribute")
        if columns is not None and columns[0] in table:
            table = table[[columns[0], *(name for name in table if name != columns[0])]]
        elif spread.ndim == 1 or type(table.index).__name__ != "RangeIndex":
            table = table.reset_index()
        yield list(table.columns)
        yield from table.astype(object).itertuples(index=False)
        return
    rows = {
        node: row if isinstance(row, Mapping) else {"attribute": row}
        for node, row in spread.items()
    }
    names = list(dict.fromkeys(name for row in rows.values() for name in row))
    yield [columns[0] if columns else "node", *names]
    yield from ([node, *map(row.get, names)] for node, row in rows.items())


class RuleWriter:
    def __init__(self, context: Context, instance: Instance, rules: Rules) -> None:
        self.context, self.instance, self.rules = context, instance, rules
        self.handles = instance.graph, instance.colouring
        self.place: dict[Hashable, int] = {}

    def name_nodes(self) -> None:
        """For messages and files. Nodes that are spelt alike, as 1 and "1" are, keep numbers."""
        if not self.instance.is_named:
            with suppress(ValueError):
                self.context.call("graph_set_names", self.handles[0], *_texts(self.instance.nodes))
                self.instance.is_named = True

    def places(self, keys: Iterable[Any]) -> Array:
        if not self.place:
            self.name_nodes()
            self.place = {node: i for i, node in enumerate(self.instance.nodes.tolist())}
        listed = list(map(as_integer, keys) if self.instance.is_mixed else keys)
        if absent := [key for key in listed if key not in self.place]:
            place_nodes(self.instance.nodes, object_array(absent))
        return np.array([self.place[key] for key in listed], np.int32)

    def add(self, kind: str, argument: str | None, places: Array = ()) -> None:
        members = places.ctypes if len(places) else None, c_int64(len(places))
        text = None if argument is None else argument.encode()
        self.context.call("add_rules", kind.encode(), text, *members, *self.handles)

    def read(self, kind: str, path: Any) -> None:
        self.name_nodes()
        if not self.instance.is_named:
            raise ValueError(f"{kind} cannot be a file, as two nodes are spelt alike")
        self.context.call("read_rules", kind.encode(), give_file(self.context, path), *self.handles)

    def numbers(self, kind: str, given: Any, usual: int) -> None:
        """Needs or loads."""
        numbers = np.full(len(self.instance.nodes), usual, np.int32)
        if kind == "loads" and not hasattr(given, "items"):
            numbers[:] = [_count(it, "a load") for it in given]
        elif pairs := _pairs(given, kind):
            places = self.places(node for node, _ in pairs)
            numbers[places] = [_count(it, f"a {kind[:-1]}") for _, it in pairs]
        array = numbers.ctypes, c_int64(len(numbers))
        self.context.call(f"colouring_set_{kind}", self.handles[1], *array)

    def add_classes(self) -> None:
        """Loads, and the sizes that may name the classes."""
        sizes, loads, classes = self.rules.sizes, self.rules.loads, self.instance.classes
        if not self.instance.has_named_classes:
            with suppress(ValueError):
                self.context.call("colouring_set_names", self.handles[1], *_texts(classes))
        if isinstance(loads, str) and loads == "graph":
            self.add("loads", loads)
        elif is_path(loads):
            self.read("loads", loads)
        elif loads is not None:
            self.numbers("loads", loads, 1)
        if hasattr(sizes, "items"):
            rows = [[label, *_limits(size)] for label, size in sizes.items()]
            self.context.give("sizes", as_csv([["class", "least", "most"], *rows]))
            self.context.call("read_rules", b"sizes", b"sizes", *self.handles)
            self.take_classes(sizes.keys())
        elif self.rules.name_classes:
            self.read("sizes", sizes)
            self.take_classes([])

    def take_classes(self, originals: Iterable[Any]) -> None:
        """After the library may have named some."""
        if self.instance.has_named_classes:
            names = object_array(class_names(self.context, self.handles[1]))
            self.instance.classes = restore(names, [*self.instance.classes, *originals]).tolist()

    def set_columns(self) -> list[str]:
        """Gives a table's columns, and returns the headings of those to spread."""
        header, *rows = attribute_rows(self.rules.spread, self.rules.spread_columns)
        places = self.places(row[0] for row in rows)
        if len(set(places.tolist())) < len(places):
            raise ValueError("a node has two rows in spread")
        for column, heading in enumerate(header[1:], 1):
            cells = np.full(len(self.instance.nodes), None)
            cells[places] = object_array([row[column] for row in rows])
            name = str(heading).encode()
            self.context.call("colouring_set_column", self.handles[1], name, *_texts(cells))
        if self.rules.spread_columns is not None:
            return list(map(str, self.rules.spread_columns[1:]))
        ruled = [it for kind in COLUMN_RULES for it in _arguments(getattr(self.rules, kind))]
        headings = map(str, header[1:])
        return [h for h in headings if not any(f"{it}=".startswith(f"{h}=") for it in ruled)]

    def add_sets(self, kind: str, sets: Any) -> None:
        for row in sets.astype(object).itertuples(index=False) if hasattr(sets, "iloc") else sets:
            if isinstance(row, str) or not isinstance(row, Iterable):
                raise ValueError(f"{kind} must be a list of lists of nodes, but has {row!r}")
            places = self.places(node for node in row if not is_missing(node))
            if len(places) > 1:
                self.add(kind, None, places)

    def forbid(self, forbidden: Any) -> None:
        classes, names = self.instance.classes, class_names(self.context, self.handles[1])
        for node, labels in _pairs(forbidden, "forbidden colours"):
            for label in labels if isinstance(labels, (list, set)) else [labels]:
                self.add("forbid", str(names[find_class(classes, label)]), self.places([node]))

    def add_rules(self) -> None:
        rules = self.rules
        if isinstance(rules.sizes, str) and not rules.name_classes:
            self.add("sizes", rules.sizes)
        elif rules.sizes is not None and not rules.name_classes:
            self.add("sizes", "{}..{}".format(*_limits(rules.sizes)).replace(f"{NO_LIMIT}", ""))
        self.take_classes([])
        usual = -1 if rules.need is None else _count(rules.need, "need")
        if rules.need is not None or rules.needs is not None:
            in_memory = rules.needs is not None and not is_path(rules.needs)
            self.numbers("needs", rules.needs if in_memory else {}, usual)
        if is_path(rules.needs):
            self.read("needs", rules.needs)
        spread: list[Any] = []
        if is_path(rules.spread):
            self.read("columns", rules.spread)
            spread = [None]
        elif rules.spread is not None:
            spread = self.set_columns()
        for kind in COLUMN_RULES:
            for argument in _arguments(getattr(rules, kind)):
                self.add(kind.replace("_", "-"), argument)
        for heading in spread:
            self.add("spread", heading)
        for kind in ("apart", "avoid", "together", "forbid"):
            given = getattr(rules, kind)
            if is_path(given):
                self.read(kind, given)
            elif given is not None and kind == "forbid":
                self.forbid(given)
            elif given is not None:
                self.add_sets(kind, given)
        for argument in _arguments(rules.cost):
            self.name_nodes()
            kind, sign, cost = argument.rpartition("=")
            kind = kind.replace("_", "-") if kind in COLUMN_RULES else kind
            self.add("cost", kind + sign + cost)
