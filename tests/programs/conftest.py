"""Runs each test in a scratch folder, and reports in TAP for Meson."""

import os
from itertools import count

import pytest

from tools import BUILD

numbers = count(1)


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(BUILD / "examples/cli"), prepend=os.pathsep)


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
