"""Lists a language's commonest words on which Hece disagrees with another witness, commonest first.

    python tools/disagreements.py it --top 10000
    python tools/disagreements.py de --top 2000 --all

A row is: rank, word, Hece's pronunciations (* marks a guess), and each objection. `rules` is what the language would
say if no list had the word, `source` its package's entry, and `espeak` espeak-ng. `far` is a variant that is far from
what the spelling suggests. The comparison is broad, so that conventions do not hide faults: FOLDS has what it ignores.
"""

from __future__ import annotations

import argparse
import re
import unicodedata
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from pathlib import Path

import witnesses
from wordfreq import top_n_list

from lexicon.analyzer import Analyzer
from lexicon.records import GUESS, Reading

CHECKS = ("rules", "source", "espeak", "far")
_FAR = 0.6  # a variant that shares less than this with every account of the spelling
_VOWELS = "aeiouyæɑɐəɚɛɜɝɪɨɔɒʊʉʌʏøœɵɯ"
_IGNORED = re.compile("[ˌ.ʔ'‿\\s\u032f\u0361\u0329\u030d\u032a\u031e\"^-]")
_COMMON = "ɡ>g [ɾʁʀɹ]>r ɫ>l ʧ>tʃ ʤ>dʒ ʦ>ts ʣ>dz"
# Rewrites, PATTERN>RESULT, applied to both sides in order. Stress is compared apart.
FOLDS = {
    "de": "ɑ>a [ɐɜ]\u032f>r [ɐɜ]>ər ɔ[øyʏɪ]>ɔɪ ç>x ([nlm])[\u0329\u030d]>ə\\1 ŋ[\u0329\u030d]>ən i\u032f>j u\u032f>v "
    "(?<=[bp])əm>ən ɛː>eː [ɪi](?=[aeoəʊɛuɔ])>j ɪ>i ʊ>u ɔ>o [ɛə]>e ʏ>y œ>ø ː(?=r)> r+>r (?<=[aeiouyø])ː?$>",
    "ru": "[ʲː]> ɭ>l ʂ>ʃ [ʐʑ]>ʒ t[ɕʃ]>č ɕ+>ʃ j> [ʊʉu]>u [aæɑɐəʌoɔɵeɛiɪɨy]>a (.)\\1>\\1",
    "es": "β>b ð>d ɣ>g θ>s z>s [ʎʝ]>j ɟ> [ŋɱ]>n ɛ>e ɔ>o [jɪ]>i [wʊ]>u ː> r+>r",
    "it": "[ŋɱ]>n [jɪ]>i [wʊ]>u ː> ([^aeiouɛɔ])\\1>\\1",
    "fr": "ː> ɑ(?!\u0303)>a œ\u0303>ɛ\u0303 ɛ>e ɔ>o [əœø]> ɥ>y w>u j>i i+>i nj>ɲ",
    "ro": "[ŋɱ]>n ʲ>i [jɪ]>i [wʊ]>u ɔ>o ɛ>e y>ɨ ː> i+>i",
    "en": "[ːʰ]> [ɚɝɜ]r?>ər [ʌɐɪᵻ]>ə ɾ>t [ɒɔ]>ɑ",
    "ja": "ヲ>オ ヅ>ズ ヂ>ジ",
}
_UNSTRESSED = ("fr", "zh", "ja")


def broad(ipa: str, code: str) -> tuple[str, int | None]:
    """The segments, and the number of vowel runs before the stress, if it is marked and there is a choice."""
    text = unicodedata.normalize("NFD", ipa).replace("c\u0327", "ç").replace("ˈ", "\0", 1).replace("ˈ", "")
    before, mark, after = text.partition("\0")
    runs = [len(re.findall(f"[{_VOWELS}]+|.[\u0329\u030d]", part)) for part in (before, after)]
    text = re.sub("[ˌ.\\s]", "", before + after)
    for rewrite in f"{_COMMON} {FOLDS.get(code, '')}".split():
        pattern, _, result = rewrite.rpartition(">")
        text = re.sub(pattern, result, text)
    return _IGNORED.sub("", text), runs[0] if mark and sum(runs) > 1 and code not in _UNSTRESSED else None


def agree(ours: str, theirs: str, code: str) -> bool:
    (our_sounds, our_stress), (their_sounds, their_stress) = broad(ours, code), broad(theirs, code)
    return our_sounds == their_sounds and (our_stress == their_stress or None in (our_stress, their_stress))


def is_far(variant: str, accounts: Sequence[str], code: str) -> bool:
    sounds = broad(variant, code)[0]
    return all(SequenceMatcher(None, sounds, broad(other, code)[0]).ratio() < _FAR for other in accounts)


def frequent_words(analyzer: Analyzer, count: int) -> list[str]:
    """wordfreq's, which has no capitals: a word is given one if it is listed only so, as German nouns are."""
    language = analyzer.language
    words = [word for word in top_n_list(language.code, 2 * count) if word[0].isalpha() and language.is_readable(word)]
    if language.code != "de":
        return words[:count]
    return [_as_listed(word, analyzer.readings(word)) for word in words[:count]]


def _as_listed(word: str, readings: Sequence[Reading]) -> str:
    entry = readings[0].analysis.partition("+")[0] if readings else word
    return entry if entry.casefold() == word else word


def _said(analyzer: Analyzer, word: str, notation: str) -> tuple[list[str], bool]:
    """The distinct pronunciations, and whether the first is a guess. Of several words, only the first of each."""
    parts = [part.readings for part in analyzer.analyze(word).words if part.readings]
    written = [[dict(r.notations).get(notation, r.ipa) for r in readings] for readings in parts]
    variants = list(dict.fromkeys(written[0])) if len(parts) == 1 else [" ".join(each[0] for each in written)]
    return variants, any(readings[0].source == GUESS for readings in parts)


def rows(analyzer: Analyzer, words: Sequence[str], checks: Sequence[str]) -> Iterator[tuple[str, str, dict[str, str]]]:
    """(word, what Hece says, the objections by check)."""
    code = analyzer.language.code
    source, notation = witnesses.SOURCES.get(code, (None, "ipa"))
    opinions = {
        "rules": witnesses.rules(analyzer.language, words) if {"rules", "far"} & {*checks} else {},
        "source": source(code, words) if source and "source" in checks else {},
        "espeak": witnesses.espeak(code, words) if {"espeak", "far"} & {*checks} else {},
    }
    for word in words:
        variants, is_guess = _said(analyzer, word, notation)
        objections = {
            check: "|".join(dict.fromkeys(theirs))
            for check in checks
            if (theirs := opinions.get(check, {}).get(word)) and not any(agree(variants[0], t, code) for t in theirs)
        }
        accounts = [*opinions["rules"].get(word, ()), *opinions["espeak"].get(word, ())]
        if "far" in checks and accounts and (far := [v for v in variants if is_far(v, accounts, code)]):
            objections["far"] = "|".join(far)
        yield word, "*" * is_guess + "|".join(variants), objections


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("lang", help="a language's code or folder")
    parser.add_argument("--top", type=int, default=10_000, help="the last rank to look at")
    parser.add_argument("--skip", type=int, default=0, help="leave out this many of the commonest")
    parser.add_argument("--words", type=Path, help="a word a line, commonest first, in place of wordfreq's list")
    parser.add_argument("--checks", nargs="+", choices=CHECKS, default=CHECKS)
    parser.add_argument("--least", type=int, default=1, help="show a word only if so many checks object")
    parser.add_argument("--all", action="store_true", help="show every word")
    args = parser.parse_args()
    analyzer = Analyzer(args.lang)
    if args.words:
        words = [line.split()[0] for line in args.words.read_text(encoding="utf-8").splitlines() if line.strip()]
    else:
        words = frequent_words(analyzer, args.top)
    found = rows(analyzer, words[args.skip : args.top], args.checks)
    for rank, (word, said, objections) in enumerate(found, args.skip + 1):
        if args.all or len(objections) >= args.least:
            print(rank, word, said, *(f"{check}={theirs}" for check, theirs in objections.items()), sep="\t")


if __name__ == "__main__":
    main()
