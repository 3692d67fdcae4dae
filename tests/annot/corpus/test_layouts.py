import gzip
import json

import pytest

from annot.corpus import Columns
from annot.textgrid import Interval, IntervalTier, TextGrid
from exporters.textgrid import format_textgrid

FIRST, SECOND = "Eve geldi, oturdu.", 'Ali "gel" dedi'


def json_lines(*items):
    return "".join(json.dumps(item) + "\n" for item in items)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.csv", f'file,speaker,text\na1.wav,ayşe,"{FIRST}"\na2.wav,ayşe,"Ali ""gel"" dedi"\n'),
        ("a.csv", f"file,speaker,text\na1.wav,ayşe,{FIRST}\na2.wav,ayşe,{SECOND}\n"),
        ("a.csv", f"Kayıtlar 2024;;\n;;\nDosya;Konuşmacı;Metin\r\na1.wav;ayşe;{FIRST}\r\n;;\r\na2.wav;ayşe;{SECOND}"),
        ("a.csv", f'sep=;\nCümle;Ses Dosyası;KONUŞMACI\n"Eve geldi,\noturdu.";a1.wav;ayşe\n{SECOND};a2.wav;ayşe\n'),
        ("a.tsv", f"client_id\tpath\tsentence\tage\nayşe\ta1.wav\t{FIRST}\t\nayşe\ta2.wav\t{SECOND}\n"),
        ("a.tsv", f"kim\tnerede\tne dedi\nayşe\ta1.wav\t{FIRST}\nayşe\ta2.wav\t{SECOND}\n"),
        ("a.txt", f"a1.wav\tayşe\t{FIRST}\na2.wav\tayşe\t{SECOND}\n"),
        ("a.txt", f"wavs\\a1.wav|{FIRST}|ayşe\nwavs\\a2.wav|{SECOND}|ayşe\n"),
        ("a.json", json_lines(*({"audio_filepath": f"wavs/a{n}.wav", "duration": 1, "text": text, "speaker": "ayşe"}
                                for n, text in ((1, FIRST), (2, SECOND))))),
    ],
)  # fmt: skip
def test_tables_and_manifests(name, content, write, wav, read):
    audio = [str(wav(f"wavs/a{number}.wav")) for number in (1, 2)]
    columns = Columns(speaker="kim" if content.startswith("kim") else None)
    found = [utterance[:6] for utterance in read(write(name, content), columns=columns)]
    assert found == [("a1", FIRST, "ayşe", audio[0], None, None), ("a2", SECOND, "ayşe", audio[1], None, None)]


@pytest.mark.parametrize(
    "lines",
    [
        ["Metin, gel!", "Ali, git."],
        ["Evet, geldim", "Hayır, gitmedim", "Peki, olur"],
        ["1, 2, 3 dedi", "4, 5, 6 dedi"],
        ["Madde 1", "Madde 2"],
        ["12.03.2020 günü geldi", "15.04.2021 günü gitti"],
        ["F-16 uçtu", "Covid-19 bitti"],
        ["metin", "kelime", "ses"],
        ["[noise] geldi", "{laugh} gitti"],
        ["3,5", "4,25"],
        ["Birinci\tikinci", "üçüncü"],
    ],
)
def test_sentences_are_not_taken_for_tables(lines, write, read):
    assert [utterance.text for utterance in read(write("a.txt", "\n\n".join(lines)))] == lines


def test_ljspeech_gives_the_spoken_form(write, wav, read, tmp_path):
    audio = wav("wavs/LJ001-0001.wav")
    write("metadata.csv", 'LJ001-0001|"3 ev var|"üç ev var\nLJ001-0002|gel dedi"|gel dedi"\nLJ001-0003|eve git\n')
    found = read(tmp_path)
    assert [utterance.text for utterance in found] == ['"üç ev var', 'gel dedi"', "eve git"]
    assert (found[0].id, found[0].speaker, found[0].audio) == ("LJ001-0001", "", str(audio))


def test_common_voice_is_read_once_and_its_quotes_are_text(write, read, tmp_path):
    table = 'client_id\tpath\tsentence\tup_votes\nc1\ta.mp3\t"Gel dedi.\t2\nc2\tb.mp3\tGit" dedi.\t2\n'
    for name in ("validated.tsv", "train.tsv", "invalidated.tsv"):
        write(name, table)
    assert [utterance[:3] for utterance in read(tmp_path)] == [("a", '"Gel dedi.', "c1"), ("b", 'Git" dedi.', "c2")]


def test_unclear_columns_are_asked_for(write, read):
    path = write("a.tsv", "n\ttürkçesi\tingilizcesi\n1\teve geldi\the came home\n2\tokula gitti\the went to school\n")
    read(path, ['among "n", "türkçesi", "ingilizcesi". Choose one with --text-column'])
    read(path, ['no column "yok"'], columns=Columns(text="yok"))
    read(write("b.tsv", "client_id\tpath\tup_votes\nc1\ta.mp3\t2\n"), ["cannot tell which column holds the text"])
    for name in ("türkçesi", "2"):
        assert [utterance.text for utterance in read(path, columns=Columns(text=name))] == ["eve geldi", "okula gitti"]


def test_a_bad_row_costs_only_itself(write, read):
    path = write("a.csv", "id;start;end;text\nu1;0,5;00:00:01.5;ev\nu2;x;2;su\nu3;3;2;ay\nu4\nu5;4.0E+00;5;el\n")
    found = read(path, ['a.csv:3: "x" is no time', "a.csv:4: it ends at 2 s", "a.csv:5: 1 cells"])
    assert [(u.id, u.start, u.end) for u in found] == [("u1", 0.5, 1.5), ("u5", 4, 5)]


def test_folders_by_speaker(write, wav, read, tmp_path):
    audio = wav("Ayşe Işık/bir kayıt.WAV")
    write("Ayşe Işık/bir kayıt.lab", "eve\ngeldi\n")
    write("Ayşe Işık/bir kayıt.txt", "the .lab wins")
    write("Ayşe Işık/._bir kayıt.lab", b"\x00\x05\x16\x07")
    write("ali/b.txt", "ışık".encode("cp1254"))
    write("ali/c.lab", bytes(range(256)))
    write("README.txt", "About this corpus")
    found = read(tmp_path, ["c.lab: not a text file"])
    assert [u[:4] for u in found] == [("bir kayıt", "eve geldi", "Ayşe Işık", str(audio)), ("b", "ışık", "ali", "")]


def test_kaldi_folders(write, wav, read, tmp_path):
    first, second = wav("audio/r1.wav"), wav("audio/r 2.wav", channels=2)
    write("data/text", "u2 okula gitti\nu1 eve geldi\nu3 kayıp\n")
    write("data/utt2spk", "u1 s1\nu2 s2\nu3 s2\n")
    write("data/segments", "u1 r1 0.25 0.75\nu2 r2 0.5 -1\n")
    write("data/wav.scp", f"r1 {first}\nr2 sox '{second}' -t wav - remix 2 |\n")
    two, one = read(tmp_path / "data", ['text:3: "u3" has no line in segments'])
    assert one[:6] == ("u1", "eve geldi", "s1", str(first), 0.25, 0.75)
    assert (two.audio, two.end, two.channel, two.command) == (str(second), None, 1, f"sox '{second}' -t wav - remix 2")


def test_lines_with_ids_and_frequency_lists(write, read):
    keyed = read(write("19-198.trans.txt", "19-198-0001 EVE GELDİ\n19-198-0002 OKULA GİTTİ\n"))
    assert [u[:2] for u in keyed] == [("19-198-0001", "EVE GELDİ"), ("19-198-0002", "OKULA GİTTİ")]
    for text in ("ve 90\nbir 80\nev 7\n", "     90 ve\n     80 bir\n      7 ev\n"):
        assert [u.text for u in read(write("counts.txt", text))] == ["ve", "bir", "ev"]
    assert read(write("counts.txt", "ve 90\nbir 80\nev 7\n"), layout="lines")[0].text == "ve 90"


def test_lhotse_supervisions_and_cuts(write, wav, read, tmp_path):
    audio = str(wav("r.wav", 3))
    recording = {"id": "r", "sources": [{"type": "file", "channels": [0], "source": audio}], "duration": 3}
    supervision = {"id": "u", "recording_id": "r", "start": 0.5, "duration": 1, "text": "ev", "speaker": "s"}
    write("m/tr_recordings_dev.jsonl.gz", gzip.compress(json_lines(recording).encode()))
    write("m/tr_supervisions_dev.jsonl", json_lines(supervision) + "{broken\n")
    assert [u[:6] for u in read(tmp_path / "m", ["dev.jsonl:2: not a JSON"])] == [("u", "ev", "s", audio, 0.5, 1.5)]
    cuts = write("cuts.jsonl", json_lines({"start": 1, "supervisions": [supervision], "recording": recording}))
    assert [u[:6] for u in read(cuts)] == [("u", "ev", "s", audio, 1.5, 2.5)]


@pytest.mark.parametrize(
    ("name", "content", "speaker"),
    [
        ("talk.tr.srt", "1\r\n00:00:01,000 --> 00:00:02,500\r\n{\\an8}<i>Eve</i>\r\ngeldi\r\n\r\n2\r\n"
         "00:00:03,000 --> 00:00:04,000\r\n[Müzik]\r\n3\r\n00:01:05,000 --> 00:01:06,000\r\n1923\r\n", ""),
        ("talk.vtt", "WEBVTT\n\nNOTE not said\n\nintro\n00:01.000 --> 00:02.500 line:0\n<v Ayşe>Eve&nbsp;"
         "<00:01.500><c>geldi</c>\n\nNOTE nor this\n\n01:05.000 --> 01:06.000\n<v.loud Ayşe>1923</v>\n", "Ayşe"),
    ],
)  # fmt: skip
def test_subtitles(name, content, speaker, write, wav, read):
    audio = str(wav("talk.wav"))
    found = [utterance[1:6] for utterance in read(write(name, content))]
    assert found == [("Eve geldi", speaker, audio, 1, 2.5), ("1923", speaker, audio, 65, 66)]


def test_textgrid_tiers_are_speakers(write, read):
    labels = {"Ayşe": "eve geldi", "Ali": "gitti", "notes": "cough"}
    tiers = [IntervalTier.filled(name, 0, 3, [Interval(1, 2, label)]) for name, label in labels.items()]
    path = write("talk.TextGrid", format_textgrid(TextGrid(0, 3, tiers)).encode("utf-16"))
    assert [(u.text, u.speaker, u.start) for u in read(path)] == [("eve geldi", "Ayşe", 1), ("gitti", "Ali", 1)]
    assert [u.text for u in read(path, tiers=("Ali",))] == ["gitti"]
    read(path, ["Choose one with --text-tier"], tiers=("Veli",))


def test_files_that_are_no_corpus(write, wav, read, tmp_path):
    read(tmp_path / "absent.txt", ["absent.txt: No such file"])
    read(write("a.zip", b"PK\x03\x04rest"), ["a zip or Office file"])
    read(wav("a.wav"), ["audio, not text"])


@pytest.mark.parametrize(("name", "text"), [("a.csv", "ses\nsu\nmetin\n"), ("a.tsv", "a1\tses\na2\tsu\na3\tmetin\n")])
def test_words_that_are_also_column_names_stay(name, text, write, read):
    assert [utterance.text for utterance in read(write(name, text))] == ["ses", "su", "metin"]
