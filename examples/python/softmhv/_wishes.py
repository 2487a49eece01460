"""Loads wishes. They go to the library as a sheet, so that it checks names as for the command."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence

from typing import Any

from ._files import as_csv, restore
from ._graphs import END_HEADINGS
from ._instance import Instance, read_files
from ._labels import Labels, read_labels
from ._library import Context, is_path
from ._nodes import is_missing, object_array
from ._rules import Rules, attribute_rows

Sheet = list[Sequence[Any]]


def _from_lists(wishes: Mapping[Any, Any]) -> Sheet:
    def listed(named: Any) -> Iterable[Any]:
        return [named] if isinstance(named, str) or not isinstance(named, Iterable) else named

    rows = [[person, *listed(named)] for person, named in wishes.items()]
    header = [f"wish {i}" for i in range(1, max([2, *map(len, rows)]))]
    return [["person", *header], *rows]


def _from_table(table: Any, columns: Sequence[Hashable] | None) -> Sheet:
    """A table headed source and target has a row for each wish, and any other for each person."""
    headings = {str(name).lower(): name for name in table.columns}
    pair = next((pair for pair in END_HEADINGS if set(pair) <= set(headings)), None)
    if columns is not None or pair is None:
        return list(attribute_rows(table, columns))
    wishes: dict[Any, list[Any]] = {}
    for person, named in zip(*(table[headings[name]] for name in pair)):
        wishes.setdefault(person, []).append(named)
    nobody: list[Any] = []
    silent = {it: nobody for named in wishes.values() for it in named if not is_missing(it)}
    return _from_lists({**silent, **wishes})


def _as_sheet(wishes: Any, columns: Sequence[Hashable] | None) -> Sheet:
    if hasattr(wishes, "iloc") and wishes.ndim == 2:
        return _from_table(wishes, columns)
    if hasattr(wishes, "get_adjlist"):
        names = wishes.vs["name"] if "name" in wishes.vs.attributes() else range(wishes.vcount())
        lists = zip(names, wishes.get_adjlist("out"))
        return _from_lists({person: [names[i] for i in named] for person, named in lists})
    if hasattr(wishes, "adjacency"):
        return _from_lists(dict(wishes.adjacency()))
    if hasattr(wishes, "items"):
        return _from_lists(wishes)
    raise ValueError("wishes must be a mapping of lists, a table, a directed graph or a path")


def _numbers(header: Sequence[Any], columns: Sequence[Hashable]) -> str:
    """A table's headings may themselves be numbers, so the library gets their places."""
    if absent := [name for name in columns if name not in header]:
        raise KeyError(f"there is no column {absent[0]!r} among {list(header)}")
    return ",".join(str(header.index(name) + 1) for name in columns)


def give_labels(context: Context, name: str, given: Labels, nodes: Any) -> str | None:
    """As a colouring that the library wrote. Labels by position need the nodes."""
    if given.length not in (None, len(nodes)):
        raise ValueError(f"there are {len(nodes)} nodes, but {given.length} labels")
    keys = given.keys if given.length is None else nodes[given.keys]
    rows = [[key, given.classes[colour], 0] for key, colour in zip(keys, given.colours)]
    context.give(name, b"vertex,colour,happy\n" + as_csv(rows).partition(b"\n")[2])
    return name if rows else None


def load_wishes(
    context: Context,
    wishes: Any,
    labels: Any,
    lists: Mapping[str, Sequence[Hashable] | None],
    rules: Rules,
) -> Instance:
    """`lists` has the parameters that list the sheet's columns."""
    cells: list[Any] = []
    is_own_roll, columns = rules.spread is wishes, lists["wishes-columns"]
    if not is_path(wishes):
        header, *rows = _as_sheet(wishes, columns)
        context.give(wishes := "wishes", as_csv([header, *rows]))
        context.set_parameter("header", "yes")
        cells += [*(cell for row in rows for cell in row), *(row[0] for row in rows)]
        if columns is None and header[:2] == ["person", "wish 1"] and len(header) < 400:
            lists = {**lists, "wishes-columns": header}
        lists = {**lists, "spread-columns": rules.spread_columns if is_own_roll else None}
        lists = {name: [_numbers(header, it)] for name, it in lists.items() if it is not None}
    if is_own_roll:
        rules.spread = wishes
    elif rules.spread is not None and not is_path(rules.spread):
        header, *rows = attribute_rows(rules.spread, rules.spread_columns)
        chosen = rules.spread_columns or (None if hasattr(rules.spread, "iloc") else header)
        lists = {**lists, "spread-columns": chosen and [_numbers(header, chosen)]}
        context.give("spread", as_csv([header, *rows]))
        rules.spread = "spread"
        cells += [row[0] for row in rows]
    for name, items in lists.items():
        if items is not None:
            context.set_parameter(name, ",".join(map(str, items)))

    paths, classes = [wishes, rules.spread], []
    if not (labels is None or is_path(labels)):
        given = read_labels(labels, context.notes)
        nodes = read_files(context, "read_wishes", paths, None).nodes if given.length else []
        labels, classes = give_labels(context, "labels", given, nodes), given.classes
    instance = read_files(context, "read_wishes", paths, labels)
    instance.nodes = restore(instance.nodes, cells)
    instance.classes = restore(object_array(instance.classes), classes).tolist()
    return instance
