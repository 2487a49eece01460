"""Each way to install the Python package, in a fresh environment and with no network."""

import importlib
import os
import re
import shutil
import sys
from pathlib import Path

import pytest
from packaging import tags

from tools import CLASS, SOURCE, run

PROGRAM = """import softmhv, sys
assert softmhv.__file__.startswith(sys.prefix)
maps = open("/proc/self/maps").read().splitlines()
assert all(sys.prefix in line for line in maps if "libsoftmhv" in line)
print(softmhv.solve([[0, 1], [1, 2]], {0: "a", 2: "b"}, algorithm="exact").happy)
print(softmhv.groups(sys.argv[1], 3).happy)"""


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
    assert run(f"{name}/bin/python -c", [PROGRAM], CLASS).stdout == "2\n24\n"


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
    metadata = run("tar -xOf", *Path().glob("softmhv-*.tar.gz"), "--wildcards */PKG-INFO").stdout
    assert metadata.startswith("Metadata-Version: 2.2\n")


def test_an_editable_install_with_a_meson_of_the_users_own(repository, monkeypatch):
    """The script stands for one in ~/.local/bin, which cannot import itself under isolation."""
    Path("bin").mkdir()
    script = f'#!/bin/sh\n[ -z "$PYTHONNOUSERSITE" ] && exec {shutil.which("meson")} "$@"\n'
    Path("bin/meson").write_text(script)
    Path("bin/meson").chmod(0o755)
    monkeypatch.setenv("PATH", str(Path("bin").resolve()), prepend=os.pathsep)
    package = shutil.copytree(repository, Path("checkout").resolve()) / "examples/python"
    run([sys.executable], "-m venv --system-site-packages env")
    run("env/bin/pip install -e", package)
    with open(package / "softmhv/__init__.py", "a") as file:
        file.write("EDITED = solve([[0, 1]], {0: 'a'}).happy\n")
    assert run("env/bin/python -c", ["import softmhv; print(softmhv.EDITED)"]).stdout == "2\n"


@pytest.fixture
def backend(monkeypatch):
    monkeypatch.syspath_prepend(SOURCE / "examples/python/backend")
    return importlib.import_module("softmhv_backend")


@pytest.mark.parametrize("version, is_fetched", [("0.53.2", True), ("1.10.0", False)])
def test_an_old_meson_is_not_accepted(backend, monkeypatch, version, is_fetched):
    monkeypatch.setattr(backend.subprocess, "check_output", lambda *_, **__: version)
    assert any("meson" in name for name in backend.get_requires_for_build_wheel()) == is_fetched


@pytest.mark.parametrize("release, machine", [((14, 5), "arm64"), ((10, 15), "x86_64")])
def test_pip_accepts_the_tag_for_macos(backend, monkeypatch, release, machine):
    monkeypatch.setattr(backend.sys, "platform", "darwin")
    monkeypatch.setattr(backend.platform, "machine", lambda: machine)
    version = "{}.{}.1".format(*release)
    monkeypatch.setattr(backend.platform, "mac_ver", lambda: (version, (), machine))
    monkeypatch.delenv("MACOSX_DEPLOYMENT_TARGET", raising=False)
    tag = backend._platform()
    assert re.sub("[-.]", "_", tag) in tags.mac_platforms(release, machine)
    assert tag.split("-")[1] == backend._environment(True)["MACOSX_DEPLOYMENT_TARGET"]
