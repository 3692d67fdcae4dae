"""What `prepare` gives MFA, NeMo, Lhotse and Kaldi of the audio, and the commands that it prints."""

import gzip
import json
import shlex
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
import soundfile

from annot.corpus.audio import read_audio
from annot.textgrid import read_textgrid
from hece.runs._commands import shell_word

needs_ffmpeg = pytest.mark.skipif(not shutil.which("ffmpeg"), reason="no ffmpeg")
RATE = 16000
TONE = 0.3 * np.sin(np.arange(2 * RATE) * 0.2)


def ffmpeg(source, target, *options):
    subprocess.run(["ffmpeg", "-v", "error", "-i", source, *options, target], check=True)


def loudness(path):
    samples, _ = soundfile.read(path)
    assert samples.ndim == 1
    return round(float(np.abs(samples).max()), 2)


def json_lines(path):
    data = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
    return [json.loads(line) for line in data.splitlines()]


@pytest.mark.parametrize(
    ("options", "text", "first", "last"),
    [
        (["--lang", "it"], "casa", "model download acoustic italian_cv", "italian_cv out/mfa/aligned --clean"),
        (["--lang", "en"], "house", "model download acoustic english_mfa", "english_mfa out/mfa/aligned --clean"),
        (["--lang", "en", "--phones", "arpabet"], "house", "acoustic english_us_arpa", "arpa out/mfa/aligned --clean"),
        (["--lang", "ja"], "家", "model download acoustic japanese_mfa", "aligned --clean --no_tokenization"),
        (["--lang", "zh"], "好", "model download acoustic mandarin_mfa", "aligned --clean --no_tokenization"),
        (["--lang", "zh", "--no-stress"], "好", "model.zip --clean", "model.zip out/mfa/aligned --clean"),
        (["--lang", "es", "--stress"], "casa", "model.zip --clean", "model.zip out/mfa/aligned --clean"),
        (["--phones", "ipa"], "ev", "model.zip --clean", "model.zip out/mfa/aligned --clean"),
    ],
)
def test_the_commands(options, text, first, last, hece, write, wav, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write("in/a.txt", text)
    assert hece("prepare", "in", "-o", "out", *options).stdout == ""
    wav("in/a.wav")
    one, two = hece("prepare", "in", "-o", "out", *options).stdout.replace("\\", "/").splitlines()
    assert one.endswith(first) and two.endswith(last)


def test_an_output_that_begins_with_a_hyphen(hece, write, wav, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write("in/a.txt", "ev")
    wav("in/a.wav")
    command = hece("prepare", "in", "-o", "./-x").stdout.splitlines()[1]
    assert [word for word in command.split() if word.startswith("-")] == ["--clean"]


def test_a_path_is_quoted_for_the_shell_and_is_no_option(monkeypatch):
    monkeypatch.setattr("sys.platform", "linux")
    assert shlex.split(shell_word(Path("./-x y"))) == ["./-x y"]
    monkeypatch.setattr("sys.platform", "win32")
    assert [shell_word(Path(name)) for name in ("çıktı", "Ali's (1)", "a&b")] == ["çıktı", '"Ali\'s (1)"', '"a&b"']


@needs_ffmpeg
def test_what_mfa_would_pass_over_is_converted(hece, write, tmp_path, monkeypatch):
    source = write("in/s/wav.txt", "ev").with_suffix(".wav")
    soundfile.write(source, TONE, RATE)
    for suffix, kind in (("aif", "AIFF"), ("sph", "NIST")):
        soundfile.write(write(f"in/s/{suffix}.txt", "ev").with_suffix(f".{suffix}"), TONE, RATE, format=kind)
    ffmpeg(source, write("in/s/m4a.txt", "ev").with_suffix(".m4a"))
    assert hece("prepare", tmp_path / "in", "-o", tmp_path / "out").exit_code == 0
    folder = tmp_path / "out/mfa/corpus/s"
    assert {path.suffix for path in folder.iterdir()} == {".lab", ".wav"}
    assert [loudness(lab.with_suffix(".wav")) for lab in folder.glob("*.lab")] == pytest.approx([0.3] * 4, abs=0.05)

    monkeypatch.setenv("PATH", str(tmp_path))
    (tmp_path / "in/s/m4a.m4a").touch()
    result = hece("prepare", tmp_path / "in", "-o", tmp_path / "out")
    assert result.exit_code == 1 and "m4a.m4a: only ffmpeg reads it" in result.stderr
    assert sorted(path.stem for path in folder.glob("*.lab")) == ["aif", "sph", "wav"]


def test_each_speaker_keeps_their_channel(hece, write, rows, tmp_path):
    audio = write("in/call.wav", b"")
    soundfile.write(audio, np.stack([TONE / 3, TONE], axis=1), RATE)
    write("in/wav.scp", f"call {audio}\n")
    write("in/segments", "ali-1 call 0 1 1\ncan-1 call 0.5 1.5 0\neda-1 call 1 2 1\n")
    write("in/text", "ali-1 Ev!\ncan-1 su\neda-1 ay\n")
    write("in/utt2spk", "ali-1 ali\ncan-1 can\neda-1 eda\n")
    out, wanted = tmp_path / "out", {"ali": 0.3, "can": 0.1, "eda": 0.3}
    assert hece("prepare", tmp_path / "in", "-o", out, "--to", "all").exit_code == 0
    grids = out.glob("mfa/corpus/*/*.TextGrid")
    assert {t.name: loudness(grid.with_suffix(".wav")) for grid in grids for t in read_textgrid(grid).tiers} == wanted
    manifest = json_lines(out / "nemo/manifest.json")
    assert {item["speaker"]: loudness(item["audio_filepath"]) for item in manifest} == wanted
    assert rows(out / "kaldi/data/reco2file_and_channel") == [["call+ch0", "call", "A"], ["call+ch1", "call", "B"]]


def test_a_silent_first_channel_is_not_left_to_mfa(hece, write, tmp_path):
    for name, left in (("right", 0 * TONE), ("both", TONE)):
        soundfile.write(write(f"in/s/{name}.txt", "ev").with_suffix(".wav"), np.stack([left, TONE], axis=1), RATE)
    hece("prepare", tmp_path / "in", "-o", tmp_path / "out")
    assert loudness(tmp_path / "out/mfa/corpus/s/right.wav") == 0.15
    assert (tmp_path / "out/mfa/corpus/s/both.wav").samefile(tmp_path / "in/s/both.wav")


@needs_ffmpeg
@pytest.mark.parametrize("order", [1, -1])
def test_a_variable_rate_mp3_without_a_length(order, hece, write, rows, tmp_path):
    noise = np.random.default_rng(0).uniform(-0.5, 0.5, 3 * RATE)
    soundfile.write(tmp_path / "a.wav", np.concatenate([0 * noise, noise][::order]), RATE)
    audio = write("in/a.txt", "ev").with_suffix(".mp3")
    ffmpeg(tmp_path / "a.wav", audio, "-q:a", "2", "-write_xing", "0")
    assert abs(soundfile.info(audio).duration - 6) > 1
    out = tmp_path / "out"
    assert hece("prepare", tmp_path / "in", "-o", out, "--to", "all").exit_code == 0
    (recording,), (item,) = json_lines(out / "lhotse/recordings.jsonl.gz"), json_lines(out / "nemo/manifest.json")
    assert recording["num_samples"] == soundfile.info(recording["sources"][0]["source"]).frames
    files = [item["audio_filepath"], *out.glob("mfa/corpus/*/a.wav")]
    lengths = [float(rows(out / "kaldi/data/reco2dur")[0][1]), item["duration"], read_audio(audio).file_seconds]
    assert lengths + [soundfile.info(path).duration for path in files] == pytest.approx([6.05] * 5, abs=0.1)
    assert len(read_audio(audio, 4, 5).samples) == RATE
