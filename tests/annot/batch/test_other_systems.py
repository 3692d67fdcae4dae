"""Windows and macOS as far as Linux can stand in for them: spawned workers, no fcntl, no links."""

import os
import signal
import subprocess
import sys

import pytest

from annot.batch.locking import uninterrupted
from annot.batch.output_folder import OutputFolder
from lexicon.errors import HeceError

ELSEWHERE = """
import os, signal, sys, warnings
import annot.batch.executor as executor
from hece.cli import main

def refuse(*arguments, **keywords):
    raise PermissionError(1, "A required privilege is not held by the client")

if __name__ == "__main__":
    warnings.simplefilter("ignore")
    sys.modules["fcntl"] = None
    os.symlink = os.link = refuse
    del os.fork, os.sched_getaffinity, signal.pthread_sigmask
    executor.START_METHOD, executor.FEWEST_CHUNKS = "spawn", 1
    main()
"""


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere, every test shows it")
@pytest.mark.parametrize(("command", "source"), [("prepare", "corpus"), ("annotate", "aligned")])
def test_the_usual_round_gives_the_same_bytes(command, source, hece, write, tmp_path, pytestconfig):
    source = pytestconfig.rootpath / "examples" / source
    assert hece(command, source, "-o", tmp_path / "here").exit_code == 0
    arguments = [write("elsewhere.py", ELSEWHERE), command, source, "-o", tmp_path / "there", "--jobs", "2"]
    environment = os.environ | {"PYTHONPATH": str(pytestconfig.rootpath)}
    result = subprocess.run([sys.executable, *arguments], capture_output=True, env=environment, check=False)
    assert result.returncode == 0, result.stderr
    here, there = (
        {path.relative_to(tmp_path / name): path.read_bytes() for path in (tmp_path / name).rglob("[!.]*.*")}
        for name in ("here", "there")
    )
    assert here == there and len(here) >= 4
    assert not any(path.is_symlink() for path in (tmp_path / "there").rglob("*"))


def test_a_folder_has_one_writer_at_a_time(tmp_path):
    with OutputFolder(tmp_path / "out") as first:
        with pytest.raises(HeceError, match="another run is writing"), OutputFolder(tmp_path / "out"):
            pass
        (first.staged / "a.txt").write_text("kept")
        first.publish()
    with OutputFolder(tmp_path / "out"):
        pass
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == [".hece-files", "a.txt"]


def test_an_interrupt_waits_for_the_end_of_the_block():
    steps = []
    with pytest.raises(KeyboardInterrupt), uninterrupted():
        signal.raise_signal(signal.SIGINT)
        steps.append("after the signal")
    assert steps
