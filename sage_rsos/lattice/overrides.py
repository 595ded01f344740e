r"""
Which methods a user has overridden

What a class states about its weights holds for its own methods. A subclass that replaces those inherits
the statement, which may no longer be true.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from sage_rsos.storage import is_ours
from sage_rsos.util.limits import MAX_LENGTH

#: The methods through which a subclass could give a set other elements or series than its model has, and a path
#: another weight.
_COUNTING = (
    "generating_series",
    "_series",
    "_statistic_sums",
    "_statistic_system",
    "_summed_lengths",
    "_possible_lengths",
    "_is_hopeless",
    "__iter__",
    "path_model",
    "checked_model",
    "transfer_system",
)
_WEIGHING = ("weight", "_scaled_weight", "_rule")
#: The lengths at which the subsets of a user's family are compared with the whole.
LENGTHS = (*range(16), 100, 101, 1000, MAX_LENGTH - 1, MAX_LENGTH)


def depth(value: Any, name: str) -> int:
    r"""
    Return where Python finds a method: 0 on the object itself, 1 in its class, and so on through the bases.

    EXAMPLES::

        sage: from sage_rsos.lattice.overrides import depth
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: [depth(RSOSRule(3, 2), name) for name in ("vertex_weight", "jump", "weight")]
        [1, 2, 3]
    """
    return next(n for n, owner in enumerate([value, *type(value).__mro__]) if name in getattr(owner, "__dict__", ()))


def overridden(cls: type, names: Iterable[str]) -> list[str]:
    r"""
    Return those of the names that ``cls`` takes from a class of the user's own.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.lattice.overrides import overridden
        sage: class Mine(RSOSPaths):
        ....:     def first(self):
        ....:         return self.last()
        sage: overridden(Mine, ["first", "last"])
        ['first']
    """
    return [name for name in names if not is_ours(next(base for base in cls.__mro__ if name in vars(base)))]


def own_counting(paths: Any) -> list[str]:
    r"""
    Return, in words, the methods of a set or of its elements through which a user has bypassed its model.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.lattice.overrides import own_counting
        sage: class Doubled(RSOSPaths):
        ....:     def generating_series(self, prec=None):
        ....:         return 2 * super().generating_series(prec)
        sage: own_counting(RSOSPaths(1)), own_counting(Doubled(1))
        ([], ['generating_series'])
    """
    of_set = [name for name in _COUNTING if name in vars(paths)] + overridden(type(paths), _COUNTING)
    return of_set + [f"the {name} of its elements" for name in overridden(paths.element_class, _WEIGHING)]
