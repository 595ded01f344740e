r"""
The category of the crystals of particles

Sage has no ring of characters for a Cartan type that is relabelled by pairs. Tensor products
and direct sums take their methods from the category of their factors, so the character is given here.
"""

from __future__ import annotations

from collections import Counter
from typing import Any

from sage.categories.category_singleton import Category_singleton
from sage.categories.classical_crystals import ClassicalCrystals
from sage.categories.tensor import TensorProductsCategory
from sage.combinat.root_system.cartan_type import CartanType
from sage.misc.lazy_import import LazyImport
from sage.modules.free_module_element import vector
from sage.rings.integer_ring import ZZ
from sage.structure.element_wrapper import ElementWrapper

from sage_rsos.gas.crystal_element import ParticleCrystalElement

WeylCharacterRing = LazyImport("sage.combinat.root_system.weyl_characters", "WeylCharacterRing")


def plain_type(ranks: list[int]) -> Any:
    r"""
    Return the product of the types `A_b` of these ranks, with Sage's own labels.

    EXAMPLES::

        sage: from sage_rsos.gas.category import plain_type
        sage: plain_type([3, 2]), plain_type([])
        (A3xA2, ['A', 0])
    """
    return CartanType([["A", b] for b in ranks]) if len(ranks) > 1 else CartanType(["A", sum(ranks)])


def _occupation(element: Any) -> Any:
    r"""
    Return the numbers of particles at each displacement, added up over the factors of a tensor product.

    This is the weight in Sage's ambient space.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.gas.category import _occupation
        sage: C = RSOSPaths(1, content={1: 3, 3/2: 1}).crystal()
        sage: _occupation(C.tensor(C)(C[0], C[1]))
        (5, 1)
    """
    stack, rows = [element], []
    while stack:
        b = stack.pop()
        if isinstance(b, ParticleCrystalElement):
            rows.append(vector(ZZ, [n for counts in b.multiplicities() for n in counts]))
        elif isinstance(b, ElementWrapper):  # of a subcrystal, or with the key of a direct sum
            stack.append(b.value[1] if isinstance(b.value, tuple) else b.value)
        else:
            stack.extend(b)
    return sum(rows)


class ParticleCrystals(Category_singleton):
    r"""
    The crystals of particle contents, with their tensor products and direct sums.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: RSOSPaths(1, content={1: 1}).crystal().category()
        Category of particle crystals
    """

    def super_categories(self) -> list[Any]:
        r"""
        Return the classical crystals.

        EXAMPLES::

            sage: from sage_rsos.gas.category import ParticleCrystals
            sage: ParticleCrystals().super_categories()
            [Category of classical crystals]
        """
        return [ClassicalCrystals()]

    def additional_structure(self) -> None:
        r"""
        Return ``None``: the morphisms are those of all crystals.

        EXAMPLES::

            sage: from sage_rsos.gas.category import ParticleCrystals
            sage: ParticleCrystals().additional_structure()
        """

    class ParentMethods:
        def character(self: Any, R: Any = None) -> Any:
            r"""
            Return the character, as an element of a ``WeylCharacterRing``.

            INPUT:

            - ``R`` -- (default: the ring of the Cartan type with Sage's own labels) a ring of that type. Sage has
              none of rank 0, so a crystal with no index gives a multiple of the trivial character of `A_1`

            EXAMPLES::

                sage: from sage_rsos import RSOSPaths
                sage: C = RSOSPaths(2, content={1: 2, 2: 1}).crystal()
                sage: C.character(), C.tensor(C).character()
                (A2(2,0,0), A2(2,2,0) + A2(3,1,0) + A2(4,0,0))
            """
            # An index is (charge, i) or (charge, i, bound), and a factor has one index for each i.
            factors = Counter((index[0], *index[2:]) for index in self.index_set())
            kind = plain_type([factors[factor] for factor in sorted(factors)])
            ring = WeylCharacterRing(kind if factors else ["A", 1]) if R is None else R
            if not factors:
                return self.cardinality() * ring.one()
            if ring.cartan_type() != kind:
                raise ValueError(f"the ring must be of type {kind}, not {ring.cartan_type()}")
            return ring.sum(ring(ring.space().from_vector(_occupation(top))) for top in self.highest_weight_vectors())

        def weight_lattice_realization(self: Any) -> Any:
            r"""
            Return the weight lattice.

            EXAMPLES::

                sage: from sage_rsos import RSOSPaths
                sage: RSOSPaths(1, content={1: 1, 3/2: 1}).crystal().weight_lattice_realization().rank()
                1
            """
            return self.cartan_type().root_system().weight_lattice()

    class TensorProducts(TensorProductsCategory):
        def extra_super_categories(self) -> list[Any]:
            r"""
            Return the crystals of particles, so that a tensor product has their methods.

            EXAMPLES::

                sage: from sage_rsos.gas.category import ParticleCrystals
                sage: ParticleCrystals().TensorProducts().extra_super_categories()
                [Category of particle crystals]
            """
            return [self.base_category()]
