"""The same bytes however a run goes, and nothing of the user's lost."""

import shutil

import pytest

from annot.acoustic import training
from hece import align
from hece.runs import _aligning
from tests.annot.acoustic.corpora import EXAMPLES, said, write_corpus


@pytest.fixture
def corpus(seed, tmp_path):
    return shutil.copytree(EXAMPLES, tmp_path / "corpus")


@pytest.fixture
def run(corpus, turkish, tmp_path, monkeypatch):
    monkeypatch.setattr(training, "_CHUNK_SECONDS", 4)  # so that there are chunks enough for workers
    monkeypatch.setattr(_aligning, "_CHUNK_SECONDS", 4)
    return lambda name="out", **options: align(corpus, tmp_path / name, analyzer=turkish, **options)


def test_processes_write_the_same_bytes(run, snapshot, tmp_path):
    assert run("one") == run("two", jobs=2)
    assert snapshot(tmp_path / "one") == snapshot(tmp_path / "two")


def test_a_dask_cluster_writes_the_same_bytes(run, snapshot, tmp_path):
    distributed = pytest.importorskip("distributed")
    settings = {"host": "127.0.0.1", "protocol": "tcp", "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"}}
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, processes=False, **settings) as cluster:
        assert run("one") == run("two", scheduler=cluster.scheduler_address)
    assert snapshot(tmp_path / "one") == snapshot(tmp_path / "two")


def test_an_interrupted_run_resumes_without_training_again(run, snapshot, tmp_path, monkeypatch):
    run("whole")
    honest = _aligning._align_one

    def interrupted(setup, ear, name, job):
        if name.startswith("ekin"):
            raise KeyboardInterrupt
        return honest(setup, ear, name, job)

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(_aligning, "_align_one", interrupted)
        run()
    monkeypatch.delattr(training.Trainer, "train")
    assert (run()[:2], run()[:2]) == ((4, 4), (0, 8))
    assert snapshot(tmp_path / "out") == snapshot(tmp_path / "whole")


def test_a_grown_corpus_gives_what_a_fresh_run_does(run, corpus, snapshot, tmp_path):
    run()
    write_corpus(corpus, {"deniz/new": said("tr-half", "Masada üç buçuk ekmek var.")})
    assert run() == run("fresh")
    grown, fresh = snapshot(tmp_path / "out"), snapshot(tmp_path / "fresh")
    assert grown | {".hece-journal.jsonl": b""} == fresh | {".hece-journal.jsonl": b""}


def test_a_corrected_grid_is_kept_or_backed_up(run, corpus, tmp_path):
    run()
    path = tmp_path / "out" / "deniz" / "kar.TextGrid"
    path.write_bytes(corrected := path.read_bytes().replace(b'"kar"', b'"KAR"'))
    write_corpus(corpus, {"ekin/new": said("tr-half", "Masada üç buçuk ekmek var.")})
    assert run()[:2] == (8, 1) and path.read_bytes() == corrected  # though the model is another
    assert "was edited" in run(force=True).warnings[0]
    assert [copy.read_bytes() for copy in path.parent.glob("*.bak")] == [corrected]


@pytest.mark.parametrize("output", ["corpus", "corpus/out"])
def test_the_output_may_lie_in_the_corpus(run, output):
    assert (run(output, draft=True)[:2], run(output, draft=True)[:2]) == ((8, 0), (0, 8))


@pytest.mark.parametrize(
    "table",
    ["corpus/deniz/kar.txt", "corpus/deniz/kar.wav", "mine.tsv", "old/acoustic.model", "out/quality.tsv",
     "out/.hece-journal.jsonl", "out/deniz/kar.TextGrid"],
)  # fmt: skip
def test_the_table_replaces_no_input_and_no_other_output(corpus, trained, hece, save, snapshot, tmp_path, table):
    options = "--lexicon", save("mine.tsv", "Renault\treno\n"), "--model", shutil.copytree(trained, tmp_path / "old")
    before = snapshot(tmp_path)
    result = hece("align", corpus, "-o", tmp_path / "out", "--table", tmp_path / table, *options)
    assert result.exit_code == 2 and f"{tmp_path / table}: is " in result.stderr
    assert snapshot(tmp_path) == before


def test_a_textgrid_that_is_the_transcript_is_not_replaced(hece, trained, snapshot, tmp_path):
    (folder := tmp_path / "talks").mkdir()
    shutil.copy(trained / "deniz" / "kar.TextGrid", folder)
    shutil.copy(EXAMPLES / "deniz" / "kar.wav", folder)
    before = snapshot(folder)
    result = hece("align", folder, "-o", folder)
    assert result.exit_code == 2 and "kar.TextGrid: is an input" in result.stderr
    assert snapshot(folder) == before


def test_dict_gains_the_casual_forms_that_were_heard_and_no_others(aligned, hece, rows, tmp_path):
    text = "Bu akşam bir arkadaşım geliyor sanırım."
    for style, forms in (("casual", {"ɟ e l i j o ɾ", "ɟ e l i j o"}), ("careful", {"ɟ e l i j o ɾ"})):
        out = aligned({"a": said(f"tr-{style}", text)})
        hece("dict", tmp_path / "in", "--alignments", out, "-o", tmp_path / "d.dict")
        assert {row[-1] for row in rows(tmp_path / "d.dict", "\t") if row[0] == "geliyor"} == forms


def test_dict_learns_from_the_result(aligned, hece, rows, tmp_path):
    text = "Bu akşam bir arkadaşım geliyor sanırım."
    shares = {}
    for style in ("casual", "careful"):
        out = aligned({f"a{number}": said(f"tr-{style}", text) for number in range(6)})
        result = hece("dict", tmp_path / "in", "--alignments", out, "-o", tmp_path / "d.dict", "--option", "casual")
        assert result.exit_code == 0
        shares[style] = {row[-1]: float(row[1]) for row in rows(tmp_path / "d.dict", "\t") if row[0] == "geliyor"}
    assert shares["casual"]["ɟ e l i j o"] == shares["careful"]["ɟ e l i j o ɾ"] == 1
    assert max(shares["casual"]["ɟ e l i j o ɾ"], shares["careful"]["ɟ e l i j o"]) < 0.5
