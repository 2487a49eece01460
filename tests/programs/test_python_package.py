"""Each way to install the Python package, in a fresh environment and with no network."""

import os
import shutil
import sys
from pathlib import Path

import pytest

from tools import run

PROGRAM = """import softmhv, sys
assert softmhv.__file__.startswith(sys.prefix)
maps = open("/proc/self/maps").read().splitlines()
assert all(sys.prefix in line for line in maps if "libsoftmhv" in line)
print(softmhv.solve([[0, 1], [1, 2]], {0: "a", 2: "b"}, algorithm="exact").happy)"""


@pytest.fixture(autouse=True)
def no_paths(monkeypatch):
    for name in ("LD_LIBRARY_PATH", "PYTHONPATH"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_NO_CACHE_DIR", "1")
    # Meson puts these last, so the builds are quick.
    monkeypatch.setenv("CFLAGS", "-O0")


def assert_installs(name, what):
    """NumPy comes from the system, as there is no index."""
    run([sys.executable], "-m venv --system-site-packages", name)
    run(f"{name}/bin/pip install", [what])
    assert run(f"{name}/bin/python -c", [PROGRAM]).stdout == "2\n"


def test_from_a_git_url(repository):
    assert_installs("env", f"git+{repository.as_uri()}#subdirectory=examples/python")


def test_a_wheel_and_an_sdist_stand_alone(repository):
    shutil.copytree(repository, "checkout")
    hooks = f"import softmhv_backend as b; b.build_sdist({os.getcwd()!r})"
    run([sys.executable, "-c", hooks], cwd="checkout/examples/python/backend")
    run([sys.executable], "-m venv builder")
    run("builder/bin/pip wheel --no-deps checkout/examples/python")
    shutil.rmtree("checkout")
    assert_installs("from-wheel", *Path().glob("softmhv-*.whl"))
    assert_installs("from-sdist", *Path().glob("softmhv-*.tar.gz"))
