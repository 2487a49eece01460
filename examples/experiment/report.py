#!/usr/bin/env python3
"""Turns the files of `softmhv experiment` and `softmhv solve --trace` into tables and figures."""

from __future__ import annotations

import argparse
import re
import sys
from pathlib import Path

from figures import draw_all
from results import Results, read
from tables import instance_table, summary_tables

MOST_INSTANCES_PRINTED = 40


def write_tables(results: Results, folder: Path) -> None:
    tables = [*summary_tables(results), instance_table(results)]
    (folder / "tables.md").write_text("\n".join(x.markdown() for x in tables), encoding="utf-8")
    (folder / "tables.tex").write_text("\n".join(x.latex() for x in tables), encoding="utf-8")
    printed = tables if len(results.cases) <= MOST_INSTANCES_PRINTED else tables[:-1]
    print("\n".join(table.markdown() for table in printed), end="")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("csv", nargs="+", type=Path, help="results files and traces, in any mix")
    parser.add_argument("--output", type=Path, default=Path("report"), help="a folder to write to")
    options = parser.parse_args()
    by_limit = read(options.csv)
    for limit, results in by_limit.items():
        folder = options.output
        if len(by_limit) > 1:
            folder /= re.sub(r"[^\w=.-]", "_", limit or "no-limit")
            print(f"# {folder.name}\n")
        folder.mkdir(parents=True, exist_ok=True)
        if results.cases:
            write_tables(results, folder)
        draw_all(results, folder)


if __name__ == "__main__":
    try:
        main()
    except (OSError, UnicodeError) as error:
        sys.exit(str(error))
