r"""
Paths and Sage's Kirillov-Reshetikhin tableaux

An edge from `x` to `y` is the row of `B^{1,n}`, in type `A_1^{(1)}`, with
`(n + y - x)/2` ones. The first edge is the last factor.
"""

from __future__ import annotations

from itertools import accumulate
from typing import Any

from sage.misc.lazy_import import LazyImport

from sage_rsos.lattice.ends import Heights
from sage_rsos.rsos.rule import RSOSRule, least_level
from sage_rsos.util.arguments import show

_PACKAGE = "sage.combinat.rigged_configurations"
TensorProduct = LazyImport(f"{_PACKAGE}.tensor_product_kr_tableaux", "TensorProductOfKirillovReshetikhinTableaux")
RiggedConfigurations = LazyImport(f"{_PACKAGE}.rigged_configurations", "RiggedConfigurations")


def heights_to_tableaux(heights: Heights, n: int) -> Any:
    r"""
    Return the tensor product of the rows of a path.

    EXAMPLES::

        sage: from sage_rsos.rsos.kirillov_reshetikhin import heights_to_tableaux
        sage: heights_to_tableaux((1, 3, 3), 2)
        [[1, 2]] (X) [[1, 1]]
    """
    if len(heights) == 1:
        raise ValueError("Sage has no tensor product of 0 tableaux, so the length must be at least 1, not 0")
    ones = [(n + y - x) // 2 for x, y in zip(heights, heights[1:])]
    parent = TensorProduct(["A", 1, 1], [[1, n]] * len(ones))
    return parent(pathlist=[[1] * count + [2] * (n - count) for count in reversed(ones)])


def tableaux_to_heights(tableaux: Any, rule: RSOSRule, start: int) -> Heights:
    r"""
    Return the heights from ``start`` that a tensor product of rows describes.

    EXAMPLES::

        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: from sage_rsos.rsos.kirillov_reshetikhin import heights_to_tableaux, tableaux_to_heights
        sage: tableaux_to_heights(heights_to_tableaux((1, 3, 3), 2), RSOSRule(1, 2), 1)
        (1, 3, 3)
    """
    k, n = rule.k, rule.n
    parent = tableaux.parent() if hasattr(tableaux, "parent") else None
    if not isinstance(parent, TensorProduct):
        raise TypeError(f"expected a tensor product of Kirillov-Reshetikhin tableaux, not {show(tableaux)}")
    kind = parent.cartan_type()
    if (kind.type(), kind.rank()) != ("A", 2) or any(tuple(shape) != (1, n) for shape in parent.dims):
        raise ValueError(f"every factor must be B^(1,{n}) of type ['A', 1, 1], not {show(parent.dims)} of type {kind}")
    steps = [sum(1 if letter.value == 1 else -1 for letter in row) for row in reversed(list(tableaux))]
    heights = tuple(accumulate(steps, initial=start))
    for i, (x, y) in enumerate(zip(heights, heights[1:]), 1):
        if x + y < n + 2:
            reason = "is not classically highest weight" if start == 1 else f"falls too low for the start {start}"
            raise ValueError(f"the element {reason}: factor {i} from the right has too many twos")
    if least_level(heights, n) > k:
        raise ValueError(f"the element is too high for level {k}: it needs level {least_level(heights, n)}")
    return heights


def tableaux_of(configuration: Any) -> Any:
    r"""
    Return the tableaux of a rigged configuration.

    EXAMPLES::

        sage: from sage_rsos import RSOSPath
        sage: from sage_rsos.rsos.kirillov_reshetikhin import tableaux_of
        sage: tableaux_of(RSOSPath([1, 3, 3]).to_rigged_configuration())
        [[1, 2]] (X) [[1, 1]]
    """
    if not (hasattr(configuration, "parent") and isinstance(configuration.parent(), RiggedConfigurations)):
        raise TypeError(f"expected an element of RiggedConfigurations, not {show(configuration)}")
    return configuration.to_tensor_product_of_kirillov_reshetikhin_tableaux()
