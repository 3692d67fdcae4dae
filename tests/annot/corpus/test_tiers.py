"""ELAN, EXMARaLDA, Transcriber and TextGrids: the speech, and nothing else."""

from itertools import count
from xml.sax.saxutils import escape

import pytest

from annot.textgrid import Interval, IntervalTier, TextGrid
from exporters.textgrid import format_textgrid

TURKISH = [(500, 2000, "Dün akşam eve çok geç geldim."), (2500, 4000, "Sonra hemen uyudum.")]
ENGLISH = [(500, 2000, "I came home very late last night."), (2500, 4000, "Then I went to sleep at once.")]
OTHER = [(2100, 2400, "Öyle mi?")]


def eaf(*tiers, header="", types=""):
    """A tier is (name, attributes, annotations): each (start, end, text), or (its parent's number, text)."""
    numbers, slots, body = count(1), [], ""
    for name, attributes, annotations in tiers:
        body += f'<TIER TIER_ID="{name}" {attributes}>'
        for *anchor, text in annotations:
            value, own = f"<ANNOTATION_VALUE>{escape(text)}</ANNOTATION_VALUE>", f'ANNOTATION_ID="a{next(numbers)}"'
            if len(anchor) == 1:
                own += f' ANNOTATION_REF="a{anchor[0]}"'
                body += f"<ANNOTATION><REF_ANNOTATION {own}>{value}</REF_ANNOTATION></ANNOTATION>"
                continue
            slots += anchor
            times = f'TIME_SLOT_REF1="t{len(slots) - 2}" TIME_SLOT_REF2="t{len(slots) - 1}"'
            body += f"<ANNOTATION><ALIGNABLE_ANNOTATION {own} {times}>{value}</ALIGNABLE_ANNOTATION></ANNOTATION>\n"
        body += "</TIER>\n"
    order = "".join(f'<TIME_SLOT TIME_SLOT_ID="t{at}" TIME_VALUE="{time or ""}"/>' for at, time in enumerate(slots))
    return (
        f'<?xml version="1.0" encoding="UTF-8"?>\n<ANNOTATION_DOCUMENT VERSION="3.0">\n<HEADER>{header}</HEADER>\n'
        f"<TIME_ORDER>{order}</TIME_ORDER>\n{body}{types}</ANNOTATION_DOCUMENT>\n"
    )


def under(first, spans):
    return [(number, text) for number, (*_, text) in enumerate(spans, first)]


def spoken(utterances):
    return [(round(u.start * 1000), round(u.end * 1000), u.text) for u in utterances]


WORDS = [(number, word) for number, (*_, text) in enumerate(TURKISH, 1) for word in text.split()]
REFERENCES = [(start, end, f"masal.{start}") for start, end, _ in TURKISH]


@pytest.mark.parametrize(
    "tiers",
    [
        [("Nine", "", TURKISH), ("Nine-2", 'PARENT_REF="Nine"', under(1, ENGLISH))],
        [("Nine", "", TURKISH), ("Çeviri", "", ENGLISH), ("gestures", "", OTHER), ("notlar", "", OTHER)],
        [("Nine_en", 'PARTICIPANT="Nine"', ENGLISH), ("Nine_tr", 'PARTICIPANT="Nine"', TURKISH)],
        [("x", 'LINGUISTIC_TYPE_REF="free translation"', ENGLISH), ("Nine-transcription", "", TURKISH)],
        [("ref@Nine", "", REFERENCES), ("tx@Nine", 'PARENT_REF="ref@Nine"', under(1, TURKISH)),
         ("mb@Nine", 'PARENT_REF="tx@Nine"', [(3, "dün"), (3, "akşam")]),
         ("ft@Nine", 'PARENT_REF="ref@Nine"', under(1, ENGLISH))],
        [("A_phrase-segnum-en", 'PARTICIPANT="Nine"', REFERENCES),
         ("A_word-txt-tr", 'PARENT_REF="A_phrase-segnum-en"', WORDS),
         ("A_phrase-gls-en", 'PARENT_REF="A_phrase-segnum-en"', under(1, ENGLISH))],
        [("Nine", "", TURKISH), ("Nine words", 'PARENT_REF="Nine"', [(500, None, "Dün"), (None, 2000, "akşam")])],
        [("Nine", "", [*TURKISH, (4100, 4200, "%ignore%"), (4300, 4400, "")]),
         ("hand", 'LINGUISTIC_TYPE_REF="cv"', OTHER)],
        [("Nine", "", TURKISH), ("original", 'LINGUISTIC_TYPE_REF="hece"', OTHER), ("Ali", "", [])],
    ],
)  # fmt: skip
def test_elan_gives_speech_and_not_its_annotations(tiers, write, read):
    types = '<LINGUISTIC_TYPE LINGUISTIC_TYPE_ID="cv" CONTROLLED_VOCABULARY_REF="hands"/>'
    found = read(write("a.eaf", eaf(*tiers, types=types)))
    assert spoken(found) == TURKISH and {utterance.speaker for utterance in found} == {"Nine"}


def test_two_tiers_with_the_same_times_are_asked_about(write, read):
    again = [(start, end, text.replace("Dün", "Geçen")) for start, end, text in TURKISH]
    path = write("a.eaf", eaf(("bir", "", TURKISH), ("iki", "", again)))
    read(path, ['"bir", "iki" have the same times'])
    assert spoken(read(path, tiers=("iki",))) == again


def test_elan_finds_its_recording_from_another_computer(write, wav, reading):
    audio = str(wav("köy kaydı.wav"))
    write("film.mp4", b"")
    header = '<MEDIA_DESCRIPTOR MEDIA_URL="file:///D:/film.mp4"/>'
    header += '<MEDIA_DESCRIPTOR MEDIA_URL="file:///D:/ses/k%C3%B6y%20kayd%C4%B1.wav" TIME_ORIGIN="1000"/>'
    found, context = reading(
        write("a.eaf", eaf(("A", "", TURKISH), ("B", "", OTHER), ("notes", "", OTHER), header=header))
    )
    assert [(u.speaker, u.audio, u.start) for u in found] == [("A", audio, 1.5), ("B", audio, 3.1), ("A", audio, 3.5)]
    assert 'ELAN; UTF-8; tiers "A", "B", not "notes": 3 utterances (all with times), 2 speakers' in context.read_as()
    lost = eaf(("A", "", TURKISH), header='<MEDIA_DESCRIPTOR MEDIA_URL="file:///D:/yok.wav"/>')
    assert '"yok.wav" is not there' in reading(write("b.eaf", lost))[1].warnings.kept[0]


def test_broken_xml(write, read):
    whole = eaf(("A", "", TURKISH))
    read(write("a.eaf", whole[:-40]), ["broken XML"])
    read(write("a.eaf", whole.replace("<ANN", '<!DOCTYPE a [<!ENTITY b "c">]><ANN', 1)), ["declares XML entities"])
    read(write("a.eaf", eaf(("A", "", []))), ["holds no speech"])


@pytest.mark.parametrize(
    "row",
    [
        "{tier}\t{who}\t{a}\t{b}\t{d}\t{text}",
        "{tier}\t\t{sa}\t{sb}\t{text}",
        "{tier}\t{who}\t00:00:0{sa:.3f}\t{sa}\t{a}\t00:00:0{sb:.3f}\t{sb}\t{b}\t{text}\ta.eaf",
        '"{tier}"\t"{who}"\t{sa}\t{sb}\t{sd}\t"{text}"',
        "{tier}\t00:00:0{sa:.3f}\t00:00:0{sb:.3f}\t00:00:0{sd:.3f}\t{text}",
    ],
)
def test_elans_tab_export(row, write, wav, read):
    audio = str(wav("a.wav"))
    rows = [
        row.format(tier=tier, who="Nine", a=a, b=b, d=b - a, sa=a / 1000, sb=b / 1000, sd=(b - a) / 1000, text=text)
        for tier, spans in (("Nine", TURKISH), ("translation", ENGLISH))
        for a, b, text in spans
    ]
    found = read(write("a.txt", '"#file:///D:/a.wav -- offset: 0, duration: 00:00:05.000"\n\n' + "\n".join(rows)))
    assert spoken(found) == TURKISH and {utterance[2:4] for utterance in found} == {("Nine", audio)}


def test_elans_export_with_a_column_for_each_tier(write, read):
    text = "Begin Time - msec\tEnd Time - msec\tDuration - msec\tNine\tAli\tgloss\tFile\n"
    text += "500\t2000\t1500\tGeldim.\t\tcome-PST\ta.eaf\n2100\t2400\t300\t\tÖyle mi?\t\ta.eaf\n"
    found = read(write("a.txt", text))
    assert spoken(found) == [(500, 2000, "Geldim."), *OTHER] and [u.speaker for u in found] == ["Nine", "Ali"]


def test_exmaralda_joins_the_events_that_an_overlap_cuts(write, wav, read):
    audio = str(wav("gespräch.wav"))
    text = """<?xml version="1.0"?><!-- (c) --><basic-transcription><head><referenced-file url="gespräch.wav"/>
<speakertable><speaker id="S0"><abbreviation>MAX</abbreviation></speaker>
<speaker id="S1"><abbreviation>EVA</abbreviation>
</speaker></speakertable></head><basic-body><common-timeline><tli id="T0" time="0.5"/><tli id="T1" time="1"/>
<tli id="T2"/><tli id="T3" time="2"/><tli id="T4" time="3"/></common-timeline>
<tier id="A" speaker="S0" category="v" type="t"><event start="T0" end="T1">Du fällst mir im</event>
<event start="T1" end="T2">mer ins </event><event start="T2" end="T3">Wort. </event>
<event start="T3" end="T4">((hustet)) • • Siehst du? </event></tier>
<tier id="B" speaker="S0" category="en" type="a"><event start="T0" end="T3">You always interrupt. </event></tier>
<tier id="C" speaker="S1" category="nv" type="d"><event start="T1" end="T3">hebt die Hand</event></tier>
<tier id="D" speaker="S1" category="v" type="t"><event start="T1" end="T3">Stimmt nicht. </event></tier>
</basic-body></basic-transcription>"""
    assert [u[1:6] for u in read(write("a.exb", text), lang="de")] == [
        ("Du fällst mir immer ins Wort.", "MAX", audio, 0.5, 2),
        ("Stimmt nicht.", "EVA", audio, 1, 2),
        ("Siehst du?", "MAX", audio, 2, 3),
    ]


def test_transcriber_in_the_encoding_that_it_declares(write, wav, read):
    audio = str(wav("yayın.wav"))
    text = """<?xml version="1.0" encoding="ISO-8859-9"?>\n<!DOCTYPE Trans SYSTEM "trans-14.dtd">
<Trans audio_filename="yayın"><Speakers><Speaker id="s1" name="Işıl"/><Speaker id="s2" name="Çağrı"/></Speakers>
<Episode>
<Section type="nontrans" startTime="0" endTime="1"><Turn startTime="0" endTime="1"><Sync time="0"/></Turn></Section>
<Section startTime="1" endTime="6"><Turn speaker="s1" startTime="1" endTime="4"><Sync time="1"/>iyi
<Event desc="b" type="noise" extent="instantaneous"/>akşamlar<Comment desc="jenerik"/>
<Sync time="2.5"/>başlıyoruz</Turn>
<Turn speaker="s1 s2" startTime="4" endTime="6"><Sync time="4"/><Who nb="1"/>buyurun<Who nb="2"/>sağ olun</Turn>
</Section></Episode></Trans>"""
    assert [u[1:6] for u in read(write("a.trs", text.encode("iso-8859-9")), lang="fr")] == [
        ("iyi akşamlar", "Işıl", audio, 1, 2.5),
        ("başlıyoruz", "Işıl", audio, 2.5, 4),
        ("buyurun", "Işıl", audio, 4, 6),
        ("sağ olun", "Çağrı", audio, 4, 6),
    ]


@pytest.mark.parametrize(
    ("tiers", "speakers"),
    [
        ({"Ayşe": TURKISH, "Ayşe - translation": ENGLISH, "Kan": OTHER}, ["Ayşe", "Ayşe", "Kan"]),
        (
            {"utterances": TURKISH, "words": [(500, 900, "dün")], "phones": [(500, 600, "d")], "original": OTHER},
            ["", ""],
        ),
        ({"Ayşe": TURKISH, "Ayşe - words": [(500, 900, "dün")], "Ayşe - phones": [(500, 600, "d")]}, ["Ayşe", "Ayşe"]),
        ({"English": ENGLISH, "speaker_1": TURKISH}, ["speaker_1", "speaker_1"]),
        ({"words": [(500, 900, "dün")], "phones": [(500, 600, "d")], "original": [(500, 900, "Dün")]}, [""]),
    ],
)
def test_textgrid_tiers(tiers, speakers, write, read):
    grid = [
        IntervalTier.filled(name, 0, 5, [Interval(start / 1000, end / 1000, text) for start, end, text in spans])
        for name, spans in tiers.items()
    ]
    assert [u.speaker for u in read(write("a.TextGrid", format_textgrid(TextGrid(0, 5, grid))))] == speakers


@pytest.mark.parametrize(
    ("name", "text", "start", "is_speech"),
    [
        ("English", "home", 0.3, False),
        ("Ali2", "house-DAT come-PST", 0.3, False),
        ("Ali2", "I came home and it was snowing", 0.3, False),
        ("John", "I came home and it was snowing", 2.3, True),
        ("Ayşe", "evet öyle", 0.3, True),
    ],
)
def test_a_translation_with_times_of_its_own(name, text, start, is_speech, write, reading):
    table = f"tmin\ttier\ttext\ttmax\n0.1\tAli\teve geldim\t1.9\n{start}\t{name}\t{text}\t{start + 1}\n"
    found, context = reading(write("a.txt", table))
    assert [utterance.speaker for utterance in found] == ["Ali", *[name] * is_speech]
    assert any("--text-tier" in warning for warning in context.warnings.kept) != is_speech
