"""Compares `--phones mfa` with the pretrained MFA models: their phone lists, and samples of their dictionaries.

python benchmarks/mfa_agreement.py FOLDER [CODE…] [--commonest 50000] [--misses]

FOLDER holds mfa/phones/MODEL.txt, and MODEL.sample.dict or MODEL.examples.dict in any folder below it.
"""

from __future__ import annotations

import argparse
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterable
from difflib import SequenceMatcher
from pathlib import Path

from annot.textgrid import Interval, IntervalTier, TextGrid
from annot.tiers.annotator import Options, annotate_grid
from hece import Analyzer, make_dictionary
from lexicon.phonesets import load_phoneset, phoneset_names

Variants = dict[str, list[tuple[str, ...]]]
CODES = ("tr", "en", "de", "ru", "es", "it", "fr", "ro", "zh", "ja")
_MOST_READ_BACK = 2000


def read(path: Path) -> Variants:
    variants: Variants = defaultdict(list)
    for line in path.read_text(encoding="utf-8").splitlines():
        word, *_, phones = line.split("\t")
        variants[word].append(tuple(phones.split()))
    return dict(variants)


def written(words: Iterable[str], analyzer: Analyzer, phones: str) -> Variants:
    """What `hece dict` writes for the words. One that it spells out or cuts up has no entry of its own."""
    with tempfile.TemporaryDirectory() as folder:
        source, target = Path(folder, "words.txt"), Path(folder, "words.dict")
        source.write_text("\n".join(words) + "\n", encoding="utf-8")
        make_dictionary(source, target, analyzer=analyzer, phones=phones, layout="lines")
        return read(target)


def commonest(code: str, count: int) -> list[str]:
    import wordfreq

    return list(wordfreq.top_n_list(code, count))


def agreement(theirs: Variants, analyzer: Analyzer, phones: str, show_misses: bool) -> str:
    """A word that Hece cuts up is compared as the row of its parts' first entries."""
    ours = written(theirs, analyzer, phones)
    shared = [word for word in theirs if word in ours]
    for word in theirs.keys() - ours.keys():
        parts = analyzer.normalize(word).split()
        ours[word] = [tuple(phone for part in parts for phone in ours.get(part, [()])[0])]
    misses = {word for word in theirs if set(ours[word]).isdisjoint(theirs[word])}
    if show_misses:
        print_misses({word: theirs[word] for word in sorted(misses)}, ours)
    return (
        f"{1 - len(misses) / len(theirs):.1%} of {len(theirs):,} words agree;"
        f" {1 - len(misses.intersection(shared)) / len(shared):.1%} of the {len(shared):,} that are one word to Hece"
    )


def read_back(entries: Variants, analyzer: Analyzer) -> str:
    """Annotates a grid of evenly spread entries, each phone a second long and each word between pauses."""
    rows = [(word, phones) for word, variants in entries.items() for phones in variants if "spn" not in phones]
    words: list[Interval] = []
    phones: list[Interval] = []
    for word, own in rows[:: 1 + len(rows) // _MOST_READ_BACK]:
        start = words[-1].end + 1 if words else 0
        words.append(Interval(start, start + len(own), word))
        phones += (Interval(at, at + 1, phone) for at, phone in enumerate(own, int(start)))
    end = words[-1].end
    tiers = [IntervalTier.filled(name, 0, end, own) for name, own in (("words", words), ("phones", phones))]
    result = annotate_grid(TextGrid(0, end, [*tiers]), "grid", analyzer.with_audio(), Options())
    return f"annotate matches {len(words) - result.unmatched:,} of {len(words):,} entries"


def print_misses(theirs: Variants, ours: Variants) -> None:
    kinds, examples = Counter[str](), defaultdict(list)
    for word, variants in theirs.items():
        pairs = [(one, two) for one in ours[word] for two in variants]
        one, two = max(pairs, key=lambda pair: SequenceMatcher(None, *pair).ratio())
        for change, a, b, c, d in SequenceMatcher(None, one, two).get_opcodes():
            if change != "equal":
                kind = f"{' '.join(one[a:b]) or '∅'} → {' '.join(two[c:d]) or '∅'}"
                kinds[kind] += 1
                examples[kind].append(word)
    for kind, count in kinds.most_common(25):
        print(f"  {count:4} {kind}: {' '.join(examples[kind][:: max(1, count // 9)][:9])}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("codes", nargs="*", default=CODES)
    parser.add_argument("--commonest", type=int, default=50_000, help="words to check against the phone list")
    parser.add_argument("--misses", action="store_true", help="list the commonest differences: ours → theirs")
    arguments = parser.parse_args()
    for code in arguments.codes:
        analyzer = Analyzer(code)
        for name in phoneset_names(analyzer.language):
            for model in load_phoneset(analyzer.language, name).table.model[:1]:
                if arguments.commonest:
                    allowed = (arguments.folder / "mfa" / "phones" / f"{model}.txt").read_text(encoding="utf-8").split()
                    entries = written(commonest(code, arguments.commonest), analyzer, name)
                    used = {phone for variants in entries.values() for variant in variants for phone in variant}
                    outside = " ".join(sorted(used - {*allowed, "spn"})) or "none"
                    print(f"{model}: phones outside its list, in {len(entries):,} heads: {outside}")
                    print(f"{model}: {read_back(entries, analyzer)} of Hece's")
                for path in sorted(arguments.folder.glob(f"*/{model}.*.dict")):
                    print(f"{path.name}: {agreement(read(path), analyzer, name, arguments.misses)}")
                    print(f"{path.name}: {read_back(read(path), analyzer)}", flush=True)


if __name__ == "__main__":
    main()
