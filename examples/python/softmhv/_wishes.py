"""Loads wishes. They go to the library as a sheet, so that it checks names as for the command."""

from __future__ import annotations

import os
import tempfile
from collections.abc import Hashable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from ._files import as_csv, restore
from ._graphs import END_HEADINGS
from ._instance import Instance, read_files, with_labels
from ._library import Context, is_path
from ._nodes import is_missing
from ._rules import Rules, attribute_rows, set_spread_parameters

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


def load_wishes(
    context: Context, wishes: Any, labels: Any, columns: Sequence[Hashable] | None, rules: Rules
) -> Instance:
    sheets: dict[str, Sheet] = {}
    set_spread_parameters(context, rules)
    if not is_path(wishes):
        sheets["wishes"] = _as_sheet(wishes, columns)
        context.set_parameter("header", "yes")
        if columns is not None or sheets["wishes"][0][:2] == ["person", "wish 1"]:
            columns = range(1, len(sheets["wishes"][0]) + 1)
    if columns is not None and len(columns) < 128:
        context.set_parameter("wishes-columns", ",".join(map(str, columns)))
    if rules.spread is not None and not is_path(rules.spread):
        sheets["spread"] = list(attribute_rows(rules.spread, rules.spread_columns))
        context.set_parameter("spread-columns", 1)
    with tempfile.TemporaryDirectory() as folder:
        paths = {"wishes": wishes, "spread": rules.spread}
        for name, sheet in sheets.items():
            paths[name] = Path(folder, name)
            paths[name].write_bytes(as_csv(sheet))
        try:
            instance = read_files(context, "read_wishes", list(paths.values()), labels)
        except ValueError as error:
            raise ValueError(str(error).replace(folder + os.sep, "")) from None
        context.notes[:] = [note.replace(folder + os.sep, "") for note in context.notes]
    cells = (cell for sheet in sheets.values() for row in sheet[1:] for cell in row)
    people = (row[0] for sheet in sheets.values() for row in sheet[1:])
    instance.nodes = restore(instance.nodes, [*cells, *people])
    return with_labels(context, instance, labels)
