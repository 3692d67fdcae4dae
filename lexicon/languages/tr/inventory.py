"""All roots with their respellings: Zemberek's lexicon, with our own lists laid over it."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator

from lexicon.errors import GrammarError
from lexicon.fst.lookup import SCALE, Machine
from lexicon.fst.stems import StemTable, pack_stems
from lexicon.languages.tr import zemberek
from lexicon.languages.tr.compounds import emphatic_prefix
from lexicon.languages.tr.forms import ALPHABET, context, lower, stress_on_the_vowel, syllable_count, without_circumflex
from lexicon.languages.tr.listed import listed_entries, root_of, rows
from lexicon.languages.tr.origins import TURKISH, looks_foreign
from lexicon.languages.tr.respelling import Respeller, name_origin
from lexicon.languages.tr.root import RARE, Kind, Root, stems_of
from lexicon.user_lexicon import UserEntry

_LATER_HOMOGRAPH, _WITHOUT_CIRCUMFLEX, _NAMESAKE = 2.5, 1.1, 4.0
_CALENDAR = """
    ocak şubat mart nisan mayıs haziran temmuz ağustos eylül ekim kasım aralık
    pazartesi salı çarşamba perşembe cuma cumartesi pazar
""".split()  # noqa: SIM905
_OTHER_LETTER_NAMES = ("ka", "ha", "es", "ef", "aş")
_NAME_FILES = {"places": "Place", "people": "Name", "foreign": "Foreign", "acronyms": "Acronym"}
_INFLECTION = re.compile(r"\+(A3pl|P[123]..|Acc|Dat|Loc|Abl|Gen|Ins|Equ|Zero|A[12]pl|A1sg|Past|Narr|Fut|Opt|Aor|Neg)\b")


def all_roots(respeller: Respeller, affixes: Machine) -> list[Root]:
    entries = list(zemberek.entries())
    labelled, unlabelled = _common_roots([entry for entry in entries if entry.root.kind == Kind.COMMON], respeller)
    names = list(_listed_names(entries, respeller))
    listed = {without_circumflex(lower(root.spelling)) for root in names}
    listed |= {root.spelling for root in _closed_roots() if "+Filler" in root.tags}  # Zemberek has a name Hmm
    unlabelled += [
        entry
        for entry in entries
        if entry.root.kind != Kind.COMMON and without_circumflex(lower(entry.root.spelling)) not in listed
    ]
    by_rule = _Unlisted(respeller, affixes, labelled + names, unlabelled)
    roots = [*_closed_roots(), *labelled, *names, *_letters(respeller), *filter(None, map(by_rule.root, unlabelled))]
    return _with_calendar_names(_with_plain_costs(roots))


def _with_plain_costs(roots: list[Root]) -> list[Root]:
    """Without its circumflex a root yields to a word spelt so, and all but vanishes beside one of its own class.

    Where both are in use, common.tsv lists the plain spelling twice: kar.
    """
    spelled = defaultdict(list)
    for root in roots:
        if root.kind == Kind.COMMON:
            spelled[root.spelling].append(root)

    def plain_cost(root: Root) -> float:
        twins = spelled.get(without_circumflex(root.spelling), ())
        parts = {twin.part_of_speech for twin in twins if twin.form != root.form}
        return RARE if root.part_of_speech in parts else _WITHOUT_CIRCUMFLEX if parts else 0.0

    return [root._replace(plain_cost=plain_cost(root)) for root in roots]


def _with_calendar_names(roots: list[Root]) -> list[Root]:
    """In a date, a month or a day is written as a name, and is far likelier than its namesakes: 10 Kasım'da."""
    own = [
        root._replace(spelling=root.spelling.capitalize(), tags="+Noun+Time", kind=Kind.NAME)
        for root in roots
        if root.spelling in _CALENDAR and root.part_of_speech == "Noun"
    ]
    return own + [
        root._replace(cost=root.cost + _NAMESAKE)
        if root.kind != Kind.COMMON and lower(root.spelling) in _CALENDAR
        else root
        for root in roots
    ]


def _letters(respeller: Respeller) -> Iterator[Root]:
    names = {letter: respeller.letter_by_letter(letter) for letter in ALPHABET}
    for letter, name in names.items():
        yield Root(letter, "+Noun+Letter", name, kind=Kind.ACRONYM)
    for name in sorted({*names.values(), *_OTHER_LETTER_NAMES}):
        yield Root(name, "+Noun+Letter", name, kind=Kind.LETTER_NAME)


def _closed_roots() -> Iterator[Root]:
    for where, cells in rows("closed"):
        if len(cells) != 4:
            raise GrammarError(
                f"{where}: expected spelling, respelling, continuation class and analysis, between tabs."
            )
        yield Root(cells[0], cells[3], stress_on_the_vowel(cells[1]), continuation=cells[2])


def _common_roots(entries: list[zemberek.Entry], respeller: Respeller) -> tuple[list[Root], list[zemberek.Entry]]:
    """A line without a part of speech serves all of its spelling's. One that Zemberek lacks adds a root."""
    labels: dict[str, list[UserEntry]] = defaultdict(list)
    for label in listed_entries("loans") + listed_entries("common"):
        labels[label.word].append(label)
    labelled, unlabelled, used = [], [], set()
    for entry in entries:
        root = entry.root
        infinitive = "mak" if context(without_circumflex(root.spelling))[0] in "aıu" else "mek"
        own = labels.get(root.spelling + infinitive * (root.part_of_speech == "Verb"), [])
        fitting = [label for label in own if label.part_of_speech in ("", root.part_of_speech)]
        for label in fitting or own[:1]:
            part = "Verb" if root.part_of_speech == "Verb" else "Noun"
            given = root_of(label._replace(part_of_speech=part), respeller)
            cost = _LATER_HOMOGRAPH * own.index(label)
            labelled.append(root._replace(form=given.form, attributes=root.attributes | given.attributes, cost=cost))
        used.update(fitting)
        if not own:
            unlabelled.append(entry)
    for own in labels.values():
        for rank, label in enumerate(own):
            if label not in used and (label.part_of_speech or label.word.islower()):
                labelled.append(root_of(label, respeller)._replace(cost=_LATER_HOMOGRAPH * rank))
    return labelled, unlabelled


def _listed_names(entries: list[zemberek.Entry], respeller: Respeller) -> Iterator[Root]:
    known = {entry.root.spelling: entry.root for entry in entries if entry.root.attributes}
    common = {entry.root.spelling for entry in entries if entry.root.kind == Kind.COMMON}
    seen: dict[str, int] = defaultdict(int)
    for name, part in _NAME_FILES.items():
        for label in listed_entries(name):
            root = root_of(label._replace(part_of_speech=label.part_of_speech or part), respeller)
            attributes = root.attributes | (known[root.spelling].attributes if root.spelling in known else set())
            if (
                re.search("(oğlu|eli|burnu|özü|ağzı|altı|üstü|köyü|suyu|başı|çayı|dağı)$", root.spelling)
                and part != "Foreign"
            ):
                attributes |= {"CompoundP3sg"}
            if part == "Foreign":  # Anne is far likelier anne
                root = root._replace(kind=Kind.RARE_NAME if lower(root.spelling) in common else Kind.FOREIGN_NAME)
            yield root._replace(attributes=attributes, cost=_LATER_HOMOGRAPH * seen[root.spelling])
            seen[root.spelling] += 1


class _Unlisted:
    """Respells the roots that our lists leave to rule."""

    def __init__(self, respeller: Respeller, affixes: Machine, listed: list[Root], rest: list[zemberek.Entry]) -> None:
        self._respeller = respeller
        # A base with an unmarked homograph is no evidence: kaplıca is not from kâp.
        plain = {entry.root.spelling for entry in rest}
        bases = [root for root in listed if not root.cost and without_circumflex(root.spelling) not in plain]
        self._bases = StemTable(pack_stems(stem for root in bases for stem in stems_of(root) if len(stem.spelling) > 2))
        self._lookup = self._bases.lookup(affixes)
        common = [root for root in reversed(listed) if root.kind == Kind.COMMON]
        self._forms = {
            without_circumflex(r.spelling): r.form for r in common if without_circumflex(r.spelling) not in plain
        }
        self._forms |= {root.spelling: root.form for root in common}
        self._classes: dict[str, set[str]] = defaultdict(set)
        for root in (*listed, *(entry.root for entry in rest)):
            self._classes[root.spelling].add(root.part_of_speech)

    def root(self, entry: zemberek.Entry) -> Root | None:
        """None for a name whose spelling tells nothing of its sound, so that it is marked as a guess."""
        root, spelling = entry.root, lower(entry.root.spelling)
        if entry.respelling:
            return root._replace(form=self._respeller.by_rule(entry.respelling, "Other"))
        if root.kind != Kind.COMMON and entry.origin != "Place" and self._is_foreign(entry, spelling):
            return None
        if not entry.origin and self._is_a_title_word(spelling):
            return None
        if root.kind != Kind.COMMON and entry.origin != "Place" and name_origin(spelling) != "Other":
            root = root._replace(attributes=root.attributes | {"NoVoicing"})
        if root.kind != Kind.COMMON and spelling in self._forms:  # Dünya sounds as dünya does
            return root._replace(form=self._respeller.given(self._forms[spelling], entry.origin or "Other"))
        form = self._derived(root, spelling) or self._respeller.by_rule(spelling, self._origin(entry, spelling))
        if not syllable_count(form):
            form = self._respeller.letter_by_letter(spelling)
        elif "ˈ" not in form:
            form = self._with_compound_stress(root, spelling, form)
        return root._replace(form=form)

    def _is_a_title_word(self, spelling: str) -> bool:
        """The list that was drawn from a corpus takes the Mahallesi of a name for a name."""
        parses = self._lookup.parse(spelling, [0, -1, -1, -1, -1, -1], 0, True)
        return any(tags.endswith("+P3sg+Nom") for *_, tags in parses)

    def _is_foreign(self, entry: zemberek.Entry, spelling: str) -> bool:
        if spelling in self._forms or (entry.origin and not looks_foreign(spelling)):
            return False
        return not syllable_count(spelling) or self._respeller.origins.nearest(spelling, is_name=True) != TURKISH

    def _origin(self, entry: zemberek.Entry, spelling: str) -> str:
        if entry.root.kind != Kind.COMMON:
            return entry.origin or name_origin(spelling)
        if entry.root.part_of_speech == "Verb":
            return "Compound" if "Aorist_A" in entry.root.attributes else "Other"
        # A word of several classes is the more basic one put to another use: derece is no adverb in -ce.
        return next((part for part in ("Noun", "Adj", "Adv") if part in self._classes[entry.root.spelling]), "Other")

    def _derived(self, root: Root, spelling: str) -> str:
        """The form of a listed root with this one's suffixes: adaletli from adalet."""
        if root.kind == Kind.RARE_NAME:
            return ""
        penalties = [0, -1 if root.kind == Kind.COMMON else 0, -1, -1, -1, -1]
        is_frozen = root.part_of_speech in ("Adv", "Conj", "Postp")  # these may hold inflection: zamanında
        for _, _, form, tags in self._lookup.parse(spelling, penalties, 20 * SCALE, True):
            is_verb = tags.endswith("+Imp+A2sg")
            if (
                "+" in form
                and is_verb == (root.part_of_speech == "Verb")
                and (is_frozen or not _INFLECTION.search(tags))
            ):
                return str(form.replace("+", ""))
        return ""

    def _with_compound_stress(self, root: Root, spelling: str, form: str) -> str:
        if (
            root.tags in ("+Adj", "+Adv")
            and (prefix := emphatic_prefix(spelling))
            and "Adj" in self._classes[spelling[len(prefix) :]]
        ):
            return stress_on_the_vowel("'" + form)
        if root.members and form.startswith(root.members[0]):
            return f"{root.members[0]}!{form[len(root.members[0]) :]}"
        return form
