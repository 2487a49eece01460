"""The Windows build, cross-built with MinGW and run under Wine, beside the Linux one."""

import gzip
import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from tools import DATA, PANTRY, SOURCE, rows, run

MODEL = "--n 900 --k 6 --p 0.1 --q 0.012 --pcc 4 --shuffle --seed 3"
MINGW = "x86_64-w64-mingw32-"

HOST = r"""
#include <locale.h>
#include <softmhv.h>
#include <stdio.h>
int main(void) {
    softmhv_context *c = softmhv_context_new();
    softmhv_graph *g;
    softmhv_colouring *k;
    return !setlocale(LC_ALL, "German") ||
           softmhv_context_set_parameter(c, "auto.effort", "1.2345678901234567890123e-3") ||
           softmhv_generate(c, 9, 3, 0.75, 0.125, 1, 0, &g, &k, NULL, 0) || softmhv_auto(c, g, k) ||
           softmhv_write_dimacs(c, "-", g, k);
}"""


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    folder = tmp_path_factory.mktemp("windows")
    options = "-Dtests=disabled -Ddocs=disabled -Dzlib=enabled -Dwerror=true --prefix"
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("WINEPREFIX", str(folder / "wine"))
        patch.setenv("WINEDEBUG", "-all")
        patch.setenv("LC_ALL", "C.UTF-8")
        os.mkdir(folder / "wine")
        # A server that stays saves a start for each program, and keeps its helpers off our pipes.
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        run("wineserver -p120", **quiet)
        try:
            run("wine wineboot", **quiet)
            cross = ["--cross-file", SOURCE / "tests/windows/mingw.ini"]
            run("meson setup build", SOURCE, cross, options, folder / "prefix", cwd=folder)
            run("meson install -C build", cwd=folder)
            yield folder / "prefix"
        finally:
            run("wineserver -k", status=None)


@pytest.fixture
def windows(prefix):
    return ["wine", prefix / "bin/softmhv.exe"]


def test_the_dll_exports_exactly_the_header_and_needs_only_windows(prefix):
    listing = run(MINGW + "objdump -p", prefix / "bin/libsoftmhv-1.dll").stdout
    header = (SOURCE / "include/softmhv.h").read_text()
    declared = re.findall(r"^SOFTMHV_API [^(;]*?(softmhv_\w+)\(", header, re.MULTILINE)
    assert sorted(re.findall(r"^\t\[ *\d+\] (\w+)$", listing, re.MULTILINE)) == sorted(declared)
    assert set(re.findall(r"DLL Name: (\S+)", listing)) == {"KERNEL32.dll", "msvcrt.dll"}


@pytest.mark.parametrize("linking", ["-lsoftmhv", "-static -lsoftmhv -lz"])
def test_a_program_links_and_the_locale_does_not_matter(prefix, linking):
    Path("host.c").write_text(HOST)
    paths = ["-I", prefix / "include", "-L", prefix / "lib"]
    run(MINGW + "gcc-posix host.c -o host.exe", paths, linking)
    if "static" not in linking:
        shutil.copy(prefix / "bin/libsoftmhv-1.dll", ".")
    expected = run("softmhv generate --n 9 --k 3 --p 0.75 --q 0.125", text=False).stdout
    assert run("wine host.exe", text=False).stdout == expected


def test_graphs_and_colourings_are_those_of_linux(windows):
    graph = run(windows, "generate", MODEL, text=False).stdout
    assert graph == run("softmhv generate", MODEL, text=False).stdout
    for name in "random greedy ngc growth lmc ls rls els growth+rls communities".split():
        arguments = f"solve - --algorithm {name} --order random --seed 7 --output -"
        stream = {"input": gzip.compress(graph), "text": False}
        expected = run("softmhv", arguments, **stream).stdout
        assert run(windows, arguments, **stream).stdout == expected


def test_threads_and_a_time_limit(windows):
    run("softmhv generate --n 20000 --k 10 --p 0.003 --q 0.0003 --pcc 200 --output g.col")
    done = run(windows, "solve g.col --rho 0.7 --threads 3 --time-limit 0.5 --json")
    assert json.loads(done.stdout)["stop_reason"] == "time_limit"
    outputs = [run(windows, f"communities g.col --threads {n} --output -").stdout for n in (1, 3)]
    assert outputs[0] == outputs[1]


def test_utf8_paths_and_replacing_a_file(windows):
    os.mkdir("данные")
    shutil.copy(PANTRY[0], "данные/küche-日本.csv")
    Path("данные/色.csv").write_text("old")
    arguments = "solve данные/küche-日本.csv --labels", DATA / "pantry-labels.csv", "--output"
    run(windows, *arguments, "данные/色.csv")
    assert len(rows("данные/色.csv")) == 35 and len(os.listdir("данные")) == 2
    assert "over an input" in run(windows, *arguments, "./данные/küche-日本.csv", status=1).stderr
    assert "нет/x: cannot write" in run(windows, *arguments, "нет/x", status=1).stderr


def test_an_experiment_on_a_folder_resumes(windows):
    os.mkdir("grafé")
    run("softmhv generate", MODEL, "--output grafé/a.col --truth grafé/a.truth.csv")
    plan = "experiment grafé --repeats 4 --algorithms lmc,ngc --threads 2 --output"
    run("softmhv", plan, "linux.csv")
    Path("windows.csv").write_bytes(Path("linux.csv").read_bytes()[:500])
    run(windows, plan, "windows.csv")
    found, expected = (
        [list(row.values())[:19] for row in rows(name)] for name in ("windows.csv", "linux.csv")
    )
    assert found == expected and b"\r" not in Path("windows.csv").read_bytes()
