import hece as api


def test_counts_the_papers_example(tmp_path):
    """karın has seven pairs and three pronunciations, of which two differ in more than stress."""
    (tmp_path / "in.txt").write_text("karın ve ve ve\n", encoding="utf-8")
    stats = api.corpus_stats(tmp_path / "in.txt")
    assert (stats.tokens, stats.words, stats.guessed) == (4, 2, 0)
    assert (stats.readings, stats.pronunciations, stats.unstressed) == ({1: 3, 7: 1}, {1: 3, 3: 1}, {1: 3, 2: 1})
    assert stats.mean(stats.readings) == 2.5


def test_prints_the_three_tables(hece):
    lines = [line.split() for line in hece("stats", "-", stdin="karın ve ve ve\n").stdout.splitlines()]
    assert ["Pronunciations", "1.50"] in lines
    assert ["5", "0.00", "75.00", "25.00", "100.00"] in lines
    assert [">5", "25.00", "100.00", "0.00", "100.00"] in lines
    assert ["2", "0.00", "75.00", "25.00", "100.00"] in lines


def test_a_frequency_list_weighs_its_words(hece, tmp_path):
    (tmp_path / "counts.txt").write_text("ve\t90\nkarın\t9\nzırtlangoç\t1\n", encoding="utf-8")
    assert "pronunciations\t3\t9\t9.0000" in hece("stats", "--format", "tsv", tmp_path / "counts.txt").stdout
    assert "1.00% of tokens guessed" in hece("stats", tmp_path / "counts.txt").stdout


def test_refuses_a_corpus_without_words(hece, tmp_path):
    (tmp_path / "empty.txt").write_text("...\n", encoding="utf-8")
    result = hece("stats", tmp_path / "empty.txt")
    assert (result.exit_code, result.stdout) == (2, "")
    assert "empty.txt" in result.stderr
