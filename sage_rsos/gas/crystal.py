r"""
The crystal of a particle content

The `n_j` particles of charge `j`, with displacements in `0..b_j`, form the
crystal `B(n_j \Lambda_1)` of type `A_{b_j}`. The crystal of a content is the
product over the charges, with the index set of the pairs `(j, i)`.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sage.categories.classical_crystals import ClassicalCrystals
from sage.combinat.root_system.cartan_type import CartanType
from sage.misc.cachefunc import cached_method
from sage.rings.integer import Integer
from sage.structure.element_wrapper import ElementWrapper
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from sage_rsos.display import picture
from sage_rsos.display.drawable import Drawable
from sage_rsos.storage import reduction
from sage_rsos.util.arguments import integer

MAX_DRAWN = 300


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
        Return `e_i` of ``self``, or ``None``; ``i`` is a pair (charge, displacement).

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1, content={1: 1, 3/2: 1}).crystal()[1].e((1, 1))
            [1, 3, 3, 1, 3, 1]
        """
        return self._wrapped(self.value.e(i))

    def f(self, i: Any) -> Any:
        r"""
        Return `f_i` of ``self``, or ``None``; ``i`` is a pair (charge, displacement).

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
        lattice, held = self.parent().weight_lattice_realization(), self.value.displacements()
        return lattice.sum_of_terms(
            ((j, i), Integer(c)) for j, i in self.parent().index_set() if (c := held[j].count(i - 1) - held[j].count(i))
        )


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

    def __init__(self, family: Any) -> None:
        r"""
        Find the Cartan type and the highest weight element.

        TESTS::

            sage: from sage_rsos import RSOSPaths
            sage: TestSuite(RSOSPaths(2, content={1: 1, 3/2: 1, 2: 1}).crystal()).run()
        """
        self._family = family
        boxes = [box for box in reversed(family.components()[0].boxes) if box.bound]
        labels = [(family.gas().charge(box.size), Integer(i)) for box in boxes for i in range(1, box.bound + 1)]
        if boxes:
            kind = CartanType([["A", box.bound] for box in boxes] if len(boxes) > 1 else ["A", boxes[0].bound])
            self._cartan_type = kind.relabel(dict(zip(kind.index_set(), labels)))
        else:
            self._cartan_type = CartanType(["A", 0])
        Parent.__init__(self, category=ClassicalCrystals())
        self.module_generators = (self.element_class(self, family.minimal_weight_element()),)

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
        return self.element_class(
            self, self._family(value.value if isinstance(value, ParticleCrystalElement) else value)
        )

    def from_value(self, value: Any) -> ParticleCrystalElement:
        r"""
        Return the element that wraps a path or a configuration; this is the same as calling the crystal.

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
        return (x.value if isinstance(x, ParticleCrystalElement) else x) in self._family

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

    @cached_method
    def weight_lattice_realization(self) -> Any:
        r"""
        Return the weight lattice.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1, content={1: 1, 3/2: 1}).crystal().weight_lattice_realization().rank()
            1
        """
        return self.cartan_type().root_system().weight_lattice()

    def _layers(self) -> list[list[Any]]:
        r"""
        Return the elements by their distance from the highest weight element.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1, content={1: 1, 3/2: 1}).crystal()._layers()
            [[[1, 3, 3, 1, 3, 1]], [[1, 3, 1, 3, 3, 1]]]
        """
        integer(self.cardinality(), "the size of a crystal to draw", 0, MAX_DRAWN)
        layers: dict[int, list[Any]] = {}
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
            1
        """
        layers = self._layers()
        places = {b: (depth, index) for depth, layer in enumerate(layers) for index, b in enumerate(layer)}
        arrows = [
            (places[b], places[c], f"{picture.number(i[0])}, {i[1]}")
            for b in places
            for i in self.index_set()
            if (c := b.f(i)) is not None
        ]
        return picture.of_graph([[b.value.diagram() for b in layer] for layer in layers], arrows)
