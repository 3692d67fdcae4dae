"""The look-up loop: a string through a machine or a cascade.

Cython compiles this module with the C types of lookup.pxd; without a compiler it runs as it is. Costs are whole
thousandths inside it, so both give the same results. Every arc reads exactly one symbol, and a path ends by reading
END, so a search is one pass over the input and takes linear time.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from heapq import heappop, heappush
from threading import Lock
from typing import Any

COMPILED = not __file__.endswith(".py")
SCALE = 1000


def label_constants() -> tuple[int, int, int]:
    """OTHER, END and FORM_TAPE, for the compiler: compiled, they are C constants that Python cannot import."""
    return OTHER, END, FORM_TAPE


OTHER = 1  # any character outside the machine's alphabet; as output, that same character
END = 2
FORM_TAPE = 0x200000  # an affix machine adds this to the characters of its second output
MOST_MEMO_STATES = 4000  # a larger machine is a word list, whose steps seldom recur
MEMO_SIZE = 1 << 19
WIDEST_LAYER = 128
LONGEST_REMEMBERED = 64
MOST_PARSES = 256  # of one stem: only a pathological word has more


def ints(count: int, old: Any = None) -> memoryview:
    view = memoryview(bytearray(4 * count)).cast("i")
    if old is not None:
        view[: len(old)] = memoryview(old)
    return view


class Machine:
    """A weighted transducer over Unicode characters, held in flat arrays."""

    def __init__(self, arrays: Sequence[memoryview], entries: dict[str, int]) -> None:
        self.first = arrays[0]  # state -> its first arc; a state's arcs are sorted by label
        self.labels = arrays[1]
        self.arcs = arrays[2]  # target, cost, offset of the output
        self.outputs = arrays[3]  # each output is its length, then its characters
        self.known = arrays[4]  # character -> whether the alphabet has it
        self.entries = entries  # continuation class -> state, in an affix machine
        self.state_count = len(arrays[0]) - 1
        self.known_count = len(arrays[4])
        self.memo: Memo | None = None

    def best(self, text: str) -> str | None:
        """The cheapest output, or None if the machine rejects the text."""
        trellis = borrow()
        trellis.load(text)
        result = trellis.text() if trellis.rewrite(self) else None
        trellis.release()
        return result

    def paths(self, text: str, most: int = 1) -> list[tuple[str, float]]:
        """The cheapest distinct outputs with their costs, best first."""
        trellis = borrow()
        trellis.load(text)
        goal = trellis.search(self, 0, 0)
        found = trellis.cheapest(self, goal, len(text), most) if goal >= 0 else []
        trellis.release()
        return found

    def prefixes(self, text: str, may_end: Callable[[int], bool], most: int = 1) -> list[tuple[int, str, float]]:
        """(length, output, cost) for each beginning of the text that the machine accepts and `may_end` allows."""
        trellis = borrow()
        trellis.load(text)
        trellis.begin(self, 0)
        found = []
        for at in range(len(text)):
            if not trellis.step(self, trellis.symbols[at]):
                break
            low, high, edges = trellis.low, trellis.high, trellis.edge_count
            if trellis.step(self, -1) and may_end(at + 1):
                for output, cost in trellis.cheapest(self, trellis.low, at + 1, most):
                    found.append((at + 1, output, cost))
            trellis.low, trellis.high, trellis.edge_count = low, high, edges
        trellis.release()
        return found

    def advance(self, state: int, text: str, finish: bool = False) -> list[tuple[int, float]]:
        """The states that reading the text leads to, with costs. State 0 is the start; `finish` ends the input."""
        if not 0 <= state < self.state_count:
            raise IndexError(state)
        trellis = borrow()
        trellis.load(text)
        trellis.begin(self, state)
        for at in range(len(text) + finish):
            trellis.step(self, trellis.symbols[at])
        reached = []
        for node in range(trellis.low, trellis.high):
            reached.append((trellis.nodes[4 * node], trellis.nodes[4 * node + 1] / SCALE))
        trellis.release()
        return reached


class Trellis:
    """The composition of one string with one machine, built a symbol at a time. Its buffers are reused."""

    def __init__(self) -> None:
        self.nodes = ints(1024)  # state, cost from the start, cheapest edge in, last edge in
        self.edges = ints(1024)  # arc, source node, the edge before it into the same node
        self.node_of = ints(1)  # state -> node; valid only if that node is of the newest layer and agrees
        self.symbols = ints(256)
        self.path = ints(256)
        self.path_costs = ints(256)
        self.trie_nodes = ints(256)
        self.raw = bytearray(1024)
        self.written = memoryview(self.raw).cast("i")
        self.node_room = self.edge_room = self.symbol_room = self.write_room = 256
        self.parsed = ints(5 * 16)  # cost, stem, and three offsets that bound the form and the tags in `written`
        self.parse_count, self.parse_room = 0, 16
        self.last_texts = ints(2 * LONGEST_REMEMBERED)  # what the last cascade's first two machines read
        self.last_lengths = ints(2)
        self.last_cascade: object = None
        self.last_result: str | None = None
        self.state_room = 1
        self.length = self.low = self.high = self.edge_count = 0

    def release(self) -> None:
        """Gives it back, for the next `borrow`."""
        _idle.append(self)

    def reserve(self, length: int) -> None:
        self.length = length
        if length + 2 > self.symbol_room:
            self.symbol_room = 2 * length + 2
            self.symbols = ints(self.symbol_room)
            self.path = ints(self.symbol_room)
            self.path_costs = ints(self.symbol_room)
            self.trie_nodes = ints(self.symbol_room)
        self.symbols[length] = -1

    def load(self, text: str) -> None:
        self.reserve(len(text))
        for at, character in enumerate(text):
            self.symbols[at] = ord(character)

    def begin(self, machine: Machine, state: int) -> None:
        if machine.state_count > self.state_room:
            self.state_room = machine.state_count
            self.node_of = ints(self.state_room)
        self.nodes[0] = state
        self.nodes[1] = 0
        self.low, self.high, self.edge_count = 0, 1, 0

    def step(self, machine: Machine, code: int) -> bool:
        """Adds the layer of nodes that reading a character (-1 for the end) leads to. False if it is empty."""
        label = END if code < 0 else code if code < machine.known_count and machine.known[code] else OTHER
        layer = count = self.high
        edge = self.edge_count
        for source in range(self.low, layer):
            state = self.nodes[4 * source]
            arc = machine.first[state]
            last = machine.first[state + 1]
            span = last - arc
            while span > 1:
                half = span >> 1
                arc += half if machine.labels[arc + half - 1] < label else 0
                span -= half
            while arc < last and machine.labels[arc] == label:
                if count == self.node_room:
                    self.node_room *= 2
                    self.nodes = ints(4 * self.node_room, self.nodes)
                if edge == self.edge_room:
                    self.edge_room *= 2
                    self.edges = ints(4 * self.edge_room, self.edges)
                target = machine.arcs[3 * arc]
                cost = self.nodes[4 * source + 1] + machine.arcs[3 * arc + 1]
                node = self.node_of[target]
                self.edges[3 * edge] = arc
                self.edges[3 * edge + 1] = source
                if layer <= node < count and self.nodes[4 * node] == target:
                    self.edges[3 * edge + 2] = self.nodes[4 * node + 3]
                    if cost < self.nodes[4 * node + 1]:
                        self.nodes[4 * node + 1] = cost
                        self.nodes[4 * node + 2] = edge
                else:
                    node = count
                    count += 1
                    self.node_of[target] = node
                    self.edges[3 * edge + 2] = -1
                    self.nodes[4 * node] = target
                    self.nodes[4 * node + 1] = cost
                    self.nodes[4 * node + 2] = edge
                self.nodes[4 * node + 3] = edge
                edge += 1
                arc += 1
        self.low, self.high, self.edge_count = layer, count, edge
        return count > layer

    def search(self, machine: Machine, state: int, offset: int) -> int:
        """Reads the loaded text from `offset` to its end. Returns the goal node, or -1."""
        self.begin(machine, state)
        for at in range(offset, self.length + 1):
            if not self.step(machine, self.symbols[at]):
                return -1
        return self.low

    def emit(self, machine: Machine, arc: int, at: int, tape: int, count: int) -> int:
        """Appends one output tape of the arc that read symbol `at` to the `count` written. Returns the new count."""
        offset = machine.arcs[3 * arc + 2]
        size = machine.outputs[offset]
        if count + size > self.write_room:
            self.widen(2 * (count + size))
        for index in range(offset + 1, offset + 1 + size):
            code = machine.outputs[index] - tape
            if 0 < code < FORM_TAPE:
                self.written[count] = self.symbols[at] if code == OTHER else code
                count += 1
        return count

    def widen(self, room: int) -> None:
        self.write_room = room
        self.raw = self.raw + bytearray(4 * room)
        self.written = memoryview(self.raw).cast("i")

    def write(self, machine: Machine, start: int, stop: int, tape: int, count: int) -> int:
        """Appends one output tape of the edges path[start:stop] to the `count` written. Returns the new count."""
        for at in range(start, stop):
            count = self.emit(machine, self.edges[3 * self.path[at]], at, tape, count)
        return count

    def decode(self, start: int, stop: int) -> str:
        return self.raw[4 * start : 4 * stop].decode("utf-32", "surrogatepass")  # named so, it skips the registry

    def rewrite(self, machine: Machine) -> bool:
        """Replaces the loaded text with its cheapest output."""
        if machine.memo is None and machine.state_count <= MOST_MEMO_STATES:
            machine.memo = Memo(machine.known)
        if machine.memo is None or not machine.memo.follow(machine, self):
            node = self.search(machine, 0, 0)
            if node < 0:
                return False
            for at in range(self.length, -1, -1):
                edge = self.nodes[4 * node + 2]
                self.path[at] = self.edges[3 * edge]
                node = self.edges[3 * edge + 1]
        count = 0
        for at in range(self.length + 1):
            count = self.emit(machine, self.path[at], at, 0, count)
        self.reserve(count)
        for at in range(self.length):
            self.symbols[at] = self.written[at]
        return True

    def text(self) -> str:
        """The result of the last rewrite."""
        return self.decode(0, self.length)

    def repeats(self, stage: int) -> bool:
        """Whether the loaded text is the one that was loaded at the last call for this stage, 0 or 1."""
        if self.length > LONGEST_REMEMBERED:
            self.last_lengths[stage] = -1
            return False
        differences, start = self.length ^ self.last_lengths[stage], stage * LONGEST_REMEMBERED
        self.last_lengths[stage] = self.length
        for at in range(self.length):
            differences |= self.last_texts[start + at] ^ self.symbols[at]
            self.last_texts[start + at] = self.symbols[at]
        return not differences

    def cheapest(self, machine: Machine, goal: int, length: int, most: int) -> list[tuple[str, float]]:
        """A* from the goal backwards; the costs from the start are its exact heuristic."""
        found: list[tuple[str, float]] = []
        queue = [(self.nodes[4 * goal + 1], length + 1, goal, "")]
        visited = set()
        while queue and len(found) < most:
            total, at, node, output = heappop(queue)
            if (node, output) in visited:
                continue
            visited.add((node, output))
            if at == 0:
                found.append((output, total / SCALE))
                continue
            edge = self.nodes[4 * node + 3]
            while edge >= 0:
                source = self.edges[3 * edge + 1]
                detour = self.nodes[4 * source + 1] + machine.arcs[3 * self.edges[3 * edge] + 1]
                start = at - 1
                self.path[start] = edge
                while start and self.edges[3 * self.nodes[4 * source + 3] + 2] < 0:  # no choice: take it in one stride
                    start -= 1
                    self.path[start] = self.nodes[4 * source + 3]
                    source = self.edges[3 * self.path[start] + 1]
                piece = self.decode(0, self.write(machine, start, at, 0, 0))
                heappush(queue, (total + detour - self.nodes[4 * node + 1], start, source, piece + output))
                edge = self.edges[3 * edge + 2]
        return found

    def parses(
        self, machine: Machine, goal: int, offset: int, spent: int, bound: int, stem: int, with_tags: bool
    ) -> None:
        """Adds a row to `parsed` for each path of an affix machine that costs at most `bound`, depth first."""
        room = MOST_PARSES
        at = self.length
        self.path[at] = self.nodes[4 * goal + 3]
        self.path_costs[at] = spent
        while at <= self.length and room:
            edge = self.path[at]
            if edge < 0:
                at += 1
                if at <= self.length:
                    self.path[at] = self.edges[3 * self.path[at] + 2]
                continue
            source = self.edges[3 * edge + 1]
            cost = self.path_costs[at] + machine.arcs[3 * self.edges[3 * edge] + 1]
            if cost + self.nodes[4 * source + 1] <= bound:
                if at > offset:
                    at -= 1
                    self.path[at] = self.nodes[4 * source + 3]
                    self.path_costs[at] = cost
                    continue
                self.add_parse(machine, offset, cost, stem, with_tags)
                room -= 1
            self.path[at] = self.edges[3 * edge + 2]

    def add_parse(self, machine: Machine, offset: int, cost: int, stem: int, with_tags: bool) -> None:
        if self.parse_count == self.parse_room:
            self.parse_room *= 2
            self.parsed = ints(5 * self.parse_room, self.parsed)
        row = 5 * self.parse_count
        start = self.parsed[row - 1] if row else 0
        middle = self.write(machine, offset, self.length + 1, FORM_TAPE, start)
        stop = self.write(machine, offset, self.length + 1, 0, middle) if with_tags else middle
        self.parsed[row], self.parsed[row + 1] = cost, stem
        self.parsed[row + 2], self.parsed[row + 3], self.parsed[row + 4] = start, middle, stop
        self.parse_count += 1


class Memo:
    """The steps that a small machine has taken, so that taking one again is a look-up: determinisation on demand.

    A layer is a trellis's newest nodes, with costs relative to the first. It only grows, so threads can share it.
    """

    def __init__(self, known: memoryview) -> None:
        alphabet = [code for code, is_known in enumerate(memoryview(known)) if is_known]
        columns = ints(len(known))  # character -> column; 0 is OTHER and 1 END
        for column, code in enumerate(alphabet, 2):
            columns[code] = column
        self.columns = columns
        self.width = len(alphabet) + 2
        self.layers: list[Any] = [((0, 0),)]
        self.rows: dict[Any, int] = {self.layers[0]: 0}
        self.table = ints(self.width)  # row of a layer + column -> a move, or 0
        self.moves = ints(64)  # the row it leads to, then for each node there its source node and its arc
        self.move_count = 1
        self.lock = Lock()

    def follow(self, machine: Machine, trellis: Trellis) -> bool:
        """Puts the arcs of the loaded text's cheapest path in `trellis.path`. False if there is none, or no room."""
        row = 0
        for at in range(trellis.length + 1):
            code = trellis.symbols[at]
            cell = row + (1 if code < 0 else self.columns[code] if code < machine.known_count else 0)
            move = self.table[cell]
            if not move:
                move = self.learn(machine, trellis, cell, code)
                if not move:
                    return False
            trellis.path[at] = move
            row = self.moves[move]
        node = 0
        for at in range(trellis.length, -1, -1):
            move = trellis.path[at] + 2 * node
            node = self.moves[move + 1]
            trellis.path[at] = self.moves[move + 2]
        return True

    def learn(self, machine: Machine, trellis: Trellis, cell: int, code: int) -> int:
        if self.move_count + len(self.layers) * self.width > MEMO_SIZE:
            return 0
        layer = self.layers[cell // self.width]
        trellis.begin(machine, 0)
        for node in range(len(layer)):
            trellis.nodes[4 * node], trellis.nodes[4 * node + 1] = layer[node]
        trellis.high = len(layer)
        if not trellis.step(machine, code) or trellis.high - trellis.low > WIDEST_LAYER:
            return 0
        reached = []
        for node in range(trellis.low, trellis.high):
            reached.append((trellis.nodes[4 * node], trellis.nodes[4 * node + 1] - trellis.nodes[4 * trellis.low + 1]))
        with self.lock:
            move, layer = self.move_count, tuple(reached)
            if layer not in self.rows:
                self.rows[layer] = len(self.layers) * self.width
                self.layers.append(layer)
                if len(self.layers) * self.width > len(self.table):
                    self.table = ints(2 * len(self.table), self.table)
            self.move_count += 1 + 2 * len(layer)
            if self.move_count > len(self.moves):
                self.moves = ints(2 * self.move_count, self.moves)
            self.moves[move] = self.rows[layer]
            for node in range(len(layer)):
                edge = trellis.nodes[4 * (trellis.low + node) + 2]
                self.moves[move + 2 * node + 1] = trellis.edges[3 * edge + 1]
                self.moves[move + 2 * node + 2] = trellis.edges[3 * edge]
            self.table[cell] = move
        return move


_idle: list[Any] = []  # a trellis serves one search at a time, so threads never share one


def borrow() -> Trellis:
    try:
        trellis: Trellis = _idle.pop()
    except IndexError:
        trellis = Trellis()
    return trellis


class Cascade:
    """Machines applied in turn, each to the cheapest output of the one before."""

    def __init__(self, machines: Sequence[Machine]) -> None:
        self.machines = list(machines)
        self.first = self.machines[0] if self.machines else None
        self.later = self.machines[1:]

    def best(self, text: str) -> str | None:
        trellis = borrow()
        trellis.load(text)
        result = self.of_loaded(trellis) if self.machines else text
        trellis.release()
        return result

    def of_loaded(self, trellis: Trellis) -> str | None:
        """A word's parses often have one form, or differ only in what the first machine erases. Those are just done."""
        if trellis.last_cascade is not self:
            trellis.last_cascade = self
            trellis.last_lengths[0] = trellis.last_lengths[1] = -1
        if trellis.repeats(0):
            return trellis.last_result
        if self.first is not None and not trellis.rewrite(self.first):
            trellis.last_result, trellis.last_lengths[1] = None, -1
        elif not trellis.repeats(1):
            accepted = True
            for machine in self.later:
                accepted = accepted and trellis.rewrite(machine)
            trellis.last_result = trellis.text() if accepted else None
        return trellis.last_result
