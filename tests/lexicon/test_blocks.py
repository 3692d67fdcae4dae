"""The short ways through a corpus give what each line's lattice gives, in every language."""

import pytest

from hece import Analyzer
from lexicon.blocks import BlockTranscriber
from lexicon.languages import language_codes
from lexicon.transcriber import Transcriber

wordfreq = pytest.importorskip("wordfreq")


@pytest.mark.parametrize("code", language_codes())
def test_a_block_is_its_lines(code):
    analyzer = Analyzer(code)
    words = list(wordfreq.get_frequency_dict(code, "small"))[:1500]
    shapes = [
        "{} {} {}",
        "{}, {}. {}!",
        "{} 2 {} {}",
        "{}\t{}-{}",
        "{} {}'{}",
        " {}\xa0{} {} ",
        "«{}» {} ({})",
        "",
        "{}{}{}",
    ]
    lines = [shapes[at % len(shapes)].format(*words[at : at + 3]) for at in range(0, len(words), 3)]
    lines += [line.title() for line in lines[::4]]
    blocks = BlockTranscriber(Transcriber(analyzer))
    counts = blocks.read("\n".join(lines))
    assert blocks.texts() == list(map(analyzer.normalize, lines))
    assert set(counts.words) == {word for line in lines for chosen in analyzer.choose(line) for word in chosen.words}
