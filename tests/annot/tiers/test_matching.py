import pytest

from annot.textgrid import Interval
from annot.tiers.building import TIERS
from annot.tiers.conventions import Conventions
from annot.tiers.spelling import written_syllables
from annot.tiers.syllables import match
from hece import Analyzer
from lexicon.phonesets import load_phoneset


@pytest.mark.parametrize(
    ("notation", "phones", "wanted"),
    [
        ("ʃ i . ˈ ʃ e", "S i S e", "ʃi:2 ˈʃe:4"),
        ("ɯ . ˈ ʃ ɯ k", "1_B S_I 11_I k_E", "ɯ:1 ˈʃɯk:4"),
        ("tʃ o . ˈ dʒ u k", "CH OW0 JH UW1 K", "tʃo:2 ˈdʒuk:5"),
        ("tʃ o . ˈ dʒ u k", "t͡ʃ o d ʒ u k", "tʃo:2 ˈdʒuk:6"),
        ("ˈ a n . n e", "a n̪ː e", "ˈan:1.5 ne:3"),
        ("ˈ a n . n e", "AA N EH", "ˈan:1.5 ne:3"),
        ("p i t . ˈ ts a", "p i tsː a", "pit:2.5 ˈtsa:4"),
        ("a . ˈ ɣ a tʃ", "aː tʃ", "ˈaːtʃ:2"),
        ("s a . ˈ a t", "s̪ aː t̪", "ˈsaːt:3"),
        ("j a ɣ . ˈ m u ɾ", "j aː m u ɾ", "jaɣ:2 ˈmuɾ:5"),
        ("s o . ˈ ɣ u k", "s̪ o u k", "so:2 ˈuk:4"),
        ("ˈ b u . ɾ a . d a", "b u ɾ d a", "ˈbuɾ:3 da:5"),
        ("b u . ˈ ɾ a . d a", "b u ɾ d a", "ˈbuɾ:3 da:5"),
        ("ˈ s p o ɾ", "s ɯ p o ɾ", "sɯ:2 ˈpoɾ:5"),
        ("ˈ f i l m", "f i l i m", "ˈfi:2 lim:5"),
        ("f i . ˈ a t", "f i j a t", "fi:2 ˈjat:5"),
        ("ˈ h aː . b ə n", "h a: b m=", "ˈhaː:2 bm̩:4"),
        ("t o ^˩ . o ^˥ . k o ^˥", "t oː k o", "toː˩˥:2 ko˥:4"),
        ("d e ^˥ . s ɯ ^˩", "d e s", "de˥:2 s˩:3"),
        ("m a ^˨˩˦", "m a3", "ma˨˩˦:2"),
        ("c i . ˈ t a p", "m a s a", ""),
        ("ˈ e v", "k a l e m", ""),
    ],
)
def test_syllables_fall_on_the_aligned_phones(turkish, notation, phones, wanted):
    labels = tuple(phones.split())
    spans = match(notation, labels, Conventions(turkish.language).of(labels, "x").alphabets[0]).spans
    assert " ".join(f"{'ˈ' * s.stress}{s.label}{s.tone}:{s.stop / 2:g}" for s in spans) == wanted
    assert [span.first for span in spans] == [0, *(span.stop for span in spans)][:-1]


@pytest.mark.parametrize(
    ("wanted", "notation"),
    [
        ("a-ğaç", "a . ˈ ɣ a tʃ"),
        ("is-hal", "i s . ˈ h a l"),
        ("re-nault'-nun", "ˈ ɾ e . n o . n u n"),
        ("t-b-m-m", "t e . b e . m e . ˈ m e"),
        ("wa-schen", "ˈ v a . ʃ ə n"),
        ("mut-ter", "ˈ m ʊ . t ɐ"),
        ("ca-lle", "ˈ k a . ʎ e"),
        ("мо-ло-ко", "m ə . ɫ ɐ . ˈ k o"),
        ("きょ-う", "kʲ o ^˥ . o ^˩"),
    ],
)
def test_written_syllables(wanted, notation):
    assert "-".join(written_syllables(wanted.replace("-", ""), notation)) == wanted


def test_phones_choose_the_variant(annotated, labels):
    assert labels(annotated("kar=k a ɾ|=_|kar=c a ɾ").grid, "syllables") == ["kaɾ", "caɾ"]


def test_phones_that_cannot_tell_leave_the_choice_to_the_context(annotated, labels):
    assert labels(annotated("kar=K AA R|etti=EH T T IY", "Kâr etti.").grid, "syllables")[0] == "caɾ"


def test_the_transcripts_capital_chooses_the_stress(annotated, labels):
    spec = "büyük=b y j y c|ordu=o ɾ d u|geldi=ɟ e l d i"
    assert labels(annotated(spec, "Büyük ordu geldi.").grid, "stress")[2:4] == ["0", "1"]
    assert labels(annotated(spec, "Büyük Ordu geldi.").grid, "stress")[2:4] == ["1", "0"]


def test_a_split_clitic_is_one_word(annotated, tiers):
    found = tiers(annotated("ankara=a ŋ k a ɾ a|'nın=n̪ ɯ n̪|mı=m ɯ").grid)
    assert found["stress"] == [(0, 2, "1"), (2, 4, "0"), (4, 6, "0"), (6, 9, "0"), (9, 11, "0")]


def test_digits_in_a_label(annotated, tiers):
    found = tiers(annotated("13'te=o n y tʃ t e", tiers=TIERS).grid)
    assert found["syllables"] == [(0, 2, "on"), (2, 4, "ytʃ"), (4, 6, "te")]
    assert found["original"] == [(0, 6, "13'te")]


def test_a_label_may_be_a_long_utterance(annotated, labels):
    result = annotated(" ".join(["güzel kitap"] * 40) + "=" + "ɟ y z e l c i t a p " * 20 + "ɟ y z e c i t a p " * 20)
    assert labels(result.grid, "syllables") == ["ɟy", "zel", "ci", "tap"] * 20 + ["ɟy", "ze", "ci", "tap"] * 20


def test_silences_and_noises_are_no_words_but_sil_may_be(annotated, tiers):
    result = annotated("<eps>=sil|sil=SIL_S|[laughter]=spn|sil=s i l|sp=sp|ev(2)=e v sp|=<p:>")
    assert (tiers(result.grid)["syllables"], result.warnings) == ([(3, 6, "sil"), (7, 9, "ev")], [])


def test_unmatched_words_are_reported_and_the_rest_is_written(annotated, labels):
    result = annotated("zrvenkovski=spn|'nin=n i n|<unk>=spn|kitap=m a s a|ev=e v|su=_|привет=p r i")
    assert labels(result.grid, "syllables") == ["ev"]
    times = [warning.split(" at ")[1][:6] for warning in result.warnings]
    assert times == ["0.000 ", "4.000 ", "5.000 ", "11.000", "12.000"]


def test_a_phone_that_two_words_share(annotated, grid, tiers):
    source = grid("on=o n|nar=a ɾ")
    source.tiers[0].intervals[:] = [Interval(0, 1.5, "on"), Interval(1.5, 4, "nar")]
    assert tiers(annotated(source).grid)["syllables"] == [(0, 1.5, "on"), (1.5, 4, "naɾ")]


def test_the_users_own_phone_set(annotated, labels, save, turkish):
    table = load_phoneset(turkish.language, save("mine.tsv", "k\tP1\nc\tP2\na\tP3\nɾ\tP4\n")).table
    assert labels(annotated("kar=P2 P3 P4", phones=table).grid, "syllables") == ["caɾ"]


def test_mandarin_labels_may_be_cut_differently(annotated, tiers):
    pytest.importorskip("pypinyin")
    found = tiers(annotated("银=j i˧˥ n|行开门=x a˧˥ ŋ kʰ aj˥ m ə˧˥ n", analyzer=Analyzer("zh")).grid)
    assert found["stress"] == [(0, 3, "˧˥"), (3, 6, "˧˥"), (6, 8, "˥"), (8, 11, "˧˥")]


def assert_tiled(annotations):
    words = good = 0
    for annotation in annotations:
        (speaker, timed, _), *_ = annotation.speakers
        by_time = {(word.times[0][0], word.times[-1][1]): word for word in timed if word.times}
        for start, end, _ in (interval for interval in speaker.words.intervals if interval.label):
            words += 1
            if word := by_time.get((start, end)):
                assert all(one[1] == two[0] for one, two in zip(word.times, word.times[1:], strict=False))
                good += sum(span.stress == 1 for span in word.spans) == 1 or not word.spoken.word.accented
    assert good >= 0.98 * words > 0


def test_shared_alignments_are_tiled(annotated, shared):
    from annot.textgrid import read_textgrid

    assert_tiled(annotated(read_textgrid(path)) for path in (shared / "speech" / "aligned").glob("*.TextGrid"))


def test_the_words_of_mfas_dictionary_are_tiled(annotated, shared):
    lines = (shared / "speech" / "turkish_mfa.sample.dict").read_text(encoding="utf-8").splitlines()
    assert_tiled(annotated(line.replace("\t", "=")) for line in lines[::20])
