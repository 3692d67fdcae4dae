import pytest


def analyses(turkish, word):
    return {reading.analysis for reading in turkish.readings(word) if reading.source == "lexicon"}


@pytest.mark.parametrize(
    ("word", "analysis"),
    [
        ("evlerimizden", "ev+Noun+A3pl+P1pl+Abl"),
        ("kitabı", "kitap+Noun+A3sg+Pnon+Acc"),
        ("rengi", "renk+Noun+A3sg+P3sg+Nom"),
        ("burnu", "burun+Noun+A3sg+P3sg+Nom"),
        ("reddi", "ret+Noun+A3sg+P3sg+Nom"),
        ("saatler", "saat+Noun+A3pl+Pnon+Nom"),
        ("suyun", "su+Noun+A3sg+Pnon+Gen"),
        ("neyin", "ne+Pron+Ques+A3sg+Pnon+Gen"),
        ("bana", "ben+Pron+Pers+A1sg+Pnon+Dat"),
        ("onunla", "o+Pron+Pers+A3sg+Pnon+Ins"),
        ("birbirimize", "birbiri+Pron+Quant+A3sg+P1pl+Dat"),
        ("buzdolabına", "buzdolabı+Noun+A3sg+Pnon+Dat"),
        ("buzdolapları", "buzdolabı+Noun+A3pl+Pnon+Nom"),
        ("dünkü", "dün+Noun+Time+A3sg+Pnon+Nom^DB+Adj+Rel"),
        ("evdekini", "ev+Noun+A3sg+Pnon+Loc^DB+Adj+Rel^DB+Noun+Zero+A3sg+Pnon+Acc"),
        ("evdeymişsiniz", "ev+Noun+A3sg+Pnon+Loc^DB+Verb+Zero+Narr+A2pl"),
        ("üçte", "üç+Num+Card^DB+Noun+Zero+A3sg+Pnon+Loc"),
        ("miydin", "mi+Ques+Past+A2sg"),
        ("diyor", "de+Verb+Pos+Prog1+A3sg"),
        ("yiyecek", "ye+Verb+Pos+Fut+A3sg"),
        ("söylüyor", "söyle+Verb+Pos+Prog1+A3sg"),
        ("gider", "git+Verb+Pos+Aor+A3sg"),
        ("alır", "al+Verb+Pos+Aor+A3sg"),
        ("gelmem", "gel+Verb+Neg+Aor+A1sg"),
        ("çevrildi", "çevir+Verb^DB+Verb+Pass+Pos+Past+A3sg"),
        ("yaptırttı", "yap+Verb^DB+Verb+Caus^DB+Verb+Caus+Pos+Past+A3sg"),
        ("gelemeyebilir", "gel+Verb^DB+Verb+Able+Neg^DB+Verb+Able+Aor+A3sg"),
        ("geliverdi", "gel+Verb+Pos^DB+Verb+Hastily+Past+A3sg"),
        ("geldikçe", "gel+Verb+Pos^DB+Adv+AsLongAs"),
        ("gidicem", "git+Verb+Pos+Fut+A1sg"),
        ("geliyom", "gel+Verb+Pos+Prog1+A1sg"),
        ("ANKARA'YA", "Ankara+Noun+Prop+A3sg+Pnon+Dat"),
        ("ankaraya", "Ankara+Noun+Prop+A3sg+Pnon+Dat"),
        ("ISPARTA", "Isparta+Noun+Prop+A3sg+Pnon+Nom"),
        ("tbmmde", "TBMM+Noun+Abbr+A3sg+Pnon+Loc"),
        ("Bakanlığı'na", "bakanlık+Noun+A3sg+P3sg+Dat"),
        (
            "sağlamlaştırdığımızdaki",
            "sağlam+Adj^DB+Verb+Become^DB+Verb+Caus+Pos^DB+Noun+PastPart+A3sg+P1pl+Loc^DB+Adj+Rel",
        ),
    ],
)
def test_a_word_has_its_analysis(turkish, word, analysis):
    assert analysis in analyses(turkish, word)


@pytest.mark.parametrize(
    "word", ["evlar", "kitabda", "kitapı", "saatlar", "gitiyor", "arayor", "deyecek", "gelar", "evlilili"]
)
def test_what_the_grammar_forbids_is_only_guessed(turkish, word):
    assert {reading.source for reading in turkish.readings(word)} == {"guess"}


def test_karin_has_the_seven_pairs_of_the_paper(turkish):
    pairs = [(reading.analysis, dict(reading.notations)["sampa"]) for reading in turkish.readings("karın")]
    assert sorted(pairs) == [
        ("kar+Noun+A3sg+P2sg+Nom", 'ca:-"r1n'),
        ("kar+Noun+A3sg+P2sg+Nom", 'ka-"r1n'),
        ("kar+Noun+A3sg+Pnon+Gen", 'ca:-"r1n'),
        ("kar+Noun+A3sg+Pnon+Gen", 'ka-"r1n'),
        ("kar+Verb+Pos+Imp+A2pl", '"ka-r1n'),
        ("karı+Noun+A3sg+P2sg+Nom", 'ka-"r1n'),
        ("karın+Noun+A3sg+Pnon+Nom", 'ka-"r1n'),
    ]


def test_morphemes_make_up_the_word(turkish):
    assert [morpheme.text for morpheme in turkish.readings("kitaplarımızdaydı")[0].morphemes] == [
        "kitap", "lar", "ımız", "da", "ydı",
    ]  # fmt: skip


def test_an_unknown_root_is_guessed_with_the_suffix_grammar(turkish):
    best = turkish.readings("zımbırtlaklarımızdaydı")[0]
    assert (best.source, best.analysis) == ("guess", "zımbırtlak+Noun+A3pl+P1pl+Loc^DB+Verb+Zero+Past+A3sg")
    assert best.ipa.endswith("ˈdaj.dɯ")
