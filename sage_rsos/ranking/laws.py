r"""
Laws that every ranked set obeys

``TestSuite`` runs them, so they also check a family that a user has written.
"""

from __future__ import annotations

from collections import Counter
from itertools import islice
from typing import Any

from sage.rings.integer_ring import ZZ

#: The number of elements that a law looks at.
_SAMPLE = 50


def check_ranks(family: Any, tester: Any) -> None:
    r"""
    Check that ranking undoes unranking and follows the iteration, and that equal elements have one hash.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.ranking.laws import check_ranks
        sage: check_ranks(RSOSPaths(3, 60), RSOSPaths(3, 60)._tester())
    """
    if family.is_finite():
        for _ in range(min(10, family.cardinality())):
            rank = ZZ.random_element(family.cardinality())
            tester.assertEqual(family.rank(family.unrank(rank)), rank)
    for rank, x in enumerate(islice(family, _SAMPLE)):
        tester.assertEqual(family.rank(x), rank)
        tester.assertEqual(family.unrank(rank), x)
        tester.assertEqual(hash(family.unrank(rank)), hash(x))


def check_agreement(family: Any, tester: Any) -> None:
    r"""
    Check that the first elements differ, and lie in the set and in its subsets of their grade and of their weight.

    If they are all the elements, their number and their weights must be those that the set counts.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.ranking.laws import check_agreement
        sage: check_agreement(RSOSPaths(3), RSOSPaths(3)._tester())
    """
    elements = list(islice(family, _SAMPLE))
    tester.assertEqual(len(set(elements)), len(elements))
    tester.assertEqual(len(elements), min(family.cardinality(), _SAMPLE))
    for x in elements[:5]:
        piece = family.graded_component(family.grading(x))
        tester.assertTrue(x in family)
        tester.assertEqual(piece.unrank(piece.rank(x)), x)
        if "weight" in family.arguments():
            piece = piece.subset(weight=x.weight())
            tester.assertEqual(piece.unrank(piece.rank(x)), x)
    if len(elements) < _SAMPLE:
        tester.assertEqual(family.distribution("weight"), Counter(x.weight() for x in elements))
