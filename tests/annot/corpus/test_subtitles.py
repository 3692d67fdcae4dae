import json

import pytest


def srt(*cues):
    """Of (start, end, text), in whole seconds."""
    return "".join(f"{n}\n00:00:{a:02},000 --> 00:00:{b:02},000\n{text}\n\n" for n, (a, b, text) in enumerate(cues, 1))


def said(utterances):
    return [(utterance.speaker, utterance.text) for utterance in utterances]


@pytest.mark.parametrize(
    ("cues", "expected"),
    [
        (["[SPEAKER_00]: Geldin mi?", "[SPEAKER_01] Geldim."],
         [("SPEAKER_00", "Geldin mi?"), ("SPEAKER_01", "Geldim.")]),
        (["Speaker 1: Geldin mi?", "(Speaker 2) Geldim."], [("Speaker 1", "Geldin mi?"), ("Speaker 2", "Geldim.")]),
        (["Ayşe Kaya: Geldin mi?", "Ali Demir: Geldim."], [("Ayşe Kaya", "Geldin mi?"), ("Ali Demir", "Geldim.")]),
        (["(kapı çalar)\nAYŞE (fısıldar): Kim o?", "ALİ:\nBenim.", "♪ ♪"], [("AYŞE", "Kim o?"), ("ALİ", "Benim.")]),
        ([">> ANNE: Gel.", ">> Geldim. (KAPI KAPANIR)"], [("ANNE", "Gel."), ("", "Geldim.")]),
        (["- AYŞE: Gel.\n- ALİ: Geldim.", "- Otur.\n- Peki."], [("", "Gel. Geldim."), ("", "Otur. Peki.")]),
        (["（田中）おはよう", "（佐藤）どうも", "（田中）寒いね"],
         [("田中", "おはよう"), ("佐藤", "どうも"), ("田中", "寒いね")]),
        (["[Müzik] Gel.", "[Müzik] Git.", "[Alkış]"], [("", "Gel."), ("", "Git.")]),
        (["Dikkat: kapı açık.", "Ali (kardeşim) geldi.", "Şunu dedi: gel.", "-5 derece"],
         [("", "Dikkat: kapı açık."), ("", "Ali (kardeşim) geldi."), ("", "Şunu dedi: gel."), ("", "-5 derece")]),
        (["Hayır!", "Hayır!", "Hayır, olmaz.", "Olur."],
         [("", "Hayır!"), ("", "Hayır!"), ("", "Hayır, olmaz."), ("", "Olur.")]),
        (["[uzaktan gelen\nsesler] Gel.", "12"], [("", "Gel."), ("", "12")]),
    ],
)  # fmt: skip
def test_labels_and_sounds(cues, expected, write, read):
    assert said(read(write("a.srt", srt(*((at, at + 1, text) for at, text in enumerate(cues)))))) == expected


@pytest.mark.parametrize(
    "text",
    [
        "WEBVTT\nKind: captions\n\n00:00:00.000 --> 00:00:01.990 align:start\n \nsu<00:00:00.500><c> kaynadı</c>\n\n"
        "00:00:01.990 --> 00:00:02.000\nsu kaynadı\n \n\n00:00:02.000 --> 00:00:03.990\nsu kaynadı\nevet\n\n"
        "00:00:03.990 --> 00:00:04.000\nevet\n \n\n"
        "00:00:04.000 --> 00:00:06.000\nevet\nevet<00:00:05.000><c> öyle</c>\n",
        srt((0, 2, "su kaynadı"), (2, 4, "su kaynadı\nevet"), (4, 6, "evet\nevet öyle")),
        srt((0, 2, "su kaynadı"), (2, 4, "su kaynadı\nevet"), (4, 6, "su kaynadı\nevet\nevet öyle")),
        srt((0, 1, "su"), (1, 2, "su kaynadı"), (2, 4, "su kaynadı\nevet"), (4, 5, "evet\nevet"),
            (5, 6, "evet\nevet öyle")),
        srt((0, 4, "su kaynadı"), (2, 6, "evet"), (4, 6, "evet öyle")).replace("evet\n", "EVET\n", 1),
    ],
)  # fmt: skip
def test_rolling_captions_give_each_word_once(text, write, read):
    found = [(u.text.lower(), round(u.start), round(u.end)) for u in read(write("a.txt", text))]
    assert found == [("su kaynadı", 0, 2), ("evet", 2, 4), ("evet öyle", 4, 6)]


def test_words_that_light_up_in_turn_are_said_once(write, read):
    words = ["su", "çabuk", "kaynadı", "bugün"]
    cues = [(at, at + 1, " ".join(f"<u>{w}</u>" if w == lit else w for w in words)) for at, lit in enumerate(words)]
    assert [u[1:6] for u in read(write("a.srt", srt(*cues)))] == [("su çabuk kaynadı bugün", "", "", 0, 4)]


def test_an_empty_cue_does_not_take_the_note_after_it(write, read):
    text = "WEBVTT\n\n00:01.000 --> 00:02.000\n\nNOTE bunu kimse demedi\nbunu da\n\nad\n00:03.000 --> 00:04.000\n\n"
    text += "STYLE\n::cue { color: red }\n\nikinci-ad\n00:05.000 --> 00:06.000\nGeldim.\n\nNOTE son\n"
    assert [(u.text, u.start) for u in read(write("a.vtt", text))] == [("Geldim.", 5)]


@pytest.mark.parametrize(
    ("name", "text", "speaker"),
    [
        ("a.ass", "[Script Info]\nScriptType: v4.00+\n\n[Events]\n"
         "Format: Layer, Start, End, Style, Name, MarginL, MarginR, MarginV, Effect, Text\n"
         "Comment: 0,0:00:00.00,0:00:01.00,Default,,0,0,0,,çeviren ben\n"
         "Dialogue: 0,0:00:00.00,0:00:01.00,Sign,,0,0,0,,ÇIKIŞ\n"
         "Dialogue: 0,0:00:00.00,0:00:01.00,Default,,0,0,0,,{\\p1}m 0 0 l 9 9{\\p0}\n"
         + "Dialogue: 0,0:00:01.00,0:00:02.50,Default,Ayşe,0,0,0,,{\\i1}Evet,{\\i0}\\Ngeldim.\n" * 2, "Ayşe"),
        ("a.sbv", "0:00:01.000,0:00:02.500\nEvet,\ngeldim.\n", ""),
        ("a.xml", '<?xml version="1.0"?>\n<tt xmlns="http://www.w3.org/ns/ttml"><body><div>'
         '<p begin="00:00:01.000" end="00:00:02.500">Evet,<br/>geldim.</p></div></body></tt>', ""),
        ("a.sub", "{1}{1}10\n{10}{25}Evet,|geldim.\n", ""),
    ],
)  # fmt: skip
def test_other_subtitle_formats(name, text, speaker, write, wav, read):
    audio = str(wav("a.wav"))
    assert [u[1:6] for u in read(write(name, text))] == [("Evet, geldim.", speaker, audio, 1, 2.5)]


SEGMENTS = [(0.0, 2.5, " Bugün geldik."), (3.0, 5.0, " Yarın gideriz.")]


@pytest.mark.parametrize("indent", [None, 2])
@pytest.mark.parametrize(
    "document",
    [
        {
            "text": "all",
            "segments": [{"id": 0, "start": a, "end": b, "text": t, "tokens": [1]} for a, b, t in SEGMENTS],
        },
        {"transcription": [{"offsets": {"from": a * 1000, "to": b * 1000}, "text": t} for a, b, t in SEGMENTS]},
        {"speakers": [], "chunks": [{"timestamp": [a, b], "text": t} for a, b, t in SEGMENTS], "text": "all"},
        {"utterances": [{"start": int(a * 1000), "end": int(b * 1000), "text": t} for a, b, t in SEGMENTS]},
        [{"start": a, "end": b, "text": t.strip()} for a, b, t in SEGMENTS],
    ],
)
def test_a_recognisers_json(document, indent, write, wav, read, tmp_path):
    audio = str(wav("a.wav", 6, rate=1000))
    path = write("a.json", json.dumps(document, indent=indent))
    for given in (path, tmp_path):
        assert [(u.start, u.end, u.text, u.audio) for u in read(given)] == [
            (a, b, t[1:], audio) for a, b, t in SEGMENTS
        ]


def test_all_that_whisperx_writes_is_read_once_and_its_speakers_are_each_recordings_own(write, wav, reading, tmp_path):
    for name in ("a", "b"):
        wav(f"{name}.wav", 6, rate=1000)
        segments = [
            {"start": 0, "end": 2.5, "text": "Geldik.", "speaker": "SPEAKER_00", "words": [{"word": "Geldik."}]}
        ]
        write(f"{name}.json", json.dumps({"segments": segments, "word_segments": [], "filler": "x" * 1_100_000}))
        write(f"{name}.txt", "[SPEAKER_00]: Geldik.\n")
        write(f"{name}.srt", srt((0, 2, "[SPEAKER_00]: Geldik.")))
        write(f"{name}.tsv", "start\tend\ttext\n0\t2500\tGeldik.\n")
    found, context = reading(tmp_path)
    assert [(u.speaker, u.end) for u in found] == [("a SPEAKER_00", 2.5), ("b SPEAKER_00", 2.5)]
    assert "Whisper JSON (2 files)" in context.read_as() and "Passed over 4 files" in context.read_as()


def _cues(texts):
    return "".join(f"{n}\n00:00:0{n},000 --> 00:00:0{n + 1},000\n{text}\n\n" for n, text in enumerate(texts, 1))


@pytest.mark.parametrize(
    ("form", "names"),
    [
        ("{}\n{}", ("Speaker 1", "Speaker 2")),
        ("{}\n{}", ("Ayşe Demir", "Ali")),
        ("{} - {}", ("SPEAKER_00", "SPEAKER_01")),
        ("({}) {}", ("speaker 0", "speaker 1")),
        ("{}: {}", ("ayse demir", "Kaya, Ali")),
    ],
)
def test_speakers_as_diarisers_and_meetings_write_them(form, names, write, read):
    turns = [(names[0], "Eve geldim."), (names[1], "Kar yağdı."), (names[0], "Kapıyı aç.")]
    found = read(write("a.srt", _cues(form.format(*turn) for turn in turns)))
    assert [(utterance.speaker, utterance.text) for utterance in found] == turns


def test_a_cue_for_each_underlined_word(write, read):
    found = read(
        write("a.srt", _cues(["<u>Eve</u> geldim.", "Eve <u>geldim.</u>", "<u>Kar</u> var.", "Kar <u>var.</u>"]))
    )
    assert [(u.text, u.start, u.end) for u in found] == [("Eve geldim.", 1, 3), ("Kar var.", 3, 5)]


def test_bilingual_subtitles(write, reading):
    said = ["Bugün hava çok güzel.", "Biz de parka gidiyoruz."]
    texts = [f"{said[0]}\nThe weather is nice today.", f"{said[1]}\nAnd we are going to the park."]
    found, context = reading(write("a.srt", _cues(texts)))
    assert [utterance.text for utterance in found] == said and "the second line" in context.warnings.kept[0]
