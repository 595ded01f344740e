r"""
A Fermi gas, known in part

A gas has *species* of particles and one or more *grounds*, which are the paths with no particle. A *configuration*
is one ground with any number of particles, listed as a tuple that starts with the ground. Every two of its members
interact: they add an energy to the weight, and one may give the other room to move in. The term of a configuration
with `n_i` particles of the species `i` is

.. MATH::

    q^{\text{weight}} \prod_i \begin{bmatrix} p_i + n_i \\ n_i \end{bmatrix}_{q^{d_i}},

where `p_i` is the room that the other members give `i`, and `d_i` is its base. Its length is the sum of the sizes.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from itertools import combinations
from operator import add
from typing import Any, NamedTuple

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from sage_rsos.sums.factors import GaussianBinomial
from sage_rsos.sums.fermionic_sum import FermionicSum

Configuration = tuple[int, ...]
#: The numbers `(p, n, d)` of a factor `[p + n, n]` in `q^d`.
Box = tuple[int, int, int]


class Interaction(NamedTuple):
    r"""
    The energy of two members, and the room that the ``host`` gives the ``mover``, which then has this ``base``.

    With a ground as the host, these are the weight and the room of the particle alone; the room -1 hides it until
    another particle gives it room. The energy of a ground with itself is its weight.

    EXAMPLES::

        sage: from sage_rsos.guessing.gas import Interaction
        sage: Interaction(1, 2, 5)
        Interaction(mover=1, host=2, energy=5, room=0, base=None)
    """

    mover: int
    host: int
    energy: int
    room: int = 0
    base: int | None = None


class PartialGas(NamedTuple):
    r"""
    The sizes of the species and grounds, which of them are grounds, and the interactions that are known.

    ``energy`` has both orders of each known pair; ``room`` has the pairs (mover, host) whose room is not 0.

    EXAMPLES::

        sage: from sage_rsos.guessing.gas import example
        sage: example().sizes, example().grounds, example().room
        ((0, 1, 2), (0,), {(1, 2): 1})
    """

    sizes: tuple[int, ...]
    grounds: tuple[int, ...]
    energy: dict[tuple[int, int], int]
    room: dict[tuple[int, int], int]
    bases: dict[int, int]

    def species(self) -> list[int]:
        r"""
        Return the species of particles.

        EXAMPLES::

            sage: from sage_rsos.guessing.gas import example
            sage: example().species()
            [1, 2]
        """
        return [i for i in range(len(self.sizes)) if i not in self.grounds]

    def knowing(self, new: Interaction) -> PartialGas:
        r"""
        Return the gas with one more interaction.

        EXAMPLES::

            sage: from sage_rsos.guessing.gas import Interaction, example
            sage: example().knowing(Interaction(2, 2, 7)).energy[2, 2]
            7
        """
        i, j = new.mover, new.host
        energy = {**self.energy, (i, j): new.energy, (j, i): new.energy}
        room = {**self.room, (i, j): new.room} if new.room else self.room
        return PartialGas(
            self.sizes, self.grounds, energy, room, {**self.bases, i: new.base} if new.base else self.bases
        )

    def weight(self, members: Configuration) -> int:
        r"""
        Return the weight of a configuration, as far as its interactions are known.

        EXAMPLES::

            sage: from sage_rsos.guessing.gas import example
            sage: example().weight((0, 1, 2, 2))
            4
        """
        ground = members[0]
        return self.energy[ground, ground] + sum(self.energy.get(pair, 0) for pair in combinations(members, 2))

    def boxes(self, members: Configuration) -> dict[int, Box]:
        r"""
        Return the factor of each species in a configuration, as far as its interactions are known.

        EXAMPLES::

            sage: from sage_rsos.guessing.gas import example
            sage: example().boxes((0, 1, 2, 2))
            {1: (2, 1, 1), 2: (0, 2, 1)}
        """
        return {
            i: (sum(self.room.get((i, j), 0) for j in members), members.count(i), self.bases.get(i, 1))
            for i in members[1:]
        }

    def terms(self, new: Interaction, longest: int) -> Iterator[tuple[int, int, Iterator[Box]]]:
        r"""
        Iterate over the terms (length, weight, boxes) that have the interaction ``new``, and none that is unknown.

        Those with few particles come first, and none is longer than ``longest``.

        EXAMPLES::

            sage: from sage_rsos.guessing.gas import Interaction, example
            sage: [(L, w, list(boxes)[1:]) for L, w, boxes in example().terms(Interaction(2, 2, 2), 5)]
            [(4, 4, [(2, 0, 1), (0, 2, 1)]), (5, 4, [(2, 1, 1), (0, 2, 1)])]
        """
        sizes, energy, every = self.sizes, self.energy, range(len(self.sizes))
        pair = tuple(i for i in (new.mover, new.host) if i not in self.grounds)
        given = [[self.room.get((i, j), 0) for i in every] for j in every]
        bases = [self.bases.get(i, 1) for i in every]
        waiting: deque[Any] = deque()
        for ground in [new.host] if new.host in self.grounds else self.grounds:
            members = (ground, *pair)
            length = sum(sizes[i] for i in members)
            if length <= longest and all((ground, i) in energy for i in pair):
                # The price of a species is the weight that one more particle of it would add.
                known = [k for k in self.species() if all((k, j) in energy for j in members)]
                prices = [(k, sum(energy[k, j] for j in members)) for k in known]
                rooms = [sum(given[j][i] for j in members) for i in every]
                waiting.append((length, self.weight(members), [pair.count(i) for i in every], rooms, prices))
        while waiting:
            length, weight, numbers, rooms, prices = waiting.popleft()
            yield length, weight, zip(rooms, numbers, bases)
            for place, (k, price) in enumerate(prices):
                if length + sizes[k] <= longest:
                    more = numbers.copy()
                    more[k] += 1
                    later = [(j, old + energy[j, k]) for j, old in prices[place:] if (j, k) in energy]
                    waiting.append((length + sizes[k], weight + price, more, list(map(add, rooms, given[k])), later))

    def merged(self) -> Iterator[PartialGas]:
        r"""
        Iterate over the gases of one ground that may be this one, with a species that it splits by residues.

        If `k` particles of one species are written as `k = mn + b` with `0 \le b < m`, they look like `m` grounds and
        `n` particles that are `m` times as large. So keep the ground `b = 0`, and put `n = k/m`. The caller must test
        whether that gives the terms of the other grounds.

        EXAMPLES::

            sage: from sage_rsos.guessing.gas import PartialGas
            sage: gas = PartialGas((0, 1, 2), (0, 1), {(0, 0): 0, (1, 1): 1, (2, 0): 4, (2, 2): 8}, {}, {})
            sage: [one.formula(range(9), 1, 1) for one in gas.merged()]
            [Sum over n >= 0; n = L of q^(n^2)]
        """
        m, (first, *others) = len(self.grounds), self.grounds
        place = {i: new for new, i in enumerate([first, *self.species()])}
        for k in self.species() if others else ():
            if any(m * (self.sizes[g] - self.sizes[first]) != b * self.sizes[k] for b, g in enumerate(self.grounds)):
                continue
            if any(i == k or (j == k and v % m) for (i, j), v in self.room.items()):
                continue
            share = {i: m if i == k else 1 for i in place}
            energy = {(i, j): QQ(a) / (share[i] * share[j]) for (i, j), a in self.energy.items() if {i, j} <= {*place}}
            # With n = k/m, a n (n - 1)/2 is (a/m^2) (k (k - 1)/2 - (m - 1) k/2).
            energy[k, first] = energy[first, k] = energy.get((k, first), 0) - energy.get((k, k), 0) * QQ((m - 1, 2))
            yield PartialGas(
                tuple(self.sizes[i] // share[i] for i in place),
                (0,),
                {(place[i], place[j]): a for (i, j), a in energy.items()},
                {(place[i], place[j]): v // share[j] for (i, j), v in self.room.items() if j in place},
                {place[i]: d for i, d in self.bases.items()},
            )

    def formula(self, lengths: range, energy_unit: Any, base_unit: Any, coefficient: int = 1) -> FermionicSum:
        r"""
        Return ``coefficient`` times the sum of all terms of the length `L`, with the species in the order of size.

        The gas's lengths 0, 1, ... stand for ``lengths``, and the units are powers of `q`. Each ground
        after the first has a variable `b`, which is 1 in the configurations of that ground and otherwise 0.
        The factor `[1, b_1 + b_2 + \dots]` allows nothing else.

        EXAMPLES::

            sage: from sage_rsos.guessing.gas import example
            sage: example().formula(range(9), 1, 1)
            Sum over n1, n2 >= 0; n1 + 2*n2 = L of q^(n2^2) * [n1 + n2, n1]
        """
        species, (first, *others) = sorted(self.species(), key=self.sizes.__getitem__), self.grounds
        names = [*numbered("n", len(species)), *numbered("b", len(others))]
        *variables, L = PolynomialRing(QQ, len(names) + 1, [*names, "L"]).gens()
        n = dict(zip([*species, *others], variables))
        n[first] = 1 - sum(n[g] for g in others)

        exponent = sum(self.energy[g, g] * n[g] for g in self.grounds)
        exponent += sum(self.energy.get((i, i), 0) * n[i] * (n[i] - 1) / 2 for i in species)
        exponent += sum(self.energy.get((i, j), 0) * n[i] * n[j] for i, j in combinations(species, 2))
        exponent += sum(self.energy.get((i, g), 0) * n[i] * n[g] for i in species for g in self.grounds)
        factors = []
        for i in species:
            # A species that was never seen with some ground is hidden there.
            alone = {g: self.room.get((i, g), 0) if (i, g) in self.energy else -1 for g in self.grounds}
            room = sum(u * n[g] for g, u in alone.items()) + sum(self.room.get((i, j), 0) * n[j] for j in species)
            if room:
                step = self.bases.get(i, 1) * base_unit
                factors.append(GaussianBinomial(room + n[i], n[i], step, extended=-1 in alone.values()))
        if others:
            factors.append(GaussianBinomial(1, 1 - n[first]))
        length = lengths.start + lengths.step * sum(size * n[i] for i, size in enumerate(self.sizes))
        return FermionicSum(
            L.parent()(exponent * energy_unit),
            factors=factors,
            equations=[length - L],
            variables=names,
            parameters=[L],
            coefficient=coefficient,
        )


def numbered(letter: str, count: int) -> list[str]:
    r"""
    Return names for ``count`` variables.

    EXAMPLES::

        sage: from sage_rsos.guessing.gas import numbered
        sage: numbered("n", 1), numbered("n", 2)
        (['n'], ['n1', 'n2'])
    """
    return [letter] if count == 1 else [f"{letter}{i}" for i in range(1, count + 1)]


def example() -> PartialGas:
    r"""
    Return the gas of Schur's polynomials, for the examples of this package.

    EXAMPLES::

        sage: from sage_rsos.guessing.gas import example
        sage: example().formula(range(9), 1, 1)(L=4).expand()
        1 + q + q^2 + q^3 + q^4
    """
    gas = PartialGas((0, 1, 2), (0,), {}, {}, {})
    for known in [(0, 0, 0), (1, 0, 0), (1, 1, 0), (2, 0, 1), (2, 2, 2), (1, 2, 0, 1, 1)]:
        gas = gas.knowing(Interaction(*known))
    return gas
