"""Outputs, pipes and signals, as other Unix tools treat them."""

import json
import os
import shutil
import signal
import subprocess
import tempfile
from pathlib import Path

import pytest

from tools import PANTRY, report, rows, run, start, wait_until

HARD = "softmhv generate --n 3000 --k 10 --p 0.02 --q 0.002 --pcc 30 --output g.col"
SEARCH = "softmhv solve g.col --rho 0.8 --time-limit 600 --trace trace.csv"
NOBODY = 65534
SIGNALS = pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])


def is_searching():
    return os.path.exists("trace.csv") and len(rows("trace.csv")) > 0


def is_waiting(process):
    return Path(f"/proc/{process.pid}/stat").read_text().split()[2] == "S"


@pytest.mark.parametrize("truth", ["./t.col", "link", "here/t.col"])
def test_two_outputs_may_not_be_one_file(truth):
    os.symlink("t.col", "link")
    os.symlink(".", "here")
    model = "--n 9 --k 3 --p 1 --q 0 --output t.col --truth"
    assert "different" in run("softmhv generate", model, truth, status=2).stderr
    assert not os.path.exists("t.col")


def test_a_file_that_cannot_be_replaced_is_refused_before_the_work():
    with tempfile.TemporaryDirectory() as folder:
        output, command = Path(folder, "out.csv"), shutil.copy(shutil.which("softmhv"), folder)
        output.write_text("old")
        output.chmod(0o666)
        os.chmod(folder, 0o555)
        user = {"user": NOBODY} if os.getuid() == 0 else {}
        done = run([command], "solve absent --output", output, status=1, cwd=folder, **user)
        os.chmod(folder, 0o700)
        assert "folder" in done.stderr and output.read_text() == "old"


def test_a_descriptor_is_written_through():
    Path("log").write_text("before\n")
    run(["sh", "-c", 'softmhv solve "$@" --output /dev/fd/3 3>>log', "-"], PANTRY)
    assert Path("log").read_text().startswith("before\nvertex,colour")


def test_a_dangling_link_stays_a_link():
    os.symlink("target.csv", "link")
    run("softmhv solve", PANTRY, "--output link")
    assert os.path.islink("link") and len(rows("target.csv")) == 35


def test_a_replaced_file_keeps_its_owner_and_mode():
    owner = (NOBODY, NOBODY) if os.getuid() == 0 else (os.getuid(), os.getgid())
    Path("out.csv").touch(0o640)
    os.chown("out.csv", *owner)
    run("softmhv solve", PANTRY, "--output out.csv")
    file = os.stat("out.csv")
    assert (file.st_uid, file.st_gid, file.st_mode & 0o777) == (*owner, 0o640) and file.st_size


def test_the_folder_is_synced_after_the_rename():
    traced = "strace -y -o calls -e trace=fsync,/rename softmhv solve"
    run(traced, PANTRY, "--output out.csv", env={**os.environ, "ASAN_OPTIONS": "detect_leaks=0"})
    first, renaming, last = Path("calls").read_text().splitlines()[:3]
    assert ".part>" in first and "rename" in renaming and f"<{Path.cwd()}>" in last


def test_a_name_that_suggests_another_format_is_refused():
    assert "not as graphml" in run("softmhv solve", PANTRY, "--output x.graphml", status=1).stderr
    assert not Path("x.graphml").exists()
    assert run("softmhv export", PANTRY, "--format dot --output x.gv").stderr == ""


@SIGNALS
def test_a_signal_during_export_leaves_the_old_file_and_no_part(number):
    run("softmhv generate --n 3000 --k 300 --p 0.5 --q 0.2 --output g.col")
    Path("model.lp").write_text("old")
    with start("softmhv export g.col --format lp --output model.lp") as process:
        wait_until(lambda: len(os.listdir()) == 3)
        process.send_signal(number)
    assert process.returncode == -number and sorted(os.listdir()) == ["g.col", "model.lp"]
    assert Path("model.lp").read_text() == "old"


@SIGNALS
@pytest.mark.parametrize(
    "arguments",
    [
        "solve -",
        "solve g.col --algorithm ls --output -",
        "export g.col --format lp",
        "experiment --count 99999 --algorithms greedy,random,ls --threads 1",
    ],
)
def test_a_signal_ends_a_command_that_is_blocked_on_a_pipe(arguments, number):
    run("softmhv generate --n 30000 --k 3 --p 0.001 --q 0 --output g.col")
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "pipesize": 4096}
    with start("softmhv", arguments, **pipes) as process:
        if arguments != "solve -":
            os.read(process.stdout.fileno(), 1)
        wait_until(lambda: is_waiting(process))
        process.send_signal(number)
        assert process.wait(300) == -number


@SIGNALS
def test_the_first_signal_ends_the_search_and_a_second_the_command(number):
    run(HARD)
    with start(SEARCH, "--output -", stdout=subprocess.PIPE, pipesize=4096) as process:
        wait_until(is_searching)
        process.send_signal(number)
        assert os.read(process.stdout.fileno(), 6) == b"vertex"
        # Two signals in one instant count as one.
        wait_until(lambda: process.send_signal(number) or process.poll() is not None)
    assert process.returncode == -number


def test_an_ignored_interrupt_stays_ignored():
    run(HARD)
    ignoring = ["sh", "-c", f"trap '' INT; exec {SEARCH} --json"]
    with start(ignoring, stdout=subprocess.PIPE) as process:
        wait_until(is_searching)
        status = Path(f"/proc/{process.pid}/status").read_text().split()
        process.send_signal(signal.SIGTERM)
        assert json.load(process.stdout)["stop_reason"] == "cancelled"
    ignored = int(status[status.index("SigIgn:") + 1], 16)
    assert ignored & 1 << (signal.SIGINT - 1) and process.returncode == 0


def test_evaluate_reads_its_graph_once():
    happy = report("solve", PANTRY, "--output out.csv")["happy"]
    script = 'softmhv evaluate <(cat "$0") --colouring out.csv --json'
    piped = run(["bash", "-c", script, PANTRY[0]])
    assert json.loads(piped.stdout)["happy"] == happy


def test_standard_input_that_does_not_block():
    reading, writing = os.pipe()
    os.set_blocking(reading, False)
    with start("softmhv solve - --json", stdin=reading, stdout=subprocess.PIPE) as process:
        wait_until(lambda: is_waiting(process))
        os.write(writing, b"p edge 2 1 1\ne 1 2\nn 1 1\n")
        os.close(writing)
        assert json.load(process.stdout)["happy"] == 2
    os.close(reading)
