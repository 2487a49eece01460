"""What the tests of the built programs share."""

import csv
import json
import os
import shlex
import subprocess
import time
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("SOFTMHV_BUILD", SOURCE / "build")).resolve()
DATA = SOURCE / "examples/data"
PANTRY = [DATA / "pantry.csv", "--labels", DATA / "pantry-labels.csv"]
CLASS = DATA / "class.csv"


def words(*parts):
    """Strings are split as a shell would; paths and lists are taken as they are."""
    for part in parts:
        if isinstance(part, str):
            yield from shlex.split(part)
        else:
            yield from map(str, part if isinstance(part, list) else [part])


def run(*parts, status=0, **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True, **options}
    done = subprocess.run(list(words(*parts)), timeout=900, **options)
    assert status is None or done.returncode == status, f"{done.stdout}\n{done.stderr}"
    return done


def start(*parts, **options):
    return subprocess.Popen(list(words(*parts)), text=True, **options)


def report(*parts, **options):
    return json.loads(run("softmhv", *parts, "--json", **options).stdout)


def rows(path):
    with open(path, encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def placed(path="o.csv"):
    return {row["vertex"]: row["colour"] for row in rows(path)}


def wait_until(condition):
    deadline = time.monotonic() + 300
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.005)
