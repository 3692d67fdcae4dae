import csv
from itertools import accumulate, pairwise

import pytest
from hypothesis import given, reject, settings
from hypothesis import strategies as st

from annot.textgrid import Interval, IntervalTier, TextGrid, parse_textgrid, read_textgrid
from annot.tiers.annotator import Options, annotate_grid
from annot.tiers.building import TIERS
from exporters.syllable_table import format_rows
from exporters.textgrid import format_textgrid
from hece import HeceError

KITAP = "kitaplar=c i t a p ɫ a ɾ"


def test_every_tier(annotated, labels):
    result = annotated("işık=i ʃ ɯ k|iki=i c i|<unk>=spn|" + KITAP, '"Işık, 2 Xqz kitaplar!"', tiers=TIERS).grid
    assert labels(result, "shape") == ["V", "CVC", "V", "CV", "CV", "CVC", "CVC"]
    assert labels(result, "original") == ['"Işık,', "2", "Xqz", 'kitaplar!"']
    assert labels(result, "phrases") == ['"Işık,', '2 Xqz kitaplar!"']
    assert [labels(result, name)[-1] for name in ("pronunciation", "written-syllables", "morphemes", "analysis")] == [
        "ci.tap.ˈɫaɾ",
        "ki-tap-lar",
        "kitap+lar",
        "kitap+Noun+A3pl+Pnon+Nom",
    ]


def test_pauses_give_phrases_without_a_transcript(annotated, labels):
    assert labels(annotated("bu=b u|ev=e v|=_|su=s u", tiers=TIERS).grid, "phrases") == ["bu ev", "su"]


def test_a_long_transcript_with_words_that_were_not_said(annotated, labels):
    transcript = "Giriş notu. " * 300 + "Bu ev, güzel. " * 150
    result = annotated("|".join(["bu=b u|ev=e v|güzel=ɟ y z e l"] * 150), transcript, tiers=TIERS)
    assert labels(result.grid, "original") == ["Bu", "ev,", "güzel."] * 150


def test_another_files_transcript_is_not_used(annotated, labels):
    result = annotated(KITAP, "Başka bir cümle.", tiers=TIERS)
    assert labels(result.grid, "original") == ["kitaplar"]
    assert "transcript lacks most" in result.warnings[0]


def test_without_phones_no_time_is_made_up(annotated, grid, tiers):
    source = grid("Bu kitap=_ _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ _", ["utterances"])
    assert list(tiers(annotated(source).grid).items())[1:] == [("pronunciation", [(0, 17, "ˈbu ci.ˈtap")])]
    found = tiers(annotated(source, estimate=True).grid)
    assert list(found)[1:] == ["syllables (estimated)", "stress (estimated)", "pronunciation"]
    assert found["syllables (estimated)"] == [(0, 5, "bu"), (5, 10, "ci"), (10, 17, "tap")]


@pytest.mark.parametrize(
    ("names", "new"),
    [
        (("ORT-MAU", "MAU"), "syllables"),
        (("Word", "Phone"), "syllables"),
        (("Ali Can - word", "Ali Can - phone"), "Ali Can - syllables"),
        (("words@A", "phones@A"), "A - syllables"),
    ],
)
def test_usual_tier_names(annotated, grid, labels, names, new):
    assert labels(annotated(grid("ev=e v", names)).grid, new) == ["ev"]


def test_several_speakers_in_any_order(annotated, grid, labels):
    one, two = grid("ev=e v", ("A - x", "A - y")), grid("su=s u", ("B - x", "B - y"))
    both = one._replace(tiers=[one.tiers[0], *two.tiers, one.tiers[1]])
    with pytest.raises(HeceError, match='no words tier among "A - x", "B - x"'):
        annotated(both)
    result = annotated(both, words_tiers=("x",), phones_tiers=("y",)).grid
    assert (labels(result, "A - syllables"), labels(result, "B - syllables")) == (["ev"], ["su"])


def test_tiers_of_one_name_are_chosen_by_number(annotated, grid, labels):
    result = annotated(grid("ev=e v", ("Mary", "Mary")), words_tiers=("1",), phones_tiers=("2",))
    assert labels(result.grid, "syllables") == ["ev"]


@pytest.mark.parametrize("names", [("words", "phones"), ("words",)])
def test_annotating_twice_gives_the_same_file(hece, grid, save, tmp_path, names):
    first, second = tmp_path / "1.TextGrid", tmp_path / "2.TextGrid"
    options = ["--tiers", "all", "--estimate"]
    hece("annotate", save("a.TextGrid", grid(KITAP + "|xqz=spn", names)), "-o", first, *options)
    assert hece("annotate", first, "-o", second, *options).exit_code == 0
    assert first.read_bytes() == second.read_bytes()


def test_the_users_tier_stays_unless_replaced(hece, grid, labels, save):
    source = grid("ev=e v")
    source.tiers.append(IntervalTier("syllables", 0, 2, [Interval(0, 2, "mine")]))
    path = save("a.TextGrid", source)
    for _ in range(2):
        assert "--replace" in hece("annotate", path, "-o", path).stderr
        assert [tier.name for tier in read_textgrid(path).tiers[2:]] == ["syllables", "syllables (hece)", "stress"]
        assert labels(path, "syllables") == ["mine"]
    hece("annotate", path, "-o", path, "--replace")
    assert labels(path, "syllables") == ["ev"]


def test_the_table(hece, grid, save, tmp_path):
    save("in/ali/a.TextGrid", grid("anne=a n̪ː e|kitap=spn"))
    hece("annotate", tmp_path / "in", "-o", tmp_path / "out", "--table", tmp_path / "t.csv")
    columns = "file speaker word written phones start end duration stress position syllable_count timing".split()  # noqa: SIM905
    rows = csv.DictReader((tmp_path / "t.csv").read_text(encoding="utf-8").splitlines())
    assert [",".join(row[column] for column in columns) for row in rows] == [
        "ali/a,ali,anne,an,a n̪ː,0,1.5,1.5,1,1,2,aligned",
        "ali/a,ali,anne,ne,n̪ː e,1.5,3,1.5,0,2,2,aligned",
        "ali/a,ali,kitap,ki,,,,,0,1,2,none",
        "ali/a,ali,kitap,tap,,,,,1,2,2,none",
    ]


def test_the_examples_with_their_transcripts(hece, examples, labels, tmp_path):
    result = hece(
        "annotate", examples / "aligned", "-o", tmp_path, "--transcripts", examples / "corpus", "--tiers", "original"
    )
    assert (result.exit_code, "Warning" in result.stderr) == (0, False)
    assert labels(tmp_path / "ekin" / "sirket.TextGrid", "original") == ["Şirket", "bu", "yıl", "%12", "kâr", "etti."]


def test_speakers_with_files_of_one_name_get_their_own_transcripts(hece, grid, labels, save, tmp_path):
    for speaker, text in (("ali", "Ev!"), ("can", "ev?")):
        save(f"corpus/{speaker}/1.lab", text)
        save(f"in/{speaker}/1.TextGrid", grid("ev=e v"))
    hece("annotate", tmp_path / "in", "-o", tmp_path / "out", "--transcripts", tmp_path / "corpus", "--tiers", "all")
    assert [labels(tmp_path / "out" / name / "1.TextGrid", "original") for name in ("ali", "can")] == [["Ev!"], ["ev?"]]


def test_missing_transcripts_are_bad_usage(hece, examples, tmp_path):
    result = hece("annotate", examples / "aligned", "-o", tmp_path, "--transcripts", tmp_path / "none")
    assert (result.exit_code, "none: No such file" in result.stderr) == (2, True)


def test_an_unknown_tier_is_bad_usage(hece, grid, save, tmp_path):
    result = hece("annotate", save("a.TextGrid", grid("ev=e v")), "-o", tmp_path / "b", "--tiers", "shape,tones")
    assert (result.exit_code, '"tones" is no tier' in result.stderr) == (2, True)


WORDS = ["ev", "anne", "ağaç", "'nın", "l'", "12", "3", "mart", "sil", "<unk>", "", " ", "-", "a b, c", "银", "ğ", "%"]
PHONES = ["e", "v", "a", "aː", "nː", "n", "tʃ", "o", "i", "k", "spn", "sil", "", " ", "AA1", "?", "1", "ˈa", "a_B"]


@settings(max_examples=100)
@given(
    st.lists(st.tuples(st.sampled_from(WORDS), st.integers(1, 12)), max_size=6),
    st.lists(st.tuples(st.sampled_from(PHONES), st.integers(1, 3)), max_size=20),
)
def test_any_labels_give_a_sound_grid_that_annotates_to_itself(turkish, words, phones):
    tiers = []
    for name, entries in (("words", words), ("phones", phones)):
        edges = pairwise(accumulate((length for _, length in entries), initial=0))
        intervals = [Interval(*edge, label) for edge, (label, _) in zip(edges, entries, strict=True)]
        tiers.append(IntervalTier.filled(name, 0, 80, intervals))
    options = Options(TIERS, estimate=True)
    try:
        result = annotate_grid(TextGrid(0, 80, tiers), "x", turkish, options)
    except HeceError:
        reject()
    assert parse_textgrid(format_textgrid(result.grid).encode(), "x") == result.grid
    assert annotate_grid(result.grid, "x", turkish, options).grid == result.grid
    assert format_rows(result, "x").count("\n") == sum(len(word.spans) for word in result.speakers[0].words)
