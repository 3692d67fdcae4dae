"""CHAT, STM and label files."""

import pytest


@pytest.mark.parametrize(
    ("coded", "said"),
    [
        ("&-um <i want> [//] i wa:nt (.) xxx +...", "um i want i want <unk>"),
        ("&+fr (be)cause 0is doggie@c ice+cream &=laughs .", "fr- cause doggie ice cream."),
        ("+< gonna [: going to] [* m] ba^nana ↫b-b↫boy [=! cries] ? [+ IMP]", "gonna banana boy?"),
        ("no [x 3] &*MOT:mm <go on> [x 2] (1.5) hola@s:spa ‡ Santa_Claus !", "no no no go on go on hola Santa Claus!"),
        ("one ⌈two⌉\n\tthree .", "one two three."),
    ],
)
def test_chat_gives_what_was_said(coded, said, write, wav, read):
    audio = str(wav("media/play.wav"))
    text = "@UTF8\n@Begin\n@Participants:\tCHI Ross Target_Child,\n\tMOT Mother\n@Media:\tplay, audio\n"
    text += (
        f"*CHI:\t{coded} \x15500_2000\x15\n%mor:\tn|x\n\tv|y\n*MOT:\t0 [=! nods] .\n*MOT:\twww .\n*MOT:\tyes .\n@End\n"
    )
    first, second = read(write("a.cha", text), lang="en")
    assert first[1:6] == (said, "Ross", audio, 0.5, 2)
    assert (second.text, second.speaker, second.audio, second.untimed_audio) == ("yes.", "MOT", "", audio)


def test_stm(write, wav, read):
    stereo, mono = str(wav("sph/call.wav", channels=2)), str(wav("sph/news.wav"))
    text = """;; LABEL "O" "Overall" "All"
call A ann 0.1 0.5 <o,f0,female> { um / uh } (i) said so(2) <sil> (%hesitation)
call B bob 0.50 0.9 <unk> well;tag { @ / er } th- that
call B inter_segment_gap 0.9 1.0 <o,,unknown>
news 1 eve 0 0.4 <NA> ignore_time_segment_in_scoring
news 1 eve 0.4 0.8 <O> good {NOISE} evening
news 1 eve x
"""
    found = read(write("stm/all.stm", text), ["all.stm:7: expected a recording"], lang="en")
    assert [(*u[1:6], u.channel) for u in found] == [
        ("um i said so [hesitation]", "ann", stereo, 0.1, 0.5, 0),
        ("<unk> well th- that", "bob", stereo, 0.5, 0.9, 1),
        ("good {NOISE} evening", "eve", mono, 0.4, 0.8, None),
    ]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.txt", "0.100000\t0.700000\teve geldim\n\\\t100.0\t3000.0\n0.7\t0.75\t\n1.300000\t1.900000\tkar yağdı\n"),
        ("a.txt", "0,100000\t0,700000\teve geldim\r\n1,300000\t1,900000\tkar yağdı\r\n"),
        ("a.txt", "0.1 0.7 eve geldim\n1.3 1.9 kar yağdı\n"),
        ("a.txt", "100\t700\teve geldim\n1300\t1900\tkar yağdı\n"),
        ("a.txt", "0 1600 h#\n1600 11200 eve geldim\n20800 30400 kar yağdı\n"),
        ("a.lab", "1000000 7000000 eve geldim\n13000000 19000000 kar yağdı\n"),
        ("a.lab", "0 1000000 sil\n1000000 3000000 eve -90.5\n3000000 7000000 geldim -80.1\n7000000 13000000 sp\n"
         "13000000 15000000 kar\n15000000 19000000 yağdı\n"),
        ("all.mlf", '#!MLF!#\n"*/a.lab"\n1000000 7000000 eve geldim\n13000000 19000000 kar yağdı\n.\n'),
    ],
)  # fmt: skip
def test_labels_in_any_unit(name, text, write, wav, read, tmp_path):
    audio = str(wav("a.wav", 2))
    for given in (write(name, text), tmp_path):
        found = [(u.text, u.audio, u.start, u.end) for u in read(given)]
        assert found == [("eve geldim", audio, 0.1, 0.7), ("kar yağdı", audio, 1.3, 1.9)]


def test_one_label_and_labels_of_phones(write, wav, read):
    wav("a.wav", 2)
    assert [(u.text, u.end) for u in read(write("a.txt", "0 32000 Eve geldim.\n"))] == [("Eve geldim.", 2)]
    assert [u.text for u in read(write("a.txt", "0 532 ile başlar\n"))] == ["0 532 ile başlar"]
    read(write("a.lab", "0 900000 e\n900000 1500000 v\n1500000 2400000 e\n"), ["phones, not words"])
    assert [u.text for u in read(write("b.mlf", '#!MLF!#\n"*/a.lab"\nsil\nEVE\nGELDİM\n.\n'))] == ["EVE GELDİM"]


def test_public_files_give_their_speech_and_nothing_else(shared, read):
    folder = shared / "cases/public"
    for name, code, count in (("test.cha", "en", 13), ("lvc_ref.stm", "en", 59), ("test_doc.exb", "en", 1),
                              ("SYNC_rotar_y_flexionar.eaf", "es", 17)):  # fmt: skip
        found = read(folder / name, lang=code)
        assert len(found) == count and all(u.speaker and u.start < u.end for u in found)
        assert all(c.isalpha() or c in " .,;'-" for utterance in found for c in utterance.text)
