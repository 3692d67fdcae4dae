import sys

import pytest

from hece import Analyzer
from lexicon.errors import HeceError
from lexicon.languages.ru.dictionary import Dictionary
from lexicon.packages import Index, pack_index

WORDS = """
костра kɐ.ˈstra  молоко mə.ɫɐ.ˈko  пять ˈpʲætʲ  семья sʲɪ.ˈmʲja  объём ɐ.ˈbjɵm  жена ʐɨ.ˈna  лодка ˈɫot.kə
просьба ˈpro.zʲbə  гвоздь ˈɡvosʲtʲ  сделать ˈzʲdʲe.ɫətʲ  счастье ˈɕːæ.sʲtʲje  учиться ʊ.ˈtɕi.tsə  солнце ˈson.tsə
нового ˈno.və.və  много ˈmno.ɡə  что ˈʂto  сегодня sʲɪ.ˈvodʲ.nʲə  модель mɐ.ˈdɛlʲ  ванна ˈvan.nə  класс ˈkɫas
самолет sə.mɐ.ˈlʲɵt  еще jɪ.ˈɕːɵ  все ˈfsʲe  всё ˈfsʲɵ  трехэтажный trʲɵ.xɨ.ˈta.ʐnɨj  кто-то ˈkto.tə
по-русски pɐ.ˈru.skʲɪ  МГУ ɛm.ɡɛ.ˈu  США sɛ.ʂɛ.ˈa  ГИБДД ɡʲɪ.bɛ.dɛ.ˈdɛ
НАТО ˈna.tə  за́мок ˈza.mək  замо́к zɐ.ˈmok
двадцатипроцентная dvət.tsə.tʲɪ.prɐ.ˈtsɛnt.nə.jə  приводят prʲɪ.ˈvo.dʲət
твоему tvə.jɪ.ˈmu  четырёхсот tɕɪ.tɨ.rʲɵx.ˈsot  трёхсотый trʲɵx.ˈso.tɨj  его jɪ.ˈvo
""".split()  # noqa: SIM905


@pytest.mark.parametrize(("word", "ipa"), list(zip(WORDS[::2], WORDS[1::2], strict=True)))
def test_a_word_is_pronounced(russian, word, ipa):
    reading = russian.readings(word)[0]
    assert (reading.ipa, reading.source) == (ipa, "lexicon")


@pytest.mark.parametrize("word", [*WORDS[::2], "замок", "руки", "в", "глокая", "берег", "городами", "Иванов"])
def test_a_dictionary_has_the_pronunciations_of_the_readings(russian, word):
    readings, variants = russian.readings(word), russian.variants(word)
    shares = {}
    for reading in readings:
        notation = reading.pronunciation.notation
        shares[notation] = shares.get(notation, 0) + reading.probability
    assert (variants.source, list(variants.probabilities)) == (readings[0].source, list(shares))
    assert variants.probabilities == pytest.approx(shares)
    assert sum(shares.values()) == pytest.approx(1)


@pytest.mark.parametrize(
    ("word", "ipa"), [("бармаглотизация", "bər.mə.ɡɫə.tʲɪ.ˈza.tsɨ.jə"), ("бармаглотенок", "bər.mə.ɡɫɐ.ˈtʲɵ.nək")]
)
def test_an_unknown_word_is_stressed_by_analogy_and_marked(russian, word, ipa):
    reading = russian.readings(word)[0]
    assert (reading.ipa, reading.source) == (ipa, "guess")


@pytest.mark.parametrize(
    ("word", "ipas"),
    [("замок", {"ˈza.mək", "zɐ.ˈmok"}), ("мука", {"ˈmu.kə", "mʊ.ˈka"}), ("берег", {"ˈbʲe.rʲɪk", "bʲɪ.ˈrʲɵk"})],
)
def test_a_homograph_keeps_its_readings(russian, word, ipas):
    assert {reading.ipa for reading in russian.readings(word)} == ipas


@pytest.mark.parametrize(
    ("word", "ipa"), [("Комарова", "kə.mɐ.ˈro.və"), ("Трофимова", "trɐ.ˈfʲi.mə.və"), ("Богданыч", "bɐɡ.ˈda.nɨtɕ")]
)
def test_a_name_follows_the_word_that_it_comes_from(russian, word, ipa):
    assert russian.readings(word)[0].ipa == ipa


@pytest.mark.parametrize(("word", "ipa"), [("Ткаченко", "tkɐ.ˈtɕen.kə"), ("Ющенко", "ˈjʉ.ɕːɪn.kə")])
def test_a_surname_in_enko_is_stressed_there_unless_it_is_listed(russian, word, ipa):
    assert russian.readings(word)[0].ipa == ipa


def test_each_analysis_has_its_own_stress(russian):
    assert {(reading.analysis.split("+")[3], reading.ipa) for reading in russian.readings("реки")} == {
        ("Sg", "rʲɪ.ˈkʲi"),
        ("Pl", "ˈrʲe.kʲɪ"),
    }


@pytest.mark.parametrize(
    ("line", "ipa"),
    [("две руки", "rʊ.ˈkʲi"), ("мои руки", "ˈru.kʲɪ"), ("из города", "ˈɡo.rə.də"), ("новые города", "ɡə.rɐ.ˈda")],
)
def test_context_ranks_a_homograph(russian, line, ipa):
    assert russian.analyze(line).words[-1].readings[0].ipa == ipa


def test_a_preposition_leans_on_the_next_word(russian):
    sentence = russian.analyze("В саду, с другом.")
    assert [(word.readings[0].ipa, word.accented) for word in sentence.words] == [
        ("f", False),
        ("sɐ.ˈdu", True),
        ("z", False),
        ("ˈdru.ɡəm", True),
    ]
    assert [token.phrase_break for token in sentence.tokens if not token.words] == ["minor", "major"]


def test_an_initial_is_the_name_of_its_letter(russian):
    assert [word.readings[0].ipa for word in russian.analyze("В. С. Иванов").words[:2]] == ["ˈvɛ", "ˈɛs"]


def test_sandhi_voices_and_backs_across_words(russian):
    analyzer = Analyzer("ru", sandhi=True)
    assert [word.readings[0].ipa for word in analyzer.analyze("брат был в игре, Иван").words] == [
        "ˈbrad",
        "ˈbɨɫ",
        "v",
        "ɨ.ˈɡrʲe",
        "ɪ.ˈvan",
    ]
    assert list(analyzer.variants("брат").probabilities) == ["ˈ b r a t", "ˈ b r a d"]


def test_the_users_lexicon_wins(russian, tmp_path):
    path = tmp_path / "words.tsv"
    path.write_text("творог\tтво́рог\nмолоко\t/mo.ɫo.ˈko/\n", encoding="utf-8")
    analyzer = Analyzer("ru", lexicons=[path])
    assert [(r.ipa, r.source) for r in analyzer.readings("творог")] == [("ˈtvo.rək", "user")]
    assert list(analyzer.variants("молоко").probabilities) == ["m o . ɫ o . ˈ k o"]


@pytest.mark.parametrize("encoding", ["cp1251", "koi8-r", "cp866"])
def test_a_dictionary_is_made_from_a_legacy_encoding(russian, hece, tmp_path, encoding):
    (tmp_path / "text.txt").write_bytes("Мы сидели у костра и читали 2 книги.\n".encode(encoding))
    result = hece("dict", "--lang", "ru", tmp_path / "text.txt", "-o", tmp_path / "ru.dict", "--jobs", 1)
    assert result.exit_code == 0, result.output
    heads = {line.split()[0] for line in (tmp_path / "ru.dict").read_text(encoding="utf-8").splitlines()}
    assert {"костра", "две", "книги"} <= heads


def test_without_the_extra_the_error_gives_the_install_command(monkeypatch):
    monkeypatch.setitem(sys.modules, "pymorphy3", None)
    with pytest.raises(HeceError, match=r'pip install "\.\[ru\]"'):
        Analyzer("ru").normalize("дом")


@pytest.mark.parametrize(
    ("word", "ipa", "source"),
    [
        ("Google", "ˈɡuɡɫ", "lexicon"),
        ("Zoom", "ˈzum", "guess"),
        ("meeting", "ˈmʲi.tʲɪnk", "guess"),
        ("USB", "jʊ.ɛ.ˈzbʲi", "guess"),
    ],
)
def test_a_latin_word_stays_in_the_transcript(russian, word, ipa, source):
    [_, said] = russian.analyze(f"в {word}").words
    assert (said.word, said.readings[0].ipa, said.readings[0].source) == (word.lower(), ipa, source)
    assert russian.variants(word) == (source, {said.readings[0].pronunciation.notation: 1.0})


def test_the_table_for_dictionaries_gives_what_the_rules_give(russian, tmp_path, monkeypatch):
    words = ["замок", "руки", "еще", "в", "молоко", "глокая"]
    listed = Index(pack_index((word, "") for word in words))
    russian.language.variants_of(words)  # loads the grammars before the cache moves
    monkeypatch.setenv("HECE_CACHE", str(tmp_path))
    table = Dictionary(listed, russian.language.variants)
    assert [table.get(word) for word in words] == [russian.language.variants(word) for word in words]
    assert table.get("дом") is None
