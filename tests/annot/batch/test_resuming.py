import pytest

from annot.alignments import jobs as batch
from annot.batch import resuming
from hece import Analyzer
from hece.runs.annotate import annotate


@pytest.fixture
def run(grid, save, tmp_path, turkish):
    for name in "abcde":
        save(f"in/{name}.TextGrid", grid("ev=e v|kitap=spn" if name == "a" else "su=s u"))

    def once(output="out", **options):
        return annotate(tmp_path / "in", tmp_path / output, **{"analyzer": turkish, **options})

    return once


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_an_interrupted_run_goes_on_and_ends_as_a_whole_one(run, monkeypatch, save, tmp_path):
    whole = run("whole", table=tmp_path / "whole.csv")
    finish = resuming.Run._finish

    def interrupted(self, task, outcome):
        if task.name == "d":
            raise KeyboardInterrupt
        finish(self, task, outcome)

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(resuming.Run, "_finish", interrupted)
        run(table=tmp_path / "t.csv")
    with (tmp_path / "out" / resuming.JOURNAL).open("a") as journal:
        journal.write('[1, "d", "cut sh')
    save("out/.hece-0123.TextGrid.partial", "File type")
    assert run(table=tmp_path / "t.csv") == whole._replace(written=2, kept=3)
    assert contents(tmp_path / "out") == contents(tmp_path / "whole")
    assert (tmp_path / "t.csv").read_bytes() == (tmp_path / "whole.csv").read_bytes()


def test_only_what_changed_is_redone(run, grid, save, tmp_path):
    run()
    assert run()[:2] == (0, 5)
    save("in/b.TextGrid", grid("at=a t"))
    save("in/c.txt", "Su!")
    (tmp_path / "out" / "d.TextGrid").unlink()
    save("out/e.TextGrid", "damaged")
    assert run()[:2] == (4, 1)
    assert run(force=True)[:2] == (5, 0)
    assert run(tiers="shape")[:2] == (5, 0)
    assert run(tiers="shape", analyzer=Analyzer(lexicons=[save("mine.tsv", "ev\tef\n")]))[:2] == (5, 0)


def test_corrections_are_never_lost(run, tmp_path):
    run()
    path = tmp_path / "out" / "b.TextGrid"
    corrected = path.read_bytes().replace(b'"1"', b'"2"')
    path.write_bytes(corrected)
    assert (run().written, path.read_bytes()) == (0, corrected)
    assert "was edited" in run(tiers="shape").warnings[0]
    assert [copy.read_bytes() for copy in path.parent.glob("*.bak")] == [corrected]


@pytest.mark.parametrize("output", ["in", "in/out"])
def test_the_output_may_be_the_input_or_lie_within_it(run, output):
    assert (run(output)[:2], run(output)[:2]) == ((5, 0), (0, 5))


def test_one_bad_file_costs_only_itself(run, hece, save, tmp_path):
    save("in/bad.TextGrid", "nonsense")
    result = hece("annotate", tmp_path / "in", "-o", tmp_path / "out")
    assert (result.exit_code, "bad.TextGrid: not a TextGrid" in result.stderr) == (1, True)
    assert len(list((tmp_path / "out").glob("*.TextGrid"))) == 5


def test_processes_write_the_same_bytes(run, monkeypatch, tmp_path):
    monkeypatch.setattr(batch, "_CHUNK_BYTES", 1)
    assert run("one") == run("two", jobs=2)
    assert contents(tmp_path / "one") == contents(tmp_path / "two")


def test_a_dask_cluster_writes_the_same_bytes(run, monkeypatch, tmp_path):
    distributed = pytest.importorskip("distributed")
    monkeypatch.setattr(batch, "_CHUNK_BYTES", 1)
    settings = {"host": "127.0.0.1", "protocol": "tcp", "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"}}
    with distributed.LocalCluster(n_workers=1, threads_per_worker=1, processes=False, **settings) as cluster:
        assert run("one") == run("two", scheduler=cluster.scheduler_address)
    assert contents(tmp_path / "one") == contents(tmp_path / "two")
