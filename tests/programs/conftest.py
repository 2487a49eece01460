"""Runs each test in a scratch folder, and reports in TAP for Meson."""

import ctypes
import importlib
import os
import signal
from itertools import count

import pytest

from tools import BUILD, SOURCE, run

TOP_LEVEL = "COPYING README.md doc examples include lib tests"
TOP_LEVEL += " meson.build meson_options.txt"
numbers = count(1)

# A job in the background starts with SIGINT ignored, and so would all that the tests start.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(BUILD / "examples/cli"), prepend=os.pathsep)


@pytest.fixture
def softmhv(monkeypatch):
    ctypes.CDLL(str(BUILD / "lib/libsoftmhv.so.1"))  # once loaded, its soname finds it
    monkeypatch.syspath_prepend(SOURCE / "examples/python")
    return importlib.import_module("softmhv")


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The sources as they are now, committed."""
    folder = tmp_path_factory.mktemp("repository")
    run("cp -r", [SOURCE / name for name in TOP_LEVEL.split()], folder)
    for command in ("init", "add .", "-c user.name=test -c user.email=test@invalid commit -m test"):
        run("git", command, cwd=folder)
    return folder


def pytest_configure(config):
    config.option.verbose = 0  # the terminal plugin, which is off, would define it


def pytest_runtest_logreport(report):
    if report.when == "call" or not report.passed:
        skip = " # SKIP" if report.skipped else ""
        verdict = "not ok" if report.failed else "ok"
        print(f"{verdict} {next(numbers)} - {report.nodeid.replace('#', '')}{skip}")
    pytest_collectreport(report)


def pytest_collectreport(report):
    if report.failed:
        print("".join(f"# {line}\n" for line in report.longreprtext.splitlines()), end="")


def pytest_sessionfinish():
    print(f"1..{next(numbers) - 1}")
