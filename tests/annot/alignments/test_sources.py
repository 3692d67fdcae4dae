import json
from collections import Counter

import pytest

from annot.corpus import ReadContext
from annot.vocabulary.probabilities import Learned, learn_probabilities
from hece import HeceError
from hece.runs.annotate import annotate

PHONES = [(0.1, 0.2, "a"), (0.2, 0.4, "n̪ː"), (0.4, 0.5, "e")]
SYLLABLES = [(0.1, 0.3, "an"), (0.3, 0.5, "ne")]
WORDS_CTM = ";; a comment\nu1 A 0.10 0.40 anne 0.9\n../u2 A 0 0.2 ev\n"
PHONES_CTM = (
    "u1 1 0 0.1 SIL\nu1 1 0.10 0.11 a_B\nu1 1 0.20 0.20 n:_I\nu1 1 0.40 0.10 e_E\n"
    "../u2 1 0 0.1 e_B\n../u2 1 0.1 0.1 v_E\n"
)
HEADER = "Begin,End,Label,Type,Speaker\n"


def test_mfa_json_and_csv_among_other_files(hece, save, tiers, tmp_path):
    entries = {"words": [(0.1, 0.5, "anne")], "phones": PHONES}
    content = {name: {"type": "interval", "entries": own} for name, own in entries.items()}
    save("in/a.json", json.dumps({"start": 0, "end": 1, "tiers": content}))
    rows = [f"{a},{b},{c},{name},{who}\n" for who in "AB" for name, own in entries.items() for a, b, c in own]
    save("in/b.csv", HEADER + "".join(rows))
    save("in/alignment_analysis.csv", "file,begin,end,speaker,overall_log_likelihood\n")
    assert hece("annotate", tmp_path / "in", "-o", tmp_path / "out").exit_code == 0
    assert tiers(tmp_path / "out" / "a.TextGrid")["syllables"] == SYLLABLES
    assert tiers(tmp_path / "out" / "b.TextGrid")["B - syllables"] == SYLLABLES


@pytest.mark.parametrize("given", ["folder", "words", "both", "phones"])
def test_ctm(save, tiers, tmp_path, turkish, given):
    words = save("in/words.ctm", WORDS_CTM)
    phones = save("in/ali.ctm" if given in ("both", "phones") else "in/phones.ctm", PHONES_CTM)
    source, options = {
        "folder": (words.parent, {}),
        "words": (words, {}),
        "both": (words, {"phones_ctm": phones}),
        "phones": (phones, {"transcripts": save("text.tsv", "id\ttext\nu1\tAnne!\n../u2\tEv.\n")}),
    }[given]
    assert annotate(source, tmp_path / "out", analyzer=turkish, **options) == (2, 0, 2, 0, (), ())
    assert sorted(path.name for path in (tmp_path / "out").glob("*.TextGrid")) == ["__u2.TextGrid", "u1.TextGrid"]
    assert tiers(tmp_path / "out" / "u1.TextGrid")["syllables"] == SYLLABLES


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.ctm", "u 1 0 0.1 ev\nu 1 0.1\n", "a.ctm:2: expected an id"),
        ("a.ctm", "u 1 0 nan ev\n", 'a.ctm:1: "nan" is no time'),
        ("a.ctm", "u 1 0 0.1 12\nu 1 0.1 0.1 7\n", "int2sym"),
        ("a.ctm", PHONES_CTM, "phones and no words"),
        ("a.json", '{"start": 0,\n', "a.json:2: not JSON"),
        ("a.json", '{"start": 0, "end": 1, "tiers": {"words": {"entries": 3}}}', "not an alignment"),
        ("a.json", "[]", "not an alignment"),
        ("a.csv", HEADER + "0,1,ev\n", "a.csv:2: expected a Begin"),
        ("a.csv", "x,y\n", "not an alignment"),
        ("a.TextGrid", "", "not a TextGrid"),
    ],
)
def test_bad_input_is_named_and_nothing_is_written(hece, save, tmp_path, name, content, message):
    result = hece("annotate", save(name, content), "-o", tmp_path / "out")
    assert (result.exit_code, message in result.stderr, (tmp_path / "out").exists()) == (2, True, False)


def test_neither_output_nor_table_overwrites_an_input(hece, save, tmp_path):
    path = save("a.csv", HEADER + "0,1,ev,words,A\n")
    assert hece("annotate", path, "-o", path).exit_code == 2
    assert hece("annotate", path, "-o", tmp_path / "b", "--table", path).exit_code == 2
    assert path.read_text().startswith(HEADER)


def test_learns_variants_and_pauses(grid, save, turkish):
    path = save("a.TextGrid", grid("=_|kar=c a ɾ|=_|kar=c a ɾ|=_|kar=c a ɾ|=_|kar=k a ɾ|ev=e v"))
    learned = learn_probabilities([path], turkish, ReadContext(turkish.language))
    found = learned.of("kar", {"ˈ k a ɾ": 0.5, "ˈ c a ɾ": 0.5})
    assert [own.pronunciation for own in found.values()] == [(1 + 1) / (3 + 1), 1.0]
    assert (learned.words, learned.edges.overall) == (5, pytest.approx(4 / 6))
    assert found["ˈ c a ɾ"].silence_after == pytest.approx((3 + 2 * 4 / 6) / (3 + 2))
    assert learned.of("su", {"a": 0.8, "b": 0.2})["b"] == pytest.approx((0.25, 4 / 6, 1, 1))


def test_the_corrections_compare_pauses_with_those_expected():
    a, b, c = ("a", "x"), ("b", "x"), ("c", "x")
    learned = Learned(Counter({(a, True, b): 4, (a, False, c): 4}))
    assert learned.of("b", {"x": 1})["x"][2:] == pytest.approx(((4 + 2) / (2 + 2), (0 + 2) / (2 + 2)))


def test_learning_needs_phones(grid, save, turkish):
    with pytest.raises(HeceError, match="no phones to learn from"):
        learn_probabilities([save("a.TextGrid", grid("ev=e v", ["words"]))], turkish, ReadContext(turkish.language))
