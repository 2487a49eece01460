"""Hands the library a sheet of wishes, or a table of attributes, from any of Python's forms."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from ctypes import byref, c_char_p, c_int32, c_void_p
from dataclasses import dataclass
from typing import Any

from ._files import give_file
from ._graphs import END_HEADINGS, check_weights, read_network
from ._library import Context, Doubt, as_texts, ask, is_path
from ._nodes import is_missing, spell
from ._request import Request

Rows = list[Sequence[Any]]
COLUMN_LISTS = ("wish_columns", "avoid_columns", "apart_columns", "together_columns")


@dataclass(frozen=True)
class Column:
    """`role` is "person", "wishes", "apart", "avoid", "together", "attribute" or "other"."""

    heading: str
    role: str
    sure: bool


@dataclass(frozen=True)
class Inspection:
    """How `groups` would read a sheet."""

    people: int
    columns: list[Column]
    doubts: list[Doubt]


def _table_rows(table: Any, columns: Sequence[Hashable] | None) -> Rows:
    """A header, and then each row. An index that is not the default one is a column."""
    if not hasattr(table, "iloc"):
        rows = {k: it if isinstance(it, Mapping) else {"attribute": it} for k, it in table.items()}
        names = list(dict.fromkeys(name for row in rows.values() for name in row))
        body = [[node, *map(row.get, names)] for node, row in rows.items()]
        return [[columns[0] if columns else "node", *names], *body]
    frame = table if table.ndim == 2 else table.to_frame(table.name or "attribute")
    is_counted = type(frame.index).__name__ == "RangeIndex" and table.ndim == 2
    if not (is_counted or (columns and columns[0] in frame)):
        frame = frame.reset_index()
    return [list(frame.columns), *frame.astype(object).itertuples(index=False)]


def _wish_rows(wishes: Any) -> Rows | None:
    """A row for each person and for each wish, if the data are exact."""
    if hasattr(wishes, "iloc") and wishes.ndim == 2:
        headings = {str(name).lower() for name in wishes.columns}
        if not any(set(pair) <= headings for pair in END_HEADINGS):
            return None
    elif hasattr(wishes, "items"):
        rows: Rows = []
        for person, named in wishes.items():
            is_list = isinstance(named, Iterable) and not isinstance(named, str)
            rows += [(person, None), *((person, it) for it in (named if is_list else [named]))]
        return rows
    elif not hasattr(wishes, "is_directed"):
        raise ValueError("wishes must be a mapping of lists, a table, a directed graph or a path")
    network = read_network(wishes, "auto", None)
    if network.weights is not None:
        check_weights(network)
    ends = network.ends if network.weights is None else network.ends[network.weights > 0]
    pairs = [(u, v) for u, v in network.nodes[ends].tolist() if u != v]
    if hasattr(wishes, "is_directed") and not wishes.is_directed():
        pairs += [(v, u) for u, v in pairs]
    return [*((person, None) for person in network.nodes.tolist()), *pairs]


def _from_rows(request: Request, name: str, rows: Rows, person: int | None) -> c_void_p:
    context, sheet = request.context, request.context.own("sheet")
    cells = [cell for row in rows for cell in row]
    request.originals += [*cells, *(row[person or 0] for row in rows)]
    texts = as_texts(None if is_missing(cell) else spell(cell) for cell in cells)
    context.call("sheet_from_cells", name.encode(), texts, len(rows), len(rows[0]), byref(sheet))
    context.call("sheet_set_row", sheet, 0, b"header")
    if person is not None:
        context.call("sheet_set_column", sheet, person, b"person")
    return sheet


def _set_list(context: Context, name: str, items: Any, header: Sequence[Any] = ()) -> None:
    """A table's headings may themselves be numbers, so the library gets their places."""
    if items is not None:
        listed = [items] if isinstance(items, str) else items
        texts = (header.index(it) + 1 if it in header else it for it in listed)
        context.set_parameter(name, ",".join(map(str, texts)) or "none")


def _open(request: Request, path: Any, kind: str) -> c_void_p:
    context, sheet = request.context, request.context.own("sheet")
    request.name_nodes()
    context.call_long("sheet_open", give_file(context, path, kind), byref(sheet))
    return sheet


def open_table(request: Request, table: Any, columns: Any) -> c_void_p | None:
    """A roll, or a graph's attributes."""
    if table is None or is_path(table):
        _set_list(request.context, "spread-columns", columns)
        return None if table is None else _open(request, table, "spread")
    header, *rows = _table_rows(table, columns)
    _set_list(request.context, "spread-columns", columns, header)
    is_keyed = not hasattr(table, "iloc") or len(header) > len(getattr(table, "columns", []))
    person = header.index(columns[0]) if columns and columns[0] in header else None
    if person is None and (is_keyed or request.is_loaded):
        person = 0
    if request.is_loaded and person is not None:
        rows = [[*row[:person], request.name_of(row[person]), *row[person + 1:]] for row in rows]
    return _from_rows(request, "spread", [header, *rows], person)


def open_sheets(request: Request, given: Mapping[str, Any]) -> tuple[c_void_p, c_void_p | None]:
    context, wishes, columns = request.context, given["wishes"], given["columns"]
    header: Sequence[Any] = ()
    exact = None if is_path(wishes) or columns else _wish_rows(wishes)
    if is_path(wishes):
        sheet = _open(request, wishes, "wishes")
    elif exact is not None:
        has_roll = given["spread"] is not None
        usual = {"names": "exact", "repeats": "all", "unknown": "auto" if has_roll else "add"}
        for name, value in usual.items():
            context.set_parameter(name, context.parameters.get(name, value))
        sheet = _from_rows(request, "wishes", [("person", "wishes"), *exact], 0)
        context.call("sheet_set_column", sheet, 1, b"wishes")
    else:
        rows = _table_rows(wishes, columns)
        header, sheet = rows[0], _from_rows(request, "wishes", rows, None)
    _set_list(context, "wishes-columns", columns, header)
    for name in COLUMN_LISTS:
        _set_list(context, name.replace("_", "-"), given[name], header)
    if given["spread"] is not wishes:
        return sheet, open_table(request, given["spread"], given["spread_columns"])
    _set_list(context, "spread-columns", given["spread_columns"], header)
    return sheet, sheet


def inspect_sheet(context: Context, sheet: c_void_p, roll: c_void_p | None) -> Inspection:
    people, heading, is_sure = c_int32(), c_char_p(), c_int32()
    context.call("sheet_inspect", sheet, roll, byref(people))
    columns: list[Column] = []
    while role := ask("sheet_column", sheet, len(columns), byref(heading), byref(is_sure)):
        columns.append(Column((heading.value or b"").decode(), role, bool(is_sure.value)))
    return Inspection(people.value, columns, context.doubts())
