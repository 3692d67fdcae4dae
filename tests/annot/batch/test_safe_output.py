import os
import signal
import subprocess
import sys
import time

import pytest

resource = pytest.importorskip("resource")
HECE = [sys.executable, "-B", "-m", "hece"]  # a limit on the size of files would cut bytecode short too


@pytest.fixture
def out(hece, tmp_path):
    assert hece("prepare", "-", "-o", tmp_path / "out", stdin="ev\nsu\nay\n").exit_code == 0
    return tmp_path / "out"


def test_a_rerun_removes_only_its_own_files(hece, out, write):
    foreign = [
        write(f"out/{name}", "mine") for name in ("notes.txt", "mfa/corpus/unknown/x.lab", "kaldi/data/feats.scp")
    ]
    assert hece("prepare", "-", "-o", out, stdin="el\n").exit_code == 0
    assert all(path.read_text() == "mine" for path in foreign)
    assert sorted(path.name for path in out.glob("mfa/corpus/*/*")) == ["00000001.lab", "x.lab"]
    assert (out / "kaldi/data/text").read_text() == "unknown-00000001 el\n"


@pytest.mark.parametrize("name", ["report.html", "kaldi/dict/lexicon.txt", "mfa/corpus/unknown/00000001.lab"])
def test_a_changed_file_stays(name, hece, out, write, snapshot):
    write(f"out/{name}", "corrected")
    before = snapshot(out)
    result = hece("prepare", "-", "-o", out, stdin="el\n")
    assert result.exit_code == 2 and f"{name}: was not written by Hece, or was changed" in result.stderr
    assert snapshot(out) == before


def test_a_link_is_not_followed_out_of_the_folder(hece, write, tmp_path):
    (tmp_path / "elsewhere").mkdir()
    write("out/notes.txt", "").with_name("kaldi").symlink_to(tmp_path / "elsewhere")
    assert hece("prepare", "-", "-o", tmp_path / "out", stdin="ev").exit_code == 2
    assert not any((tmp_path / "elsewhere").iterdir())


def test_inputs_are_never_overwritten(hece, out, write, snapshot, tmp_path):
    source, lexicon = write("corpus/a.txt", "ev"), write("mine.tsv", "Renault\treno")
    before = snapshot(tmp_path)
    for arguments in (
        ["dict", source, "-o", source],
        ["dict", source.parent, "-o", source],
        ["dict", source, "--lexicon", lexicon, "-o", lexicon],
        ["prepare", source.parent, "-o", source.parent],
        ["prepare", out / "kaldi/data", "-o", out],
    ):
        result = hece(*arguments)
        assert result.exit_code == 2 and "is an input" in result.stderr
    assert snapshot(tmp_path) == before


def test_output_within_the_corpus_is_not_read_back(hece, write, snapshot, tmp_path):
    write("a.lab", "ev")
    hece("prepare", tmp_path, "-o", tmp_path / "out")
    before = snapshot(tmp_path)
    assert hece("prepare", tmp_path, "-o", tmp_path / "out").exit_code == 0 and snapshot(tmp_path) == before


def test_a_write_that_fails_leaves_the_earlier_output(out, snapshot):
    def limit_file_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200))

    before, text = snapshot(out), " ".join(map(str, range(0, 2000, 7))).encode()
    for arguments in (["prepare", "-", "-o", out], ["dict", "-", "-o", out / "mfa/dictionary.dict"]):
        run = subprocess.run([*HECE, *arguments], input=text, capture_output=True, preexec_fn=limit_file_size)
        assert run.returncode == 2 and b"cannot write it" in run.stderr
        assert snapshot(out) == before


def test_a_kill_leaves_the_earlier_output_and_the_next_run_clears_up(hece, out, snapshot):
    before = snapshot(out)
    with subprocess.Popen([*HECE, "prepare", "-", "-o", out, "-j", "1"], stdin=subprocess.PIPE) as process:
        process.stdin.write(b"eve geldi\n" * 20_000)
        process.stdin.flush()
        while not any(out.glob(".hece-partial/scratch/*")):
            assert process.poll() is None
            time.sleep(0.02)
        assert "another run is writing" in hece("prepare", "-", "-o", out, stdin="el").stderr
        os.kill(process.pid, signal.SIGKILL)
    assert {name: data for name, data in snapshot(out).items() if not name.startswith(".hece-partial")} == before
    assert hece("prepare", "-", "-o", out, stdin="ev\nsu\nay\n").exit_code == 0 and snapshot(out) == before


def test_a_pipe_is_written_to_and_not_replaced(hece, tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    with os.fdopen(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)) as reader:
        assert hece("dict", "-", "-o", pipe, stdin="ay").exit_code == 0
        assert pipe.is_fifo() and reader.read() == hece("dict", "-", "-o", "-", stdin="ay").stdout == "ay\ta j\n"


def test_a_phone_sets_name_is_no_input(hece, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert hece("dict", "-", "-o", "sampa", "--phones", "sampa", "--format", "kaldi", stdin="ay").exit_code == 0
