r"""
Elements of the crystal of a content
"""

from __future__ import annotations

from collections import Counter
from typing import Any

from sage.rings.integer import Integer
from sage.structure.element_wrapper import ElementWrapper

from sage_rsos.storage import reduction
from sage_rsos.util.arguments import rational


class ParticleCrystalElement(ElementWrapper):
    r"""
    A path or a configuration, its ``value``, as an element of a crystal.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: b = RSOSPaths(1, content={1: 1, 3/2: 1}).crystal()[1]
        sage: b.value, b.to_highest_weight()
        ([1, 3, 1, 3, 3, 1], [[1, 3, 3, 1, 3, 1], [(1, 1)]])
    """

    def __reduce__(self) -> Any:
        r"""
        Return the stored form.

        TESTS::

            sage: from sage_rsos import RSOSPaths
            sage: loads(dumps(RSOSPaths(1, content={3/2: 1}).crystal()[0]))
            [1, 3, 3, 1]
        """
        return reduction("from_value", {"value": self.value}, self.parent())

    def __lt__(self, other: Any) -> Any:
        r"""
        Compare the values, so that vertices can be sorted.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: sorted(RSOSPaths(1, content={1: 1, 3/2: 1}).crystal())
            [[1, 3, 1, 3, 3, 1], [1, 3, 3, 1, 3, 1]]
        """
        return self.value < other.value if isinstance(other, ParticleCrystalElement) else NotImplemented

    def __le__(self, other: Any) -> Any:
        r"""
        Compare the values.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: x, y = sorted(RSOSPaths(1, content={1: 1, 3/2: 1}).crystal())
            sage: x <= y, x <= x, y <= x
            (True, True, False)
        """
        return (self == other or self < other) if isinstance(other, ParticleCrystalElement) else NotImplemented

    def __gt__(self, other: Any) -> Any:
        r"""
        Compare the values.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: max(RSOSPaths(1, content={1: 1, 3/2: 1}).crystal())
            [1, 3, 3, 1, 3, 1]
        """
        return other < self if isinstance(other, ParticleCrystalElement) else NotImplemented

    def __ge__(self, other: Any) -> Any:
        r"""
        Compare the values.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: x, y = sorted(RSOSPaths(1, content={1: 1, 3/2: 1}).crystal())
            sage: x >= y, y >= x
            (False, True)
        """
        return other <= self if isinstance(other, ParticleCrystalElement) else NotImplemented

    def _latex_(self) -> str:
        r"""
        Return the LaTeX of the value.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: "tikzpicture" in latex(RSOSPaths(1, content={3/2: 1}).crystal()[0])
            True
        """
        return self.value._latex_()

    def _wrapped(self, value: Any) -> Any:
        r"""
        Return ``value`` in the crystal, or ``None``.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1, content={3/2: 1}).crystal()[0]._wrapped(None)
        """
        return None if value is None else type(self)(self.parent(), value)

    def e(self, i: Any) -> Any:
        r"""
        Return `e_i` of ``self``, or ``None``.

        INPUT:

        - ``i`` -- an element of the index set: ``(charge, displacement)``, and then the bound if the charge has
          several

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1, content={1: 1, 3/2: 1}).crystal()[1].e((1, 1))
            [1, 3, 3, 1, 3, 1]
        """
        return self._wrapped(self.value.e(i))

    def f(self, i: Any) -> Any:
        r"""
        Return `f_i` of ``self``, or ``None``.

        INPUT:

        - ``i`` -- an element of the index set: ``(charge, displacement)``, and then the bound if the charge has
          several

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1, content={1: 1, 3/2: 1}).crystal()[0].f((1, 1))
            [1, 3, 1, 3, 3, 1]
        """
        return self._wrapped(self.value.f(i))

    def weight(self) -> Any:
        r"""
        Return the weight in the weight lattice; the path's own weight is ``value.weight()``.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1, content={1: 2, 3/2: 1}).crystal()[0].weight()
            2*Lambda[(1, 1)]
        """
        # The coefficient of the index (j, i) is the number of particles at i - 1 less the number at i.
        crystal = self.parent()
        counts, bounds = dict(zip(crystal.factors(), self.multiplicities())), dict(crystal.factors())
        terms = {}
        for index in crystal.index_set():
            j, i = index[:2]
            row = counts[j, index[2] if len(index) == 3 else bounds[j]]
            terms[index] = row[i - 1] - row[i]
        return crystal.weight_lattice_realization().sum_of_terms(term for term in terms.items() if term[1])

    def lusztig_involution(self) -> ParticleCrystalElement:
        r"""
        Return the element with every displacement `d` turned into `b - d`, where `b` is its bound.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfigurations
            sage: b = ParticleConfigurations(1, content={1: 3, 3/2: 1}).crystal()[1]
            sage: b, b.lusztig_involution()
            ({1: [1, 0, 0], 3/2: [0]}, {1: [1, 1, 0], 3/2: [0]})
        """
        family, component, bounds = self.value.parent(), self.value.component(), self._bounds()
        held = self.value.displacements().items()
        mirrored = tuple((family.gas().size(j), tuple(int(bounds[j] - d) for d in parts[::-1])) for j, parts in held)
        return self._wrapped(family.from_plain_configuration((mirrored, component.frame)))

    def multiplicities(self) -> list[list[Integer]]:
        r"""
        Return, for each factor of the Cartan type, how many particles have the displacement 0, 1, 2, ...

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1, content={1: 3, 3/2: 1}).crystal()[1].multiplicities()
            [[2, 1]]
        """
        own, held = self._bounds(), self.value.displacements()
        counts = [Counter(held[j] if own[j] == bound else ()) for j, bound in self.parent().factors()]
        return [[Integer(c[i]) for i in range(bound + 1)] for c, (_, bound) in zip(counts, self.parent().factors())]

    def _bounds(self) -> dict[Any, int]:
        r"""
        Return the largest displacement of each charge.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1, content={1: 3, 3/2: 1}).crystal()[1]._bounds()
            {1: 1, 3/2: 0}
        """
        return {self.value.parent().gas().charge(box.size): box.bound for box in self.value.component().boxes}

    def _held(self, i: Any, offset: int) -> Integer:
        r"""
        Return the number of particles at one end of the move ``i``, if the move exists.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1, content={1: 3, 3/2: 1}).crystal()[1]._held((1, 1), 0)
            1
        """
        if (self.f(i) if offset else self.e(i)) is None:
            return Integer(0)
        return Integer(self.value.displacements()[rational(i[0], "a charge")].count(i[1] - offset))

    def epsilon(self, i: Any) -> Integer:
        r"""
        Return how often `e_i` applies: the number of particles that it can move back.

        INPUT:

        - ``i`` -- an element of the index set: ``(charge, displacement)``, and then the bound if the charge has
          several

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1, content={1: 3, 3/2: 1}).crystal()[1].epsilon((1, 1))
            1
        """
        return self._held(i, 0)

    def phi(self, i: Any) -> Integer:
        r"""
        Return how often `f_i` applies: the number of particles that it can move on.

        INPUT:

        - ``i`` -- an element of the index set: ``(charge, displacement)``, and then the bound if the charge has
          several

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1, content={1: 3, 3/2: 1}).crystal()[1].phi((1, 1))
            2
        """
        return self._held(i, 1)

    def string_parameters(self, word: Any = None) -> list[Integer]:
        r"""
        Return how often each `e_i` of ``word``, a reduced word of the longest element, applies in turn.

        INPUT:

        - ``word`` -- (default: Sage's choice) a list of indices

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(2, content={1: 2, 2: 1}).crystal().last().string_parameters()
            [0, 2, 2]
        """
        if not self.index_set():  # Sage 9.5 has no Weyl group of rank 0
            return []
        return self.parent().category().element_class.string_parameters(self, word)
