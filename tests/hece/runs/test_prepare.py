import gzip
import json
import re
import shlex
import subprocess

import pytest
from praatio import textgrid as praatio

import hece as package


@pytest.fixture
def out(tmp_path):
    return tmp_path / "çıktı klasörü"


@pytest.fixture
def corpus(write, wav, tmp_path):
    for name, text in {"s1/a": "Işık 3'te Ankara'ya geldi.", "s10/b": "Zıbırtap'ın karı yağdı", "s1-x/c": "ev"}.items():
        write(f"corpus/{name}.txt", text)
        wav(f"corpus/{name}.wav")
    return tmp_path / "corpus"


def test_the_main_job(hece, corpus, out, rows, check_kaldi):
    result = hece("prepare", corpus, "-o", out)
    assert result.exit_code == 0 and "3 utterances" in result.stderr
    mfa = out / "mfa"
    assert shlex.split(result.stdout.splitlines()[-1]) == [
        "mfa", "align", str(mfa / "corpus"), str(mfa / "dictionary.dict"), "turkish_mfa", str(mfa / "aligned"),
        "--clean",
    ]  # fmt: skip
    assert (mfa / "corpus/s1/a.lab").read_text("utf-8") == "ışık üçte ankara'ya geldi\n"
    assert (mfa / "corpus/s1/a.wav").samefile(corpus / "s1/a.wav")
    spoken = {word for row in rows(out / "kaldi/data/text") for word in row[1:]}
    assert {row[0] for row in rows(mfa / "dictionary.dict")} == spoken
    assert {row[0] for row in rows(out / "kaldi/dict/lexicon.txt")} == {"<unk>", *spoken}
    assert ["üçte", "y", "tʃ", "t̪", "e"] in rows(mfa / "dictionary.dict")
    assert rows(out / "kaldi/data/wav.scp")[0] == ["s1-a", str(corpus / "s1/a.wav")]
    assert rows(out / "ids.tsv", "\t")[3][:4] == ["s1_x-c", "s1_x", "c", "s1-x"]
    check_kaldi(out / "kaldi/data")
    check_kaldi(out / "kaldi/dict")


def test_python_gives_the_same_bytes(hece, corpus, out, snapshot, tmp_path):
    hece("prepare", corpus, "-o", out, "--to", "all")
    summary = package.prepare(corpus, tmp_path / "again", to=["mfa", "kaldi", "nemo", "lhotse"])
    assert (summary.utterances, summary.tokens, summary.guessed, summary.failures) == (3, 8, 1, ())
    assert snapshot(out) == snapshot(tmp_path / "again")
    package.make_dictionary(corpus, tmp_path / "a.dict", phones="mfa")
    assert (tmp_path / "a.dict").read_bytes() == (out / "mfa/dictionary.dict").read_bytes()


@pytest.mark.parametrize("part", ["kaldi/data", "nemo/manifest.json", "lhotse", "mfa/corpus"])
def test_hece_reads_what_it_writes(part, hece, write, wav, out, read):
    wav("talk.wav", 5)
    wav("whole.wav")
    table = "file,speaker,start,end,text\ntalk.wav,ali,1,2.5,3 ev\ntalk.wav,ayşe,2,9,su\nwhole.wav,ali,,,ay\n"
    assert hece("prepare", write("a.csv", table), "-o", out, "--to", "all").exit_code == 0
    found = sorted((u.speaker, u.text, u.start or 0, u.end or 1, u.audio.rpartition("/")[2]) for u in read(out / part))
    assert found == [
        ("ali", "ay", 0, 1, "whole.wav"), ("ali", "üç ev", 1, 2.5, "talk.wav"), ("ayşe", "su", 2, 5, "talk.wav"),
    ]  # fmt: skip


def test_long_recordings(hece, write, wav, out, check_kaldi):
    wav("talk.wav", 5)
    cues = [
        ("01.000", "02.200", "notes", "bir"),
        ("02.000", "03.000", "notes", "iki"),
        ("02.500", "04.000", "Ali", "3"),
    ]
    text = "WEBVTT\n\n" + "".join(f"00:{a} --> 00:{b}\n<v {voice}>{said}\n\n" for a, b, voice, said in cues)
    assert hece("prepare", write("talk.vtt", text), "-o", out).exit_code == 0
    grid = praatio.openTextgrid(str(out / "mfa/corpus/Ali/talk.TextGrid"), includeEmptyIntervals=False)
    found = {tier.name: [tuple(entry) for entry in tier.entries] for tier in grid.tiers}
    assert found == {"Ali": [(2.5, 4, "üç")], "notes+": [(1, 3, "bir iki")]} and grid.maxTimestamp == 5
    check_kaldi(out / "kaldi/data")


def test_ids_are_safe_unique_and_mapped_back(hece, write, out, rows, check_kaldi, tmp_path):
    pairs = [("../../x", ".."), ("/etc/y", "a b"), ("u", "a_b"), ("u", "a_b"), ("u", "A_B"), ("=1+1", "a"),
             ("z", "a"), ("c", "a-b"), ("ş" * 300, "CON")]  # fmt: skip
    source = write("a.jsonl", "".join(json.dumps({"id": i, "speaker": s, "text": "ev"}) + "\n" for i, s in pairs))
    assert hece("prepare", source, "-o", out).exit_code == 0
    check_kaldi(out / "kaldi/data")
    assert len(list(out.glob("mfa/corpus/*/*.lab"))) == len(pairs) == len(list(tmp_path.rglob("*.lab")))
    mapped = rows(out / "ids.tsv", "\t")[1:]
    assert sorted((row[2], row[3]) for row in mapped) == sorted((i.replace("=", "'="), s) for i, s in pairs)
    assert len({row[1].casefold() for row in mapped}) == len({speaker for _, speaker in pairs})


def test_wav_scp_converts_and_quotes(hece, write, wav, out, rows, tmp_path):
    odd = wav("corpus/a $(touch ran); 'b' |.wav")
    for audio in (odd, wav("corpus/b.wav", rate=44100), wav("corpus/c.wav", channels=2)):
        write(audio.with_suffix(".lab"), "ev")
    hece("prepare", tmp_path / "corpus", "-o", out, "--to", "kaldi")
    first, *rest = (line.split(maxsplit=1)[1] for line in (out / "kaldi/data/wav.scp").read_text().splitlines())
    assert subprocess.check_output(first.removesuffix("|"), shell=True, cwd=tmp_path) == odd.read_bytes()
    assert not (tmp_path / "ran").exists() and not (out / "mfa").exists()
    assert all(re.fullmatch(r"ffmpeg .* -ac 1 -ar 16000 -c:a pcm_s16le -f wav - \|", entry) for entry in rest)


def test_bad_files_are_listed_and_the_rest_is_written(hece, corpus, write, wav, out, rows, check_kaldi):
    write("corpus/s2/binary.txt", bytes(range(256)))
    write("corpus/s2/broken.txt", "ev")
    write("corpus/s2/broken.wav", "not audio")
    write("corpus/s2/empty.txt", "")
    wav("corpus/s2/empty.wav")
    write("corpus/s2/long.txt", "ev " + "a" * 500)
    result = hece("prepare", corpus, "-o", out)
    assert result.exit_code == 1 and len(rows(out / "kaldi/data/text")) == 3
    check_kaldi(out / "kaldi/data")
    for cause in ("binary.txt: not a text", "not readable as audio", "empty.txt: no words", "limit for a word is 200"):
        assert cause in result.stderr and cause in (out / "report.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [("...", [], "no Turkish words"), ("ev", ["--to", "nemo"], "need audio"), ("ev", ["--to", "htk"], "no toolkit")],
)
def test_nothing_to_do(text, options, message, hece, out):
    result = hece("prepare", "-", "-o", out, *options, stdin=text)
    assert result.exit_code == 2 and message in result.stderr and not out.exists()


def test_report(hece, out):
    hece("prepare", "-", "-o", out, stdin="Zıbırtap <script>alert(1)</script> dedi\nkar %50 yağdı Привет\n")
    page = (out / "report.html").read_text("utf-8")
    assert "<script" not in page and not re.search(r"src=|href=\"[^#]|url\(", page)
    for part in ("Zıbırtap &lt;script&gt;", "<td>%50</td><td>yüzde elli</td>", "<td>ˈcaɾ</td>", "Привет", "<svg"):
        assert part in page


def test_guesses_can_be_corrected_and_passed_back(hece, out, rows):
    text = "Zıbırtap'ın evi\nZıbırtap geldi\nFloşkun geldi\n"
    hece("prepare", "-", "-o", out, stdin=text)
    guesses = out / "guessed.tsv"
    first, second = (row for row in rows(guesses, "\t") if not row[0].startswith("#"))
    assert (first[0], first[4], second[0]) == ("Zıbırtap", "# 2× Zıbırtap geldi", "Floşkun")
    guesses.write_text(corrected := guesses.read_text("utf-8").replace(first[1], "zibirtak"), "utf-8")
    result = hece("prepare", "-", "-o", out, "--lexicon", guesses, "--phones", "sampa", stdin=text)
    assert "(0 guessed)" in result.stderr and guesses.read_text("utf-8") == corrected
    assert "zıbırtap\tz i b i r t a k" in (out / "mfa/dictionary.dict").read_text("utf-8")


def test_common_voice(hece, shared, out, rows, check_kaldi):
    assert hece("prepare", shared / "speech/common-voice", "-o", out, "--to", "kaldi,lhotse").exit_code == 0
    check_kaldi(out / "kaldi/data")
    recordings = gzip.decompress((out / "lhotse/recordings.jsonl.gz").read_bytes()).splitlines()
    assert len(rows(out / "kaldi/data/reco2dur")) == len(recordings) == 35


def test_sentences(hece, shared, out, rows, check_kaldi):
    source = shared / "speech/sentences-tr.txt"
    assert hece("prepare", source, "-o", out, "--to", "kaldi").exit_code == 0
    check_kaldi(out / "kaldi/dict")
    transcripts, heads = rows(out / "kaldi/data/text"), {row[0] for row in rows(out / "kaldi/dict/lexicon.txt")}
    assert len(transcripts) == len(rows(source)) and all(heads.issuperset(row[1:]) for row in transcripts)


def test_recordings_of_one_name_stay_apart(hece, write, out, tmp_path):
    for speaker in ("a", "b"):
        write(
            f"corpus/{speaker}/talk.srt", "1\n00:00:01,000 --> 00:00:02,000\nev\n\n2\n00:00:03,000 --> 00:00:04,000\nsu"
        )
    hece("prepare", tmp_path / "corpus", "-o", out)
    assert [path.name for path in sorted(out.glob("mfa/corpus/*/*"))] == ["talk.TextGrid", "talk_2.TextGrid"]
