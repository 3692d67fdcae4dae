"""How far a machine reads into a text: its input side as a deterministic automaton, built as the text demands."""

from __future__ import annotations

from lexicon.fst.lookup import Machine

_MOST_ARCS = 1 << 17


class State(dict[str, "State"]):
    """A set of the machine's states. Indexing it with a character gives the next set.

    `runs_on` tells whether it can read a space or the edge of a line.
    """

    __slots__ = ("_automaton", "_members", "accepts", "alive", "runs_on")

    def __init__(self, automaton: Automaton, members: frozenset[int]) -> None:
        self._automaton = automaton
        self._members = members
        self.alive = bool(members)
        self.accepts = any(automaton.machine.advance(member, "", True) for member in members)
        self.runs_on = any(automaton.machine.advance(member, gap) for member in members for gap in " \n")

    def __missing__(self, character: str) -> State:
        advance = self._automaton.machine.advance
        targets = frozenset(target for member in self._members for target, _ in advance(member, character))
        state = self[character] = self._automaton.state(targets)
        return state

    def reach(self, text: str) -> int:
        """The length of the longest beginning of the text that is accepted from here, or 0."""
        state, longest = self, 0
        for length, character in enumerate(text, 1):
            state = state[character]
            if state.accepts:
                longest = length
            elif not state.alive:
                break
        return longest


class Automaton:
    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        self._states: dict[frozenset[int], State] = {}
        self._arcs = 0
        self.start = self.state(frozenset([0]))

    def state(self, members: frozenset[int]) -> State:
        """The target of a new arc. Too many arcs are all forgotten, to be found again."""
        self._arcs += 1
        if self._arcs > _MOST_ARCS:
            for state in list(self._states.values()):
                state.clear()
            self._states, self._arcs = {}, 0
        found = self._states.get(members)
        if found is None:
            found = self._states[members] = State(self, members)
        return found
