import unicodedata

import pytest

HELLO, REPLY = "Nerede doğdunuz?", "Küçük bir köyde doğdum."


@pytest.mark.parametrize(
    "text",
    [
        "[00:00:01] Ayşe: {0}\n[00:00:04] Ali: {1}",
        "00:00:01 Ayşe: {0}\n00:00:04 Ali: {1}",
        "(00:00:01) - Ayşe: {0}\n(00:00:04) - Ali: {1}",
        "Ayşe [00:00:01]: {0}\nAli [00:00:04]: {1}",
        "Ayşe (00:01):\n{0}\n\nAli (00:04):\n{1}",
        "Ayşe: [00:01] {0}\nAli: [00:04] {1}",
        "Ayşe  0:01\n{0}\n\nAli  0:04\n{1}\n\nTranscribed by https://example.org",
        "00:00:01 Ayşe\n{0}\n00:00:04 Ali\n{1}",
        "00:00:01\nAyşe\n{0}\n00:00:04\nAli\n{1}",
        "[Ayşe] 00:00:01\n{0}\n\n[Ali] 00:00:04\n{1}",
        "00:00:01\tAyşe:\t{0}\n00:00:04\tAli:\t{1}",
        "00:00:01\tAyşe\t{0}\n00:00:04\tAli\t{1}",
        "#00:00:01-0#\nAyşe: {0} #00:00:04-0#\n\nAli: {1}",
    ],
)
def test_a_turn_lasts_until_the_next_stamp(text, write, wav, read):
    audio = str(wav("talk.wav", 8, rate=1000))
    found = [utterance[1:6] for utterance in read(write("talk.txt", text.format(HELLO, REPLY)))]
    assert found == [(HELLO, "Ayşe", audio, 1, 4), (REPLY, "Ali", audio, 4, None)]


@pytest.mark.parametrize(
    ("text", "speakers"),
    [
        ("[00:01.000 --> 00:02.480]  {0}\n[00:04.000 --> 00:06.000]  {1}", ("", "")),
        ("\x1b[32m[1.00s -> 2.48s]\x1b[0m {0}\n\x1b[32m[4.00s -> 6.00s]\x1b[0m {1}", ("", "")),
        ("0:0:1.0 --> 0:0:2.480\nAyşe Kaya\n{0}\n0:0:4.0 --> 0:0:6.0\nAli Demir\n{1}", ("Ayşe Kaya", "Ali Demir")),
        ("00;00;01;00 - 00;00;02;12\nSpeaker 1\n{0}\n\n00;00;04;00 - 00;00;06;00\nSpeaker 2\n{1}",
         ("Speaker 1", "Speaker 2")),
        ("00:01.0 - 00:02.48 G: {0}\n00:04.0 - 00:06.0 K1: {1}", ("G", "K1")),
    ],
)  # fmt: skip
def test_turns_with_both_times(text, speakers, write, read):
    found = [(u.text, u.speaker, u.start, u.end) for u in read(write("talk.txt", text.format(HELLO, REPLY)))]
    assert found == [(HELLO, speakers[0], 1, 2.48), (REPLY, speakers[1], 4, 6)]


@pytest.mark.parametrize(
    "form", ["{}: {}", "{} : {}", "{}：{}", "{}:\n{}", "{}:\t{}", "**{}:** {}", "[{}] {}", "[{}]: {}", "{} - {}",
             "{}\t{}", "{}\n{}\n", "- {}: {}"]
)  # fmt: skip
@pytest.mark.parametrize(
    "names", [("Ayşe", "Dr. Kaya"), ("GÖRÜŞMECİ", "K1"), ("SPEAKER_00", "SPEAKER_01"), ("田中", "佐藤")]
)
def test_labels_without_times(form, names, write, read):
    turns = [(names[0], HELLO), (names[1], REPLY), (names[0], "Kaç yıl kaldınız?"), (names[1], "On yıl kaldım.")]
    found = read(write("talk.txt", "\n".join(form.format(*turn) for turn in turns)))
    assert [(utterance.speaker, utterance.text) for utterance in found] == turns


def test_stamps_at_the_ends_of_paragraphs_and_a_block_of_facts(write, reading):
    text = """Interviewerin: Eva Braun
Datum: 12.05.2020

I: Wo sind Sie geboren? #00:00:04-2#

B: In Köln (lacht) [zeigt ein Foto]. #00:00:09-7#

Ja #00:00:10-5#

Ergebnis: Wir zogen um.
Das war 1950. #00:00:12-0#
"""
    found, context = reading(write("a.txt", text), "de")
    assert [(u.speaker, u.start, u.end, u.text) for u in found] == [
        ("I", 0, 4.2, "Wo sind Sie geboren?"),
        ("B", 4.2, 9.7, "In Köln ."),
        ("B", 9.7, 10.5, "Ja"),
        ("B", 10.5, 12, "Ergebnis: Wir zogen um. Das war 1950."),
    ]
    assert 'took 2 line(s) before the first turn for a title: "Interviewerin' in context.warnings.kept[0]


def test_numbered_lines_of_conversation_analysis(write, read):
    text = "01  A:  dün (.) ne ol[du;\n02      akŞAM?\n03  B:  [hi:ç ]\n04      (1.2)\n05  A:  °h <<p> peki>=\n"
    found = [(u.speaker, u.text) for u in read(write("a.txt", text))]
    assert found == [("A", "dün ne oldu; akşam?"), ("B", "hiç"), ("A", "peki")]


def test_turns_without_times_do_not_each_get_the_whole_recording(hece, write, wav, read, tmp_path):
    audio = str(wav("talk.wav"))
    path = write("talk.txt", f"Ali: {HELLO}\nAyşe: {REPLY}\n")
    assert [(u.audio, u.untimed_audio) for u in read(path)] == [("", audio)] * 2
    assert "2 turn(s) have no times" in hece("prepare", path, "-o", tmp_path / "out").stderr
    (alone,) = read(write("talk.txt", f"Ali: {HELLO}\nAli: {REPLY}\n"))
    assert alone[1:5] == (f"{HELLO} {REPLY}", "Ali", audio, None)


def test_names_that_come_once_need_the_option(write, reading):
    path = write("a.txt", "Ali: geldim\nAyşe: gittim\n")
    found, context = reading(path)
    assert found[0].text == "Ali: geldim" and "use --layout interview" in context.warnings.kept[0]
    assert [u[1:3] for u in reading(path, layout="interview")[0]] == [("geldim", "Ali"), ("gittim", "Ayşe")]


def test_word_documents(write, wav, read):
    import docx
    from docx.oxml import parse_xml

    document, audio = docx.Document(), str(wav("talk.wav", 8, rate=1000))
    document.add_heading("Görüşme 3")
    paragraph = document.add_paragraph()
    paragraph.add_run("Ayşe   0:01").bold = True
    paragraph.add_run("\nNerede ")
    space = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
    paragraph._p.append(parse_xml(f"<w:del {space}><w:r><w:delText>oturdunuz</w:delText></w:r></w:del>"))
    paragraph._p.append(parse_xml(f"<w:ins {space}><w:r><w:t>doğdunuz?</w:t></w:r></w:ins>"))
    document.add_paragraph(f"Ali   0:04\n{REPLY}")
    document.save(path := write("talk.docx", b""))
    expected = [(HELLO, "Ayşe", audio, 1, 4), (REPLY, "Ali", audio, 4, None)]
    assert [utterance[1:6] for utterance in read(path)] == expected

    document = docx.Document()
    table = document.add_table(0, 3)
    for row in [("Zaman", "Konuşmacı", "Metin"), ("00:01", "Ayşe", HELLO), ("00:04", "Ali", REPLY)]:
        for cell, text in zip(table.add_row().cells, row, strict=True):
            cell.text = text
    document.save(path)
    assert [utterance[1:6] for utterance in read(path.parent)] == expected
    read(write("talk.docx", b"PK\x03\x04 cut short"), ["not a document that Hece reads"])


def test_open_documents(write, read):
    import zipfile

    space = 'xmlns:t="urn:oasis:names:tc:opendocument:xmlns:text:1.0"'
    space += ' xmlns:o="urn:oasis:names:tc:opendocument:xmlns:office:1.0"'
    body = "<t:p><t:span>Görüşmeci:</t:span><t:s/>Nerede<o:annotation><t:p>sor</t:p></o:annotation> doğdunuz?</t:p>"
    with zipfile.ZipFile(path := write("talk.odt", b""), "w") as archive:
        archive.writestr("content.xml", f"<o:body {space}>{body}<t:p>K2: {REPLY}</t:p></o:body>")
    assert [utterance[1:3] for utterance in read(path)] == [(HELLO, "Görüşmeci"), (REPLY, "K2")]


@pytest.mark.parametrize(
    ("form", "names"),
    [
        ("({}) {}\n", ("Ayşe", "Ali")),
        ("<{}> {}\n", ("S1", "S2")),
        ("{}> {}\n", ("Ayşe", "Ali")),
        ("{}. {}\n", ("AYŞE", "ALİ")),
        ("{}.- {}\n", ("AYŞE", "ALİ")),
        ("{}: {}\n", ("1", "2")),
        ("{}: {}\n", ("1. Konuşmacı", "2. Konuşmacı")),
        ("{}   0:03\n{}\n", ("Demir, Ayşe", "Kaya, Ali")),
        ("{} (kapıyı yavaş yavaş açarak girer): {}\n(Işık söner.)\n", ("AYŞE", "ALİ")),
        ("{}: {} ", ("Görüşmeci", "Katılımcı")),
        ("0.5\t2.5\t{}: {}\n", ("A", "B")),
    ],
)
def test_rarer_labels(form, names, write, read):
    turns = [(names[0], HELLO), (names[1], REPLY), (names[0], "Kaç yıl kaldınız?"), (names[1], "On yıl kaldım.")]
    found = read(write("talk.txt", "".join(form.format(*turn) for turn in turns)))
    assert [(utterance.speaker, utterance.text) for utterance in found] == turns


def test_times_of_day_are_no_times_in_the_recording(write, wav, reading):
    audio = str(wav("talk.wav", 8, rate=1000))
    found, context = reading(write("talk.txt", f"[Ayşe] 14:02:11\n{HELLO}\n[Ali] 14:02:15\n{REPLY}"))
    assert [(u.text, u.start, u.untimed_audio) for u in found] == [(HELLO, None, audio), (REPLY, None, audio)]
    assert "times of day" in context.warnings.kept[0]


@pytest.mark.parametrize(
    "text",
    [
        "0:00\n0 saniye\n{0}\n1:03\n1 dakika, 3 saniye\n{1}",
        "0.0-2.5: {0}\n63.0-64.5: {1}",
        "0:00 G: {0} (anlaşılmıyor, telefon çalıyor)\n1:03 K1: {1}",
    ],
)
def test_only_the_words_between_stamps(text, write, read):
    assert [(u.text, u.start) for u in read(write("talk.txt", text.format(HELLO, REPLY)))] == [(HELLO, 0), (REPLY, 63)]


def test_a_participant_among_the_facts_is_no_turn(write, read):
    text = "Tarih: 12 Mayıs\nKatılımcı: Ali Kaya, 67 yaşında\n" + f"G: {HELLO}\nK: {REPLY}\n" * 2
    assert [utterance.text for utterance in read(write("talk.txt", text))] == [HELLO, REPLY] * 2


@pytest.mark.parametrize("form", ["{}\n{}\n", "1\n0:00:01,0 --> 0:00:02,0\n{}\n\n2\n0:00:03,0 --> 0:00:04,0\n{}\n"])
def test_decomposed_letters(form, write, reading):
    text = unicodedata.normalize("NFD", form.format(f"GÖRÜŞMECİ: {HELLO} (gülüyor)", f"AYŞE: {REPLY}"))
    found, context = reading(write("talk.txt", text))
    assert [(u.speaker, u.text) for u in found] == [("GÖRÜŞMECİ", HELLO), ("AYŞE", REPLY)]
    assert not context.warnings.kept
