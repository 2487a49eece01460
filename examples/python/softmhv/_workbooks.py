"""Reads a workbook's tabs as their user sees them."""

from __future__ import annotations

import datetime
import re
from pathlib import Path
from typing import Any

from ._library import Doubt

Table = list[list[Any]]
_DATE_PARTS = {"yyyy": "%Y", "yy": "%y", "mmmm": "%B", "mmm": "%b", "dddd": "%A", "ddd": "%a"}


def _show_date(value: Any, look: str) -> str:
    def show(part: re.Match[str]) -> str:
        start, end = part.span()
        code, before, after = part[0].lower(), look[:start], look[end:]
        if code in _DATE_PARTS or code == "am/pm":
            return str(value.strftime(_DATE_PARTS.get(code, "%p")))
        is_minute = before.lower().endswith("h:") or after.lower().startswith(":s")
        letter = {"d": "d", "h": "I" if "am/pm" in look.lower() else "H", "s": "S"}
        digits = str(value.strftime("%" + letter.get(code[0], "M" if is_minute else "m")))
        return digits if len(code) > 1 else str(int(digits))

    look = re.sub(r'\[.*?\]|[\\"]', "", look.split(";")[0])
    return re.sub(r"am/pm|yyyy|yy|m{1,4}|d{1,4}|hh?|ss?", show, look, flags=re.IGNORECASE)


def _show(cell: Any) -> Any:
    value, look = cell.value, cell.number_format
    if isinstance(value, (datetime.date, datetime.time)):
        return _show_date(value, look)
    is_padded = isinstance(value, int) and not isinstance(value, bool) and set(look) == {"0"}
    return str(value).zfill(len(look)) if is_padded else value


def _read_tab(path: Any, values: Any, formulas: Any) -> tuple[Table, list[Doubt]]:
    table = [list(map(_show, row)) for row in values.iter_rows(min_row=1, min_col=1)]
    doubts = []
    for cell in (cell for row in formulas.iter_rows() for cell in row if cell.data_type in "fe"):
        shown = values.cell(cell.row, cell.column)
        if shown.data_type == "e" or (shown.value is None and shown.data_type == "n"):
            fault = shown.value or "a formula with no value; open the workbook and save it"
            question = f"cell {cell.coordinate} of the tab {values.title} has {fault}"
            doubts.append(
                Doubt("cell", str(path), cell.row, cell.column, str(cell.value), question)
            )
    for area in values.merged_cells.ranges:
        first = table[area.min_row - 1]
        is_title = area.max_col > area.min_col and sum(it is not None for it in first) == 1
        for row, column in () if is_title else area.cells:
            table[row - 1][column - 1] = first[area.min_col - 1]
    return table, doubts


def read_tabs(path: Any) -> dict[str, tuple[Table, list[Doubt]]]:
    """Those that are shown, each with the doubts about its cells."""
    try:
        if Path(path).suffix.lower() in (".xlsx", ".xlsm"):
            import openpyxl

            books = [openpyxl.load_workbook(path, data_only=it) for it in (True, False)]
            shown = [tab for tab in books[0].worksheets if tab.sheet_state == "visible"]
            return {tab.title: _read_tab(path, tab, books[1][tab.title]) for tab in shown}
        import pandas

        frames = pandas.read_excel(path, None, header=None, dtype=object, keep_default_na=False)
        return {name: (frame.values.tolist(), []) for name, frame in frames.items()}
    except ImportError as error:
        raise ValueError(f"{path}: {error}; or save the workbook as CSV") from None
