"""What programs and corpora put around the words stays out of them, and gives speakers, times and channels."""

import pytest

TURNS = [("hello there", "A", 0.5, 2), ("good day", "B", 2.5, 4)]


def said(utterances):
    return [(u.text, u.speaker, u.start, u.end) for u in utterances]


@pytest.mark.parametrize(
    "text",
    [
        "Line\tSpkr\tStTime\tContent\tEnTime\n1\tA\t0.5\thello there\t2\n2\tB\t2.5\tgood day\t4\n",
        "speaker_age,speaker_label,segmentStart,text,segment_end\n30,A,0.5,hello there,2\n41,B,2.5,good day,4\n",
        "Person;Von;Bis;Aussage\nA;0,5;2,0;hello there\nB;2,5;4;good day\n",
        "Persona,Inicio,Final,Texto\nA,0.5,2,hello there\nB,2.5,4,good day\n",
        "0.5 2.0\tA:\thello there\n2.5 4.0\tB:\tgood day\n",
    ],
)
def test_times_and_speakers_under_other_headings(text, write, wav, read):
    wav("a.wav", 5)
    assert said(read(write("a.tsv" if "\t" in text else "a.csv", text), lang="en")) == TURNS


def test_lengths_and_counts_beside_the_starts_are_no_ends(write, wav, read):
    wav("a.wav", 5)
    for heading, first, second in (("Länge", 1.5, 1.5), ("Punkte", 40, 70)):
        text = f"start,{heading},text\n0.5,{first},hello there\n2.5,{second},good day\n"
        assert [u.end for u in read(write("a.csv", text), lang="en")] == [2.5, None]


def test_drop_frame_time_codes(write, read):
    text = '"Speaker Name","Start Time","End Time","Text"\n"A","00;00;01;00","00;01;02;10","hello"\n'
    assert said(read(write("a.csv", text), lang="en")) == [("hello", "A", 1, 62.4)]


@pytest.mark.parametrize("names", [("0", "1"), ("1", "2"), ("A", "B"), ("left", "Right")])
def test_a_column_of_channels(names, write, wav, read):
    path = write("t.csv", "file,channel,text\na.wav,{},hello\na.wav,{},good day\n".format(*names))
    wav("a.wav", channels=2)
    assert [utterance.channel for utterance in read(path, lang="en")] == [0, 1]
    wav("a.wav")
    assert [utterance.channel for utterance in read(path, lang="en")] == [None, None]


def test_channels_of_nemo_and_of_television(write, wav, read):
    wav("a.wav", channels=2)
    [first] = read(write("m.jsonl", '{"audio_filepath": "a.wav", "channel_selector": 1, "text": "hi"}\n'), lang="en")
    [second] = read(write("t.csv", "file,channel,text\na.wav,News,hi\na.wav,3,ho\n"), ["no channel 3"], lang="en")
    assert (first.channel, second.channel) == (1, None)


def test_unquoted_commas_and_the_id_that_names_the_audio(write, wav, read):
    audio = [str(wav(f"irm_{number}.wav")) for number in (1, 2)]
    found = read(write("line_index.csv", "EN12, irm_1, It is cold, with rain\nEN09, irm_2, It is late\n"), lang="en")
    assert [(u.text, u.audio) for u in found] == [("It is cold, with rain", audio[0]), ("It is late", audio[1])]


def test_missing_values_are_not_said(write, read):
    found = read(write("t.csv", "speaker,text\nNA,hello\nA,NA\nA,NaN\n"), lang="en")
    assert [(u.text, u.speaker) for u in found] == [("hello", ""), ("", "A"), ("", "A")]


def test_whisper_tables_lose_their_sounds(write, read):
    text = "start\tend\ttext\n0\t900\tHello. [SPEAKER_TURN]\n900\t2000\t(door slams)\n2000\t3000\t[BLANK_AUDIO]\n"
    assert [utterance.text for utterance in read(write("a.tsv", text), lang="en")] == ["Hello."]


@pytest.mark.parametrize(
    ("name", "form"),
    [
        ("a.txt", "{speaker} {start}s - {end}s: {text}\n"),
        ("a.txt", "{start} {end} {speaker} {text}\n"),
        ("a.txt", "{speaker} {start} {end} {text}\n"),
        ("a.txt", "[ 00:00:0{start} -->  00:00:0{end}] A {speaker} {text}\n"),
        ("a.srt", "1\n00:00:0{start}00 --> 00:00:0{end}00\n{speaker} {text}\n\n"),
        ("a.txt", "# a.sph\n# Transcribed at home\n\n{start} {end} {speaker}: {text}\n\n"),
    ],
)
def test_a_diarisers_labels(name, form, write, wav, read):
    wav("a.wav", 5)
    turns = [("Hello there.", "SPEAKER_00", 0.5, 2.0), ("Good day.", "SPEAKER_01", 2.5, 4.0)]
    lines = (form.format(text=text, speaker=speaker, start=start, end=end) for text, speaker, start, end in turns)
    assert said(read(write(name, "".join(lines)), lang="en")) == turns


@pytest.mark.parametrize(
    ("text", "speakers"),
    [
        ("L1 one\nL2 two\nL1 three\n", ["L1", "L2", "L1"]),
        ("{00:01} 0001 AB   one\n{00:02} 0002 CD   two\n{00:03} 0003 AB   three\n", ["AB", "CD", "AB"]),
        ("ANN\n(softly)\none.\n\nBOB (V.O.)\ntwo.\n\nANN (CONT'D)\nthree.\n", ["ANN", "BOB", "ANN"]),
    ],
)
def test_labels_without_a_mark(text, speakers, write, read):
    found = read(write("a.txt", text), lang="en")
    assert [(u.text.strip("."), u.speaker) for u in found] == list(zip(["one", "two", "three"], speakers, strict=True))


@pytest.mark.parametrize(
    ("name", "text", "audio", "words"),
    [
        ("v/00001.txt", "Text:  WE COOK\nConf:  4\n", "v/00001.mp4", "WE COOK"),
        ("v/00001.txt", "Text:  WE COOK\nConf:  4\n\nWORD START END\nWE 0.1 0.3\n", "v/00001.mp4", "WE COOK"),
        ("data/A11_0.wav.trn", "下 雪\nxia4 xue3\nx ia4 x ve3\n", "data/A11_0.wav", "下 雪"),
        ("ProsodyLabeling/000001-010000.txt", "000001\t今天#2下雪#4。\n\tjin1 tian1 xia4 xue3\n", "Wave/000001.wav",
         "今天下雪。"),
        ("emotion_transcript_utf8.txt", "EMOTION100_001:雨です。,アメデス。\n", "EMOTION100_001.wav", "雨です。"),
        ("a.stm", "a 1 ann 0.1 0.9 <o,f0,female> we cook (a-0.1-0.9-F0_F-S1)\n", "a.wav", "we cook"),
        ("a.trs", '<Trans><Turn startTime="0" endTime="1">i(l) voit ^^Luc</Turn></Trans>', "a.wav", "il voit Luc"),
    ],
)  # fmt: skip
def test_readings_scores_and_codes_are_not_said(name, text, audio, words, write, read, tmp_path):
    write(name, text)
    path = write(audio, b"")
    [utterance] = read(tmp_path)
    assert utterance.text == words and path.samefile(utterance.audio)


@pytest.mark.parametrize("has_audio", [False, True])
def test_structure_far_down_a_file_is_told(has_audio, write, wav, reading):
    if has_audio:
        wav("a.wav")
    text = "It was a fine day.\n" * 300 + "00:00:01,000 --> 00:00:02,000\nHello.\n" * 100
    [warning] = reading(write("a.txt", text), lang="en")[1].warnings.kept
    assert "later lines have subtitle times" in warning
    assert not reading(write("a.txt", text), lang="en", layout="lines")[1].warnings.kept


@pytest.mark.parametrize(
    "text",
    [
        "wav,t_begin,t_end,text\na.wav,0.5,2,hello there\nb.wav,2.5,4,good day\n",
        "wav,offset,length,text\na.wav,0.5,1.5,hello there\na.wav,2.5,1.5,good day\n",
        "wav,t1,t2,line\na.wav,0.5,2,hello there\na.wav,2.5,4,good day\n",
    ],
)
def test_parts_of_recordings(text, write, read):
    assert said(read(write("t.csv", text), lang="en")) == [(words, "", start, end) for words, _, start, end in TURNS]


def test_columns_that_may_be_times_are_named(write, reading):
    found, context = reading(write("t.csv", "wav,start_frame,end_frame,text\na.wav,8,60,hello there\n"), lang="en")
    assert found[0].start is None and '"start_frame", "end_frame"' in context.warnings.kept[0]


@pytest.mark.parametrize(
    ("text", "speakers"),
    [
        ("ann: one\nbob: two\nann: three\n", "ann bob ann"),
        ("Ann 00:00:01 one\nBob 00:00:02 two\nAnn 00:00:03 three\n", "Ann Bob Ann"),
        ("00:00:01 | Ann | one\n00:00:02 | Bob | two\n00:00:03 | Ann | three\n", "Ann Bob Ann"),
        ("{00:01} 0001 AB one\n{00:02} 0002 CD two\n{00:03} 0003 AB three\n", "AB CD AB"),
        ("Interviewer (I): one\nBob (B): two\nI: three\n", "I Bob_(B) I"),
        ("0.1\t0.5\tAnn: one\n0.6\t0.9\tBob: two\n1.0\t1.5\tEve: three\n", "Ann Bob Eve"),
        ("[00:01] Ann: one\n[00:02] Bob: two\n[00:03] Ann: three\n[00:04] (the tape ends)\n", "Ann Bob Ann"),
    ],
)
def test_more_ways_to_name_speakers(text, speakers, write, wav, read):
    wav("a.wav", 5)
    found = read(write("a.txt", text), lang="en")
    assert [utterance.text for utterance in found] == ["one", "two", "three"]
    assert [utterance.speaker.replace(" ", "_") for utterance in found] == speakers.split()


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.txt", "&-um go [/] go &=laughs xxx home [: house]\n"),
        ("a.srt", "1\n00:00:01,000 --> 00:00:02,000\n# um go go home # <|endoftext|>\n"),
    ],
)
def test_codes_among_the_words(name, text, write, read):
    assert [utterance.text for utterance in read(write(name, text), lang="en")] == ["um go go home"]


@pytest.mark.parametrize("form", ["{}: {}\n", "{} ({})\n"])
def test_a_glossary_is_told(form, write, reading):
    text = "".join(form.format(*pair) for pair in [("kitap", "book"), ("ev", "house"), ("kapı", "door")])
    assert "two columns" in reading(write("a.txt", text))[1].warnings.kept[0]


@pytest.mark.parametrize(
    "text",
    [
        '{"segments": [{"start_time": 0.5, "duration": 1.5, "text": "hello there", "speaker_id": "A"},'
        ' {"startMs": 2500, "endMs": 4000, "text": "good day", "speaker_name": "B"}]}',
        '[{"timestamp": [0.5, 2], "text": "hello there", "speaker": "A"},'
        ' {"timestamp": [2.5, 4], "text": "good day", "speaker": "B"}]',
    ],
)
def test_a_recognisers_json_with_other_keys(text, write, read):
    assert said(read(write("a.json", text), lang="en")) == TURNS


def test_what_align_wrote_is_a_corpus_only_by_itself(write, wav, read, tmp_path):
    head = 'File type = "ooTextFile"\nObject class = "TextGrid"\n0 1 <exists> 1 "IntervalTier" "utterances" 0 1 1\n'
    write("s/a.TextGrid", head + '0 1 "aligned"\n')
    write(".hece-journal.jsonl", '[1, "s/a"]\n[1, "cut')
    write("quality.tsv", "file\ttext\n")
    wav("s/a.wav")
    assert [utterance.text for utterance in read(tmp_path)] == ["aligned"]
    (tmp_path / "s/a.wav").rename(tmp_path / "a.wav")
    write("a.txt", "typed")
    assert [utterance.text for utterance in read(tmp_path)] == ["typed"]


@pytest.mark.parametrize(
    ("lang", "text"), [("de", "00:10 Uhr ist spät\n00:30 Uhr auch"), ("en", "01:00 a.m. is late\n01:30 a.m. too")]
)
def test_times_of_day_after_midnight_are_said(lang, text, write, read):
    assert [utterance.text for utterance in read(write("a.txt", text), lang=lang)] == text.split("\n")


def test_segmented_chinese_is_not_taken_for_phones(write, reading):
    assert not reading(write("a.txt", "我们 去 公园 玩\n今天 天气 很 好 。\n他 在 家 看书\n"), lang="zh")[
        1
    ].warnings.kept
