import re
from functools import cache
from itertools import product

import pytest

from annot.vocabulary.marks import PhoneWriter
from hece import Analyzer, HeceError
from lexicon.languages import language_codes
from lexicon.phonesets import PhoneSet, load_phoneset, phoneset_names

MODELS = {
    "tr": "turkish_mfa", "de": "german_mfa", "ru": "russian_mfa", "es": "spanish_mfa", "fr": "french_mfa",
    "it": "italian_cv", "ro": "romanian_cv", "zh": "mandarin_mfa", "ja": "japanese_mfa", "en": "english_mfa",
}  # fmt: skip
# Each word's first entry, or after a bar a later one.
ENTRIES = {
    "tr": "ağaç=aː tʃ, anne=a n̪ː e, dağ=d̪ aː, değil=d̪ e j i ʎ, hiç=ç i tʃ, olduğu=o ɫ d̪ uː, sanki=s̪ a ɲ c i",
    "de": "kind=cʰ ɪ n t, stein=ʃ t aj n, apfel=a pf ə l|a pf l̩, tor=tʰ oː ɐ, manche=m a ɲ ç ə, auto=aw tʰ ɔ",
    "ru": "кит=c i t̪, няня=ɲ æ ɲ ə, отдых=o d̪ː ɨ x, цена=t̪s̪ ɨ n̪ a, щи=ɕː i, люк=ʎ u k",
    "es": "dedo=d̪ e ð o, ángel=a ɲ ç e l, aire=a i ɾ e, yo=ɟʝ o, cuerpo=k w e r p o, banco=b a ŋ k o, actor=a ɣ t̪ o ɾ",
    "fr": "qui=c i, lit=ʎ i, mieux=mʲ ø, brun=b ʁ ɛ̃, panier=p a ɲ e, soleil=s ɔ l ɛ j|s o l ɛ j",
    "it": "pizza=p i t͡s a, piede=p i e d e, caffè=k a fː ɛ, figlio=f i ʎ o, scopa=s k o p a, oggi=o d͡ʒː i",
    "ro": "țară=t̪s a r̪ ɜ, soare=s̪ o a r̪ e, lupi=l̪ u p i|l̪ u p, iarnă=i a r̪ n̪ ɜ",
    "zh": "想=ɕ a˨˩˦ ŋ, 二=ʔ o˥˩ ɻ, 桌子=ʈʂ w o˥ ts z̩˩, 孩子=x aj˧˥ ts z̩˧, 学=ɕʷ e˧˥, 日=ʐ̩˥˩, 同=tʷ u˧˥ ŋ",
    "ja": "学校=ɡ a kː oː, 数学=s ɨː ɡ a k ɯ, 好き=s ɨ c i|s ɨ̥ c i, 電話=d e ɰ̃ w a, 火事=k a ʑ i, みんな=mʲ i nː a",
}
analyzer_of = cache(Analyzer)


def models_of(code):
    return {"mfa": MODELS[code]} | ({"arpabet": "english_us_arpa"} if code == "en" else {})


def written(code, name, notation):
    phoneset = set_of(code, name)
    return [PhoneWriter(phoneset, None, False).write(form) for form, _ in phoneset.variants(notation)]


@cache
def set_of(code, name):
    return load_phoneset(analyzer_of(code).language, name)


@pytest.mark.parametrize("code", ENTRIES)
def test_entries_follow_the_models_conventions(code):
    for entry in ENTRIES[code].split(", "):
        word, first, *later = re.split("[=|]", entry)
        found = written(code, "mfa", analyzer_of(code).readings(word)[0].pronunciation.notation)
        assert found[0] == first and set(later) <= set(found), word


def rows_of_phones(language):
    """Each phone at both edges of a word under each stress, and each pair within one."""
    vowel = min(language.vowels)
    for phone, stress in product(sorted(language.phones), ("", "ˈ ", "ˌ ")):
        yield from (f"{stress}{phone} . {vowel}", f"{vowel} . {stress}{phone}")
    for one, two in product(sorted(language.phones), repeat=2):
        yield f"{vowel} {one} . ˈ {two} {vowel}"


def strays(language, phoneset):
    """The phones that it writes and its model lacks, each with a row of ours that leads to it."""
    writer, listed = PhoneWriter(phoneset, None, False), set(phoneset.table.inventory)
    return {
        phone: notation
        for notation in rows_of_phones(language)
        for form, _ in phoneset.variants(notation)
        for phone in re.sub("[˥-˩]", "", writer.write(form)).split()
        if phone not in listed
    }


@pytest.mark.parametrize("code", language_codes())
def test_every_phone_maps_into_the_models_list(code):
    language = analyzer_of(code).language
    sets = {name: own for name in phoneset_names(language) if (own := set_of(code, name)).table.model}
    assert {name: own.table.model[0] for name, own in sets.items()} == models_of(code)
    for name, phoneset in sets.items():
        assert strays(language, phoneset) == {}, f"Add a row to lexicon/languages/{code}/phones/{name}.tsv."


def test_a_phone_without_a_row_is_noticed():
    language, table = analyzer_of("es").language, set_of("es", "mfa").table
    without = table._replace(rows=tuple(row for row in table.rows if row[0] != "t"))
    assert list(strays(language, PhoneSet(language, without))) == ["t"]


@pytest.mark.parametrize("code", language_codes())
def test_no_phone_stays_ipa_in_an_ascii_set(code):
    language = analyzer_of(code).language
    for name in {"sampa", "acapela", "romaji", "pinyin"}.intersection(phoneset_names(language)):
        for phone in language.phones:
            forms = (written(code, name, row)[0] for row in (f"{min(language.vowels)} {phone}", f"{phone} ^˥"))
            assert any(re.sub("[˥ê]", "", form).isascii() for form in forms), (name, phone)


@pytest.mark.parametrize("code", MODELS)
def test_the_inventory_is_the_models_own(code, shared):
    for name, model in models_of(code).items():
        listed = re.sub("[˥-˩]", "", (shared / "mfa" / "phones" / f"{model}.txt").read_text("utf-8")).split()
        assert {phone for phone in set_of(code, name).table.inventory if phone[0] != "^"} == set(listed)


def test_every_mandarin_vowel_has_every_tone_in_the_model(shared):
    listed = set((shared / "mfa" / "phones" / "mandarin_mfa.txt").read_text("utf-8").split())
    tones = ["", " ^˥", " ^˧˥", " ^˨˩˦", " ^˥˩"]
    for vowel, one, two in product(analyzer_of("zh").language.vowels, tones, tones):
        assert set(written("zh", "mfa", f"{vowel}{one} . {vowel}{two}")[0].split()) <= listed


def test_pinyin():
    notations = (analyzer_of("zh").readings(word)[0].pronunciation.notation for word in ("朋友们", "学", "水", "吗"))
    found = [written("zh", "pinyin", notation)[0] for notation in notations]
    assert found[0].startswith("p eng2 iou") and found[1:] == ["x ve2", "sh uei3", "m a5"]


def test_a_stress_digit_is_written_once():
    arpabet = set_of("en", "arpabet")
    notation = arpabet.convert("ˈ s ɪ . t i")
    assert [PhoneWriter(arpabet, stress, False).write(notation) for stress in (None, True, False)] == [
        "S IH1 T IY0", "S IH1 T IY0", "S IH T IY",
    ]  # fmt: skip


def test_the_stress_mark_passes_over_a_glide_written_as_a_vowel():
    italian = set_of("it", "mfa")
    assert PhoneWriter(italian, True, False).write(italian.convert("ˈ p j ɛ . d e")) == "p i e1 d e"


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("include\tsampa\t\nɣ\tG,\t\nʔ\t\t\n\t\t\n", "utf-16"),
        ('Hece,Mine\r\n# notes,\r\ninclude,sampa\r\nɣ,"G,"\r\nʔ,\r\n', "utf-8-sig"),
        ('sep=;\n"IPA";"benimki"\n"include sampa";\n"ɣ";"G,"\n"ʔ";""\n', "utf-8"),
        ("Our phones;;\n;;\nIPA;Lab;Notes\ninclude sampa;;\nɣ;G,;soft g\n;;rare ones\nʔ;;saat\n", "utf-8"),
        ("Example;Mine;Hece\ninclude;sampa;\ndağ;G,;ɣ\nsaat;;ʔ\n", "utf-8"),
    ],
)
def test_tables_saved_from_a_spreadsheet(text, encoding, turkish, write):
    phoneset = load_phoneset(turkish.language, write("t.csv", text.encode(encoding)))
    assert phoneset.convert("ʔ a . ˈ ɣ a tʃ") == "a . ˈ G, a tS"


def test_a_mistyped_first_row_is_no_heading(turkish, write):
    with pytest.raises(HeceError, match=r't\.csv:1: "sh" is no phone'):
        load_phoneset(turkish.language, write("t.csv", "sh,S\na,A\n"))


def test_a_third_column_may_be_the_phones_and_is_refused(turkish, write):
    with pytest.raises(HeceError, match=r't\.csv:2: .* head it "notes"'):
        load_phoneset(turkish.language, write("t.csv", "Hece,SAMPA,Mine\nʃ,S,sh\n"))


def test_french_e_has_an_open_variant_in_a_closed_syllable():
    assert written("fr", "mfa", "d e s . ˈ t ɛ̃") == ["d e s t ɛ̃", "d ɛ s t ɛ̃"]
    assert written("fr", "mfa", "e . ˈ t e") == ["e t e"]
