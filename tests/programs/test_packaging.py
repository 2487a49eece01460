"""The ABI, and building against the library in each way, from outside the checkout."""

import json
import os
import platform
import re
import shutil
from pathlib import Path

import pytest

from tools import CLASS, PANTRY, SOURCE, run

MINIMAL = SOURCE / "examples/embed/minimal.c"
HEADER = SOURCE / "include/softmhv.h"
QUICK = "-Dbuildtype=debug -Dtests=disabled -Ddocs=disabled"

on_x86_64 = pytest.mark.skipif(platform.machine() != "x86_64", reason="the stored ABI is x86-64's")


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


QUOTAS = r"""
#include <fcntl.h>
#include <softmhv.h>
#include <stdio.h>
int __real_open(const char *, int, ...);
int __wrap_open(const char *path, int flags, ...) { return __real_open(path + 1, flags); }
int __wrap_open64(const char *path, int flags, ...) { return __wrap_open(path, flags); }
int main(void) {
    softmhv_context *context = softmhv_context_new();
    softmhv_context_set_threads(context, 0);
    printf("%d", softmhv_context_threads(context));
}"""


@pytest.mark.parametrize(
    "group, files, cores",
    [
        ("0::/a/b", {"a/b/cpu.max": "max 100000", "a/cpu.max": "50000 100000"}, 1),
        ("0::/", {"cpu.max": "100000 100000"}, 1),
        ("0::/", {"cpu.max": "150000 100000"}, 2),
        ("0::/", {"cpu.max": "max 100000"}, 1024),
        ("3:cpu,cpuacct:/a", {"cpu/cpu.cfs_quota_us": "9", "cpu/cpu.cfs_period_us": "10"}, 1),
        ("3:cpu,cpuacct:/", {"cpu/cpu.cfs_quota_us": "-1", "cpu/cpu.cfs_period_us": "10"}, 1024),
    ],
)
def test_a_containers_quota_limits_the_threads(installed, group, files, cores):
    """The program finds /proc and /sys in the scratch folder."""
    texts = {f"sys/fs/cgroup/{name}": text for name, text in files.items()}
    for name, text in {**texts, "proc/self/cgroup": group, "host.c": QUOTAS}.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text + "\n")
    flags = run("pkg-config --static --cflags --libs softmhv").stdout
    run("cc -static host.c -Wl,--wrap=open,--wrap=open64", flags)
    assert int(run("./a.out").stdout) == min(cores, len(os.sched_getaffinity(0)))


def snippet(language):
    """Each recipe is tested as the manual gives it."""
    manual = (SOURCE / "doc/embedding.md").read_text()
    return re.search(f"```{language}\n(.*?)```", manual, re.DOTALL)[1]


def build_with_cmake(prefix, recipe=None, status=0):
    shutil.copy(MINIMAL, ".")
    Path("CMakeLists.txt").write_text(recipe or snippet("cmake"))
    run("cmake --fresh -G Ninja -B build", [f"-DCMAKE_PREFIX_PATH={prefix}"], status=status)
    if status == 0:
        run("cmake --build build")


def test_cmake_finds_an_installation_that_has_moved(prefix):
    moved = shutil.copytree(prefix, Path("moved").resolve(), symlinks=True)
    build_with_cmake(moved)
    assert_works("build/minimal", shared=True)
    assert str(prefix) not in Path("build/build.ninja").read_text()
    for version in ("1.99", "2.0", "0.9"):
        build_with_cmake(moved, snippet("cmake").replace("softmhv 1.0", f"softmhv {version}"), 1)


@pytest.mark.parametrize("kind", ["shared", "static"])
def test_only_one_kind_of_library(kind):
    prefix = Path("prefix").resolve()
    run("meson setup own", SOURCE, QUICK, f"-Ddefault_library={kind} --prefix", prefix)
    run("meson install -C own")
    found = {path.name.split(".")[1] for path in prefix.glob("**/libsoftmhv.*")}
    assert found == {"so" if kind == "shared" else "a"}
    build_with_cmake(prefix)
    assert_works("build/minimal", shared=kind == "shared")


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
    commands = json.loads(Path("build/compile_commands.json").read_text())
    flags = {Path(each["file"]).name: each["command"].split() for each in commands}
    assert "-O0" in flags["minimal.c"] and "-O3" in flags["ls.c"]


def test_meson_finds_it_through_cmake(prefix, monkeypatch):
    shutil.copy(MINIMAL, ".")
    Path("meson.build").write_text(snippet("meson"))
    monkeypatch.setenv("PATH", str(prefix / "bin"), prepend=os.pathsep)
    monkeypatch.setenv("PKG_CONFIG_LIBDIR", os.getcwd())
    run("meson setup build")
    run("ninja -C build")
    assert_works("build/minimal", shared=True)


def test_cadical_linked_in_the_ordinary_way():
    """As on systems where its archive cannot be merged."""
    prefix = Path("prefix").resolve()
    run("meson setup build", SOURCE, QUICK, "-Dmerge_cadical=false --libdir lib --prefix", prefix)
    run("meson install -C build")
    assert "U _ZN7CaDiCaL" in run("nm", prefix / "lib/libsoftmhv.a").stdout
    alone = "--rho 0.7 --algorithm exact --set auto.without=chains,relaxation"
    assert "cores" in run(prefix / "bin/softmhv", "solve", PANTRY, alone).stdout
    found = {**os.environ, "PKG_CONFIG_PATH": str(prefix / "lib/pkgconfig")}
    run("cc -static", MINIMAL, run("pkg-config --static --cflags --libs softmhv", env=found).stdout)
    assert_works("a.out", shared=False)


def test_the_installed_command_and_its_man_page(prefix):
    assert "happy" in run(prefix / "bin/softmhv", "solve", PANTRY).stdout
    assert "23 have a friend" in run(prefix / "bin/softmhv", "groups", CLASS, "--groups 3").stdout
    page = run("env LC_ALL=C man --warnings -l", prefix / "share/man/man1/softmhv.1")
    assert "soft happy colouring" in page.stdout and page.stderr == ""


def test_a_build_with_nothing_optional():
    Path("bare.ini").write_text("[binaries]\ndoxygen = 'absent'\ncmake = 'absent'\n")
    bare = {**os.environ, "PKG_CONFIG_LIBDIR": os.getcwd()}
    options = "-Dbuildtype=debug -Dzlib=disabled -Dcadical=disabled -Dexpat=disabled"
    done = run("meson setup --native-file bare.ini build", SOURCE, options, env=bare)
    assert "check found: NO" in done.stdout and not Path("build/doc").exists()
    run("ninja -C build", env=bare)
    assert "libz" not in run("readelf -d build/lib/libsoftmhv.so").stdout
    assert "happy" in run("build/examples/cli/softmhv solve", PANTRY).stdout
    done = run("build/examples/cli/softmhv solve --algorithm exact", PANTRY, status=1)
    assert "CaDiCaL" in done.stderr
    Path("graph.xml").write_text("<graphml></graphml>")
    assert "Expat" in run("build/examples/cli/softmhv solve graph.xml", status=1).stderr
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
