import gzip
import subprocess
import sys
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hece import Analyzer, HeceError
from lexicon.languages import load_language
from lexicon.text.decoding import LONGEST_LINE, Decoder, decode

TEXT = "Işık Ankara'nın dağına vurdu.\nÇocuk güldü.\nİzmir şehri\n"
SPOKEN = "ışık ankara'nın dağına vurdu\nçocuk güldü\nizmir şehri\n"
SAVED = {
    **{name: TEXT.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-be")},
    "cp1254": TEXT.replace("'", "’").encode("cp1254"),
    "iso-8859-9": TEXT.encode("iso-8859-9"),
    "nfd": unicodedata.normalize("NFD", TEXT).encode(),
    "crlf": TEXT.replace("\n", "\r\n").encode(),
    "cr": TEXT.replace("\n", "\r").encode(),
    "no final newline": TEXT.rstrip().encode(),
    "spaces": TEXT.replace(" ", "\xa0\u200b").replace("vurdu", "vur\xaddu").encode(),
    "capitals": "IŞIK ANKARA'NIN DAĞINA VURDU.\nÇOCUK GÜLDÜ.\nİZMİR ŞEHRİ\n".encode("cp1254"),
    **{mark: TEXT.replace("'", mark).encode() for mark in "’ʼ`´"},
}


@pytest.mark.parametrize("form", SAVED)
def test_every_way_to_save_gives_the_same_words(form, hece, write, read, turkish):
    assert hece("normalize", stdin=SAVED[form]).stdout == SPOKEN
    for path in (write("düz metin.txt", SAVED[form]), write("packed.gz", gzip.compress(SAVED[form]))):
        assert [turkish.normalize(utterance.text) for utterance in read(path)] == SPOKEN.splitlines()


@pytest.mark.parametrize(
    ("code", "text", "encoding"),
    [
        ("tr", "ş", "cp1254"),
        ("tr", "café açık", "cp1254"),
        ("ru", "Привет, мир. Как дела?", "cp1251"),
        ("ru", "Привет, мир. Как дела?", "koi8-r"),
        ("ru", "привет", "utf-16-le"),
        ("de", "Größe und Übung", "cp1252"),
        ("zh", "我们是学生。\n", "gb18030"),
        ("zh", "我们是学生。\n", "utf-16-be"),
        ("ja", "これは日本語です。\n", "shift_jis"),
        ("ja", "これは日本語です。\n", "euc_jp"),
        ("ja", "これは日本語です。\n", "iso2022_jp"),
    ],
)
def test_the_language_decides_among_code_pages(code, text, encoding):
    assert decode(text.encode(encoding), "a.txt", load_language(code)) == text


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("iyi\nПривет мир\n".encode("cp1251"), "a.txt:2: not UTF-8, nor Turkish .* --encoding"),
        ("ışık çok güzel\n".encode("cp857"), "a.txt:1: not UTF-8, nor Turkish .* --encoding"),
        ("ışık\n".encode() + "dağ\n".encode("cp1254"), "a.txt:2: this line is not UTF-8.*--encoding cp1254"),
        ("ışık dağı".encode()[:-1], "a.txt:1: this line is not UTF-8"),
        (TEXT.encode("utf-16")[:-1], "a.txt: broken UTF-16"),
        (bytes(range(256)) * 4, "a.txt: not a text file"),
    ],
)
def test_what_cannot_be_told_is_refused(data, message, turkish):
    with pytest.raises(HeceError, match=message):
        decode(data, "a.txt", turkish.language)


def test_a_named_encoding_is_for_the_lines_that_are_not_unicode(turkish):
    assert decode("ışık\n".encode() + "dağ\n".encode("cp857"), "a", turkish.language, "cp857") == "ışık\ndağ\n"
    with pytest.raises(HeceError, match="no encoding"):
        decode(b"ev", "a", turkish.language, "base64")


@pytest.mark.parametrize(
    ("code", "text", "right", "wrong"),
    [
        ("tr", TEXT, "cp1254", "cp1252"),
        ("tr", TEXT, "utf-8", "cp1252"),
        ("tr", TEXT, "utf-8", "latin-1"),
        ("tr", "ışık o\n", "utf-8", "cp1254"),
        ("ru", "привет и мир\n", "utf-8", "cp1251"),
        ("ru", "привет и мир\n", "cp1251", "cp1252"),
        ("fr", "l’été à Paris\n", "utf-8", "cp1252"),
    ],
)
def test_garbled_text_is_named_and_can_be_repaired(code, text, right, wrong):
    garbled, language = text.encode(right).decode(wrong), load_language(code)
    with pytest.raises(HeceError, match=r"a\.txt:1: .* garbled .* --encoding repair"):
        decode(garbled.encode(), "a.txt", language)
    assert decode(garbled.encode(), "a.txt", language, "repair") == text
    assert decode(garbled.encode(), "a.txt", language, "utf-8") == garbled


@pytest.mark.parametrize(
    ("code", "text"),
    [("tr", "Guðmundsson ışığı gördü"), ("tr", "SÃO PAULO, hâlâ"), ("fr", "«\xa0été\xa0»"), ("ru", "«СССР» Рёв à")],
)
def test_foreign_names_and_typography_are_not_garbling(code, text):
    assert decode(text.encode(), "a.txt", load_language(code)) == text


def test_a_stray_garbled_line_is_only_a_warning(hece, write, tmp_path):
    result = hece("dict", write("a.txt", "ışık\n" * 99 + "ýþýk\n"), "-o", tmp_path / "a.dict")
    assert result.exit_code == 0 and 'a.txt:100: "ýþýk" looks like "ışık"' in result.stderr


@settings(max_examples=25)
@given(size=st.integers(8, 40), encoding=st.sampled_from(["utf-8-sig", "utf-16", "utf-16-be", "cp1254"]))
def test_pieces_may_end_anywhere(turkish, size, encoding):
    data = TEXT.replace("\n", "\r\n").encode(encoding)
    pieces = [data[at : at + size] for at in range(0, len(data), size)]
    assert "".join(Decoder("a", turkish.language, None).blocks(pieces)) == TEXT


def test_limits(write, read):
    read(write("long.txt", "a" * (LONGEST_LINE + 1)), ["long.txt:1: the line is over the limit of 1,000,000"])
    assert read(write("bomb.gz", gzip.compress(b"ev\n" * 12_000_000, 1)), ["limit of 100 times"]) == []
    assert read(write("cut.gz", gzip.compress(TEXT.encode())[:-9]), ["cut short"]) == []


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1254"])
@pytest.mark.parametrize(
    "text",
    [
        "Şıkago\tçikago\n",
        "Şıkago\tçikago\t\t\r\n\t\t\t\r\n",
        "Şıkago;çikago;;\n",
        '"Şıkago","çikago"\n',
        "Sözlüğüm\n\nword\tpronunciation\nŞıkago\tçikago\n",
        "# hece-lexicon 1;;\nŞıkago;çikago;# yorum\n",
    ],
)
def test_user_lexicons_are_read_as_kindly(text, encoding, write):
    analyzer = Analyzer(lexicons=[write("words.tsv", text.encode(encoding))])
    assert [entry[:4] for entry in analyzer.settings.entries] == [("Şıkago", "çikago", "", ())]


def test_standard_input_is_answered_line_by_line():
    command = [sys.executable, "-m", "hece", "normalize"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as process:
        for line, spoken in (("3 EV\n", "üç ev\n"), ("IŞIK\n", "ışık\n")):
            process.stdin.write(line.encode("cp1254"))
            assert process.stdout.readline().decode() == spoken


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("# hece-lexicon 2\n", "words.tsv:1: this Hece reads lexicon format 1, not 2"),
        ("ev\nRenault reno\n", "words.tsv:2: expected one word"),
        ("ýþýk\treno\n", "words.tsv:1: .* garbled"),
    ],
)
def test_a_bad_user_lexicon_is_refused(text, message, write):
    with pytest.raises(HeceError, match=message):
        Analyzer(lexicons=[write("words.tsv", text)])
