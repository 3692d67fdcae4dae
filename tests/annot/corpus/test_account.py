"""What a run says of its input."""

import pytest

import hece as api


def test_the_line_is_in_summaries_records_and_the_report(hece, write, wav, tmp_path):
    wav("a.wav")
    path = write("a.csv", "Dosya;Konuşmacı;Metin\na.wav;Işıl;3 ağaç\nyok.wav;Ali;kuş\n".encode("cp1254"))
    line = f'Read {path} as a table; cp1254; text "Metin", audio "Dosya", speaker "Konuşmacı":'
    line += " 2 utterances, 2 speakers, audio for 1."
    for command in (("prepare", "-o", tmp_path / "out"), ("dict", "-o", tmp_path / "a.dict"), ("stats",)):
        assert line in hece(*command, path).stderr
    assert api.make_dictionary(path, tmp_path / "b.dict").read_as.startswith(line)
    assert api.corpus_stats(path).read_as == line
    page = (tmp_path / "out/report.html").read_text("utf-8")
    assert "a.wav;Işıl;3 ağaç" in page and "<td>üç ağaç</td>" in page and "2 utterances, 2 speakers" in page


def test_each_empty_input_has_its_own_cause(hece, write, wav, tmp_path):
    wav("sounds/a.wav")
    (tmp_path / "bare").mkdir()
    causes = {
        tmp_path / "sounds": "holds 1 audio file(s) and no transcripts",
        tmp_path / "bare": "holds no transcripts",
        write("empty.txt", "\n \n"): "it is empty",
        write("header.csv", "file,text\n"): 'a header ("file", "text") and no rows',
        write("header.txt", "file\ttext\n"): "and no rows",
        write("music.srt", "1\n00:00:01,000 --> 00:00:02,000\n[Müzik]\n"): "read as subtitles, it holds no speech",
    }
    for path, cause in causes.items():
        result = hece("dict", path, "-o", "-")
        assert result.exit_code == 2 and cause in result.stderr
        result = hece("dict", path, write("full.txt", "ev"), "-o", "-")
        assert result.exit_code == 0 and cause in result.stderr


@pytest.mark.parametrize("text", ["Вчера мы ходили на рынок.", "Вчера мы купили 5 яблок."])
def test_the_wrong_language_is_named_whether_or_not_any_word_can_be_read(text, hece, write, tmp_path):
    assert "use --lang ru" in hece("prepare", write("a.txt", text), "-o", tmp_path / "out").stderr
    assert "use --lang ru" in hece("normalize", stdin=text).stderr


def test_a_language_advises_once(write, reading, monkeypatch, turkish):
    monkeypatch.setattr(type(turkish.language), "advice", lambda _, words: [f"saw {' '.join(words)}"])
    write("a.lab", "Eve geldim.")
    _, context = reading(write("b.lab", "Kar").parent)
    assert context.warnings.kept == ["saw Eve geldim. Kar"]


def test_a_file_given_as_text(hece, write):
    path = write("lines.txt", "ev")
    assert f"hece normalize < {path}" in hece("normalize", path).stderr
    assert not hece("normalize", "lines.txt").stderr


def test_marks_that_prose_has_too_go_only_from_a_conversation(write, reading):
    found, context = reading(write("a.txt", "dün (.) gel[dim\n(1.2)\n[evet] (0.5) biliyorum=\n"))
    assert [utterance.text for utterance in found] == ["dün geldim", "evet biliyorum"]
    assert "without conversation marks" in context.read_as()
