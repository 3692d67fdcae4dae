import re
from pathlib import Path

import pytest

from hece import Analyzer


def rows(path):
    return [line.split("\t") for line in path.read_text(encoding="utf-8").splitlines() if not line.startswith("# ")]


def letters(text):
    return re.sub(r"\W", "", text.replace("İ", "i").lower().translate(str.maketrans("âîûı", "aiui")))


@pytest.mark.parametrize(("line", "said"), rows(Path(__file__).with_name("spoken.tsv")))
def test_spoken(turkish, line, said):
    assert turkish.normalize(line) == said


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("15-20 Ekim", "on beş tire yirmi ekim"),
        ("3/4", "üç bölü dört"),
        ("2. Dünya", "iki dünya"),
        ("*bc", "yıldız be ce"),
        ("b*c=", "be çarpı ce eşittir"),
        ("cb/bc", "ce be slaş be ce"),
        ("5 YTL'ye", "beş yeni türk lirasına"),
        ("5 TL'lik", "beş türk liralık"),
        ("3 mm ²", "üç milimetrekare"),
        ("a_b ™", "a alt çizgi b ticari marka"),
    ],
)
def test_verbatim(line, said):
    assert Analyzer("tr", style="verbatim").normalize(line) == said


def test_every_reading_of_the_manual(shared):
    normalize = Analyzer("tr", style="verbatim").normalize
    manual = rows(shared / "gold/tr-manual.tsv")
    assert [line for line, *said in manual if letters(normalize(line)) not in map(letters, said)] == []


def test_real_prompts_leave_no_digit_and_nothing_unread(turkish, shared):
    for line in (shared / "speech/sentences-tr.txt").read_text(encoding="utf-8").splitlines():
        path = turkish.choose(line)
        assert "unreadable" not in [chosen.kind for chosen in path], line
        assert not re.search(r"[\d%@]", " ".join(word for chosen in path for word in chosen.words)), line


@pytest.mark.parametrize(
    ("line", "other"),
    [("2,5", "iki buçuk"), ("3/4", "üç bölü dört"), ("€", "yuro"), ("TDK'ye", "türk dil kurumuna")],
)
def test_rival_readings_are_shown(turkish, line, other):
    [token] = turkish.analyze(line).tokens
    assert other in token.alternatives


def test_an_expanded_word_is_analysed_like_any_other(turkish):
    [token] = turkish.analyze("103'te").tokens
    assert [word.word for word in token.words] == ["yüz", "üçte"]
    assert [word.readings[0].analysis.split("+")[:2] for word in token.words] == [["yüz", "Num"], ["üç", "Num"]]
    assert token.words[1].readings[0].ipa == "ytʃ.ˈte"


def test_tokens_keep_their_spans_in_the_line_as_given(turkish):
    line = "\ufeffs\u0327u %5’i\u00a0 3 kg"
    spans = [
        (line[token.start : token.end], [word.word for word in token.words]) for token in turkish.analyze(line).tokens
    ]
    assert spans == [("s\u0327u", ["şu"]), ("%5’i", ["yüzde", "beşi"]), ("3", ["üç"]), ("kg", ["kilogram"])]


@pytest.mark.parametrize(
    ("line", "breaks"), [("Dr. Ak geldi.", 1), ("Elma vb. Sonra", 1), ("2. ev", 0), ("elma vb.", 1)]
)
def test_only_the_full_stop_of_a_sentence_breaks_it(turkish, line, breaks):
    assert sum(token.phrase_break == "major" for token in turkish.analyze(line).tokens) == breaks
