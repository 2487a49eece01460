"""Has the library read files, so that they mean what they do to the command."""

from __future__ import annotations

import csv
import io
import os
from collections.abc import Hashable, Iterable
from ctypes import byref, c_int64, c_void_p, create_string_buffer
from pathlib import Path
from typing import Any

import numpy as np

from ._labels import FREE, Labels
from ._library import Array, Context, ask
from ._nodes import as_integer, is_missing, object_array, spell

NAME_SIZE = 4096


def _names(context: Context, getter: str, handle: c_void_p, count: int) -> list[Hashable]:
    """Integers if all are written as such, and otherwise text."""
    buffer, names = create_string_buffer(NAME_SIZE), []
    for index in range(count):
        context.call(getter, handle, index, buffer, c_int64(NAME_SIZE))
        names.append(buffer.value.decode())
    numbers = list(map(as_integer, names))
    return numbers if all(isinstance(number, int) for number in numbers) else list(names)


def node_names(context: Context, graph: c_void_p) -> Array:
    count = ask("graph_vertices", graph)
    return object_array(_names(context, "graph_get_vertex_name", graph, count))


def class_names(context: Context, colouring: c_void_p) -> list[Hashable]:
    count = ask("colouring_colours", colouring)
    return _names(context, "colouring_get_colour_name", colouring, count)


def as_csv(rows: Iterable[Iterable[Any]]) -> bytes:
    """The first line names the delimiter, as Excel does."""
    text = io.StringIO()
    cells = (["" if is_missing(cell) else spell(cell) for cell in row] for row in rows)
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows(cells)
    return f"sep=,\n{text.getvalue()}".encode()


def give_file(context: Context, path: Any) -> bytes | None:
    """A path for the library. One that is not there raises as it would for `open`. The first sheet
    of a workbook is read by pandas, and given to the library under the same name."""
    name = None if path is None else os.fsencode(path)
    if name is None or name == b"-" or ask("context_file", context.handle, name, None):
        return name
    os.stat(path)
    if Path(os.fsdecode(path)).suffix.lower() in (".xlsx", ".xlsm", ".xls", ".ods"):
        try:
            import pandas

            table = pandas.read_excel(path, header=None, dtype=object, keep_default_na=False)
        except ImportError as error:
            raise ValueError(f"{path}: {error}; or save the workbook as CSV") from None
        context.give(path, as_csv(table.itertuples(index=False)))
    return name


def restore(names: Array, originals: Iterable[Any]) -> Array:
    """Turns names that went through a file back into the caller's own objects."""
    by_spelling = {spell(each).strip(): each for each in originals}
    return object_array([by_spelling.get(str(name), name) for name in names.tolist()])


def read_labels_file(caller: Context, path: Any, nodes: Array) -> Labels:
    """For a graph in memory, which the library gets as a list of nodes with no neighbours."""
    listing = as_csv([node] for node in nodes.tolist())
    with Context() as context:
        for name, value in {**caller.parameters, "format": "adjacency", "header": "no"}.items():
            if name not in ("colours", "open-colours"):
                context.set_parameter(name, value)
        graph, colouring = context.own("graph"), context.own("colouring")
        context.give("the nodes", listing)
        try:
            files = b"the nodes", give_file(context, path)
            context.call("read", *files, byref(graph), byref(colouring))
        except ValueError as error:
            raise ValueError(str(error).partition(", and the graph was read")[0]) from None
        caller.notes += [note for note in context.notes if not note.startswith("the nodes")]
        keys = restore(node_names(context, graph), nodes.tolist())
        colours = context.fetch("colouring_get_colours", colouring, len(keys), np.int32)
        known = colours != FREE
        return Labels(keys[known], colours[known], class_names(context, colouring))
