import gzip
import json
from collections import Counter

import pytest

from annot.corpus import ReadContext
from annot.textgrid import Interval, IntervalTier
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
    assert annotate(source, tmp_path / "out", analyzer=turkish, **options)[:6] == (2, 0, 2, 0, (), ())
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


BARE_PHONES = "u1 1 0.1 0.1 a\nu1 1 0.2 0.2 n̪ː\nu1 1 0.4 0.1 e\n"
ONE_WORD = "u1 1 0.1 0.4 anne\n"


@pytest.mark.parametrize(
    ("files", "given"),
    [
        ({"ctm": ONE_WORD, "ctm.1.gz": ONE_WORD, "phones.ctm": BARE_PHONES}, ""),
        ({"ctm": ONE_WORD, "phones.ctm": BARE_PHONES}, "ctm"),
        ({"alignment.ctm": BARE_PHONES, "alignment.words.ctm": ONE_WORD}, ""),
        ({"alignment.ctm": BARE_PHONES, "alignment.words.ctm": ONE_WORD}, "alignment.ctm"),
        ({"alignment.ctm": BARE_PHONES, "alignment.words.ctm": ONE_WORD}, "alignment.words.ctm"),
        ({"words.ctm.gz": ONE_WORD, "phones.ctm.gz": BARE_PHONES}, ""),
    ],
)
def test_the_names_of_kaldi_and_viter(files, given, hece, write, tiers, tmp_path):
    for name, text in files.items():
        write(f"in/{name}", gzip.compress(text.encode()) if name.endswith(".gz") else text)
    result = hece("annotate", tmp_path / "in" / given, "-o", tmp_path / "out")
    assert (result.exit_code, "Warning" in result.stderr) == (0, False)
    assert tiers(tmp_path / "out/u1.TextGrid")["syllables"] == SYLLABLES


def test_kaldis_jobs(hece, write, tmp_path):
    for job in (1, 2):
        write(f"in/ctm.{job}.gz", gzip.compress(f"u{job} A 0 0.3 ev\nu{job} A 0.3 0.3 o\n".encode()))
    result = hece("annotate", tmp_path / "in", "-o", tmp_path / "out")
    assert sorted(path.stem for path in tmp_path.glob("out/*.TextGrid")) == ["u1", "u2"]
    assert result.stderr.count("has no phones tier") == 1 and "(2 times, in 2 files)" in result.stderr


def test_nemos_folder(hece, write, labels, tmp_path):
    for kind, tokens in {"words": "bu anne", "tokens": "b u a n n e", "segments": "bu<space>anne"}.items():
        rows = (f"u1 1 {at / 2} 0.5 {token} NA lex NA\n" for at, token in enumerate(tokens.split()))
        write(f"in/ctm/{kind}/u1.ctm", "".join(rows))
    assert hece("annotate", tmp_path / "in", "-o", tmp_path / "out").exit_code == 0
    (grid,) = (tmp_path / "out").rglob("*.TextGrid")
    assert (grid, labels(grid, "words")) == (tmp_path / "out/u1.TextGrid", ["bu", "anne"])
    result = hece("annotate", tmp_path / "in/ctm/tokens", "-o", tmp_path / "other")
    assert result.exit_code == 2 and "not words" in result.stderr


@pytest.mark.parametrize(
    ("tokens", "seconds", "message"),
    [
        ("a n n e", 0.08, "phones and no words"),
        ("AA1 N EH0", 0.08, "phones and no words"),
        ("Ç1 ö Ş ğ ı Ü", 0.08, "phones and no words"),
        ("▁an ne m", 0.2, "tokens or segments"),
        ("an ##ne", 0.2, "tokens or segments"),
        ("o da bu ev de", 0.1, ""),
        ("a b c", 0.4, ""),
    ],
)
def test_only_words_are_taken_for_words(tokens, seconds, message, hece, save, tmp_path):
    rows = (f"u 1 {at * seconds:.2f} {seconds} {token}\n" for at, token in enumerate(tokens.split()))
    result = hece("annotate", save("a.ctm", "".join(rows)), "-o", tmp_path / "out")
    assert (result.exit_code, message in result.stderr) == (2 if message else 0, True)


def test_unmarked_phones_take_their_words_from_the_transcript(save, tiers, tmp_path, turkish):
    text = save("text.tsv", "id\ttext\nu1\tAnne, ev!\n")
    source = save("a.ctm", BARE_PHONES + "u1 1 0.6 0.1 e\nu1 1 0.7 0.1 v\n")
    annotate(source, tmp_path / "out", analyzer=turkish, transcripts=text)
    assert tiers(tmp_path / "out/u1.TextGrid")["syllables"] == [*SYLLABLES, (0.6, 0.8, "ev")]


def test_a_doubted_word_teaches_nothing(grid, save, turkish):
    source = grid("kar=c a ɾ|kar=k a ɾ")
    source.tiers.append(IntervalTier("confidence", 0, 6, [Interval(0, 3, "0.2"), Interval(3, 6, "0.9")]))
    assert learn_probabilities([save("a.TextGrid", source)], turkish, ReadContext(turkish.language)).words == 1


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


def test_the_table_spares_a_lexicon_and_the_output_a_recording(hece, grid, save, wav):
    source, lexicon, audio = save("a.TextGrid", grid("ev=e v")), save("l.tsv", "ev\tev\n"), wav("k.wav")
    before = lexicon.read_bytes(), audio.read_bytes()
    assert hece("annotate", source, "-o", source, "--lexicon", lexicon, "--table", lexicon).exit_code == 2
    assert hece("annotate", source, "-o", audio).exit_code == 2
    assert (lexicon.read_bytes(), audio.read_bytes()) == before
