r"""
The crystal of a particle content

The `n_j` particles of charge `j`, with displacements in `0..b_j`, form the
crystal `B(n_j \Lambda_1)` of type `A_{b_j}`. The crystal of a component is the
product over the charges, with the index set of the pairs `(j, i)`.

Two components of one content may give a charge different bounds. Each bound is
then a factor of the Cartan type, with the indices `(j, i, b_j)`.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain
from math import prod
from typing import Any

from sage.misc.lazy_import import LazyImport
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.power_series_ring_element import PowerSeries
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from sage_rsos.display import picture
from sage_rsos.display.drawable import Drawable
from sage_rsos.gas.category import ParticleCrystals, plain_type
from sage_rsos.gas.crystal_element import ParticleCrystalElement
from sage_rsos.gas.model import component_sum, lightest
from sage_rsos.qseries.polynomials import ZERO
from sage_rsos.qseries.rings import power_series
from sage_rsos.ranking.parent import no_generators, unwrapped
from sage_rsos.storage import reduction
from sage_rsos.util.arguments import integer, optional_precision, sequence

SR = LazyImport("sage.symbolic.ring", "SR")

MAX_DRAWN = 300


class ParticleCrystal(Drawable, UniqueRepresentation, Parent):
    r"""
    The classical crystal on a set of paths or configurations of one content.

    Use the method ``crystal`` of that set.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: C = RSOSPaths(2, content={1: 1, 3/2: 1, 2: 1}).crystal(); C
        Crystal of RSOS paths of level 2, fusion 2, content {1: 1, 3/2: 1, 2: 1}, from 1 to 1
        sage: C.cardinality(), C.digraph().size()
        (12, 17)
    """

    Element = ParticleCrystalElement
    base_extend = gens_dict = gens_dict_recursive = objgen = objgens = no_generators

    def __init__(self, family: Any) -> None:
        r"""
        Find the Cartan type and the highest weight element.

        TESTS::

            sage: from sage_rsos import RSOSPaths
            sage: TestSuite(RSOSPaths(2, content={1: 1, 3/2: 1, 2: 1}).crystal()).run()
        """
        self._family, components = family, family.components("a crystal")
        sizes = {(box.size, box.bound) for c in components for box in c.boxes if box.bound}
        self._factors = sorted((family.gas().charge(size), Integer(bound)) for size, bound in sizes)
        bounds = Counter(j for j, _ in self._factors)
        labels = [
            (j, Integer(i)) if bounds[j] == 1 else (j, Integer(i), b) for j, b in self._factors for i in range(1, b + 1)
        ]
        kind = plain_type([b for _, b in self._factors])
        self._cartan_type = kind.relabel(dict(zip(kind.index_set(), labels))) if labels else kind
        Parent.__init__(self, category=ParticleCrystals())
        tops = (family.from_plain_configuration(lightest(component)) for component in components)
        self.module_generators = tuple(self.element_class(self, top) for top in tops)

    def factors(self) -> list[tuple[Any, Integer]]:
        r"""
        Return the pairs (charge, largest displacement) that make the factors of the Cartan type.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(2, content={1: 1, 3/2: 1, 2: 1}).crystal().factors()
            [(1, 3), (3/2, 2)]
        """
        return list(self._factors)

    def __reduce__(self) -> Any:
        r"""
        Return the stored form.

        TESTS::

            sage: from sage_rsos import RSOSPaths
            sage: C = RSOSPaths(1, content={3/2: 1}).crystal()
            sage: loads(dumps(C)) is C
            True
        """
        return reduction("crystal", {}, self._family)

    def _repr_(self) -> str:
        r"""
        Return the name of the underlying set.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfigurations
            sage: ParticleConfigurations(1, content={3/2: 1}).crystal()
            Crystal of Particle configurations of level 1, content {3/2: 1}
        """
        return f"Crystal of {self._family}"

    def _element_constructor_(self, value: Any) -> ParticleCrystalElement:
        r"""
        Return the element with this value.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1, content={3/2: 1}).crystal()([1, 3, 3, 1])
            [1, 3, 3, 1]
        """
        return self.element_class(self, self._family(value))

    def from_value(self, value: Any) -> ParticleCrystalElement:
        r"""
        Return the element that wraps a path or a configuration; this is the same as calling the crystal.

        INPUT:

        - ``value`` -- an element of the underlying set, or anything that names one

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1, content={3/2: 1}).crystal().from_value([1, 3, 3, 1])
            [1, 3, 3, 1]
        """
        return self._element_constructor_(value)

    def __contains__(self, x: Any) -> bool:
        r"""
        Return whether ``x`` is an element or the value of one.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath, RSOSPaths
            sage: RSOSPath([1, 3, 3, 1]) in RSOSPaths(1, content={3/2: 1}).crystal()
            True
        """
        return unwrapped(x) in self._family

    def __iter__(self) -> Iterator[ParticleCrystalElement]:
        r"""
        Iterate in the order of the underlying set.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: list(RSOSPaths(1, content={1: 1, 3/2: 1}).crystal())
            [[1, 3, 3, 1, 3, 1], [1, 3, 1, 3, 3, 1]]
        """
        return (self.element_class(self, value) for value in self._family)

    def cardinality(self) -> Integer:
        r"""
        Return the number of elements.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, content={3/2: 10, 5/2: 10}).crystal().cardinality()
            10272278170
        """
        return self._family.cardinality()

    def rank(self, x: Any) -> Integer:
        r"""
        Return the number of elements before ``x``, an element or the value of one, by counting.

        INPUT:

        - ``x`` -- an element, or the value of one

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: C = RSOSPaths(3, content={1: 3, 3/2: 1}).crystal()
            sage: C.rank(C[2]), C.rank(C[2].value)
            (2, 2)
        """
        return self._family.rank(x)

    def unrank(self, rank: Any) -> ParticleCrystalElement:
        r"""
        Return the element with ``rank`` elements before it, by counting.

        INPUT:

        - ``rank`` -- an integer from 0 to the cardinality less 1

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: C = RSOSPaths(3, content={1/2: 20, 3/2: 20, 5/2: 10}).crystal()
            sage: C.rank(C.unrank(10^20))
            100000000000000000000
        """
        return self.element_class(self, self._family.unrank(rank))

    def __getitem__(self, key: Any) -> Any:
        r"""
        Return the element of a rank, or the list of a slice.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfigurations
            sage: ParticleConfigurations(1, content={1: 1, 3/2: 1}).crystal()[::-1]
            [{1: [1], 3/2: [0]}, {1: [0], 3/2: [0]}]
        """
        found = self._family[key]
        return (
            [self.element_class(self, x) for x in found] if isinstance(key, slice) else self.element_class(self, found)
        )

    def iterator_range(self, start: Any = None, stop: Any = None, step: Any = None) -> Iterator[Any]:
        r"""
        Iterate over the elements whose ranks are in ``range(start, stop, step)``.

        INPUT:

        - ``start``, ``stop``, ``step`` -- (default: all the ranks) as for ``range``

        EXAMPLES::

            sage: from sage_rsos import ParticleConfigurations
            sage: list(ParticleConfigurations(1, content={1: 1, 3/2: 1}).crystal().iterator_range(1))
            [{1: [1], 3/2: [0]}]
        """
        return (self.element_class(self, value) for value in self._family.iterator_range(start, stop, step))

    def unrank_range(self, start: Any = None, stop: Any = None, step: Any = None) -> Any:
        r"""
        Return the list of the elements in a slice of the ranks.

        INPUT:

        - ``start``, ``stop``, ``step`` -- (default: all the ranks) as in a slice

        EXAMPLES::

            sage: from sage_rsos import ParticleConfigurations
            sage: ParticleConfigurations(1, content={1: 1, 3/2: 1}).crystal().unrank_range(1)
            [{1: [1], 3/2: [0]}]
        """
        return self[start:stop:step]

    def list(self) -> Any:
        r"""
        Return a new list of all the elements.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: len(RSOSPaths(1, content={1: 1, 3/2: 1}).crystal().list())
            2
        """
        return self[:]

    def last(self) -> ParticleCrystalElement:
        r"""
        Return the element of the highest rank.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfigurations
            sage: ParticleConfigurations(1, content={1: 2, 3/2: 1}).crystal().last()
            {1: [1, 1], 3/2: [0]}
        """
        return self[-1]

    def next(self, x: Any) -> ParticleCrystalElement | None:
        r"""
        Return the element after ``x``, or ``None`` after the last.

        INPUT:

        - ``x`` -- an element, or the value of one

        EXAMPLES::

            sage: from sage_rsos import ParticleConfigurations
            sage: C = ParticleConfigurations(1, content={1: 1, 3/2: 1}).crystal()
            sage: C.next(C[0]), C.next(C[1])
            ({1: [1], 3/2: [0]}, None)
        """
        return next(self.iterator_range(self.rank(x) + 1), None)

    def random_element(self, q: Any = None) -> ParticleCrystalElement:
        r"""
        Return a random element.

        INPUT:

        - ``q`` -- (default: uniformly) a positive number; the probability is proportional to its power by the weight
          of the value

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, content={1/2: 20, 3/2: 20, 5/2: 10}).crystal().random_element().value.length()
            130
        """
        return self.element_class(self, self._family.random_element(q))

    def highest_weight_vector(self) -> ParticleCrystalElement:
        r"""
        Return the element whose displacements are all 0, if there is one component.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1, content={1: 1, 3/2: 1}).crystal().highest_weight_vector().value.displacements()
            {1: [0], 3/2: [0]}
        """
        if len(self.module_generators) > 1:
            raise ValueError(f"{self} has {len(self.module_generators)} components; use highest_weight_vectors")
        return self.module_generators[0]

    def lowest_weight_vectors(self) -> tuple[ParticleCrystalElement, ...]:
        r"""
        Return the heaviest element of each component.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfigurations
            sage: ParticleConfigurations(1, content={1: 2, 3/2: 1}).crystal().lowest_weight_vectors()
            ({1: [1, 1], 3/2: [0]},)
        """
        return tuple(top.lusztig_involution() for top in self.module_generators)

    def demazure_character(self, w: Any, f: Any = None) -> Any:
        r"""
        Return the Demazure character of ``w``, a list of indices or an element of the Weyl group.

        It is the sum of ``f`` over the Demazure crystal. By default the variables ``x1, x2, ...``
        stand for the displacements of each factor in turn, and count the particles there.

        INPUT:

        - ``w`` -- a list of indices, or an element of the Weyl group
        - ``f`` -- (optional) a function of an element

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, content={1: 3, 3/2: 1}).crystal().demazure_character([(1, 1)])
            x1^3 + x1^2*x2 + x1*x2^2 + x2^3
        """
        word = w.reduced_word() if hasattr(w, "reduced_word") else sequence(w, "the indices")
        terms = self.demazure_operator(self.algebra(ZZ).sum_of_monomials(self.module_generators), word)
        if f is not None:
            return sum(c * f(b) for b, c in terms)
        rows = ((c, chain.from_iterable(b.multiplicities())) for b, c in terms)
        return SR(sum(c * prod(SR.var(f"x{i}") ** n for i, n in enumerate(row, 1)) for c, row in rows))

    def q_dimension(self, q: Any = None, prec: Any = None, use_product: bool = False) -> Any:
        r"""
        Return the sum of `q^d`, where `d` is the number of moves from a highest weight element.

        It is always found as a product of Gaussian binomials, so ``use_product`` changes nothing.
        With ``prec`` it is a power series.

        INPUT:

        - ``q`` -- (default: a variable named ``q``) the value of `q`
        - ``prec`` -- (optional) a precision
        - ``use_product`` -- (default: ``False``) ignored; Sage's crystals take it

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, content={1: 2, 2: 1}).crystal().q_dimension(use_product=True)
            q^4 + q^3 + 2*q^2 + q + 1
        """
        prec = optional_precision(prec)
        plain = (
            c._replace(weight=0, boxes=[box._replace(unit=1) for box in c.boxes]) for c in self._family.components()
        )
        series = power_series(sum((component_sum(c, prec) for c in plain), ZERO), prec, 1)
        if q is not None:
            return series.polynomial()(q) if prec is None or not isinstance(q, PowerSeries) else series(q)
        return series.polynomial() if prec is None else series

    def _layers(self) -> Sequence[Sequence[Any]]:
        r"""
        Return the elements by their distance from the highest weight element.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1, content={1: 1, 3/2: 1}).crystal()._layers()
            [[[1, 3, 3, 1, 3, 1]], [[1, 3, 1, 3, 3, 1]]]
        """
        integer(self.cardinality(), "the size of a crystal to draw", 0, MAX_DRAWN)
        layers: dict[int, Any] = {}
        for b in self:
            layers.setdefault(sum(map(sum, b.value.displacements().values())), []).append(b)
        return [layers[depth] for depth in sorted(layers)]

    def _text(self, unicode: bool) -> str:
        r"""
        Return the name; the graph has no picture in characters.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfigurations
            sage: ascii_art(ParticleConfigurations(1, content={3/2: 1}).crystal())  # indirect doctest
            Crystal of Particle configurations of level 1, content {3/2: 1}
        """
        return repr(self)

    def _picture(self, settings: dict[str, Any]) -> picture.Picture:
        r"""
        Return the crystal graph with a path at each vertex.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: len(RSOSPaths(1, content={1: 1, 3/2: 1}).crystal()._picture({}).labels)
            2
        """
        layers = self._layers()
        places = {b: (depth, index) for depth, layer in enumerate(layers) for index, b in enumerate(layer)}
        arrows = [(places[b], places[c], i) for b in places for i in self.index_set() if (c := b.f(i)) is not None]
        return picture.of_graph([[b.value.diagram() for b in layer] for layer in layers], arrows)

    def metapost(self, *args: Any, **kwds: Any) -> None:
        r"""
        Raise an error: Sage writes MetaPost for three types of rank 2 only.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1, content={1: 1}).crystal().metapost("file.mp")
            Traceback (most recent call last):
            ...
            NotImplementedError: Sage writes MetaPost for the types A2, B2 and C2 with its own labels; use
            tikz
        """
        raise NotImplementedError("Sage writes MetaPost for the types A2, B2 and C2 with its own labels; use tikz")
