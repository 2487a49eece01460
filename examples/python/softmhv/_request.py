"""Turns the keywords that state a problem into a request, which the library applies."""

from __future__ import annotations

import json
import os
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from ctypes import byref, c_char_p, c_int64, c_void_p
from typing import Any

import numpy as np

from ._files import class_names, give_file, node_names, restore
from ._instance import Instance
from ._labels import as_series, find_class, place_nodes, read_labels
from ._library import Context, Rule, as_texts, is_path
from ._nodes import ABSENT, as_integer, find_nodes, is_missing, is_whole, object_array, spell

COLUMN_RULES = ("balance", "not_alone", "unmixed", "together_by")


def _count(value: Any, what: str) -> str:
    if not (is_whole(value) and value >= 0):
        raise ValueError(f"{what} is {value!r}, but must be a whole number of 0 or more")
    return str(min(int(value), 2**31 - 2))


def _range(size: Any) -> str:
    if isinstance(size, range):
        size = size.start, size.stop - 1
    least, most = size if isinstance(size, (tuple, list)) else (size, size)
    return f"{_count(least or 0, 'a size')}..{'' if most is None else _count(most, 'a size')}"


def _pairs(given: Any, what: str) -> list[Sequence[Any]]:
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


class Request:
    """People go by their numbers if the graph is there already, and otherwise by their names."""

    def __init__(self, context: Context, instance: Instance | None) -> None:
        self.context, self.handle = context, context.own_new("request")
        self.instance = instance or Instance(context.own("graph"), context.own("colouring"))
        self.is_loaded = instance is not None
        self.originals: list[Any] = []  # of nodes and classes, which come back as texts
        self._place: dict[Hashable, int] = {}
        self._is_named = self.instance.is_named or not self.is_loaded

    def name_nodes(self) -> None:
        """For messages and files. Nodes that are spelt alike, as 1 and "1" are, keep numbers."""
        if not self._is_named:
            with suppress(ValueError):
                texts = as_texts(map(spell, self.instance.nodes))
                self.context.call(
                    "graph_set_names", self.instance.graph, texts, c_int64(len(texts))
                )
                self._is_named = True

    def name_of(self, node: Any) -> str:
        self.name_nodes()
        return spell(node) if self._is_named else str(self._places([node])[0])

    def _places(self, nodes: Any) -> Any:
        all_nodes = self.instance.nodes
        nodes = list(map(as_integer, nodes)) if self.instance.is_mixed else nodes
        if isinstance(nodes, np.ndarray):
            places = find_nodes(all_nodes, nodes)
        else:
            self._place = self._place or {node: i for i, node in enumerate(all_nodes.tolist())}
            places = np.array([self._place.get(node, ABSENT) for node in nodes], int)
        if (places == ABSENT).any() and self.context.parameters.get("unknown") != "skip":
            place_nodes(all_nodes, object_array(nodes))
        elif (places == ABSENT).any():
            self.context.notes.append(f"{nodes[places.argmin()]!r} is no node, so it is left out")
        return places[places != ABSENT]

    def _class_name(self, label: Any) -> str:
        self.originals.append(label)
        if not self.is_loaded:
            return spell(label)
        return self.instance.class_texts[find_class(self.instance.classes, label)]

    def add(self, kind: str, argument: str | None, nodes: Any = (), places: Any = None) -> None:
        if places is None and self.is_loaded and len(nodes) and kind != "sizes":
            places = self._places(nodes)
            if len(places) < min(len(nodes), 1 if argument else 2):
                return
        names = as_texts(map(spell, nodes)) if places is None else None
        vertices = None if places is None else np.ascontiguousarray(places, np.int32).ctypes
        count = c_int64(len(nodes if places is None else places))
        text = None if argument is None else argument.encode()
        self.context.call("request_add", self.handle, kind.encode(), text, names, vertices, count)

    def add_file(self, kind: str, path: Any) -> None:
        self.name_nodes()
        if not self._is_named:
            raise ValueError(f"{kind} cannot be a file, as two nodes are spelt alike")
        name = give_file(self.context, path, kind)
        self.context.call("request_add_file", self.handle, kind.encode(), name)

    def add_colours(self, kind: str, labels: Any) -> None:
        """Those who must be in each class, or who start in it."""
        given = read_labels(labels, self.context.notes)
        if self.is_loaded and given.length not in (None, count := len(self.instance.nodes)):
            raise ValueError(f"there are {count} nodes, but {given.length} labels")
        order = np.argsort(given.colours, kind="stable")
        ends = np.cumsum(np.bincount(given.colours, minlength=len(given.classes)))
        for label, keys in zip(given.classes, np.split(np.asarray(given.keys)[order], ends[:-1])):
            nodes, places = (keys, None) if given.length is None else ((), keys)
            self.add(kind, self._class_name(label), nodes, places)

    def _add_numbers(self, kind: str, given: Any) -> None:
        by_place = kind == "loads" and not hasattr(given, "items")
        having: dict[str, list[Any]] = {}
        for node, number in enumerate(given) if by_place else _pairs(given, kind):
            having.setdefault(_count(number, f"a {kind[:-1]}"), []).append(node)
        for text, nodes in having.items():
            self.add(kind, text, nodes, nodes if by_place else None)

    def _add_sets(self, kind: str, sets: Any) -> None:
        for row in sets.astype(object).itertuples(index=False) if hasattr(sets, "iloc") else sets:
            if isinstance(row, str) or not isinstance(row, Iterable):
                raise ValueError(f"{kind} must be a list of lists of nodes, but has {row!r}")
            if nodes := [node for node in row if not is_missing(node)]:
                self.add(kind, None, nodes)

    def _add_forbidden(self, kind: str, given: Any) -> None:
        for node, labels in _pairs(given, "forbidden colours"):
            for label in labels if isinstance(labels, (list, set)) else [labels]:
                self.add(kind, self._class_name(label), [node])

    def _add_sizes(self, kind: str, sizes: Any) -> None:
        if not hasattr(sizes, "items"):
            return self.add(kind, _range(sizes))
        for label, size in sizes.items():
            self.add(kind, _range(size), [self._class_name(label)])

    def add_rules(self, keywords: Mapping[str, Any]) -> None:
        adders: dict[str, Callable[[str, Any], None]]
        adders = dict.fromkeys(["apart", "avoid", "together"], self._add_sets)
        adders.update(loads=self._add_numbers, needs=self._add_numbers, sizes=self._add_sizes)
        adders.update(forbid=self._add_forbidden, start=self.add_colours)
        for kind, add in adders.items():
            given = keywords[kind]
            is_spec = kind == "sizes" and isinstance(given, str) and not os.path.isfile(given)
            if is_spec or (kind == "loads" and isinstance(given, str) and given == "graph"):
                self.add(kind, given)
            elif is_path(given):
                self.add_file(kind, given)
            elif given is not None:
                add(kind, getattr(given, "colours", given) if kind == "start" else given)
        if any(keywords[kind] is not None for kind in ("apart", "avoid", "together", "forbid")):
            self.name_nodes()
        if keywords["need"] is not None:
            self.add("need", _count(keywords["need"], "need"))
        for kind in COLUMN_RULES:
            for argument in _arguments(keywords[kind]):
                self.add(kind.replace("_", "-"), argument)
        for argument in _arguments(keywords["cost"]):
            kind, sign, cost = argument.rpartition("=")
            self.add(
                "cost", (kind.replace("_", "-") if kind in COLUMN_RULES else kind) + sign + cost
            )

    def apply(self, sheet: c_void_p | None = None, roll: c_void_p | None = None) -> Instance:
        context, instance = self.context, self.instance
        handles = byref(instance.graph), byref(instance.colouring)
        context.call_long("request_apply", self.handle, sheet, roll, *handles)
        if not self.is_loaded:
            instance.nodes = restore(node_names(context, instance.graph), self.originals)
            names = object_array(class_names(context, instance.colouring))
            instance.classes = restore(names, self.originals).tolist()
            instance.class_texts = list(map(str, names))
        return instance

    def _nodes(self, names: Iterable[str]) -> list[Hashable]:
        graph, nodes = self.instance.graph, self.instance.nodes
        return list(nodes[[self.context.find_vertex(graph, name) for name in names]].tolist())

    def _rule(self, item: Mapping[str, Any]) -> Rule:
        classes = dict(zip(self.instance.class_texts, self.instance.classes))
        breach = zip(map(classes.get, item.get("colours", ())), item.get("breaches", ()))
        members = (
            self._nodes(item["members"]) if "members" in item else self.instance.nodes.tolist()
        )
        return Rule(item["kind"], item["rule"], members, item.get("cost"), dict(breach))

    def report(self) -> dict[str, Any]:
        """The library's account, with the caller's own nodes and classes."""
        text, handles = c_char_p(), (self.instance.graph, self.instance.colouring)
        self.context.call("request_report", self.handle, b"json", 0, *handles, byref(text))
        told = json.loads(text.value or b"{}")
        return {
            "broken_rules": list(map(self._rule, told.get("broken_rules", ()))),
            "conflicts": list(map(self._rule, told.get("conflicts", ()))),
            "moved": self._nodes(it["vertex"] for it in told["moved"]) if "moved" in told else None,
            "left": told.get("left"),
            "joined": self._nodes(told["joined"]) if "joined" in told else None,
            "named_nobody": told.get("named_nobody"),
        }
