"""`annotate` reads every phone set back, follows aligned tones and stress, and refuses a set that it does not know."""

import random
from functools import cache

import pytest

from annot.tiers.building import TIERS
from annot.tiers.conventions import Conventions
from hece import Analyzer, HeceError, make_dictionary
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
    "ja": "家の間で、間に合わない家族は1本と3本の東京の学校です",
}
analyzer_of = cache(Analyzer)


@pytest.mark.parametrize("code", TEXTS)
def test_whatever_dict_writes_annotate_matches(code, annotated, write, tmp_path):
    """Each entry must lead back to a reading that is written so, stress and tones included."""
    from wordfreq import top_n_list

    source = write("in.txt", "\n".join([TEXTS[code], *random.Random(0).sample(top_n_list(code, 3000), 40)]))
    writing, analyzer = analyzer_of(code, sandhi=True), analyzer_of(code).with_audio()
    for name in phoneset_names(analyzer.language):
        path, phoneset = tmp_path / name, load_phoneset(analyzer.language, name)
        make_dictionary(source, path, analyzer=writing, phones=name, format="kaldi", layout="lines")
        entries = [line.split(" ", 1) for line in (path / "lexicon.txt").read_text("utf-8").splitlines()[1:]]
        entries = [(word, phones) for word, phones in entries if phones != "SPN"]
        result = annotated("|=_|".join(map("=".join, entries)), analyzer=analyzer)
        assert result.warnings == [], name
        alphabet = Conventions(analyzer.language, phoneset.table).of([], "x").alphabets[0]
        found, start = {word.start: word for word in result.speakers[0].words}, 0
        for word, phones in entries:
            timed, theirs = found[start], [alphabet[label] for label in phones.split()]
            start += len(theirs) + 1
            if timed.spoken.word.word == word:  # the others are cut up in a sentence
                forms = (Pronunciation(form) for form, _ in phoneset.variants(timed.reading.pronunciation.notation))
                assert [own.bare for own in theirs] in [[alphabet[p].bare for p in form.phones] for form in forms], word
                assert sum(span.stress == 1 for span in timed.spans) == sum(own.stress == 1 for own in theirs), word
                if code == "zh":
                    assert [s.tone for s in timed.spans if s.tone] == [own.tone for own in theirs if own.tone], word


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
