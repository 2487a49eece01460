"""Has the library read files, so that they mean what they do to the command."""

from __future__ import annotations

import csv
import io
import os
import re
from collections.abc import Hashable, Iterable, Sequence
from contextlib import suppress
from ctypes import byref, c_int64, c_void_p, create_string_buffer
from itertools import compress
from typing import Any

import numpy as np

from ._labels import FREE, Labels
from ._library import Answer, Array, Context, Doubt, DoubtError, ask
from ._nodes import is_missing, object_array, spell
from ._workbooks import Table, read_tabs

NAME_SIZE = 4096


def _as_numbers(names: list[str]) -> list[Any]:
    """Integers if all are written as such, and otherwise text."""
    with suppress(ValueError):
        if list(map(str, numbers := list(map(int, names)))) == names:
            return numbers
    return names


def node_names(context: Context, graph: c_void_p) -> Array:
    size = c_int64()
    context.call("graph_get_names", graph, None, size, byref(size))
    buffer = create_string_buffer(size.value)
    context.call("graph_get_names", graph, buffer, size, byref(size))
    return object_array(_as_numbers(buffer.raw.decode().split("\0")[:-1]))


def class_names(context: Context, colouring: c_void_p) -> list[Hashable]:
    buffer, names = create_string_buffer(NAME_SIZE), []
    for colour in range(ask("colouring_colours", colouring)):
        context.call("colouring_get_colour_name", colouring, colour, buffer, c_int64(NAME_SIZE))
        names.append(buffer.value.decode())
    return _as_numbers(names)


def as_csv(rows: Iterable[Iterable[Any]]) -> bytes:
    """With a byte-order mark, so that no `encoding` applies to it."""
    text = io.StringIO()
    cells = (["" if is_missing(cell) else spell(cell) for cell in row] for row in rows)
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows(cells)
    return text.getvalue().encode("utf-8-sig")


def _lists_people(table: Table) -> bool:
    with Context() as context, suppress(ValueError):
        context.give("tab", as_csv(table))
        context.call("sheet_open", b"tab", byref(sheet := context.own("sheet")))
        context.call("sheet_inspect", sheet, None, None)
        return all(doubt.kind != "no-wishes" for doubt in context.doubts())
    return False


def _choose_tab(path: str, wanted: str, kind: str) -> Table:
    tabs = read_tabs(path)
    names = [name for name, (table, _) in tabs.items() if any(map(any, table))]
    if wanted:
        names = [name for name in names if name == wanted]
    elif kind == "wishes" and len(names) > 1:
        names = [name for name in names if _lists_people(tabs[name][0])] or names
    elif len(names) > 1:
        names = [name for name in names if len(tabs[name][0][0]) > 1] or names
    if not names:
        raise ValueError(f"{path} has no tab {wanted or 'that is filled in'}")
    if len(names) > 1:
        answers = [Answer(kind, f"{path}#{name}", "reads that tab") for name in names]
        raise DoubtError([Doubt("tab", path, 0, 0, "", "several tabs have a table", "", answers)])
    table, doubts = tabs[names[0]]
    if doubts:
        raise DoubtError(doubts)
    return table


def give_file(context: Context, path: Any, kind: str) -> bytes | None:
    """A path for the library. One that is not there raises as it would for `open`. A workbook, or
    "BOOK#TAB", is read here and given to the library under the same name."""
    name = None if path is None else os.fsencode(path)
    if name is None or name == b"-" or ask("context_file", context.handle, name, None):
        return name
    book = re.fullmatch(r"(?is)(.*\.(?:xlsx|xlsm|xls|ods))(?:#(.+))?", os.fsdecode(path))
    os.stat(book[1] if book else path)
    if book:
        context.give(path, as_csv(_choose_tab(book[1], book[2], kind)))
    return name


def restore(names: Array, originals: Sequence[Any]) -> Array:
    """Turns names that went through the library back into the caller's own objects."""
    if not originals:
        return names
    own = {spell(each).strip(): each for each in originals if not isinstance(each, str)}
    own.update((each.strip(), each) for each in originals if isinstance(each, str))
    own.update((spell(each), each) for each in originals)
    return object_array([own.get(str(name), name) for name in names.tolist()])


def check_classes(caller: Context, labels: Labels, nodes: int) -> Labels:
    """A table's classes were typed, so the library judges them as it would a file's: "unknown" may
    mean free, and "North" may be "north"."""
    rows = as_csv([label] for label in labels.classes).decode("utf-8-sig").split("\r\n")
    body = "".join(f"{v},{rows[colour]}\n" for v, colour in enumerate(labels.colours.tolist(), 1))
    graph = f"p edge {max(nodes, len(labels.colours))} 0\n".encode()
    with Context() as context:
        for name in {"missing", "names"} & caller.parameters.keys():
            context.set_parameter(name, caller.parameters[name])
        context.set_parameter("labels-columns", "1,2")
        context.call("context_set_memory_limit", c_int64(2**62))
        table, colouring = f"node,class\n{body}".encode(), context.own("colouring")
        files = graph, c_int64(len(graph)), table, c_int64(len(table))
        context.call("read_memory", *files, byref(context.own("graph")), byref(colouring))
        caller.notes += context.notes
        kept = set(map(str, class_names(context, colouring)))
    is_kept = np.array([spell(label).strip() in kept for label in labels.classes])
    known = is_kept[labels.colours]
    classes = list(compress(labels.classes, is_kept))
    colours = (np.cumsum(is_kept) - 1)[labels.colours[known]]
    return Labels(np.asarray(labels.keys)[known], colours, classes)


def read_labels_file(caller: Context, path: Any, nodes: Array) -> Labels:
    """For a graph in memory, which the library gets as a list of nodes with no neighbours."""
    listing = b"sep=,\n" + as_csv([node] for node in nodes.tolist())
    with Context() as context:
        for name, value in {**caller.parameters, "format": "adjacency", "header": "no"}.items():
            if name != "colours":
                context.set_parameter(name, value)
        graph, colouring = context.own("graph"), context.own("colouring")
        context.give("the nodes", listing)
        files = b"the nodes", give_file(context, path, "labels")
        context.call("read", *files, byref(graph), byref(colouring))
        caller.notes += context.notes
        keys = restore(node_names(context, graph), nodes.tolist())
        colours = context.fetch("colouring_get_colours", colouring, len(keys), np.int32)
        known = colours != FREE
        return Labels(keys[known], colours[known], class_names(context, colouring))
