"""`annotate` reads every phone set back, follows aligned tones and stress, and refuses a set that it does not know."""

import random
from functools import cache
from itertools import product

import pytest

from annot.tiers.building import TIERS
from annot.tiers.conventions import Conventions
from hece import Analyzer, HeceError, make_dictionary
from lexicon.languages import language_codes
from lexicon.phonesets import load_phoneset, phoneset_names
from lexicon.records import Pronunciation

TEXTS = {
    "tr": "Ordu'da ağaç, kâr ve 3 anne saat 14:30'da TBMM'ye geliyor; soğuk değil",
    "en": "They record a little record for Dr. Smith's 21 bottles, then read it",
    "de": "Der Apfel kostet 3,50 €, z. B. im Restaurant; wir umfahren ihn",
    "ru": "В замке 2 замка, и т. д.; отдых с отцом стоит 21 руб.",
    "es": "El ángel inmortal y la actriz tienen 21 años, Sr. Quijote",
    "it": "L'azione ancora più lunga: 23 figli e la pizza dell'uomo",
    "fr": "Les amis du couvent ont 21 ans, M. Dupont; c'est un bon soleil",
    "ro": "Lupii și 21 de țări s-au dus seara, dl. Ionescu; poți",
    "zh": "你好，我好奇银行有2个长大的孩子们一点儿不去二日",
    "ja": "家の間で、間に合わない家族は1本と3本の東京の学校です。孫悟空",
}
analyzer_of = cache(Analyzer)


@pytest.fixture
def round_trip(annotated, write, tmp_path):
    """Each entry, in each phone set, must lead back to a reading that is written so, stress and tones included."""

    def entries_of(source, writing, name, form):
        path = tmp_path / f"{name}-{form}"
        make_dictionary(source, path, analyzer=writing, phones=name, format=form, layout="lines")
        lines = (path / "lexicon.txt" if form == "kaldi" else path).read_text("utf-8").splitlines()
        rows = [line.split(" ", 1) if form == "kaldi" else line.split("\t") for line in lines]
        return [(row[0], row[-1]) for row in rows if row[-1].lower() != "spn"]

    def check(lines, writing, analyzer):
        source = write("in.txt", "\n".join(lines))
        for name, form in product(phoneset_names(analyzer.language), ("kaldi", "mfa")):
            entries, phoneset = entries_of(source, writing, name, form), load_phoneset(analyzer.language, name)
            result = annotated("|=_|".join(map("=".join, entries)), analyzer=analyzer)
            assert result.warnings == [] and len(entries) > len(lines) / 2, (name, form)
            alphabet = Conventions(analyzer.language, phoneset.table).of([], "x").alphabets[0]
            found, start = {word.start: word for word in result.speakers[0].words}, 0
            for word, phones in entries:
                timed, theirs, case = found[start], [alphabet[label] for label in phones.split()], (word, name, form)
                start += len(theirs) + 1
                if timed.spoken.word.word != word:  # it is cut up in a sentence
                    continue
                forms = (Pronunciation(own) for own, _ in phoneset.variants(timed.reading.pronunciation.notation))
                assert [own.bare for own in theirs] in [[alphabet[p].bare for p in own.phones] for own in forms], case
                if form == "kaldi" and not phoneset.stress_marks:
                    assert sum(span.stress == 1 for span in timed.spans) == sum(own.stress == 1 for own in theirs), case
                if analyzer.language.code == "zh":
                    assert [s.tone for s in timed.spans if s.tone] == [own.tone for own in theirs if own.tone], case

    return check


@pytest.mark.parametrize("code", language_codes())
def test_whatever_dict_writes_annotate_matches(code, round_trip):
    from wordfreq import top_n_list

    words = random.Random(0).sample(top_n_list(code, 3000), 40)
    round_trip([TEXTS[code], *words], analyzer_of(code, sandhi=True), analyzer_of(code).with_audio())


@pytest.mark.parametrize(
    ("code", "spec", "syllables", "stress"),
    [
        ("zh", "好=x aw˥˩", "xau", "˥˩"),
        ("zh", "好=x aw˨˩˦", "xau", "˨˩˦"),
        ("zh", "好=h ao4", "xau", "˥˩"),
        ("zh", "好=hao4|吗=ma5", "xau ma", "˥˩ 0"),
        ("zh", "你=n i2|好=h ao3", "ni xau", "˧˥ ˨˩˦"),
        ("zh", "天=tʰ j e˥˩ n", "tʰjɛn", "˥˩"),
        ("zh", "想=ɕ a˨˩˦ ŋ|桌子=ʈʂ w o˥ ts z̩˩", "ɕjaŋ ʈʂwo tsɹ̩", "˨˩˦ ˥ 0"),
        ("zh", "有=y ou3|水=sh ui3|去=q u4", "jou ʂwei tɕʰy", "˨˩˦ ˨˩˦ ˥˩"),
        ("en", "the=DH AH0|record=R IH0 K AO1 R D", "ðə ɹɪ kɔɹd", "0 0 1"),
        ("en", "the=DH AH0|import=IH0 M P AO1 R T", "ðə ɪm pɔɹt", "0 0 1"),
        ("en", "banana=B AH1 N AE0 N AH2", "bə næ nə", "1 0 2"),
        ("tr", "ordu=o1 ɾ d u|geldi=ɟ e l d i1", "oɾ du ɟel di", "1 0 0 1"),
        ("tr", "ışık=1_B S_I 11_I k_E", "ɯ ʃɯk", "0 1"),
        ("tr", "kitap=K IY1 T AA0 P", "ci tap", "0 1"),
        ("es", "la=l a1|casa=k a1 s a", "la ka sa", "0 1 0"),
        ("it", "piede=p i e d e|pizza=p i t͡s a", "pjɛ de pit tsa", "1 0 1 0"),
        ("ro", "lupi=l̪ u p i", "lupʲ", "1"),
    ],
)
def test_the_aligners_marks_count(code, spec, syllables, stress, annotated, labels):
    analyzer = analyzer_of(code)
    if code == "es":
        analyzer.language.proclitics |= {"la"}
    result = annotated(spec, analyzer=analyzer).grid
    assert (labels(result, "syllables"), labels(result, "stress")) == (syllables.split(), stress.split())


@pytest.mark.parametrize(
    ("code", "spec", "reading"),
    [("zh", "好=x aw˥˩", "xau˥˩"), ("ja", "間=m a", "ma"), ("ja", "間=a i d a", "a"), ("ja", "家=ɯ tɕ i", "ɯ")],
)
def test_the_aligner_chooses_the_reading(code, spec, reading, annotated, labels):
    (found,) = labels(annotated(spec, analyzer=analyzer_of(code), tiers=TIERS).grid, "pronunciation")
    assert found.startswith(reading) and found.count(".") == max(0, sum(map(spec.count, "aiɯ")) - 1)


@pytest.mark.parametrize(
    ("code", "spec"),
    [
        ("fr", "cours=K u R"),
        ("fr", "petit=P AX T i|cours=K u R|matin=M a T E~"),
        ("fr", "tout=T u|lit=L i|dit=D i|vu=V y"),
        ("tr", "ışık=ı ş ı k|göz=g ö z|can=c a n"),
        ("tr", "ev=P1 P2|su=P3 P4"),
        ("de", "schach=sh a ch|singen=z i ng ax n"),
        ("tr", "|".join(["kitap=m a s a"] * 5)),
    ],
)
def test_an_unknown_set_is_refused(code, spec, annotated):
    with pytest.raises(HeceError, match=r"Check --lang.* give --phones a table"):
        annotated(spec, analyzer=analyzer_of(code))


def test_a_table_is_the_way_out(annotated, labels, save):
    french = analyzer_of("fr")
    table = load_phoneset(french.language, save("t.csv", "k,K\nʁ,R\nreads,RR,ʁ\n")).table
    assert labels(annotated("cours=K u R|cours=K u RR", analyzer=french, phones=table).grid, "syllables") == ["kuʁ"] * 2


def test_a_stray_label_costs_only_its_word(annotated, labels):
    result = annotated("|".join(["ev=e v"] * 4) + "|su=sx u")
    assert labels(result.grid, "syllables") == ["ev"] * 4 and '"sx" is unknown' in result.warnings[0]


@pytest.mark.parametrize(
    ("code", "spec", "syllables"),
    [
        ("en", "damon=d eI m @ n|fried=f r aI d", ["deɪ", "mən", "fɹaɪd"]),
        ("en", "year=j ɪ ɚ", ["jɪɚ"]),
        ("ru", "мать=m a t'|жил=z` 1 5", ["matʲ", "ʐɨɫ"]),
        ("tr", "kar=k ɑ ɹ|tavuk=t ɑ ʋ ʊ k", ["kaɾ", "ta", "βuk"]),
    ],
)
def test_xsampa_and_other_ipa_are_still_read(code, spec, syllables, annotated, labels):
    assert labels(annotated(spec, analyzer=analyzer_of(code)).grid, "syllables") == syllables


def test_a_warning_that_repeats_is_printed_once(hece, grid, save, tmp_path):
    for name in "ab":
        save(f"in/{name}.TextGrid", grid("zort=spn|ev=e v|zort=spn|pırt=spn" if name == "a" else "zort=spn"))
    lines = hece("annotate", tmp_path / "in", "-o", tmp_path / "out").stderr.splitlines()
    assert [line.partition(" s: ")[2] for line in lines[:2]] == [
        '"zort": the aligner had no phones for it (spn). (3 times, in 2 files)',
        '"pırt": the aligner had no phones for it (spn).',
    ]
    assert lines[2] == 'Read 2 alignments as TextGrid; tiers "words", "phones"; phones in ipa.'


@pytest.mark.parametrize(
    ("phones", "stress"),
    [
        ("k a t i l u m ˈa ˈi ˈu", "1 0"),
        ("k a t i l u m a1 i1 u1", "1 0"),
        ("K AA0 T IY0 L UW0 M AA1 IY1 UW1", "1 0"),
        ("k A t I 5 U m A: I: U:", "0 0"),
        ("p01 p02 p03 p04 p05 p06 p07 p02 p04 p06", "0 0"),
    ],
)
def test_a_learnt_language_in_any_phones(phones, stress, hece, grid, labels, round_trip, rows, save, tmp_path):
    """The last three phones are those of a word's first vowel."""
    phone = dict(zip("katilumAIU", phones.split(), strict=True))
    words = ["".join(letters) for letters in product("ktlm", "aiu", "ktlm", "aiu")]
    said = {word: " ".join(phone[letter] for letter in word[0] + word[1].upper() + word[2:]) for word in words}
    folder = tmp_path / "language"
    hece("learn", save("a.dict", "".join(f"{word}\t{own}\n" for word, own in said.items())), "-o", folder)
    hece("dict", "-", "-o", tmp_path / "kaldi", "--format", "kaldi", "--lang", folder, stdin="kati")
    assert rows(tmp_path / "kaldi/lexicon.txt")[1] == ["kati", *said["kati"].split()]
    learnt = Analyzer(str(folder))
    round_trip([*words[::9], "katilu", "mulikata", "tam"], learnt, learnt.with_audio())

    source = save("a.TextGrid", grid(f"kati={said['kati']}|muli={said['mula']}|lili={said['kuka']}"))
    result = hece("annotate", source, "-o", source, "--lang", folder, "--tiers", "all")
    assert "2 of 3" in result.stderr
    assert labels(source, "shape") == ["CV"] * 4 and labels(source, "stress") == stress.split() * 2
    assert labels(source, "syllables")[1] == phone["t"] + phone["i"]
    assert labels(source, "written-syllables")[:2] == ["ka-ti", "mu-li"]


def test_english_under_another_language_is_noticed(hece, grid, labels, save, tmp_path):
    spec = "the=DH AH0|afternoon=AE2 F T ER0 N UW1 N|was=W AH0 Z|better=B EH1 T ER0"
    source, target = save("a.TextGrid", grid(spec)), tmp_path / "b.TextGrid"
    assert "use --lang en" in hece("annotate", source, "-o", tmp_path / "c.TextGrid").stderr
    assert "Warning" not in hece("annotate", source, "-o", target, "--lang", "en").stderr
    assert labels(target, "stress") == list("0201010")


def test_secondary_stress_is_2_where_the_phones_have_no_marks(annotated, labels):
    assert labels(annotated("afternoon=æ f t ɚ n ʉː n", analyzer=analyzer_of("en")).grid, "stress") == ["2", "0", "1"]
