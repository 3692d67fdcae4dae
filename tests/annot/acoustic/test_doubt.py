"""quality.tsv, report.html and the confidence of words."""

import base64
import csv
import io
import re

import pytest
import soundfile

from hece import align
from tests.annot.acoustic.corpora import examples, joined, said, suspects, tier, verdicts, write_corpus


@pytest.mark.parametrize("draft", [False, True])
def test_swapped_transcripts_are_flagged_and_shown_first(aligned, draft):
    clips = examples()
    one, other = clips["deniz/araba"], clips["ekin/zaman"]
    clips |= {"deniz/araba": one._replace(text=other.text), "ekin/zaman": other._replace(text=one.text + " <b> &")}
    out = aligned(clips, draft=draft)
    assert (len(verdicts(out)), suspects(out)) == (8, {"araba", "zaman"})
    page = (out / "report.html").read_text("utf-8")
    assert set(re.findall(r"<h3>.*?(\w+)\.wav</h3>", page)[:2]) == {"araba", "zaman"}
    assert "&lt;b&gt; &amp;" in page and not re.search(r'(src|href)="(?!data:)', page)
    picture, sound = (base64.b64decode(data) for data in re.findall(r'base64,([^"]+)', page)[:2])
    assert picture.startswith(b"\x89PNG")
    assert soundfile.info(io.BytesIO(sound)).duration == pytest.approx(one.seconds, abs=0.2)


def test_transcripts_that_are_all_one_file_off_get_a_warning(seed, turkish, tmp_path):
    names, clips = zip(*examples().items(), strict=True)
    shifted = {name: clips[at]._replace(text=clips[at - 1].text) for at, name in enumerate(names)}
    summary = align(write_corpus(tmp_path / "in", shifted), tmp_path / "out", analyzer=turkish)
    assert summary.suspect == 8 and summary.warnings[-1].startswith("Most utterances are suspect")


def test_a_lone_wrong_transcript_is_not_learnt_by_heart(aligned):
    out = aligned({"a": said("tr-half", "Yarın sabah erken kalkacağız.")})
    assert suspects(out) == {"a"} and not (out / "acoustic.model").exists()


def test_confidence_points_to_the_wrong_word(aligned, tmp_path):
    clips = examples()
    clips["deniz/araba"] = clips["deniz/araba"]._replace(text="Renault'nun yeni şişesi 3 Mart'ta geliyor.")
    out = aligned(clips, table=tmp_path / "table.csv")
    pairs = zip(tier(out, "araba"), tier(out, "araba", "confidence"), strict=True)
    confidence = {word.label: own.label for word, own in pairs}
    assert [word for word, own in confidence.items() if float(own) < 0.6] == ["şişesi"]
    assert verdicts(out)[0]["worst_word"] == "şişesi"
    with (tmp_path / "table.csv").open(encoding="utf-8-sig") as file:
        assert {row["confidence"] for row in csv.DictReader(file) if row["word"] == "şişesi"} == {confidence["şişesi"]}


def test_half_a_transcript_is_flagged_and_stays_in_place(aligned):
    clips = examples()
    unwritten = clips["ekin/tarih"]._replace(text="")
    out = aligned(clips | {"ekin/a": joined(unwritten, clips["ekin/zaman"])})
    assert suspects(out) == {"a"}
    starts = [word.start - unwritten.seconds for word in tier(out, "a")]
    assert starts == pytest.approx([word.start for word in tier(out, "zaman")], abs=0.05)
