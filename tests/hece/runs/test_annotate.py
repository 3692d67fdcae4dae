import csv


def test_no_cell_of_the_table_is_a_formula(hece, grid, save, tmp_path):
    source = save("=1+1.TextGrid", grid("ev=e v", ("@Ali - words", "@Ali - phones")))
    hece("annotate", source, "-o", source, "--table", tmp_path / "t.csv")
    (row,) = csv.DictReader((tmp_path / "t.csv").read_text("utf-8").splitlines())
    assert (row["file"], row["speaker"], row["syllable"]) == ("'=1+1", "'@Ali", "ev")


def test_a_single_file_corrected_by_hand_is_kept(hece, grid, save, tmp_path):
    source, target = save("a.TextGrid", grid("ev=e v")), tmp_path / "b.TextGrid"
    for _ in range(2):
        hece("annotate", source, "-o", target)
    assert not list(tmp_path.glob("*.bak"))
    target.write_bytes(corrected := target.read_bytes().replace(b'"1"', b'"2"'))
    assert "was edited" in hece("annotate", source, "-o", target).stderr
    assert [copy.read_bytes() for copy in tmp_path.glob("b.TextGrid.*.bak")] == [corrected]


def test_a_ctm_token_with_spaces_is_never_cut_in_silence(hece, labels, save, tmp_path):
    target, fields = tmp_path / "a.TextGrid", ["a", "1", "0", "1", "her şey", "0.9"]
    assert "no confidence" not in hece("annotate", save("a.ctm", "\t".join(fields)), "-o", target).stderr
    assert labels(target, "words") == ["her şey"]
    assert "a.ctm:1: what follows the token" in hece("annotate", save("a.ctm", " ".join(fields)), "-o", target).stderr
