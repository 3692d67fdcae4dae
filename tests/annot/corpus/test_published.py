"""Published corpora, as they unpack: every utterance once, with its speaker and its audio."""

import json

import pytest

FLEURS = "7\t{0}.wav\tEve 3'te geldi.\teve üçte geldi\te v e |\t32000\tMALE\n"
SPONTANEOUS = (
    "client_id\taudio_id\taudio_file\tduration_ms\tprompt_id\tprompt\ttranscription\tvotes\tsplit\n"
    "c1\t1\tss-1.mp3\t900\t4\tNe yaptınız?\tEve geldim.\t1\ttrain\nc2\t2\tss-2.mp3\t900\t4\tNe yaptınız?\t\t0\t\n"
)
# Its text files, and (audio, speaker, text) of each utterance.
CORPORA = {
    "LibriSpeech": (
        {"SPEAKERS.TXT": "; ID | SEX\n19 | F | x", "BOOKS.TXT": "1 | A", "README.TXT": "About",
         "dev/19/198/19-198.trans.txt": "19-198-0000 EVE GELDİM\n", "dev/26/495/26-495.trans.txt": "26-495-0000 KAR\n"},
        [("dev/19/198/19-198-0000.flac", "19", "EVE GELDİM"), ("dev/26/495/26-495-0000.flac", "26", "KAR")],
    ),
    "LibriTTS": (
        {"19/198/19_198.trans.tsv": "19_198_000000_000001\t3 ev.\tÜç ev.\n", "19/198/19_198.book.tsv": "x\ty\n",
         "19/198/19_198_000000_000001.original.txt": "3 ev."},
        [("19/198/19_198_000000_000001.wav", "19", "Üç ev.")],
    ),
    "MLS": (
        {"metainfo.txt": "SPEAKER | GENDER | PARTITION\n51 | F | dev",
         "dev/segments.txt": "51_70_000000\thttp\t1.0\t2.0\n",
         "dev/transcripts.txt": "51_70_000000\teve geldim\n52_71_000003\tkar yağdı\n",
         "dev/limited_supervision/1hr/handles.txt": "51_70_000000\n"},
        [("dev/audio/51/70/51_70_000000.opus", "51", "eve geldim"),
         ("dev/audio/52/71/52_71_000003.flac", "52", "kar yağdı")],
    ),
    "FLEURS": (
        {"dev.tsv": FLEURS.format(101) + FLEURS.format(102), "test.tsv": FLEURS.format(103)},
        [(f"audio/{name}.wav", "", "Eve 3'te geldi.") for name in ("dev/101", "dev/102", "test/103")],
    ),
    "AISHELL": (
        {"data_aishell/transcript/aishell_transcript_v0.8.txt":
            "BAC009S0002W0122 今天 很 冷\nBAC009S0724W0121    下 雪 了\n",
         "resource_aishell/lexicon.txt": "今天 j in1 t ian1\n", "resource_aishell/speaker.info": "0002 M\n"},
        [("data_aishell/wav/train/S0002/BAC009S0002W0122.wav", "S0002", "今天 很 冷"),
         ("data_aishell/wav/dev/S0724/BAC009S0724W0121.wav", "S0724", "下 雪 了")],
    ),
    "AISHELL-3": (
        {"train/content.txt": "SSB00050001.wav\t下 xia4 雪 xue3 了 le5\n",
         "train/label_train-set.txt": "SSB00050001|xia4|下\n"},
        [("train/wav/SSB0005/SSB00050001.wav", "SSB0005", "下雪了")],
    ),
    "JSUT": (
        {"basic5000/transcript_utf8.txt": "BASIC5000_0001:雨です。\n",
         "basic5000/recording_info.txt": "BASIC5000_0001:1\n",
         "loanword128/transcript_utf8.txt": "LOANWORD128_001:時間: 三時。\n", "LICENCE.txt": "Terms"},
        [("basic5000/wav/BASIC5000_0001.wav", "jsut", "雨です。"),
         ("loanword128/wav/LOANWORD128_001.wav", "jsut", "時間: 三時。")],
    ),
    "JVS": (
        {"jvs002/parallel100/transcripts_utf8.txt": "VOICEACTRESS100_001:雨です。\n"},
        [("jvs002/parallel100/wav24kHz16bit/VOICEACTRESS100_001.wav", "jvs002", "雨です。")],
    ),
    "VoxForge": (
        {"ralf-20080131-abc/etc/PROMPTS": "ralf-20080131-abc/mfc/de1-01 EVE GELDİM\n",
         "ralf-20080131-abc/etc/README": "x",
         "ralf-20080131-abc/etc/prompts-original": "de1-01 Eve geldim.\n", "ralf-20080131-abc/etc/GPL_license.txt": "x",
         "anonymous-20090101-x/etc/PROMPTS": "anonymous-20090101-x/mfc/de1-01 KAR\n", "ralf-20080131-abc/LICENSE": "x"},
        [("anonymous-20090101-x/flac/de1-01.flac", "anonymous-20090101-x", "KAR"),
         ("ralf-20080131-abc/wav/de1-01.wav", "ralf", "EVE GELDİM")],
    ),
    "Spontaneous Speech": (
        {"ss-corpus-tr.tsv": SPONTANEOUS, "ss-reported-audios-tr.tsv": "audio_id\treason\tcomment\n3\tother\tses yok\n",
         "ss-qa-tr.json": '{"clips": 2}'},
        [("audios/ss-1.mp3", "c1", "Eve geldim.")],
    ),
    "VCTK": (
        {"txt/p225/p225_001.txt": "Eve geldim.\n", "speaker-info.txt": "ID AGE\n225 23\n"},
        [("wav48_silence_trimmed/p225/p225_001_mic1.flac", "p225", "Eve geldim.")],
    ),
    "Hugging Face": (
        {"train/metadata.jsonl": json.dumps({"file_name": "a/1.wav", "transcription": "Eve geldim.", "speaker_id": 7}),
         "test/metadata.csv": "file_name,text\n1.wav,Kar yağdı.\n", "README.md": "# About"},
        [("test/1.wav", "", "Kar yağdı."), ("train/a/1.wav", "7", "Eve geldim.")],
    ),
    "Festival": (
        {"cmu_us_slt/etc/txt.done.data": '( arctic_a0001 "Eve geldim." )\n'},
        [("cmu_us_slt/wav/arctic_a0001.wav", "cmu_us_slt", "Eve geldim.")],
    ),
}  # fmt: skip


@pytest.mark.parametrize("name", CORPORA)
def test_corpus(name, write, read, tmp_path):
    files, expected = CORPORA[name]
    for path, text in files.items():
        write(path, text)
    audio = [str(write(path, b"")) for path, _, _ in expected]
    found = [(utterance.audio, utterance.speaker, utterance.text) for utterance in read(tmp_path)]
    assert found == [(path, *rest) for path, (_, *rest) in zip(audio, expected, strict=True)]


@pytest.mark.parametrize(
    "form",
    [
        "00{0} {1}",
        "0{0}. {1}",
        "s{0}: {1}",
        "utt_{0}\t{1}",
        "kayit{0}.wav {1}",
        "<s> {1} </s> (ali_{0})",
        "{1} (ali_{0})",
    ],
)
def test_ids_are_not_said(form, write, read):
    texts = ["Ali okula gitti.", "Ayşe eve geldi.", "3 kedi süt içti."]
    found = read(write("a.txt", "\n".join(form.format(number, text) for number, text in enumerate(texts, 1))))
    assert [utterance.text for utterance in found] == texts


def test_plain_numbers_are_ids_where_they_name_recordings_or_run_on(write, wav, read):
    audio = [str(wav(f"wav/{number}.wav")) for number in (7, 9)]
    assert [u[1:4:2] for u in read(write("a.txt", "7 elma aldım\n9 kişi geldi\n"))] == [
        ("elma aldım", audio[0]),
        ("kişi geldi", audio[1]),
    ]
    names = ["Ali", "Veli", "Ayşe", "Can", "Ece", "Efe", "Oya", "Nur", "Ata", "Gül"]
    found = read(write("other/b.txt", "\n".join(f"{n}) {name} geldi." for n, name in enumerate(names, 1))))
    assert [utterance.text for utterance in found] == [f"{name} geldi." for name in names]


def test_parquet_with_the_audio_inside(write, wav, reading, tmp_path, monkeypatch):
    pyarrow = pytest.importorskip("pyarrow")
    from pyarrow import parquet

    sounds = [wav("x.wav", seconds).read_bytes() for seconds in (1, 2)]
    rows = [
        {
            "path": "/gone/1.wav",
            "audio": {"bytes": sound, "path": "1.wav"},
            "sentence": text,
            "speaker_id": 7,
            "ids": [1],
        }
        for sound, text in zip(sounds, ('"Gel"\tdedi.', "Kar\nyağdı."), strict=True)
    ]
    parquet.write_table(pyarrow.Table.from_pylist(rows), write("set/data/train-0.parquet", b""))
    monkeypatch.setattr("annot.corpus.tables.datasets.cache_folder", lambda: tmp_path / "cache")
    found, context = reading(tmp_path / "set")
    assert [utterance[1:3] for utterance in found] == [('"Gel" dedi.', "7"), ("Kar yağdı.", "7")]
    assert [(tmp_path / utterance.audio).read_bytes() for utterance in found] == sounds
    assert "unpacked into" in context.warnings.kept[0]
    assert "damaged" in reading(write("b.parquet", b"PAR1 cut"))[1].failures.kept[0]


def test_parquet_names_its_extra(write, read, monkeypatch):
    monkeypatch.setitem(__import__("sys").modules, "pyarrow", None)
    read(write("a.parquet", b"PAR1"), ['needs the "parquet" extra'])
