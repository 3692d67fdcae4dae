import pytest

from hece import Analyzer, Pronunciation


@pytest.mark.parametrize(
    ("line", "stressed"),
    [("ev kapı yol", [False, True, False]), ("yol ev", [True, True]), ("ev, kapı, yol", [True, True, True]),
     ('ev "kapı"', [False, True])],
)  # fmt: skip
def test_a_clitic_needs_a_neighbour_on_its_side(line, stressed):
    analyzer = Analyzer("tr")
    analyzer.language.proclitics, analyzer.language.enclitics = {"ev"}, {"yol"}
    assert ["ˈ" in word.readings[0].ipa for word in analyzer.analyze(line).words] == stressed


def test_secondary_stress_is_a_mark_and_no_phone():
    said = Pronunciation("ˈ h a t . ˌ d ɔ ɡ")
    assert [(own.stressed, own.secondary) for own in said.syllables] == [(True, False), (False, True)]
    assert ("".join(said.phones), Pronunciation.from_syllables(said.syllables)) == ("hatdɔɡ", said)
