"""The library's folders use each other one way only, in the order of doc/architecture.md."""

import re
from graphlib import TopologicalSorter

from tools import BUILD, SOURCE, run

LIB = SOURCE / "lib"
FILES = sorted(path for path in LIB.rglob("*") if path.suffix in (".c", ".h", ".cpp"))
ORDER = re.findall(r"^\| `lib/([\w/.]*)`", (SOURCE / "doc/architecture.md").read_text(), re.M)


def place(path):
    name = str(path.relative_to(LIB))
    return ORDER.index(name if path.parent == LIB else name.rpartition("/")[0] + "/")


def includes(path):
    names = re.findall(r'#include "(.+)"', path.read_text())
    return [LIB / name for name in names if name != "softmhv.h"]


def test_folders_include_only_those_above_them():
    pairs = [(path, used) for path in FILES for used in includes(path)]
    assert [(path, used) for path, used in pairs if place(used) > place(path)] == []


def test_no_folder_is_crowded():
    places = [place(path) for path in FILES]
    assert set(places) == set(range(len(ORDER))) and max(map(places.count, places)) <= 16


def test_no_files_call_each_other_in_a_circle():
    home, calls = {}, {}
    for line in run("nm -A -g", BUILD / "lib/libsoftmhv.a").stdout.splitlines():
        where, kind, name = line.rsplit(maxsplit=2)
        member = where.rpartition(":")[0]
        if kind == "U":
            calls.setdefault(member, set()).add(name)
        elif name.startswith("softmhv_"):
            home[name] = member
    uses = {member: {home[name] for name in names & home.keys()} for member, names in calls.items()}
    assert len(list(TopologicalSorter(uses).static_order())) > 50


def test_only_the_system_folder_knows_the_operating_system():
    names = r"\w+intrin|c?cadical|zlib|std\w+|float|limits|math|string|initializer_list"
    names += "|mutex|expat"
    standard = rf"<({names})(\.h|\.hpp)?>"
    strays = [
        (path.name, name)
        for path in FILES
        for name in re.findall(r"#include (<.+>)", path.read_text())
        if "system" not in path.relative_to(LIB).parts and not re.fullmatch(standard, name)
    ]
    assert strays == []


def test_each_file_or_its_header_opens_with_its_job():
    def opens(path):
        return path.exists() and path.read_text().startswith("/*")

    assert [path for path in FILES if not opens(path) and not opens(path.with_suffix(".h"))] == []
