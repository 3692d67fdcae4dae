import operator
import os
import random
import socket
import subprocess
import sys
import time
from collections import Counter
from contextlib import ExitStack

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hece as package
from annot.batch import sorting
from annot.batch.executor import FEWEST_CHUNKS, START_METHOD, Executor
from annot.corpus import streams

WORDS = ["ev", "Ordu", "ordu", "kar", "okuma", "geldi", "Zıbırtap", "3'te", "%50", "ışık", "Ankara'nın", "ve", "bir"]


@pytest.fixture
def corpus(write, monkeypatch):
    """Small, but in some twenty chunks."""
    monkeypatch.setattr(streams, "_FIRST_BLOCK", 1024)
    monkeypatch.setattr(streams, "_LARGEST_BLOCK", 1024)
    chance = random.Random(1)
    return write("corpus.txt", "".join(" ".join(chance.choices(WORDS, k=5)) + "\n" for _ in range(600)))


@settings(max_examples=40)
@given(st.lists(st.lists(st.text("abış\t-\r\u2028", max_size=4), max_size=6), max_size=9))
def test_disk_sort_is_byte_order(tmp_path_factory, runs):
    with pytest.MonkeyPatch.context() as patch:
        for name, value in {"_IN_MEMORY": 100, "_MOST_RUNS": 3, "_READ_AHEAD": 4}.items():
            patch.setattr(sorting, name, value)
        sorter = sorting.DiskSorter(tmp_path_factory.mktemp("runs"))
        for run in runs[::2]:
            sorter.add_run(sorting.sorted_run(run))
        for line in (line for run in runs[1::2] for line in run):
            sorter.add(line)
        assert list(sorter) == sorted((line for run in runs for line in run), key=str.encode)


def test_runs_that_come_in_order_are_passed_on_in_whole_lines(tmp_path, monkeypatch):
    monkeypatch.setattr(sorting, "_BLOCK", 4)
    sorter = sorting.DiskSorter(tmp_path)
    for run in (["bb", "aaaaa"], ["ç", "şş"]):
        sorter.add_run(sorting.sorted_run(run))
    assert list(sorter.blocks()) == [b"aaaaa\n", b"bb\n", "ç\nşş\n".encode()]


def test_started_work_goes_on_while_the_caller_does_not_read(tmp_path):
    folders = [tmp_path / str(number) for number in range(30)]
    with Executor(2) as executor:
        results, deadline = executor.start(os.mkdir, folders), time.monotonic() + 60
        while not folders[-1].exists() and time.monotonic() < deadline:
            time.sleep(0.01)
        assert folders[-1].exists() and len(list(results)) == len(folders)


def test_small_input_starts_no_workers():
    with Executor(2) as executor:
        assert set(executor.map(operator.call, [os.getpid] * (FEWEST_CHUNKS - 1))) == {os.getpid()}
        assert os.getpid() not in set(executor.map(operator.call, [os.getpid] * FEWEST_CHUNKS))


def test_chunks_are_read_only_a_little_ahead():
    chunks = iter(range(1000))
    with Executor(2) as executor:
        assert next(executor.map(abs, chunks)) == 0 and next(chunks) < 10


def test_a_dead_worker_is_reported():
    with pytest.raises(package.HeceError, match="worker process died"), Executor(2) as executor:
        list(executor.map(os._exit, [1] * FEWEST_CHUNKS))


def test_each_distinct_word_is_analysed_once(corpus, tmp_path, monkeypatch):
    analyzer, calls = package.Analyzer(), Counter()
    variants_of = analyzer.variants_of
    monkeypatch.setattr(analyzer, "variants_of", lambda words: calls.update(words) or variants_of(words))
    package.make_dictionary(corpus, tmp_path / "a.dict", analyzer=analyzer)
    assert calls["ordu"] == 1 and set(calls.values()) == {1}


@pytest.mark.parametrize("start_method", sorted({START_METHOD, "spawn"}))
def test_two_jobs_give_the_same_bytes(corpus, snapshot, tmp_path, monkeypatch, start_method):
    monkeypatch.setattr("annot.batch.executor.START_METHOD", start_method)
    monkeypatch.setattr("annot.vocabulary.pronouncing._HEADS_A_CHUNK", 2)
    monkeypatch.setattr("annot.vocabulary.findings._CHECKS_A_CHUNK", 2)
    for jobs in (1, 2):
        package.prepare(corpus, tmp_path / f"{jobs}", to="kaldi", jobs=jobs)
        package.make_dictionary(corpus, tmp_path / f"{jobs}/a.tsv", format="tsv", probabilities=True, jobs=jobs)
    assert snapshot(tmp_path / "1") == snapshot(tmp_path / "2")


def test_a_cluster_that_loses_a_worker_gives_the_same_bytes(corpus, write, snapshot, tmp_path, monkeypatch):
    distributed = pytest.importorskip("distributed")
    analyzer = package.Analyzer(lexicons=[write("mine.tsv", "Zıbırtap\tzibirtak")])
    package.prepare(corpus, tmp_path / "here", analyzer=analyzer, to="kaldi")
    with ExitStack() as stack:
        # The scheduler would knock at the dead worker's door for half a minute.
        stack.enter_context(pytest.importorskip("dask").config.set({"distributed.comm.timeouts.connect": "2s"}))
        scheduler = distributed.LocalCluster(n_workers=0, host="127.0.0.1", dashboard_address="127.0.0.1:0")
        address = stack.enter_context(scheduler).scheduler_address
        command = [sys.executable, "-m", "distributed.cli.dask_worker", address, "--host", "127.0.0.1", "--no-nanny",
                   "--no-dashboard", "--nthreads", "1", "--local-directory", tmp_path / "dask"]  # fmt: skip
        workers = [stack.enter_context(subprocess.Popen(command, stderr=subprocess.DEVNULL)) for _ in range(2)]
        for worker in workers:
            stack.callback(worker.kill)
        scheduler.wait_for_workers(2, timeout=120)
        honest_map = Executor.map

        def map_and_kill(self, function, chunks):
            for number, result in enumerate(honest_map(self, function, chunks)):
                if number == 3:
                    workers[0].kill()
                yield result

        monkeypatch.setattr(Executor, "map", map_and_kill)
        package.prepare(corpus, tmp_path / "there", analyzer=analyzer, to="kaldi", scheduler=address)
        assert workers[0].wait() < 0 and workers[1].poll() is None
    assert snapshot(tmp_path / "here") == snapshot(tmp_path / "there")


def test_a_missing_scheduler_is_reported(hece, tmp_path, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr("annot.batch.executor._CONNECT_SECONDS", 0.2)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        result = hece("dict", "-", "-o", tmp_path / "a.dict", "--scheduler", address, stdin="ev")
    assert result.exit_code == 2 and "no Dask scheduler answers" in result.stderr


def test_a_cluster_that_closes_is_reported(monkeypatch):
    distributed = pytest.importorskip("distributed")
    monkeypatch.setattr("annot.batch.executor._CONNECT_SECONDS", 2)
    settings = {"n_workers": 1, "processes": False, "protocol": "tcp", "host": "127.0.0.1"}
    with (
        distributed.LocalCluster(**settings, dashboard_address="127.0.0.1:0") as cluster,
        pytest.raises(package.HeceError, match="the cluster gave up"),
        Executor(1, cluster.scheduler_address) as executor,
    ):
        for _ in executor.map(abs, range(100)):
            cluster.close()
