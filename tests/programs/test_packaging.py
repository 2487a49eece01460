"""The ABI, and building against the library in each way, from outside the checkout."""

import os
import platform
import re
import shutil
from pathlib import Path

import pytest

from tools import PANTRY, SOURCE, run

MINIMAL = SOURCE / "examples/embed/minimal.c"
HEADER = SOURCE / "include/softmhv.h"
QUICK = "-Dbuildtype=debug -Dtests=disabled -Ddocs=disabled"
TOP_LEVEL = "COPYING README.md doc examples include lib meson.build meson_options.txt tests"

on_x86_64 = pytest.mark.skipif(platform.machine() != "x86_64", reason="the stored ABI is x86-64's")


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The sources as they are now, committed."""
    folder = tmp_path_factory.mktemp("repository")
    run("cp -r", [SOURCE / name for name in TOP_LEVEL.split()], folder)
    for command in ("init", "add .", "-c user.name=test -c user.email=test@invalid commit -m test"):
        run("git", command, cwd=folder)
    return folder


@pytest.fixture(scope="module")
def prefix(repository, tmp_path_factory):
    """An installation from the release tarball."""
    folder = tmp_path_factory.mktemp("installed")
    run("meson setup packing", repository, QUICK, cwd=folder)
    run("meson dist -C packing --no-tests", cwd=folder)
    run("tar xf", *folder.glob("packing/meson-dist/*.tar.xz"), "--strip-components 1", cwd=folder)
    run("meson setup build --libdir lib --prefix", folder / "prefix", QUICK, cwd=folder)
    run("meson install -C build", cwd=folder)
    return folder / "prefix"


@pytest.fixture
def installed(prefix, monkeypatch):
    monkeypatch.setenv("PKG_CONFIG_PATH", str(prefix / "lib/pkgconfig"))
    monkeypatch.setenv("LD_LIBRARY_PATH", str(prefix / "lib"))


def assert_works(program, shared):
    assert run(Path(program).resolve()).stdout.startswith("6 happy")
    assert ("[libsoftmhv.so.1]" in run("readelf -d", program).stdout) == shared


def test_pkg_config_shared(installed):
    run("cc", MINIMAL, run("pkg-config --cflags --libs softmhv").stdout)
    assert_works("a.out", shared=True)


def test_pkg_config_static(installed):
    run("cc -static", MINIMAL, run("pkg-config --static --cflags --libs softmhv").stdout)
    assert_works("a.out", shared=False)


def test_the_host_may_have_a_cadical_of_its_own(installed):
    Path("host.c").write_text(
        """#include <ccadical.h>
        #include <softmhv.h>
        int main(int count, char **paths) {
            softmhv_context *c = softmhv_context_new();
            softmhv_graph *g;
            softmhv_colouring *k;
            return ccadical_solve(ccadical_init()) != 10 || softmhv_context_set_rho(c, 0.7) ||
                softmhv_read(c, paths[1], paths[3], &g, &k) || softmhv_exact(c, g, k);
        }"""
    )
    flags = run("pkg-config --static --cflags --libs softmhv").stdout
    run("cc -static host.c -Wl,--whole-archive -lcadical -Wl,--no-whole-archive", flags)
    done = run("./a.out", PANTRY)
    assert done.stdout == done.stderr == ""


def snippet(language):
    """Each recipe is tested as the manual gives it."""
    manual = (SOURCE / "doc/embedding.md").read_text()
    return re.search(f"```{language}\n(.*?)```", manual, re.DOTALL)[1]


def test_cmake(installed):
    shutil.copy(MINIMAL, ".")
    Path("CMakeLists.txt").write_text(snippet("cmake"))
    run("cmake -G Ninja -B build")
    run("cmake --build build")
    assert_works("build/minimal", shared=True)


@pytest.mark.parametrize("kind", ["shared", "static"])
def test_meson_subproject(repository, kind):
    shutil.copy(MINIMAL, ".")
    Path("meson.build").write_text(snippet("meson"))
    Path("subprojects").mkdir()
    wrap = snippet("ini").replace("REPOSITORY", repository.as_uri())
    Path("subprojects/softmhv.wrap").write_text(wrap)
    run(f"meson setup build --wrap-mode forcefallback -Ddefault_library={kind}")
    run("ninja -C build")
    assert_works("build/minimal", shared=kind == "shared")


def test_the_installed_command_and_its_man_page(prefix):
    assert "happy" in run(prefix / "bin/softmhv", "solve", PANTRY).stdout
    page = run("env LC_ALL=C man --warnings -l", prefix / "share/man/man1/softmhv.1")
    assert "soft happy colouring" in page.stdout and page.stderr == ""


def test_a_build_with_nothing_optional():
    Path("bare.ini").write_text("[binaries]\ndoxygen = 'absent'\ncmake = 'absent'\n")
    bare = {**os.environ, "PKG_CONFIG_LIBDIR": os.getcwd()}
    done = run(
        "meson setup --native-file bare.ini -Dbuildtype=debug -Dzlib=disabled -Dcadical=disabled build",
        SOURCE,
        env=bare,
    )
    assert "check found: NO" in done.stdout and not Path("build/doc").exists()
    run("ninja -C build", env=bare)
    assert "libz" not in run("readelf -d build/lib/libsoftmhv.so").stdout
    assert "happy" in run("build/examples/cli/softmhv solve", PANTRY).stdout
    assert "CaDiCaL" in run("build/examples/cli/softmhv solve --algorithm exact", PANTRY, status=1).stderr
    Path("graph.gz").write_bytes(b"\x1f\x8b\x08")
    assert "without zlib" in run("build/examples/cli/softmhv solve graph.gz", status=1).stderr


@pytest.mark.parametrize(
    "compiler",
    ["gcc -xc -std=c99", "clang -xc -std=c99", "g++ -xc++ -std=c++11", "clang++ -xc++ -std=c++11"],
)
def test_the_header_compiles_alone(compiler):
    flags = "-Wall -Wextra -Wpedantic -Wconversion -fsyntax-only -"
    assert run(compiler, flags, input=f'#include "{HEADER}"\n').stderr == ""


def symbols(*arguments):
    """Each defined name, and the letter for its kind."""
    lines = (line.split() for line in run("nm --defined-only", *arguments).stdout.splitlines())
    return {line[2]: line[1] for line in lines if len(line) == 3}


def test_the_exports_are_exactly_the_headers(prefix):
    declared = re.findall(r"^SOFTMHV_API [^(;]*?(softmhv_\w+)\(", HEADER.read_text(), re.MULTILINE)
    exported = [
        name for name, kind in symbols("-D", prefix / "lib/libsoftmhv.so").items() if kind != "A"
    ]
    assert all("@@SOFTMHV_1." in name for name in exported)
    assert sorted(name.split("@")[0] for name in exported) == sorted(declared)


def test_the_static_library_keeps_to_its_prefix(prefix):
    names = symbols("-g", prefix / "lib/libsoftmhv.a")
    assert names and [name for name in names if not name.startswith("softmhv_")] == []


def test_the_library_never_prints_exits_or_sets_handlers(prefix):
    listing = run("nm -A", prefix / "lib/libsoftmhv.a").stdout
    used = set(re.findall(r"\.c\.o: +U (\w+)", listing))
    banned = "printf fprintf puts perror stderr exit abort __assert_fail signal sigaction setlocale"
    assert "malloc" in used and not used & set(banned.split())


@on_x86_64
def test_the_abi_is_the_released_one(prefix):
    assert run(SOURCE / "tests/abi/check.sh", prefix / "lib/libsoftmhv.so").stdout == ""


@on_x86_64
@pytest.mark.parametrize(
    "old, new, complaint",
    [
        ("int64_t softmhv_graph_edges", "int32_t softmhv_graph_edges", "softmhv_graph_edges"),
        ("SOFTMHV_STOP_CANCELLED = 3", "SOFTMHV_STOP_CANCELLED = 4", "SOFTMHV_STOP_CANCELLED"),
        ("struct figures last_run;", "struct figures last_run, spare;", None),
    ],
)
def test_the_abi_check_tells_a_break_from_a_private_change(repository, old, new, complaint):
    shutil.copytree(repository, "copy")
    changed = [path for path in Path("copy").glob("[il]*/**/*.[ch]") if old in path.read_text()]
    assert changed
    for path in changed:
        path.write_text(path.read_text().replace(old, new))
    run("meson setup build copy -Dcommand=false", QUICK)
    run("ninja -C build")
    done = run("copy/tests/abi/check.sh build/lib/libsoftmhv.so", status=None)
    assert (
        (done.returncode != 0 and complaint in done.stdout) if complaint else done.returncode == 0
    )
