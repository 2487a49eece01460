"""A PEP 517 backend that builds the C library with Meson and puts it inside the package."""

from __future__ import annotations

import base64
import hashlib
import io
import os
import platform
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
from contextlib import suppress
from pathlib import Path

HERE = Path(__file__).resolve().parents[1]
# An sdist carries the C sources; a checkout has them two folders up.
C_SOURCES = HERE / "c" if (HERE / "c").is_dir() else HERE.parents[1]
C_PARTS = ("COPYING", "include", "lib", "doc/licences", "meson.build", "meson_options.txt")
LIBRARY_NAMES = ("libsoftmhv.so.1", "libsoftmhv.1.dylib", "libsoftmhv-1.dll")
OPTIONS = ("default_library=shared", "command=false", "tests=disabled", "docs=disabled")

PROJECT = (C_SOURCES / "meson.build").read_text()
VERSION = re.findall(r"version: '([\d.]+)'", PROJECT)[0]
LEAST_MESON = re.findall(r"meson_version: '>= ([\d.]+)'", PROJECT)[0]
NAME = f"softmhv-{VERSION}"
METADATA = f"""Metadata-Version: 2.2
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
            is_built = "__pycache__" in path.parts or path.name in LIBRARY_NAMES
            if path.is_file() and not is_built:
                yield path.relative_to(root).as_posix(), path.read_bytes()


def _numbers(version: str) -> list[int]:
    return [int(part) for part in re.findall(r"\d+", version)[:2]]


def _macos_target() -> tuple[str, str]:
    """The oldest release, and the processor, that the library is built for."""
    machine = platform.machine()
    asked = os.environ.get("MACOSX_DEPLOYMENT_TARGET") or platform.mac_ver()[0]
    major, minor = max([*_numbers(asked), 0][:2], [11, 0] if machine == "arm64" else [10, 9])
    # From 11 on pip accepts only tags that end in 0, so the library must run there too.
    return f"{major}.{minor if major < 11 else 0}", machine


def _platform() -> str:
    """Python's own platform may promise two processors, or an older macOS."""
    if sys.platform == "darwin":
        return "macosx-{}-{}".format(*_macos_target())
    return sysconfig.get_platform()


def _environment(isolated: bool) -> dict[str, str]:
    """pip's isolation would hide the system's tools, or the user's, from their own modules."""
    environment = dict(os.environ)
    for name in () if isolated else ("PYTHONPATH", "PYTHONNOUSERSITE"):
        environment.pop(name, None)
    if sys.platform == "darwin":
        environment["MACOSX_DEPLOYMENT_TARGET"], machine = _macos_target()
        for name in ("CFLAGS", "CXXFLAGS", "LDFLAGS"):
            environment[name] = f"{environment.get(name, '')} -arch {machine}"
    return environment


def _find_meson() -> tuple[list[str], dict[str, str]] | None:
    """The first Meson that runs and is new enough, with its environment."""
    for command in ([sys.executable, "-m", "mesonbuild.mesonmain"], ["meson"]):
        environment = _environment(isolated=command != ["meson"])
        with suppress(OSError, subprocess.CalledProcessError):
            version = subprocess.check_output(
                [*command, "--version"], env=environment, stderr=subprocess.DEVNULL, text=True
            )
            if _numbers(version) >= _numbers(LEAST_MESON):
                return command, environment
    return None


def _meson(*arguments: str) -> None:
    found = _find_meson()
    if not found:
        raise RuntimeError(f"building softmhv needs Meson {LEAST_MESON} or later")
    subprocess.run([*found[0], *arguments], env=found[1], check=True)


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
    meson = [] if _find_meson() else [f"meson>={LEAST_MESON}"]
    return meson + ([] if shutil.which("ninja") else ["ninja"])


get_requires_for_build_editable = get_requires_for_build_wheel


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    return _write_wheel(wheel_directory, dict([*_files(HERE, "softmhv"), _build_library()]))


def build_editable(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    """The library goes beside the Python sources, so a change to the C needs another install."""
    name, library = _build_library()
    (HERE / name).unlink(missing_ok=True)  # a running program may have it mapped
    (HERE / name).write_bytes(library)
    return _write_wheel(wheel_directory, {"softmhv.pth": os.fsencode(HERE) + b"\n"})


def _write_wheel(wheel_directory: str, files: dict[str, bytes]) -> str:
    tag = "py3-none-" + re.sub(r"[-.]", "_", _platform())
    info = f"{NAME}.dist-info"
    merged_in = _files(C_SOURCES / "doc", "licences/CaDiCaL", "licences/Expat")
    notices = [*_files(C_SOURCES, "COPYING"), *merged_in]
    files.update((f"{info}/{name}", content) for name, content in notices)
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
