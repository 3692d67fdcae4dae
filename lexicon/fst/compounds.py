"""A word model (Möbius 1998) composed at look-up with tries of stems and affixes, at any place in the word.

The model is an acceptor. `<Noun>` on an arc stands for any entry whose continuation is `Noun`; a letter on an arc
stands for itself, and a run of such letters is a substring that no entry explains. Cython compiles this module with
the C types of compounds.pxd; without a compiler it runs as it is.
"""

from __future__ import annotations

from array import array
from collections.abc import Container, Sequence

from lexicon.errors import GrammarError
from lexicon.fst.bundle import Bundle
from lexicon.fst.lookup import SCALE, Machine
from lexicon.fst.stems import trie_of

UNEXPLAINED = -1  # in place of a table's number
_NOT_FINAL = 1 << 30
_USUAL_LENGTH = 48  # a longer word gets a chart of its own


class _Entries:
    """The arrays of a table that `pack_stems` made, with its continuations as the model's symbols."""

    def __init__(self, bundle: Bundle, symbols: dict[str, int]) -> None:
        self.trie = trie_of(bundle)
        self.rows = bundle.ints("stems")
        self.symbols = array("i", [symbols[f"<{name}>"] for name in bundle.meta["continuations"]])


class _Chart:
    """A cell is a place in the word and a state. It holds cost + 1, the cell before it, table and entry."""

    def __init__(self, length: int, state_count: int) -> None:
        size = (length + 1) * state_count
        self.cells = memoryview(bytearray(4 * (5 * size + length + 1))).cast("i")
        self.reached = self.cells[4 * size :]  # for each place, the states that have a cell
        self.counts = self.cells[5 * size :]  # and how many they are
        self.length, self.state_count = length, state_count

    def begin(self) -> None:
        """Few cells are ever reached, so emptying those is far cheaper than a new chart."""
        for at in range(self.length + 1):
            for number in range(self.counts[at]):
                self.cells[4 * (at * self.state_count + self.reached[at * self.state_count + number])] = 0
            self.counts[at] = 0
        self.cells[0] = self.counts[0] = 1


class Decomposer:
    def __init__(self, model: Machine, letters: str, tables: Sequence[Bundle]) -> None:
        classes = {f"<{name}>" for table in tables for name in table.meta["continuations"]}
        self.symbols = {symbol: number for number, symbol in enumerate(sorted({*letters, *classes}))}
        self.tables = [_Entries(table, self.symbols) for table in tables]

        # Reading a class as one step leaves out the model's states inside its name.
        states, numbers = [0], {0: 0}
        first, moves, finals = [0], [], []
        for state in states:
            for symbol in self.symbols:
                for target, cost in model.advance(state, symbol):
                    if target not in numbers:
                        numbers[target] = len(states)
                        states.append(target)
                    moves += [numbers[target], round(cost * SCALE)]
                    classes.discard(symbol)
                first.append(len(moves) // 2)
            finals.append(min([round(end[1] * SCALE) for end in model.advance(state, "", True)], default=_NOT_FINAL))
        if classes:
            raise GrammarError(f"The word model has no arc for {min(classes)}, which an entry names as its class.")
        self.first, self.moves, self.finals = array("i", first), array("i", moves), array("i", finals)
        self.state_count, self.symbol_count = len(states), len(self.symbols)
        self.idle: list[_Chart] = []  # a chart serves one search at a time, so threads never share one

    def best(self, word: str, withheld: Container[int] = ()) -> tuple[float, list[tuple[int, int, int, int]]] | None:
        """The cheapest path: its cost, and (start, end, table, entry) for each piece. None if there is no path.

        The word may not begin with the `withheld` entries of the first table.
        """
        try:
            chart = self.idle.pop()
        except IndexError:
            chart = _Chart(_USUAL_LENGTH, self.state_count)
        own = chart if len(word) <= _USUAL_LENGTH else _Chart(len(word), self.state_count)
        own.begin()
        self.fill(own, word, withheld)
        found = self.cheapest(own, len(word))
        self.idle.append(chart)
        return found

    def fill(self, chart: _Chart, word: str, withheld: Container[int]) -> None:
        length = len(word)
        for at in range(length):
            if not chart.counts[at]:
                continue
            if word[at] in self.symbols:
                self.extend(chart, at, at + 1, self.symbols[word[at]], 0, UNEXPLAINED, 0)
            for number in range(len(self.tables)):
                table, node = self.tables[number], 0
                for end in range(at + 1, length + 1):
                    node = table.trie.child(node, ord(word[end - 1]))
                    if node < 0:
                        break
                    for entry in range(table.trie.rows[node], table.trie.rows[node + 1]):
                        if at or number or entry not in withheld:
                            symbol, cost = table.symbols[table.rows[6 * entry]], table.rows[6 * entry + 1]
                            self.extend(chart, at, end, symbol, cost, number, entry)

    def cheapest(self, chart: _Chart, length: int) -> tuple[float, list[tuple[int, int, int, int]]] | None:
        cells, cell, cheapest = chart.cells, -1, _NOT_FINAL
        for number in range(chart.counts[length]):
            state = chart.reached[length * self.state_count + number]
            cost = cells[4 * (length * self.state_count + state)] - 1 + self.finals[state]
            if cost < cheapest:
                cell, cheapest = length * self.state_count + state, cost
        if cell < 0:
            return None
        pieces: list[tuple[int, int, int, int]] = []
        while cell:
            end, number = cell // self.state_count, cells[4 * cell + 2]
            if number == UNEXPLAINED and pieces and pieces[len(pieces) - 1][2] == UNEXPLAINED:
                end = pieces.pop()[1]  # a syllable boundary is no morpheme boundary
            pieces.append((cells[4 * cell + 1] // self.state_count, end, number, cells[4 * cell + 3]))
            cell = cells[4 * cell + 1]
        pieces.reverse()
        return cheapest / SCALE, pieces

    def extend(self, chart: _Chart, at: int, end: int, symbol: int, cost: int, table: int, entry: int) -> None:
        """Follows the arcs with this symbol from every state reached at `at`."""
        for number in range(chart.counts[at]):
            state = chart.reached[at * self.state_count + number]
            source = at * self.state_count + state
            row = state * self.symbol_count + symbol
            for move in range(self.first[row], self.first[row + 1]):
                total = chart.cells[4 * source] + cost + self.moves[2 * move + 1]
                cell = 4 * (end * self.state_count + self.moves[2 * move])
                if not chart.cells[cell]:
                    chart.reached[end * self.state_count + chart.counts[end]] = self.moves[2 * move]
                    chart.counts[end] += 1
                elif chart.cells[cell] <= total:
                    continue
                chart.cells[cell] = total
                chart.cells[cell + 1] = source
                chart.cells[cell + 2] = table
                chart.cells[cell + 3] = entry
