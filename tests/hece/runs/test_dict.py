import json
import xml.etree.ElementTree as ElementTree
from collections import defaultdict

import pytest

from annot.textgrid import Interval, IntervalTier, TextGrid
from annot.vocabulary.marks import PhoneWriter
from exporters.textgrid import format_textgrid
from lexicon.phonesets import load_phoneset


@pytest.fixture
def dictionary(hece, write, tmp_path):
    """The lines of the dictionary of a text, or the folder."""

    def make(text, *options):
        result = hece("dict", write("in.txt", text), "-o", tmp_path / "out", *options)
        assert result.exit_code == 0, result.stderr
        return tmp_path / "out" if "kaldi" in options else (tmp_path / "out").read_text("utf-8").splitlines()

    return make


@pytest.mark.parametrize(
    ("options", "lines"),
    [
        ([], ["ay\ta j", "kapı\tk a p ɯ", "ılık\tɯ ɫ ɯ k"]),
        (["--stress", "--syllables"], ["ay\ta1 j", "kapı\tk a. p ɯ1", "ılık\tɯ. ɫ ɯ1 k"]),
        (["--phones", "sampa"], ["ay\ta j", "kapı\tk a p 1", "ılık\t1.0\t0.50\t1.0\t1.0\t1 5 1 k"]),
        (["--phones", "sampa", "--format", "htk"], ["ay a j", "kapı k a p 1", "ılık 1.0 1 5 1 k"]),
        (["--phones", "acapela", "--stress", "--format", "sphinx"], ["ay a1 j", "kapı k a p 11", "ılık 1 5 11 k"]),
    ],
)
def test_plain_formats(options, lines, dictionary):
    assert dictionary("Kapı, ILIK ay.\nkapı", *options) == lines


def test_forms_of_a_word_share_one_head(dictionary):
    lines = dictionary("ordu ordu ordu\nBiz Ordu ilindeyiz", "--stress", "--probabilities")
    assert [line.split("\t")[2] for line in lines if line.startswith("ordu\t")] == ["o ɾ d u1", "o1 ɾ d u"]
    assert dictionary("ordu Ordu") == ["ordu\to ɾ d u"]


def test_variants_can_be_limited_and_are_numbered_for_sphinx(dictionary):
    assert [line.split()[0] for line in dictionary("kar [noise]", "--format", "sphinx")] == ["kar", "kar(2)"]
    assert len(dictionary("kar", "--max-variants", 1)) == 1


def test_probabilities_follow_the_context(dictionary, turkish):
    sentence = "Bu kitabı sakın okuma."
    expected = defaultdict(float, turkish.variants("okuma").probabilities)
    for reading in turkish.analyze(sentence).words[-1].readings:
        expected[reading.pronunciation.notation] += 20 * reading.probability
    lines = dictionary(f"{sentence}\n" * 20, "--stress", "--probabilities")
    found = [float(line.split("\t")[1]) for line in lines if line.startswith("okuma")]
    best, second = sorted(expected.values(), reverse=True)[:2]
    assert found[:2] == [1.0, pytest.approx(max(second / best, 0.01), abs=0.006)]


@pytest.mark.parametrize("options", [[], ["--syllables"], ["--no-stress"], ["--phones", "sampa"], ["--phones", "mfa"]])
def test_kaldi_folder_is_valid(options, dictionary, check_kaldi):
    check_kaldi(dictionary("okuma ılık kar Ankara'nın 3 <unk> [noise] anne", "--format", "kaldi", *options))


def test_kaldi_groups_stress_variants(dictionary, rows):
    folder = dictionary("baba", "--format", "kaldi")
    assert rows(folder / "nonsilence_phones.txt") == [["a", "a1"], ["b"]]
    assert rows(folder / "extra_questions.txt") == [["SIL", "SPN"], ["a", "b"], ["a1"]]


def test_pls(dictionary):
    root = ElementTree.fromstring("\n".join(dictionary("kapı <unk> kar", "--format", "pls")).encode())
    assert (root.tag, root.get("alphabet")) == ("{http://www.w3.org/2005/01/pronunciation-lexicon}lexicon", "ipa")
    assert [child.text for child in root[0]] == ["kapı", "ka.ˈpɯ"]
    assert [child.get("prefer") for child in root[1]] == [None, "true", None]


def test_tsv_and_jsonl(dictionary):
    header, row = (line.split("\t") for line in dictionary("kapılarda kapılarda", "--format", "tsv"))
    assert dict(zip(header[:8], row, strict=False)) == {
        "word": "kapılarda", "phones": "k a p ɯ ɫ a ɾ d a1", "ipa": "ka.pɯ.ɫaɾ.ˈda", "stress": "4",
        "syllables": "k a . p ɯ . ɫ a ɾ . d a", "probability": "1.0", "count": "2", "source": "lexicon",
    }  # fmt: skip
    assert row[8].startswith("kapı+Noun+A3pl+Pnon+Loc")
    (word,) = map(json.loads, dictionary("zıbırtap", "--format", "jsonl"))
    assert word["source"] == "guess" and word["pronunciations"][0]["syllables"][0] == ["z", "ɯ"]


def test_a_frequency_list_gives_counts(dictionary):
    words = map(json.loads, dictionary("ve 90\nVe 10\nev 7\n", "--format", "jsonl"))
    assert {word["word"]: word["count"] for word in words} == {"ev": 7, "ve": 100}


@pytest.mark.parametrize("format_name", ["mfa", "kaldi", "sphinx", "htk", "pls", "tsv", "jsonl"])
def test_any_dictionary_can_be_excluded(format_name, hece, write, dictionary, tmp_path):
    hece("dict", write("old.txt", "kar baba"), "-o", tmp_path / "old", "--format", format_name)
    assert dictionary("KAR baba ay", "--exclude", tmp_path / "old") == ["ay\ta j"]


def test_merged_entries_win(dictionary, write, hece, check_kaldi, tmp_path):
    old = write("old.dict", "BABA\t1\tb a b\nbaba(2) 0.5 b a\n<unk> SPN\nsu s u\n".encode("utf-16"))
    expected = ["<unk>\t1.0\tspn", "ay\t1.0\ta j", "baba\t1.0\tb a b", "baba\t0.50\tb a", "su\t1.0\ts u"]
    assert dictionary("baba ay", "--merge", old) == expected
    result = hece("dict", "-", "-o", tmp_path / "k", "--format", "kaldi", "--merge", write("x", "su S UW"), stdin="ay")
    assert "never use: S UW" in result.stderr
    check_kaldi(tmp_path / "k")


def test_alignments_give_silence_probabilities(dictionary, write, rows, check_kaldi, tmp_path):
    words = IntervalTier.filled("words", 0, 3, [Interval(0, 0.3, "kar"), Interval(1, 1.2, "ay")])
    times = [(0, 0.1), (0.1, 0.2), (0.2, 0.3), (1, 1.1), (1.1, 1.2)]
    phones = IntervalTier.filled("phones", 0, 3, [Interval(*t, p) for t, p in zip(times, "caɾaj", strict=True)])
    for number in range(8):
        write(f"aligned/{number}.TextGrid", format_textgrid(TextGrid(0, 3, [words, phones])))
    best, other = (line.split("\t") for line in dictionary("kar", "--alignments", tmp_path / "aligned"))
    assert (best[1], best[5], other[5]) == ("1.0", "c a ɾ", "k a ɾ") and float(other[1]) < 0.3 < 0.8 < float(best[2])
    (tmp_path / "out").unlink()
    folder = dictionary("kar", "--format", "kaldi", "--alignments", tmp_path / "aligned")
    check_kaldi(folder)
    assert rows(folder / "lexiconp_silprob.txt")[1] == [*best[:5], "c", "a1", "ɾ"]
    assert [row[0] for row in rows(folder / "silprob.txt")] == ["<s>", "</s>_s", "</s>_n", "overall"]
    assert not (dictionary("kar", "--format", "kaldi") / "silprob.txt").exists()


@pytest.mark.parametrize(
    ("options", "table", "message"),
    [
        (["--phones", "mfa", "--stress"], "", "pretrained models know no stress"),
        (["--phones", "arpabet"], "", "Choose --phones among: ipa, acapela, mfa, sampa"),
        (["--format", "kaldi"], "b\tb_B", 'reserves the name of the phone "b_B"'),
        (["--format", "htk"], "b\tb-", 'misread the phone "b-"'),
        ([], "b\tB\nθ\tTH", 'mine.tsv:2: "θ" is no phone of Turkish'),
        ([], "b B", "mine.tsv:1: expected Hece's phones, a tab, and yours"),
    ],
)
def test_what_a_consumer_would_misread_is_refused(options, table, message, hece, write, tmp_path):
    options = [*options, "--phones", write("mine.tsv", table)] if table else options
    result = hece("dict", "-", "-o", tmp_path / "out", *options, stdin="baba")
    assert result.exit_code == 2 and message in result.stderr
    assert not (tmp_path / "out").exists()


def test_a_table_can_add_to_a_set(dictionary, write):
    table = write("mine.tsv", "include mfa\nk s\tks\na\tA\nj\t\n")
    assert dictionary("aksak ay dağ", "--phones", table, "--stress", "--max-variants", 1) == [
        "aksak\tA ks A1 k",
        "ay\tA1",
        "dağ\td̪ aː1",
    ]


def test_tones_sit_on_the_vowel(turkish):
    ipa, notation = load_phoneset(turkish.language), "m a n ^3 . m a ^5"
    assert PhoneWriter(ipa, None, False).write(notation) == "m a3 n m a5"
    assert PhoneWriter(ipa, False, False).write(notation) == "m a n m a"
    assert list(PhoneWriter(ipa, None, True).inventory(notation))[1:3] == [("a", "3"), ("n", ".")]


def test_pocketsphinx_loads_every_entry(dictionary, write, tmp_path):
    pocketsphinx = pytest.importorskip("pocketsphinx")
    english = {"a": "AA", "k": "K", "c": "K Y", "ɾ": "R", "ɯ": "IH", "ʃ": "SH"}
    table = write("english.tsv", "".join(f"{ours}\t{theirs}\n" for ours, theirs in english.items()))
    lines = dictionary("kar ışık", "--format", "sphinx", "--phones", table)
    decoder = pocketsphinx.Decoder(dict=str(tmp_path / "out"), lm=None, loglevel="FATAL")
    assert [f"{word} {decoder.lookup_word(word)}" for word in ("kar", "kar(2)", "ışık")] == lines


@pytest.mark.parametrize("option", ["--merge", "--exclude"])
def test_a_models_dictionary_picks_its_phones(option, hece, write):
    theirs = write("theirs.dict", "todo\t0.99\t0.1\t1.0\t1.0\tt̪ o ð o\n<unk>\tspn\n")
    result = hece("dict", "-", "-o", "-", "--lang", "es", option, theirs, stdin="todo dedo")
    assert "dedo\td̪ e ð o" in result.stdout.replace("1.0\t", "") and "--phones mfa" in result.stderr
    assert "Warning" not in result.stderr
    result = hece("dict", "-", "-o", "-", "--lang", "es", option, theirs, "--phones", "ipa", stdin="todo dedo")
    assert "d e d o" in result.stdout and ("never use: t̪ ð" in result.stderr) == (option == "--merge")


@pytest.mark.parametrize("theirs", ["todo\n", "todo\tt o d o\n", "todo\tT OW1 D OW0\n", "caza\tk a T a\n"])
def test_other_excluded_lists_leave_the_phones_alone(theirs, hece, write):
    result = hece("dict", "-", "-o", "-", "--lang", "es", "--exclude", write("a.txt", theirs), stdin="cedo")
    assert result.stdout == "cedo\tθ e d o\n"
