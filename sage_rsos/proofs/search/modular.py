r"""
Choosing the masters of one family, and the rules that reduce to them

This works at one random point `(t, x, z)` modulo a prime, and leaves out the boundary terms,
which belong to other families.
"""

from __future__ import annotations

from functools import cache
from heapq import heapify, heappop, heappush
from random import Random

from sage_rsos.proofs.budget import Budget
from sage_rsos.proofs.search.families import Family, Monomial, Vector

PRIME = 2**61 - 1
#: Up to this size a region is grown further, in the hope of fewer masters.
_SMALL = 300
#: A rule at one sum: the sum, and (atom, variant).
Instance = tuple[Vector, tuple[int, int]]


class Region:
    r"""
    A growing set of neighbours of some ``targets``, with the rules among them in triangular form.

    EXAMPLES::

        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.examples import SCHUR
        sage: from sage_rsos.proofs.search.families import Family, shape_and_vector
        sage: from sage_rsos.proofs.search.modular import Region
        sage: region = Region(Family(shape_and_vector(SCHUR)[0]), [(0r, 0r, 1r)], 0r, Budget())
        sage: region.closure() is None
        True
    """

    def __init__(self, family: Family, targets: list[Vector], z_step: int, budget: Budget) -> None:
        r"""
        Start from the targets alone.

        TESTS::

            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.examples import SCHUR
            sage: from sage_rsos.proofs.search.families import Family, shape_and_vector
            sage: from sage_rsos.proofs.search.modular import Region
            sage: region = Region(Family(shape_and_vector(SCHUR)[0]), [(0r, 0r, 1r)], 0r, Budget())
            sage: region.size()
            0
        """
        self._family, self._z_step, self._budget = family, z_step, budget
        self._random = Random(0)
        t, x, z = (self._random.randrange(2, PRIME) for _ in range(3))
        self._power = cache(lambda a, b, c: pow(t, a, PRIME) * pow(x, b, PRIME) * pow(z, c, PRIME) % PRIME)
        self._located = cache(family.located)
        #: The sums by their numbers. One with a higher number is eliminated first.
        self._vectors: list[Vector] = []
        self._numbers: dict[Vector, int] = {}
        self._frontier: list[tuple[float, int]] = []
        self._distances: list[int] = []
        #: The sums that the region grows around: the targets, and one in each further component.
        self._centres, self._components = list(targets), set(map(family.component, targets))
        self._tried: set[Instance] = set()
        #: For the highest sum of each row: the row, its rule, and the multiples of other rows that were subtracted.
        self._rows: dict[int, tuple[dict[int, int], Instance, list[tuple[int, int]]]] = {}
        self._targets = [self._number(vector, 0) for vector in targets]

    def _number(self, vector: Vector, distance: int) -> int:
        r"""
        Return the number of a sum; a new one waits to be expanded, the nearest first.

        EXAMPLES::

            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.examples import SCHUR
            sage: from sage_rsos.proofs.search.families import Family, shape_and_vector
            sage: from sage_rsos.proofs.search.modular import Region
            sage: region = Region(Family(shape_and_vector(SCHUR)[0]), [(0r, 0r, 1r)], 0r, Budget())
            sage: region._number((0, 5, 1), 1)
            1
        """
        if vector not in self._numbers:
            self._numbers[vector] = len(self._vectors)
            self._vectors.append(vector)
            self._distances.append(distance)
            # The relations that count lie near the centres, and in the plane of their shifts.
            strain = min(self._family.strain(vector, centre) for centre in self._centres)
            heappush(self._frontier, (distance + 2 * strain, self._numbers[vector]))
        return self._numbers[vector]

    def _value(self, monomial: Monomial) -> int:
        r"""
        Return a monomial at the random point.

        EXAMPLES::

            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.examples import SCHUR
            sage: from sage_rsos.proofs.search.families import Family, shape_and_vector
            sage: from sage_rsos.proofs.search.modular import Region
            sage: region = Region(Family(shape_and_vector(SCHUR)[0]), [(0r, 0r, 1r)], 0r, Budget())
            sage: region._value((-1r, 0r, 0r, 0r))
            -1
        """
        return monomial[0] * self._power(*monomial[1:])

    def _reduce(self, row: dict[int, int], fully: bool) -> list[tuple[int, int]]:
        r"""
        Reduce a row in place, ``fully`` or until its highest sum is free; return the pairs (row subtracted, multiple).

        EXAMPLES::

            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.examples import SCHUR
            sage: from sage_rsos.proofs.search.families import Family, shape_and_vector
            sage: from sage_rsos.proofs.search.modular import Region
            sage: region = Region(Family(shape_and_vector(SCHUR)[0]), [(0r, 0r, 1r)], 0r, Budget())
            sage: region._reduce({0: 5}, True)
            []
        """
        waiting, used = [-number for number in row], []
        heapify(waiting)
        while waiting:
            number = -heappop(waiting)
            c = row[number] = row[number] % PRIME
            if not c:
                del row[number]
            elif number in self._rows:
                del row[number]
                used.append((number, c))
                for other, d in self._rows[number][0].items():
                    if other in row:
                        row[other] -= c * d
                    else:
                        row[other] = -c * d
                        heappush(waiting, -other)
            elif not fully:
                break
        return used

    def _add_rule(self, instance: Instance, distance: int) -> None:
        r"""
        Add a rule to the triangular form, unless it follows from the others.

        EXAMPLES::

            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.examples import SCHUR
            sage: from sage_rsos.proofs.search.families import Family, shape_and_vector
            sage: from sage_rsos.proofs.search.modular import Region
            sage: region = Region(Family(shape_and_vector(SCHUR)[0]), [(0r, 0r, 1r)], 0r, Budget())
            sage: region._add_rule(((0, 0, 1), (0, 0)), 1)
            sage: len(region._vectors), len(region._rows)
            (3, 1)
        """
        (vector, key), row = instance, dict[int, int]()
        for part, displacement in self._family.rules[key]:
            monomial, neighbour = self._located(tuple([a + b for a, b in zip(vector, displacement)]))
            if self._family.zero_from(neighbour) == float("inf"):
                number = self._number(neighbour, distance)
                row[number] = row.get(number, 0) + self._value(monomial) * self._value(
                    self._family.monomial(part, vector)
                )
        used = self._reduce(row, False)
        if row:
            highest = max(row)
            inverse = pow(row.pop(highest), -1, PRIME)
            rest = {number: c * inverse % PRIME for number, c in row.items() if c % PRIME}
            self._rows[highest] = rest, instance, [(number, c * inverse % PRIME) for number, c in used]

    def grow(self, count: int) -> None:
        r"""
        Expand the ``count`` nearest sums that wait: add every rule in which they occur.

        EXAMPLES::

            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.examples import SCHUR
            sage: from sage_rsos.proofs.search.families import Family, shape_and_vector
            sage: from sage_rsos.proofs.search.modular import Region
            sage: region = Region(Family(shape_and_vector(SCHUR)[0]), [(0r, 0r, 1r)], 0r, Budget())
            sage: region.grow(3); region.size()
            3
        """
        while count and self._frontier:
            self._budget.check("looking for relations among the sums")
            number, count = heappop(self._frontier)[1], count - 1
            for key, parts in self._family.rules.items():
                for _, displacement in parts:
                    instance = (
                        self._family.reduced([a - b for a, b in zip(self._vectors[number], displacement)])[0],
                        key,
                    )
                    if instance not in self._tried:
                        self._tried.add(instance)
                        self._add_rule(instance, self._distances[number] + 1)

    def size(self) -> int:
        r"""
        Return the number of sums that have been expanded.

        EXAMPLES::

            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.examples import SCHUR
            sage: from sage_rsos.proofs.search.families import Family, shape_and_vector
            sage: from sage_rsos.proofs.search.modular import Region
            sage: region = Region(Family(shape_and_vector(SCHUR)[0]), [(0r, 0r, 1r)], 0r, Budget())
            sage: region.grow(1); region.size()
            1
        """
        return len(self._vectors) - len(self._frontier)

    def closure(self) -> tuple[list[Vector], list[Instance]] | None:
        r"""
        Return masters that span the targets and their own shifts, and the rules that show it.

        If the shift of a master lies outside the region, it is added, and the result is ``None``.
        A random combination of the reductions is traced back through the rows, so that only the rules that
        count are kept.

        EXAMPLES::

            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.examples import SCHUR
            sage: from sage_rsos.proofs.search.families import Family, shape_and_vector
            sage: from sage_rsos.proofs.search.modular import Region
            sage: region = Region(Family(shape_and_vector(SCHUR)[0]), [(0r, 0r, 1r)], 0r, Budget())
            sage: region.grow(9)
            sage: len(region.closure()[0])
            2
        """
        masters: list[int] = []
        waiting: list[int] = []
        weights: dict[int, int] = {}
        new = self._targets
        while new or waiting:
            self._budget.check("looking for relations among the sums")
            if not new:
                master = heappop(waiting)
                shift = self._family.shifted(self._vectors[master], self._z_step)[1]
                if self._family.zero_from(shift) != float("inf"):
                    continue
                if shift not in self._numbers:
                    distance = self._distances[master]
                    if self._family.component(shift) not in self._components:
                        self._components.add(self._family.component(shift))
                        self._centres.append(shift)
                        distance = 0
                    self._number(shift, distance)
                    return None
                new = [self._numbers[shift]]
            row, new = {number: self._random.randrange(1, PRIME) for number in new}, []
            for number, c in self._reduce(row, True):
                weights[number] = weights.get(number, 0) + c
            for number in row.keys() - set(masters):
                masters.append(number)
                heappush(waiting, number)
        needed = []
        for number, (_, instance, used) in reversed(self._rows.items()):
            if weight := weights.get(number, 0) % PRIME:
                needed.append(instance)
                for other, c in used:
                    weights[other] = weights.get(other, 0) - weight * c
        return [self._vectors[number] for number in sorted(masters)], needed[::-1]


def masters_and_rules(
    family: Family, targets: list[Vector], z_step: int, budget: Budget
) -> tuple[list[Vector], list[Instance]]:
    r"""
    Return the result of :meth:`Region.closure`, growing the region by a sixth at a time until there is one.

    EXAMPLES::

        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.examples import SCHUR
        sage: from sage_rsos.proofs.search.families import Family, shape_and_vector
        sage: from sage_rsos.proofs.search.modular import masters_and_rules
        sage: len(masters_and_rules(Family(shape_and_vector(SCHUR)[0]), [(0, 0, 1)], 0, Budget())[0])
        2
    """
    region = Region(family, targets, z_step, budget)
    found = None
    while found is None:
        region.grow(4 + len(targets) + region.size() // 6)
        found = region.closure()
    # A relation among the masters can lie a little farther out.
    while len(found[0]) > 1 and region.size() < _SMALL:
        region.grow(20 + 2 * region.size())
        smaller = region.closure()
        if smaller is None or len(smaller[0]) >= len(found[0]):
            break
        found = smaller
    return found
