"""What the sentence and its pauses give the tiers."""

import csv
import io

import pytest

from annot.textgrid import Interval, IntervalTier
from annot.tiers.building import TIERS
from exporters.syllable_table import HEADER, format_rows
from hece import Analyzer


def table(annotation, file="x", speaker=""):
    return list(csv.DictReader(io.StringIO(HEADER + format_rows(annotation, file, speaker))))


def test_function_words_have_no_accent(annotated, labels):
    result = annotated("ev=e v|ve=v e|su=s u", tiers=TIERS)
    assert labels(result.grid, "accent") == [row["accent"] for row in table(result)] == ["1", "0", "1"]


def test_confidence_comes_from_the_speakers_own_tier(annotated, grid):
    source = grid("ev=e v|su=s u|ve=v e", ("A - words", "A - phones"))
    source.tiers.append(IntervalTier("B - confidence", 0, 6, [Interval(0, 6, "0.1")]))
    source.tiers.append(IntervalTier.filled("A - confidence", 0, 6, [Interval(0, 2, "0.93"), Interval(2, 4, "=1")]))
    assert [row["confidence"] for row in table(annotated(source))] == ["0.93", "", ""]


def test_no_cell_is_a_formula(annotated):
    (row,) = table(annotated("ı=@"), "=cmd|x", "@ali")
    assert (row["file"], row["speaker"], row["phones"]) == ("'=cmd|x", "'@ali", "'@")


@pytest.mark.parametrize("transcript", ["", "la casa"])
def test_a_clitic_leans_unless_a_pause_follows(annotated, labels, transcript):
    spanish = Analyzer("es")
    spanish.language.proclitics |= {"la"}
    joined, parted = (
        annotated(f"la=l a|{pause}casa=k a s a", transcript, spanish, tiers=TIERS).grid for pause in ("", "=_|")
    )
    assert (labels(joined, "stress"), labels(parted, "stress")) == (["0", "1", "0"], ["1", "1", "0"])
    assert labels(parted, "original") == ["la", "casa"]


def test_secondary_stress_is_2(annotated, labels, tmp_path):
    (tmp_path / "l.tsv").write_text("karakol\t/ˌka.ɾa.ˈkol/\n", encoding="utf-8")
    result = annotated("karakol=k a ɾ a k o l", analyzer=Analyzer("es", lexicons=[tmp_path / "l.tsv"]))
    assert labels(result.grid, "stress") == [row["stress"] for row in table(result)] == ["2", "0", "1"]
