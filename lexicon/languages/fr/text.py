"""The candidates that need the lexicon or the letters around them: hyphenated words, capitals, and `une`."""

from __future__ import annotations

import re
from collections.abc import Iterator

from lexicon.candidates import LONGEST_WORD, PLAIN_COST, WORD, Candidate
from lexicon.fst.lookup import Machine
from lexicon.languages.fr.linking import Entry
from lexicon.languages.fr.words import Words

_CAPITALS, _CARDINAL = "capitals", "number"  # kinds of pattern
_AGREEMENT_GAIN = 0.5
_VOWEL = re.compile("[AEIOUY]")


def refine_candidates(text: str, found: list[Candidate], words: Words, feminine: Machine) -> list[Candidate]:
    found = [candidate for candidate in found if not _is_shouted_word(text, candidate, words)]
    plain = {c.start: c for c in found if c.kind == WORD and c.words == (text[c.start : c.end],)}
    counts = [candidate for candidate in found if candidate.kind == _CARDINAL and text[candidate.end - 1] == "1"]
    for count in counts:
        said = feminine.best(" ".join(count.words))
        if said and _counts_feminine(text, count, plain, words):
            found.append(count._replace(words=tuple(said.split()), cost=count.cost - _AGREEMENT_GAIN))
    return [*found, *_hyphenated(text, found, plain)] if "-" in text else found


def _is_shouted_word(text: str, candidate: Candidate, words: Words) -> bool:
    """Capitals that look like initials but spell a word: ILS ONT."""
    if candidate.kind != _CAPITALS:
        return False
    capitals = text[candidate.start : candidate.end].rpartition("'")[2]
    return words.is_users(capitals.lower()) or bool(_VOWEL.search(capitals) and words.is_listed(capitals.lower()))


def _hyphenated(text: str, found: list[Candidate], plain: dict[int, Candidate]) -> Iterator[Candidate]:
    """Each run of words joined by hyphens, as one word. An abbreviation or acronym breaks the run."""
    expanded = {(c.start, c.end) for c in found if c.kind != WORD and c.cost < PLAIN_COST}
    parts = {start: part.end for start, part in plain.items() if (start, part.end) not in expanded}
    end = -1
    for start in sorted(parts):
        if start > end:
            end = parts[start]
            while text[end : end + 1] == "-" and end + 1 in parts and parts[end + 1] - start <= LONGEST_WORD:
                end = parts[end + 1]
            if end > parts[start]:
                yield Candidate(start, end, (text[start:end],), PLAIN_COST, WORD)


def _counts_feminine(text: str, count: Candidate, plain: dict[int, Candidate], words: Words) -> bool:
    """Whether a feminine noun of the right number follows, perhaps after adjectives: 21 autres maisons."""
    is_one = count.words == ("un",)
    before = text[max(0, count.start - LONGEST_WORD) : count.start].split()[-1:]
    if is_one and before and before[0].isalpha() and words.entries(before[0])[0].word_class == "Noun":
        return False  # a label: chapitre 1 page 3
    end = count.end
    while text[end : end + 1] == " " and (following := plain.get(end + 1)):
        entry = _nominal(words.entries(following.words[0]))
        if entry is None or ("Pl" if is_one else "Sg") in entry.tags:
            return False
        if words.is_feminine(entry):
            return True
        if entry.word_class != "Adj" or "Masc" in entry.tags:
            return False
        end = following.end
    return False


def _nominal(entries: list[Entry]) -> Entry | None:
    if entries[0].word_class not in ("Noun", "Adj", "Verb", "Pron"):
        return None
    classes = ("Adj",) if entries[0].word_class == "Pron" else ("Noun", "Adj")
    return next((entry for entry in entries if entry.word_class in classes), None)
