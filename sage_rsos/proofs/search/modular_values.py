r"""
Values of finite sums at random `t` and `z`, modulo a prime

An array has an axis for `t`, one for `z` and one for `L`.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import numpy

from sage_rsos.proofs.budget import Budget
from sage_rsos.proofs.search.families import region
from sage_rsos.proofs.terms import Automaton, Side, Term
from sage_rsos.sums.polyhedra import depth_first, next_values

#: A product of two residues fits in 63 bits.
PRIME = 2**31 - 1
Array = Any


def power(a: Array, exponent: int) -> Array:
    r"""
    Return a power of each of some residues; a negative one is that of the inverse.

    EXAMPLES::

        sage: from sage_rsos.proofs.search.modular_values import PRIME, power
        sage: import numpy
        sage: (power(numpy.array([2r, 3r]), -2r) * 36r % PRIME).tolist()
        [9, 4]
    """
    result, exponent = numpy.ones_like(a), exponent % (PRIME - 1)
    while exponent:
        if exponent & 1:
            result = result * a % PRIME
        a, exponent = a * a % PRIME, exponent >> 1
    return result


def residue(number: Any) -> int:
    r"""
    Return a rational number modulo the prime, or 0 if that divides its denominator; nothing rests on a sample.

    EXAMPLES::

        sage: from sage_rsos.proofs.search.modular_values import PRIME, residue
        sage: residue(1/2) * 2 % PRIME
        1
    """
    return int(number.numerator()) * pow(int(number.denominator()), PRIME - 2, PRIME) % PRIME


def _at(form: Any, point: tuple[int, ...]) -> int:
    r"""
    Return the value of an affine form, with 0 for the coordinates that are not given.

    EXAMPLES::

        sage: from sage_rsos.proofs.search.modular_values import _at
        sage: _at((1, 2, 3), (10,))
        21
    """
    return form[0] + sum([a * b for a, b in zip(form[1:], point)])


def lattice_points(term: Term, l: int) -> Iterator[tuple[int, ...]]:  # noqa: E741
    r"""
    Iterate over the points of the support at ``l``. The projections of the support bound one variable after another.

    EXAMPLES::

        sage: from sage_rsos.proofs.examples import SCHUR
        sage: from sage_rsos.proofs.search.modular_values import lattice_points
        sage: list(lattice_points(SCHUR, 5))
        [(5, 0), (5, 1), (5, 2)]
    """
    size, bounds = len(term.quadratic), []
    for known in range(size):
        shadow, forms = region(term), []
        shadow.remove_higher_space_dimensions(known + 1)
        for constraint in shadow.minimized_constraints():
            form = [int(constraint.inhomogeneous_term()), *map(int, constraint.coefficients())]
            forms += [form, [-c for c in form]] if constraint.is_equality() else [form]
        bounds.append(forms)

    def continuations(point: tuple[int, ...], i: int) -> Iterator[tuple[int, ...]]:
        low, high = next_values([tuple(form) for form in bounds[i] if form[-1]], (1, *point))
        return ((*point, x) for x in range(low, high + 1))

    # What a projection says of the earlier variables alone, the earlier projections have said.
    roots = [(l,)] if all(_at(form, (l,)) >= 0 for form in bounds[0]) else []
    return filter(None, depth_first(roots, continuations, size - 1))


class Samples:
    r"""
    Some random values of `t` and of `z`, always the same ones.

    EXAMPLES::

        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.examples import SCHUR
        sage: from sage_rsos.proofs.search.modular_values import Samples
        sage: Samples(3r, 2r, Budget()).term(SCHUR, 4r).shape
        (3, 2, 1)
    """

    def __init__(self, t_count: int, z_count: int, budget: Budget) -> None:
        r"""
        Draw the values.

        TESTS::

            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.search.modular_values import Samples
            sage: Samples(3r, 2r, Budget()).z.shape
            (1, 2, 1)
        """
        random = numpy.random.default_rng([t_count, z_count])
        self.t = random.integers(2, PRIME, (t_count, 1, 1))
        self.z = random.integers(2, PRIME, (1, z_count, 1))
        self._budget = budget
        #: How many terms, and steps of paths, have been evaluated.
        self.visited = 0
        self._powers = {0: numpy.ones_like(self.t)}
        self._products: dict[Any, dict[int, Array]] = defaultdict(lambda: {0: self._powers[0]})
        self._inverses: dict[Any, Array] = {}

    def t_power(self, exponent: int) -> Array:
        r"""
        Return a power of `t`.

        EXAMPLES::

            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.search.modular_values import PRIME, Samples
            sage: samples = Samples(1r, 1r, Budget())
            sage: (samples.t_power(5r) * samples.t_power(-5r) % PRIME).item()
            1
        """
        if exponent not in self._powers:
            below = self._powers.get(exponent - 1)
            self._powers[exponent] = power(self.t, exponent) if below is None else below * self.t % PRIME
        return self._powers[exponent]

    def _product(self, sign: int, z: int, base: int, start: int, times: int) -> Array:
        r"""
        Return `(sign \cdot z^c t^{start}; t^{base})_\infty^{times}`, over the same from the start in `1, \dots, base`.

        The divisors cancel in a finite sum. The argument ``z`` is `c`, and ``times`` is 1 or -1.

        EXAMPLES::

            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.search.modular_values import PRIME, Samples
            sage: samples = Samples(1r, 1r, Budget())
            sage: (samples._product(1r, 0r, 1r, 2r, -1r) == (1r - samples.t) % PRIME).item()
            True
        """
        count, first = divmod(start - 1, base)
        table, direction = self._products[sign, z, base, first], 1 if count > 0 else -1
        known = count if count in table else direction * max(direction * k for k in table)
        for k in range(known, count, direction):
            self._budget.check("computing values")
            factor = (1 - sign * power(self.z, z) * self.t_power(first + 1 + base * min(k, k + direction))) % PRIME
            table[k + direction] = table[k] * (factor if direction > 0 else power(factor, -1)) % PRIME
        if times < 0:
            return table[count]
        key = sign, z, base, start
        if key not in self._inverses:
            self._inverses[key] = power(table[count], -1)
        return self._inverses[key]

    def term(self, term: Term, L: int) -> Array:
        r"""
        Return a term at ``L``.

        EXAMPLES::

            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.examples import SCHUR
            sage: from sage_rsos.proofs.search.modular_values import Samples
            sage: samples = Samples(1r, 1r, Budget())
            sage: (samples.term(SCHUR, 2r) - samples.t).item()
            1
        """
        total = 0 * self.t * self.z
        if (L - term.residue) % term.modulus:
            return total
        for point in lattice_points(term, (L - term.residue) // term.modulus):
            self._budget.check("computing values")
            self.visited += 1
            twice = sum([v * (_at((0, *row), point) - row[i]) for i, (v, row) in enumerate(zip(point, term.quadratic))])
            value = self.t_power(_at(term.linear, point) + twice // 2) * (1 - 2 * (_at(term.sign, point) % 2))
            if _at(term.z, point):
                value = value * power(self.z, _at(term.z, point)) % PRIME
            for atom in term.atoms:
                m, base = _at(atom.forms[0], point), atom.base
                if atom.kind == "binomial":
                    n = _at(atom.forms[1], point)
                    for length, times in ((m + n, -1), (m, 1), (n, 1)):
                        value = value * self._product(1, 0, base, base * (length + 1), times) % PRIME
                elif atom.kind == "linear":
                    value = value * (m % PRIME) % PRIME
                elif atom.kind == "product" and atom.sign == 1 and not atom.z and m <= 0 and m % base == 0:
                    value = 0 * value
                elif atom.kind == "product":
                    value = value * self._product(atom.sign, atom.z, base, m, atom.power) % PRIME
            total = (total + value) % PRIME
        return total

    def states(self, automaton: Automaton, L: int) -> dict[int, Array]:
        r"""
        Return the series of the paths in each state, at ``L``.

        EXAMPLES::

            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.examples import WORDS
            sage: from sage_rsos.proofs.search.modular_values import Samples
            sage: samples = Samples(1r, 1r, Budget())
            sage: (samples.states(WORDS, 1r)[0] - samples.t).item()
            1
        """
        values: dict[int, Array] = {}
        for state in automaton.starts:
            values[state] = values.get(state, 0 * self.t * self.z) + 1
        for i in range(automaton.slope * L + automaton.offset):
            self._budget.check("computing values")
            self.visited += 1
            old, values = values, {}
            for source, target, energy, constant, *count in automaton.moves:
                if source in old:
                    value = old[source] * power(self.z, *count) % PRIME if any(count) else old[source]
                    values[target] = (values.get(target, 0) + value * self.t_power(i * energy + constant)) % PRIME
        return values

    def side(self, side: Side, L: int) -> Array:
        r"""
        Return a side at ``L``.

        EXAMPLES::

            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.examples import SCHUR, WORDS
            sage: from sage_rsos.proofs.search.modular_values import Samples
            sage: samples = Samples(1r, 1r, Budget())
            sage: (samples.side(WORDS, 1r) == samples.side([(1, SCHUR)], 2r)).item()
            True
        """
        if isinstance(side, Automaton):
            values, length = self.states(side, L), side.slope * L + side.offset
            parts = [values.get(state, 0) * self.t_power(length * e + c) % PRIME for state, e, c in side.ends]
        else:
            parts = [residue(weight) * self.term(term, L) % PRIME for weight, term in side]
        return sum(parts, 0 * self.t * self.z) % PRIME

    def polynomial(self, polynomial: Any, x_powers: list[Array]) -> Array:
        r"""
        Return a polynomial in `(t, x, z)`; the list from :meth:`x_powers` is extended as needed.

        EXAMPLES::

            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.search.modular_values import Samples
            sage: from sage_rsos.proofs.search.system import POLYNOMIALS
            sage: samples = Samples(1r, 1r, Budget())
            sage: t, x, z = POLYNOMIALS.gens()
            sage: (samples.polynomial(x^2 - t^4, samples.x_powers(range(4r))) == 0r).tolist()
            [[[False, False, True, False]]]
        """
        by_x: dict[int, Array] = defaultdict(int)
        for (i, j, k), c in polynomial.dict().items():
            part = residue(c) * self.t_power(int(i)) % PRIME
            by_x[int(j)] = by_x[int(j)] + (part * power(self.z, int(k)) % PRIME if k else part)
        while len(x_powers) <= max(by_x):
            x_powers.append(x_powers[-1] * x_powers[1] % PRIME)
        return sum(c % PRIME * x_powers[j] % PRIME for j, c in by_x.items()) % PRIME

    def x_powers(self, values: range) -> list[Array]:
        r"""
        Return `[1, x]` at these values of `L`.

        EXAMPLES::

            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.search.modular_values import Samples
            sage: Samples(3r, 1r, Budget()).x_powers(range(4r))[1].shape
            (3, 1, 4)
        """
        x = numpy.concatenate([self.t_power(L) for L in values], 2)
        return [numpy.ones_like(x), x]
