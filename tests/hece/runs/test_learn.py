import gzip
import re
import shlex
import shutil
from pathlib import Path

import pytest

from hece import Analyzer, GrammarError, HeceError, annotate, learn, make_dictionary, prepare
from lexicon.fst.bundle import Bundle

ROOT = Path(__file__).parents[3]
PAGE = (ROOT / "docs/learning.md").read_text(encoding="utf-8")
SWAHILI = [line.split("\t") for line in (ROOT / "examples/swahili.dict").read_text(encoding="utf-8").splitlines()[1:]]
FEW = SWAHILI[::12]


@pytest.fixture(scope="module")
def learnt(tmp_path_factory):
    return learn(ROOT / "examples/swahili.dict", tmp_path_factory.mktemp("learnt") / "swahili")


@pytest.fixture
def folder(learnt, tmp_path):
    return Path(shutil.copytree(learnt.output, tmp_path / "swahili"))


@pytest.fixture
def quickly(monkeypatch):
    monkeypatch.setattr("lexicon.learning.network.Network.train", lambda *arguments: None)


def phones(analyzer, word):
    return [" ".join(reading.pronunciation.phones) for reading in analyzer.readings(word)]


def test_the_page_shows_what_the_commands_print(hece, tmp_path, monkeypatch):
    pytest.importorskip("pynini")
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "examples", "examples", ignore=shutil.ignore_patterns("*.wav"))
    steps = "".join(re.findall(r"^```console\n(.*?)^```", PAGE, re.M | re.S)).split("$ hece ")[1:]
    assert len(steps) == 5
    for command, _, shown in (step.partition("\n") for step in steps):
        if command.startswith("compile"):
            name, text = re.search(r"^`(swahili/\S+)`\n\n```\n(.*?)^```", PAGE, re.M | re.S).groups()
            Path(name).write_text(text, encoding="utf-8")
            with Path("swahili/language.toml").open("a") as manifest:
                manifest.write('[affixes]\ngrammar = "affixes"\n')
        result = hece(*shlex.split(command))
        assert result.exit_code == 0 and shown in result.output
    Path("mine.tsv").write_text("ofisi\t/ɔ f i1 s i/\n", encoding="utf-8")
    [reading] = Analyzer("swahili", lexicons=["mine.tsv"]).readings("ofisini")
    assert (reading.ipa, reading.source) == ("ɔ.fi.ˈsi1.ni", "user")


def test_listed_words_are_as_listed_and_others_are_guesses(learnt):
    analyzer = Analyzer(learnt.output)
    assert all(phones(analyzer, word) == [listed] for word, listed in SWAHILI)
    unseen = {"kuchagua": "k u tʃ a ɡ u1 a", "dhoruba": "ð ɔ r u1 b a", "nyumbani": "ɲ u m b a1 n i"}
    for word, said in unseen.items():
        assert (phones(analyzer, word)[0], analyzer.readings(word)[0].source) == (said, "guess")
        assert sum(reading.probability for reading in analyzer.readings(word)) == pytest.approx(1)
    assert (learnt.held_out, learnt.right >= 15) == (21, True)


def test_digits_and_unknown_letters_are_reported_not_guessed(learnt, write, tmp_path):
    summary = make_dictionary(
        write("a.txt", "vitabu 12 xaqi Bèba\n"), tmp_path / "a.dict", analyzer=Analyzer(learnt.output)
    )
    entries = dict(
        line.split("\t") for line in reversed((tmp_path / "a.dict").read_text(encoding="utf-8").splitlines())
    )
    assert (entries["bèba"], entries.get("xaqi", "spn"), "12" in entries) == ("b ɛ1 b a", "spn", False)
    assert "12" in " ".join(summary.warnings) and "xaqi" in " ".join(summary.warnings)


def test_the_folder_serves_prepare_and_annotate(learnt, write, tmp_path):
    analyzer = Analyzer(learnt.output)
    prepare(write("a.txt", "Vitabu shuleni.\n"), tmp_path / "out", analyzer=analyzer)
    assert "vitabu v i t a1 b u\n" in (tmp_path / "out/kaldi/dict/lexicon.txt").read_text(encoding="utf-8")
    rows = [f"{at / 10},{(at + 1) / 10},{phone},phones,a" for at, phone in enumerate(["v", "i", "t", "a1", "b", "u"])]
    grid = write("a.csv", "\n".join(["Begin,End,Label,Type,Speaker", "0,0.6,vitabu,words,a", *rows]))
    assert annotate(grid, tmp_path / "a.TextGrid", analyzer=analyzer).unmatched == 0
    assert re.findall(r'text = "(\d)"', (tmp_path / "a.TextGrid").read_text(encoding="utf-8")) == ["0", "1", "0"]


def test_the_users_corrections_hold_and_are_never_overwritten(folder):
    manifest, lexicon = folder / "language.toml", folder / "data/lexicon.tsv"
    assert Analyzer(folder).readings("tembo")[0].ipa == "ˈtɛ1m.bɔ"
    manifest.write_text(manifest.read_text(encoding="utf-8").replace('onsets = "', 'onsets = "m b, '), encoding="utf-8")
    lexicon.write_text(lexicon.read_text(encoding="utf-8") + "e-pesa\ti p ɛ1 s a\n", encoding="utf-8")
    assert [word.readings[0].ipa for word in Analyzer(folder).analyze("tembo, E-pesa").words] == [
        "ˈtɛ1.mbɔ",
        "i.ˈpɛ1.sa",
    ]
    with pytest.raises(HeceError, match="was changed"):
        learn(ROOT / "examples/swahili.dict", folder)


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("language.toml", b"format = 1", b"format = 2", "Upgrade Hece"),
        ("language.toml", b"joined = true", b"joined = 3", r"\[lexicon\] must be a table"),
        ("data/lexicon.tsv", b"b a1 b u", b"b A b u", r'lexicon.tsv:\d+: "A" is no phone'),
        ("data/lexicon.tsv", b"babu\t", b"babu ", r"lexicon.tsv:\d+: expected a word"),
        ("data/guesser.bin", b"pairs", b"pears", "guesser.bin: missing, or damaged"),
    ],
)
def test_a_mistake_in_the_folder_is_named(name, old, new, message, folder):
    (folder / name).write_bytes((folder / name).read_bytes().replace(old, new))
    with pytest.raises(GrammarError, match=message):
        Analyzer(folder).analyze("shuleni")


def test_a_guesser_of_a_later_format_is_refused(folder):
    bundle = Bundle.open(folder / "data/guesser.bin")
    Bundle(bundle.meta | {"format": 2}, bundle.sections).save(folder / "data/later.bin")
    manifest = folder / "language.toml"
    manifest.write_bytes(manifest.read_bytes().replace(b"guesser.bin", b"later.bin"))
    with pytest.raises(GrammarError, match=r"not 2\. Upgrade Hece"):
        Analyzer(folder).analyze("shuleni")


@pytest.mark.parametrize(
    ("head", "line", "encode"),
    [
        ("<unk> SPN\n!SIL SIL\n", "{word} 1.0 {phones}\n", str.encode),
        ("", "{word}\t0.99\t0.2\t1.0\t1.0\t{phones}\r\n", lambda text: text.encode("utf-16")),
        (";;; a comment\n", "{WORD}(2)  {phones} # place\n", lambda text: gzip.compress(text.encode())),
        ("a priori\ta p r i ɔ1 r i\n", "{word}\t{phones}\n", str.encode),
        ("Word;Pronunciation\n", '{word};"{phones}"\n', lambda text: text.encode("utf-8-sig")),
        ("Field notes, second visit\t\t\nword\tIPA\tremarks\n", "{word}\t{phones}\tchecked\n", str.encode),
        ("IPA\tWord\n", "{phones}\t{word}\n", str.encode),
        ("", '"{word}"\t"{phones}"\n', str.encode),
        ("", "{word}\tnoun\t{phones}\n", str.encode),
    ],
)
def test_every_form_of_a_dictionary_gives_the_same_entries(head, line, encode, tmp_path, quickly):
    text = head + "".join(line.format(word=word, WORD=word.upper(), phones=said) for word, said in FEW)
    (tmp_path / "a.dict").write_bytes(encode(text))
    assert learn(tmp_path / "a.dict", tmp_path / "l").pronunciations == len(FEW)
    assert all(phones(Analyzer(tmp_path / "l"), word) == [said] for word, said in FEW)


@pytest.mark.parametrize(
    ("line", "notation"),
    [
        ('("{0}a{1}o" nil ((({0} a) 0) (({1} o) 1)))', "b a . ˈ k o"),
        ('("{0}a{1}o" (n pl) ({0} a {1} o))', "b a . k o"),
        ("{0}a{1}o\t{0} a {1} - o", "b a k . o"),
    ],
)
def test_festival_and_hyphens_give_syllables_not_phones(line, notation, write, tmp_path, quickly):
    lines = [line.format(first, second) for first in "bdkm" for second in "bdkm"]
    summary = learn(write("a.dict", "\n".join(["MNCL"] * (line[0] == "(") + lines)), tmp_path / "l")
    assert (summary.words, summary.vowels, summary.consonants) == (16, ("a", "o"), tuple("bdkm"))
    assert Analyzer(tmp_path / "l").readings("bako")[0].pronunciation.notation == notation


def test_a_new_hangul_syllable_is_guessed_from_its_letters(write, tmp_path, quickly):
    said = {"가": "k a", "고": "k o", "나": "n a", "미": "m i", "간": "k a n", "민": "m i n"}
    lines = (f"{first}{second}\t{said[first]} {said[second]}\n" for first in said for second in said)
    learn(write("a.dict", "".join(lines)), tmp_path / "l")
    assert phones(Analyzer(tmp_path / "l"), "곤마")[0] == "k o n m a"


def test_ipa_without_spaces_is_parted_with_its_stress(write, tmp_path, quickly):
    marked = ((word, re.sub(r"(\S+ \S)1", r"ˈ\1", said).replace("tʃ", "t͡ʃ").replace(" ", "")) for word, said in SWAHILI)
    summary = learn(write("a.txt", "".join(f"{word}\t/{ipa}/\n" for word, ipa in marked)), tmp_path / "l")
    analyzer = Analyzer(tmp_path / "l")
    assert "parted them" in summary.warnings[0]
    assert analyzer.readings("chakula")[0].pronunciation.notation == "t͡ʃ a . ˈ k u . l a"
    assert all(reading.ipa.count("ˈ") == 1 for reading in analyzer.readings("kitanda"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no dictionary"),
        ("".join(f"{word}\n" for word, _ in FEW), "no dictionary"),
        ("baba\tb a b a\n", "too few words"),
        ("".join(f"{word}\t{said}\t{said}\n" for word, said in FEW), "columns 2 and 3 both hold phones"),
        ("".join(f"{word} {len(word)}{at}\n" for at, (word, _) in enumerate(SWAHILI)), "does not look like phones"),
        ("".join(f"{a} {b} {c}\n" for (a, _), (b, _), (c, _) in zip(SWAHILI, SWAHILI[7:], FEW * 9, strict=False)),
         "does not look like phones"),
    ],
    ids=["empty", "word list", "one word", "two alphabets", "frequencies", "transcript"],
)  # fmt: skip
def test_what_is_no_dictionary_is_refused(text, message, write, tmp_path):
    with pytest.raises(HeceError, match=message):
        learn(write("a.txt", text), tmp_path / "l")
    assert not (tmp_path / "l").exists()


def test_an_entry_with_another_words_phones_heads_the_suspects(write, tmp_path, quickly):
    entries = [*SWAHILI, *((f"ku{word}", f"k u {said}") for word, said in SWAHILI), ("mikate", "s a b u1 n i")]
    summary = learn(write("a.dict", "".join(f"{word}\t{said}\n" for word, said in entries)), tmp_path / "l")
    assert summary.suspects[0].startswith("mikate: s a b u1 n i (line 429")
