"""A PEP 517 backend that builds the C library with Meson and puts it inside the package."""

from __future__ import annotations

import base64
import hashlib
import importlib.util
import io
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import time
import zipfile
from collections.abc import Iterator
from pathlib import Path

HERE = Path(__file__).resolve().parents[1]
# An sdist carries the C sources; a checkout has them two folders up.
C_SOURCES = HERE / "c" if (HERE / "c").is_dir() else HERE.parents[1]
C_PARTS = ("COPYING", "include", "lib", "meson.build", "meson_options.txt")
LIBRARY_NAMES = ("libsoftmhv.so.1", "libsoftmhv.1.dylib", "libsoftmhv-1.dll")
OPTIONS = ("default_library=shared", "command=false", "tests=disabled", "docs=disabled")

VERSION = re.findall(r"version: '([\d.]+)'", (C_SOURCES / "meson.build").read_text())[0]
NAME = f"softmhv-{VERSION}"
METADATA = f"""Metadata-Version: 2.1
Name: softmhv
Version: {VERSION}
Summary: Soft happy colouring and seeded community detection
License: MIT
Requires-Python: >=3.9
Requires-Dist: numpy
""".encode()


def _files(root: Path, *parts: str) -> Iterator[tuple[str, bytes]]:
    for part in parts:
        for path in sorted([root / part, *(root / part).glob("**/*")]):
            if path.is_file() and "__pycache__" not in path.parts:
                yield path.relative_to(root).as_posix(), path.read_bytes()


def _meson(*arguments: str) -> None:
    environment = dict(os.environ)
    if importlib.util.find_spec("mesonbuild"):
        command = [sys.executable, "-m", "mesonbuild.mesonmain"]
    else:
        # pip's isolation would hide the system's Meson from itself.
        command = ["meson"]
        environment.pop("PYTHONPATH", None)
    subprocess.run([*command, *arguments], env=environment, check=True)


def _build_library() -> tuple[str, bytes]:
    with tempfile.TemporaryDirectory() as build:
        _meson("setup", build, str(C_SOURCES), *(f"-D{option}" for option in OPTIONS))
        _meson("compile", "-C", build)
        name = next(name for name in LIBRARY_NAMES if Path(build, "lib", name).exists())
        return f"softmhv/{name}", Path(build, "lib", name).read_bytes()


def _record(files: dict[str, bytes], own_name: str) -> bytes:
    def line(name: str, content: bytes) -> str:
        digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
        return f"{name},sha256={digest},{len(content)}\n"

    return ("".join(line(*file) for file in files.items()) + f"{own_name},,\n").encode()


def get_requires_for_build_wheel(config_settings: object = None) -> list[str]:
    """Only what the system lacks, so that a build needs no network where it has both."""
    return [tool for tool in ("meson", "ninja") if not shutil.which(tool)]


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    tag = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
    info = f"{NAME}.dist-info"
    files = dict([*_files(HERE, "softmhv"), _build_library()])
    files[f"{info}/COPYING"] = (C_SOURCES / "COPYING").read_bytes()
    files[f"{info}/METADATA"] = METADATA
    files[f"{info}/WHEEL"] = (
        f"Wheel-Version: 1.0\nGenerator: softmhv\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    )
    files[f"{info}/RECORD"] = _record(files, f"{info}/RECORD")
    path = Path(wheel_directory, f"{NAME}-{tag}.whl")
    with zipfile.ZipFile(path, "w") as wheel:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return path.name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    files = {"PKG-INFO": METADATA, **dict(_files(HERE, "pyproject.toml", "backend", "softmhv"))}
    files.update((f"c/{name}", content) for name, content in _files(C_SOURCES, *C_PARTS))
    path = Path(sdist_directory, f"{NAME}.tar.gz")
    with tarfile.open(path, "w:gz", format=tarfile.PAX_FORMAT) as sdist:
        for name, content in files.items():
            entry = tarfile.TarInfo(f"{NAME}/{name}")
            entry.size, entry.mtime = len(content), int(time.time())
            sdist.addfile(entry, io.BytesIO(content))
    return path.name
