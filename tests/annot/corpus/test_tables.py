import datetime

import pytest

from annot.corpus import Columns

SPANS = [("Eve geldim.", 0.1, 0.75), ("Kar yağdı.", 0.8, 1.25)]


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("file,onset,offset,text", "a.wav,{a},{b},{text}"),
        ("file,offset,duration,text", "a.wav,{a},{d},{text}"),
        ("file,start_ms,end_ms,text", "a.wav,{ma},{mb},{text}"),
        ("Dosya;Başlangıç (ms);Süre (ms);Metin", "a.wav;{ma};{md};{text}"),
        ("file,startMs,endMs,text", "a.wav,{ma},{mb},{text}"),
        ("file,start,duration_ms,text", "a.wav,{a},{md},{text}"),
        ("file,start,end,text", "a.wav,{ma},{mb},{text}"),
        ("file,start_sample,end_sample,text", "a.wav,{sa},{sb},{text}"),
        ("file,t0,t1,text", "a.wav,{a},{b},{text}"),
        ("time\ttext", "[{a} - {b}]\t{text}"),
        ("tmin\ttier\ttext\ttmax", "{a}\tAli\t{text}\t{b}\n{a}\tçeviri\tIt is so.\t{b}"),
        ("From\tTo\tText", "{a}\t{b}\t{text}"),
        ("start\tend\ttext", "{ma}\t{mb}\t{text}"),
        ("", "a.wav,{a},{b},{text}"),
        ("", "a.wav\t{ma}\t{mb}\t{text}"),
        ("", "{a},{b},{text}"),
    ],
)
def test_times_under_any_name_and_in_any_unit(header, row, write, wav, read):
    audio = str(wav("a.wav", 1.5))
    rows = [
        row.format(a=a, b=b, d=round(b - a, 2), ma=round(a * 1000), mb=round(b * 1000), md=round((b - a) * 1000),
                   sa=round(a * 16000), sb=round(b * 16000), text=text)
        for text, a, b in SPANS
    ]  # fmt: skip
    found = read(write("a.csv", "\n".join([header, *rows])))
    assert [(u.text, u.start, u.end) for u in found] == SPANS and {u.audio for u in found} == {audio}


@pytest.mark.parametrize("mark", ["\t", ";", ","])
@pytest.mark.parametrize(
    ("header", "row"),
    [("Liste\nTier|Start|End|Text", "{}|{}|{}|{}"), ("", "{}||{}|{}|0.0|{}"), ("Liste", "{}||{}|{}|0.0|{}")],
)
def test_tables_of_tiers_saved_again(header, row, mark, write, read):
    rows = [
        row.format(tier, a, b, said).replace("0.0|", f"{b - a:.2f}|")
        for text, a, b in SPANS
        for tier, said in (("Ali", text), ("translation", "It is so."))
    ]
    found = read(write("a.csv", "\n".join([header, *rows]).replace("|", mark)))
    assert [(u.text, u.start, u.end) for u in found] == SPANS and {u.speaker for u in found} == {"Ali"}


def test_whole_seconds_stay_seconds(write, read):
    found = read(write("a.csv", "start,end,text\n1200,1204,Eve geldim.\n1210,1230,Kar yağdı.\n"))
    assert [(u.start, u.end) for u in found] == [(1200, 1204), (1210, 1230)]


def test_rows_that_share_a_recording_without_times_are_warned_of(write, reading):
    _, context = reading(write("a.csv", "file,text\na.wav,Eve geldim.\na.wav,Kar yağdı.\n"))
    assert "--start-column" in context.warnings.kept[0]


@pytest.mark.parametrize(
    "text",
    [
        "file,turkish,english\na.wav,Eve geldim.,I came home after a long day.\nb.wav,Kar.,It has snowed a lot.",
        "Türkçe\tEnglish\nkitap\tbook\nev\thouse",
        "kitap\ta thing with pages that people read\nev\ta building that people live in",
        "a1\tEve geldim.\tI came home.\na2\tKar yağdı.\tIt snowed.",
        "Ali\tAli\tEve geldim.\nCan\tCan\tKar yağdı.",
        "a1|Eve geldim.|I came home.\na2|Kar yağdı.|It snowed.",
        "file,text,transcription\na.wav,Eve geldim.,Dün okula gittim.\nb.wav,Kar yağdı.,Hava çok soğuk.",
        "id,text_tr,text_en\n1,Eve geldim.,I came home.\n2,Kar yağdı.,It snowed.",
        "path\tage\tgender\tlocale\na.wav\ttwenties\tmale\ttr\nb.wav\tthirties\tfemale\ttr",
    ],
)
def test_a_choice_between_texts_is_the_users(text, write, read):
    for name in ("a.csv", "a.txt"):
        read(write(name, text), ["--text-column"])


def test_a_guessed_or_doubled_text_column_is_told(write, reading):
    for header, taken, other in (
        ("file,item,notes", "item", "notes"),
        ("file,text,text_en", "text", "text_en"),
    ):
        path = write("a.csv", f"{header}\na.wav,kar,a cough at the start\nb.wav,ordu,a good recording\n")
        found, context = reading(path)
        assert [utterance.text for utterance in found] == ["kar", "ordu"]
        assert context.warnings.kept == [f'{path}: took "{taken}" for the text, not "{other}". --text-column chooses.']
        assert not reading(path, columns=Columns(text=taken))[1].warnings.kept


@pytest.mark.parametrize(
    "text", ["12.05.2020, Ankara'da oldu.\n13.05.2020, İzmir'de oldu.", "3,5 kilo un\n2,5 litre süt"]
)
def test_one_column_of_sentences_with_commas(text, write, read):
    assert [utterance.text for utterance in read(write("a.csv", text))] == text.split("\n")


def test_workbooks(spreadsheet, wav, reading, tmp_path):
    audio = str(wav("a.wav", 2))
    header = ["Dosya", "Konuşmacı", "Başlangıç", "Bitiş", "Metin"]
    sheets = {
        "Açıklama": [["Bu dosya kayıtları listeler."]],
        "Bir": [["Kayıtlar"], [], header, ["a.wav", 12, 0.1, datetime.time(0, 0, 1), "Eve\ngeldim."]],
        "İki": [header, ["a.wav", 12, datetime.timedelta(seconds=1), 1.5, 1923], ["a.wav", 12, "x", 2, "Kar."]],
    }
    spreadsheet("liste.xlsx", sheets)
    found, context = reading(tmp_path)
    assert [u[1:6] for u in found] == [("Eve geldim.", "12", audio, 0.1, 1), ("1923", "12", audio, 1, 1.5)]
    assert 'not "Açıklama"' in context.warnings.kept[0] and 'liste.xlsx [İki]:3: "x" is no' in context.failures.kept[0]
