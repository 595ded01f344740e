r"""
The search for a gas that has given polynomials

No term has a negative coefficient. So the terms that are known never exceed the data, and the lowest power that is
missing at the first unexplained length starts a term that is not known yet. That term has at most two particles:
one with more is longer than each of its pairs, and they fix it. A *move* explains the missing power in one such way.
It is kept only if all the terms that it fixes still fit under the data, at every length.

Nearly all moves are wrong, and show it only some lengths later. So the partial gases wait in one queue for each
length, the queues take turns, and each gives out the gas that seems to need the fewest species.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from heapq import heappop, heappush, nsmallest
from itertools import combinations, combinations_with_replacement, count
from math import comb, gcd
from typing import Any

from sage_rsos.guessing.gas import Box, Configuration, Interaction, PartialGas
from sage_rsos.guessing.packing import BASES, Packing
from sage_rsos.util.arguments import integer

#: What is left of the polynomial of one length: its value at `q = 1`, and its packed coefficients.
Rest = tuple[int, int]
Move = tuple[Interaction, ...]

#: The most coefficients that a polynomial may have.
_WIDEST = 20000
#: A queue that grows to twice this size is cut back to it, which bounds the memory.
_QUEUE = 1000


class Polynomials:
    r"""
    The polynomials of the lengths 0, 1, ..., each given as a dictionary, from which terms can be subtracted.

    Each is packed from its lowest power on, in the greatest ``step`` that reaches all powers. They are first divided by
    their ``content``, the greatest common divisor of all coefficients.

    EXAMPLES::

        sage: from sage_rsos.guessing.gas_search import Polynomials
        sage: data = Polynomials([{0: 1}, {3: 1, 5: 2, 7: 1}])
        sage: data.step, [(total, hex(f)) for total, f in data.whole]
        (2, [(1, '0x1'), (4, '0x121')])
    """

    def __init__(self, polynomials: list[dict[int, int]]) -> None:
        r"""
        Pack the polynomials.

        TESTS::

            sage: from sage_rsos.guessing.gas_search import Polynomials
            sage: Polynomials([{0: 1, 1: 1, 10^6: 1}])
            Traceback (most recent call last):
            ...
            ValueError: for a guess, the number of coefficients at one length must be an integer from 0 to 20000,
            not 1000001
        """
        self.content = gcd(*(c for f in polynomials for c in f.values())) or 1
        polynomials = [{power: c // self.content for power, c in f.items()} for f in polynomials]
        self._lows = [min(f, default=0) for f in polynomials]
        self.step = gcd(*(power - low for f, low in zip(polynomials, self._lows) for power in f)) or 1
        powers = [range(low, max(f, default=0) + 1, self.step) for f, low in zip(polynomials, self._lows)]
        size = integer(max(map(len, powers)), "for a guess, the number of coefficients at one length", 0, _WIDEST)
        self.packing = Packing(max(sum(f.values()) for f in polynomials), size)
        self.whole = [
            (sum(f.values()), self.packing.packed(f.get(power, 0) for power in row))
            for f, row in zip(polynomials, powers)
        ]
        self._gaussian = cache(self.packing.gaussian)

    def missing(self, rest: Rest, length: int) -> int:
        r"""
        Return the lowest power in what is left at a length.

        EXAMPLES::

            sage: from sage_rsos.guessing.gas_search import Polynomials
            sage: Polynomials([{3: 1, 5: 2, 7: 1}]).missing((3, 0x120r), 0)
            5
        """
        return self._lows[length] + self.step * self.packing.lowest(rest[1])[0]

    def minus(self, rest: Rest, length: int, weight: int, boxes: Iterable[Box]) -> Rest | None:
        r"""
        Return what is left at a length without one more term, or ``None`` if that does not fit.

        EXAMPLES::

            sage: from sage_rsos.guessing.gas_search import Polynomials
            sage: data = Polynomials([{3: 1, 5: 2, 7: 1}])
            sage: [data.minus(data.whole[0], 0, weight, [(1, 1, 1)]) for weight in (5, 7)]
            [(2, 17), None]
        """
        total, term = 1, 1
        for p, n, d in boxes:
            if n and p:
                if p < 0:
                    return rest
                total, term = total * comb(p + n, n), term * self._gaussian(p, n, d)
        place, off_step = divmod(weight - self._lows[length], self.step)
        shift = place * self.packing.width
        # A term with no more paths than the data has no coefficient that overflows its digit.
        if off_step or total > rest[0] or not 0 <= shift <= rest[1].bit_length():
            return None
        left = self.packing.minus(rest[1], term << shift)
        return None if left is None else (rest[0] - total, left)


@lru_cache(maxsize=1024)
def _small_configurations(sizes: tuple[int, ...], grounds: tuple[int, ...]) -> list[tuple[int, Configuration, Any]]:
    r"""
    Return the configurations of one or two particles, shortest first, each with its length and its pairs.

    EXAMPLES::

        sage: from sage_rsos.guessing.gas_search import _small_configurations
        sage: [found[:2] for found in _small_configurations((0, 3), (0,))]
        [(3, (0, 1)), (6, (0, 1, 1))]
    """
    species = [i for i in range(len(sizes)) if i not in grounds]
    found = [(g, *some) for g in grounds for r in (1, 2) for some in combinations_with_replacement(species, r)]
    return sorted((sum(sizes[i] for i in members), members, frozenset(combinations(members, 2))) for members in found)


def unknown_terms(gas: PartialGas, longest: int) -> Iterator[tuple[int, Configuration]]:
    r"""
    Iterate over the configurations of one or two particles that lack an interaction, with their lengths.

    EXAMPLES::

        sage: from sage_rsos.guessing.gas import example
        sage: from sage_rsos.guessing.gas_search import unknown_terms
        sage: list(unknown_terms(example()._replace(sizes=(0, 1, 2, 5)), 6))
        [(5, (0, 3)), (6, (0, 1, 3))]
    """
    known = gas.energy.keys()
    for length, members, pairs in _small_configurations(gas.sizes, gas.grounds):
        if length > longest:
            return
        if not known >= pairs:
            yield length, members


class GasSearch:
    r"""
    The search for a gas that has the polynomials ``data``.

    It has at most ``grounds`` grounds, and at ``most`` so many grounds and species together.
    In a ``plain`` gas no particle moves when it is alone, or through a smaller one. There are far fewer of those.
    A hidden particle is smaller than all before it, or if ``tied`` at most as large.

    EXAMPLES::

        sage: from sage_rsos.guessing.gas_search import example_search
        sage: search = example_search()
        sage: next(gas for _ in range(20) for gas in search.turn() if gas).sizes
        (0, 1, 2)
    """

    def __init__(self, data: Polynomials, most: int, grounds: int, plain: bool, tied: bool = False) -> None:
        r"""
        Start from the empty gas.

        TESTS::

            sage: from sage_rsos.guessing.gas_search import example_search
            sage: example_search().most
            3
        """
        self.data, self._grounds, self._plain, self._tied = data, grounds, plain, tied
        #: This is lowered to look for a simpler gas than one that was found.
        self.most = most
        self._longest, self._order, self._seen = len(data.whole) - 1, count(), set[int]()
        #: The queues by (length, number of grounds, whether a particle is hidden).
        self._queues: dict[tuple[int, int, bool], list[Any]] = defaultdict(list)
        self._queues[0, 1, False].append(((), 0, PartialGas((), (), {}, {}, {}), (), data.whole))

    def is_over(self) -> bool:
        r"""
        Return whether no move is waiting.

        EXAMPLES::

            sage: from sage_rsos.guessing.gas_search import example_search
            sage: example_search().is_over()
            False
        """
        return not any(self._queues.values())

    def turn(self) -> Iterator[PartialGas | None]:
        r"""
        Make the best move of each queue that fits. Yield for each move the gas if it is complete, else ``None``.

        EXAMPLES::

            sage: from sage_rsos.guessing.gas_search import example_search
            sage: list(example_search().turn())
            [None]
        """
        for _, queue in sorted(self._queues.items()):
            while queue:
                _, _, gas, move, rests = heappop(queue)
                made = self._made(gas, move, rests) if len(gas.sizes) <= self.most else None
                yield made[0] if made and made[2] > self._longest else None
                if made and made[2] <= self._longest:
                    self._add_moves(*made)
                    break

    def _made(self, gas: PartialGas, move: Move, rests: list[Rest]) -> tuple[PartialGas, list[Rest], int] | None:
        r"""
        Return the gas after a move, what is left of the data, and the first unexplained length; or ``None``.

        A move fails if a term does not fit, if one is overdue, or if the same gas was met before.

        EXAMPLES::

            sage: from sage_rsos.guessing.gas import Interaction, PartialGas
            sage: from sage_rsos.guessing.gas_search import example_search
            sage: search, gas = example_search(), PartialGas((0,), (0,), {}, {}, {})
            sage: search._made(gas, [Interaction(0, 0, 0)], search.data.whole)[2]
            1
            sage: search._made(gas, [Interaction(0, 0, 1)], search.data.whole) is None
            True
        """
        rests, minus = list(rests), self.data.minus
        while True:
            for new in move:
                gas = gas.knowing(new)
                for length, weight, boxes in gas.terms(new, self._longest):
                    if (rest := minus(rests[length], length, weight, boxes)) is None:
                        return None
                    rests[length] = rest
            first = next((length for length, (total, _) in enumerate(rests) if total), len(rests))
            # An unknown term of an explained length must be zero, so it has a hidden particle with no room.
            for _, (ground, *particles) in unknown_terms(gas, first - 1):
                cramped = [i for i in particles if not any((i, k) in gas.room for k in particles)]
                if any((i, ground) not in gas.energy for i in cramped):
                    continue  # it has not shown with this ground yet
                if not any(gas.room.get((i, ground)) == -1 for i in cramped):
                    return None
                if tuple(particles) not in gas.energy:
                    move = (Interaction(particles[0], particles[1], 0),)
                    break
            else:
                break
        key = hash((gas.sizes, gas.grounds, *(frozenset(known.items()) for known in (gas.energy, gas.room, gas.bases))))
        if key in self._seen:
            return None
        self._seen.add(key)
        return gas, rests, first

    def _add_moves(self, gas: PartialGas, rests: list[Rest], length: int) -> None:
        r"""
        Queue every move that explains the lowest missing power at a length.

        First come the gases that seem to need the fewest species, and then those that leave the fewest paths.

        EXAMPLES::

            sage: from sage_rsos.guessing.gas_search import example_search
            sage: search = example_search()
            sage: _ = list(search.turn())  # indirect doctest
            sage: search._queues[0, 1, False][0][3]
            (Interaction(mover=0, host=0, energy=0, room=0, base=None),)
        """
        unknown = [members for at, members in unknown_terms(gas, length) if at == length]
        unexplained, is_hidden = sum(total for total, _ in rests), -1 in gas.room.values()
        for larger, members in [*((gas, members) for members in unknown), *self._newcomers(gas, length)]:
            spare = len(unknown) - (larger is gas)
            for move, (total, left) in self._moves(larger, members, rests[length], length):
                if self._plain:  # the term of a pair is one run, and each run that has no pair needs a new species
                    cost = len(larger.sizes) + max(0, self.data.packing.runs(left, spare + 4) - spare)
                else:  # a second base is as rare as a new species
                    cost = len(larger.sizes) + (len({*gas.bases.values(), *(new.base for new in move)} - {None}) or 1)
                queue = self._queues[length, len(larger.grounds), is_hidden or move[-1].room < 0]
                heappush(queue, ((cost, unexplained, total), next(self._order), larger, move, rests))
                if len(queue) >= 2 * _QUEUE:
                    queue[:] = nsmallest(_QUEUE, queue)

    def _newcomers(self, gas: PartialGas, length: int) -> Iterator[tuple[PartialGas, Configuration]]:
        r"""
        Iterate over the gases with one more ground or species, each with the configuration in which that first shows.

        EXAMPLES::

            sage: from sage_rsos.guessing.gas import PartialGas
            sage: from sage_rsos.guessing.gas_search import example_search
            sage: gas = PartialGas((0, 2), (0,), {}, {}, {})
            sage: [(larger.sizes, members) for larger, members in example_search()._newcomers(gas, 3)]
            [((0, 2, 3), (0, 2)), ((0, 2, 1), (0, 1, 2))]
        """
        new, species, largest = len(gas.sizes), gas.species(), self._longest // 2
        if new >= self.most:
            return
        if len(gas.grounds) < self._grounds and length <= largest:
            yield gas._replace(sizes=(*gas.sizes, length), grounds=(*gas.grounds, new)), (new,)
        for ground in gas.grounds:
            size = length - gas.sizes[ground]
            if 0 < size <= largest:
                yield gas._replace(sizes=(*gas.sizes, size)), (ground, new)
            for host in species if -1 not in gas.room.values() else ():
                if 0 < size - gas.sizes[host] < min(gas.sizes[i] for i in species) + self._tied:
                    yield gas._replace(sizes=(*gas.sizes, size - gas.sizes[host])), (ground, host, new)

    def _moves(self, gas: PartialGas, members: Configuration, rest: Rest, length: int) -> Iterator[tuple[Move, Rest]]:
        r"""
        Iterate over the ways in which an unknown term can start at the lowest missing power, with what each leaves.

        EXAMPLES::

            sage: from sage_rsos.guessing.gas import example
            sage: from sage_rsos.guessing.gas_search import example_search
            sage: search, gas = example_search(), example()._replace(room={})
            sage: del gas.energy[1, 2], gas.energy[2, 1]
            sage: rest = search.data.minus(search.data.whole[3], 3, 0, [])
            sage: [(move[0].room, left[0]) for move, left in search._moves(gas, (0, 1, 2), rest, 3)]
            [(0, 1), (1, 0)]
        """
        weight, (ground, *particles) = self.data.missing(rest, length), members
        if not particles:
            yield (Interaction(ground, ground, weight),), self.data.minus(rest, length, weight, ()) or rest
            return
        energy, boxes = weight - gas.weight(members), gas.boxes(members)
        i, j = sorted(particles, key=gas.sizes.__getitem__) if particles[1:] else (*particles, ground)
        is_tie = self._tied and j != ground and gas.sizes[i] == gas.sizes[j]
        if is_tie and ((j, ground) not in gas.energy or gas.room.get((j, ground)) == -1):
            i, j = j, i  # the hidden one comes first
        if j != ground and (j, ground) not in gas.energy:
            return
        # A hidden particle has no energy with any particle, and gives no room.
        settled: Move = ()
        if j != ground and (i, ground) not in gas.energy:  # it shows for the first time
            boxes[i] = (boxes[i][0] - 1, *boxes[i][1:])
            settled = (*([] if (i, i) in gas.energy else [Interaction(i, i, 0)]), Interaction(i, ground, energy, -1))
            energy = 0
        is_hidden = bool(settled) or gas.room.get((i, ground)) == -1
        if is_hidden and energy:
            return
        if (left := self.data.minus(rest, length, weight, boxes.values())) and left != rest:
            yield (*([] if (i, j) in gas.energy else [Interaction(i, j, energy)]), *settled), left
        if i == j or (i, j) in gas.energy or (self._plain and j == ground):
            return
        either = j != ground and not is_hidden and (not self._plain or gas.sizes[i] == gas.sizes[j])
        for mover, host in [(i, j), (j, i)] if either else [(i, j)]:
            for base in [gas.bases[mover]] if mover in gas.bases else BASES:
                for room in count(1):
                    wider = {**boxes, mover: (boxes[mover][0] + room, 1, base)}
                    left = self.data.minus(rest, length, weight, wider.values())
                    if left is None or left == rest:
                        break
                    yield (Interaction(mover, host, energy, room, base), *settled), left


def example_search() -> GasSearch:
    r"""
    Return the search for the gas of Schur's polynomials, for the examples of this package.

    EXAMPLES::

        sage: from sage_rsos.guessing.gas_search import example_search
        sage: [total for total, _ in example_search().data.whole]
        [1, 1, 2, 3, 5, 8, 13]
    """
    rows = [[1], [1], [1, 1], [1, 1, 1], [1, 1, 1, 1, 1], [1, 1, 1, 1, 2, 1, 1], [1, 1, 1, 1, 2, 2, 2, 1, 1, 1]]
    return GasSearch(Polynomials([dict(enumerate(row)) for row in rows]), 3, 1, True)
