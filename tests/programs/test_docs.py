"""The manual matches the product."""

import os
import re

import pytest

from tools import BUILD, SOURCE, report, run

PAGES = [SOURCE / "README.md", *sorted(SOURCE.glob("doc/*.md"))]
HEADER = (SOURCE / "include/softmhv.h").read_text()


def test_doxygen_has_every_function():
    run("meson compile docs -C", BUILD)
    pages = "".join(path.read_text() for path in BUILD.glob("doc/html/group__*.html"))
    functions = re.findall(r"\*/\nSOFTMHV_API [^(;]*?(softmhv_\w+)\(", HEADER)
    assert len(functions) == HEADER.count("\nSOFTMHV_API ")
    assert len(functions) == HEADER.count("@cost") == HEADER.count("@modifies")
    assert [name for name in functions if f">{name}</a>" not in pages] == []
    front = (BUILD / "doc/html/index.html").read_text()
    manual = re.findall(r'href="(md_\w+\.html)', front)
    assert "two joined triangles" in front and len(manual) == 3
    assert all((BUILD / "doc/html" / page).exists() for page in manual)


def test_the_man_page_has_every_option():
    page = (SOURCE / "examples/cli/softmhv.1").read_text().replace("\\-", "-")
    commands = re.findall(r"^  (\w+)  ", run("softmhv --help").stdout, re.MULTILINE)
    helps = "".join(run("softmhv", command, "--help").stdout for command in commands)
    option = r"--[a-z][a-z-]*"
    assert set(re.findall(option, helps)) | {"--version"} == set(re.findall(option, page))


def test_the_manual_has_every_algorithm_and_parameter():
    manual = "".join(page.read_text() for page in PAGES)
    listing = report("algorithms")
    names = [each["name"] for each in listing["algorithms"] + listing["parameters"]]
    assert [name for name in names if not re.search(f"`(--)?{name}[` ]", manual)] == []


def test_the_readme_has_the_smallest_program():
    assert (SOURCE / "examples/embed/minimal.c").read_text() in PAGES[0].read_text()


def test_links_lead_somewhere():
    links = [
        page.parent / target
        for page in PAGES
        for target in re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text())
    ]
    assert links and [link for link in links if not link.exists()] == []


def test_the_python_runs_as_written(softmhv):
    os.symlink(SOURCE / "examples", "examples")
    blocks = [re.findall(r"```python\n(.*?)```", page.read_text(), re.DOTALL) for page in PAGES]
    names = {}
    exec("".join(sum(blocks, [])), names)
    assert names["best"].optimal and names["tables"].unhappy == []


WITH_COMMANDS = [
    f"doc/{it}.md"
    for it in "bounds command communities experiments groups reading rules sizes".split()
]


@pytest.mark.parametrize("page", ["README.md", *WITH_COMMANDS])
def test_the_commands_run_as_written(page):
    os.symlink(SOURCE / "examples", "examples")
    blocks = re.findall(r"```sh\n((?:softmhv|grep) .*?)```", (SOURCE / page).read_text(), re.DOTALL)
    assert blocks
    for block in blocks:
        run(["sh", "-ec", block])
