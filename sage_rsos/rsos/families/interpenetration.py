r"""
One particle passing through another
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sage_rsos.display.gallery import Gallery
from sage_rsos.rsos.families.paths import RSOSPaths
from sage_rsos.rsos.particles.fermi_gas import FermiGas
from sage_rsos.rsos.rule import RSOSRule
from sage_rsos.storage import StoredValue
from sage_rsos.util.arguments import half
from sage_rsos.util.limits import MAX_LEVEL


class Interpenetration(Gallery, StoredValue):
    r"""
    The steps of a particle of charge ``small`` through one of charge ``large``.

    These are the rows of the paper's Figures 5, 8 and 9.
    The object iterates over the paths, and draws them side by side.

    INPUT:

    - ``small`` -- a charge, which is a positive multiple of 1/2
    - ``large`` -- a larger charge, at least 3/2

    EXAMPLES::

        sage: from sage_rsos import Interpenetration
        sage: steps = Interpenetration(3/2, 5/2)
        sage: [p.steps() for p in steps]
        ['UUHDDUHD', 'UUHDHUDD', 'UUHDUHDD', 'UUDHUHDD', 'UHDUUHDD']
        sage: Interpenetration(2, 5/2).pp()
        weight 43/2
        5 |   _
        3 |  / \  /\
        1 | /   \/  \
        weight 45/2
        5 |   _   _
        3 |  / \_/ \
        1 | /       \
        weight 47/2
        5 |       _
        3 |  /\  / \
        1 | /  \/   \
    """

    def __init__(self, small: Any, large: Any) -> None:
        r"""
        Check the charges.

        TESTS::

            sage: from sage_rsos import Interpenetration
            sage: Interpenetration(2, 2)
            Traceback (most recent call last):
            ...
            ValueError: the large charge must be at least 3/2 and exceed the small one, 2, not 2
        """
        i, j = (FermiGas(RSOSRule(MAX_LEVEL, 2)).size(charge) for charge in (small, large))
        if j <= max(i, 2):
            raise ValueError(
                f"the large charge must be at least 3/2 and exceed the small one, {half(i)}, not {half(j)}"
            )
        self._small, self._large = half(i), half(j)
        self._elements = RSOSPaths(j - 2, content={self._small: 1, self._large: 1})

    def arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments of the constructor.

        EXAMPLES::

            sage: from sage_rsos import Interpenetration
            sage: Interpenetration(1, 2).arguments()
            {'large': 2, 'small': 1}
        """
        return dict(small=self._small, large=self._large)

    def _repr_(self) -> str:
        r"""
        Return the charges in words.

        EXAMPLES::

            sage: from sage_rsos import Interpenetration
            sage: Interpenetration(1, 2)
            The 3 steps of a particle of charge 1 through one of charge 2
        """
        return f"The {len(self)} steps of a particle of charge {self._small} through one of charge {self._large}"

    def __len__(self) -> int:
        r"""
        Return the number of steps.

        EXAMPLES::

            sage: from sage_rsos import Interpenetration
            sage: len(Interpenetration(2, 3))
            5
        """
        return int(self._elements.cardinality())

    def __iter__(self) -> Iterator[Any]:
        r"""
        Iterate over the paths, by increasing weight.

        EXAMPLES::

            sage: from sage_rsos import Interpenetration
            sage: [p.weight() for p in Interpenetration(1, 2)]
            [4, 6, 8]
        """
        return iter(self._elements)

    def __getitem__(self, key: Any) -> Any:
        r"""
        Return the path after some steps, or the list of a slice.

        EXAMPLES::

            sage: from sage_rsos import Interpenetration
            sage: Interpenetration(1, 2)[-1].steps()
            'UDUUDD'
        """
        return self._elements[key]

    def _marks(self, settings: dict[str, Any]) -> list[str]:
        r"""
        Return the marks that ``settings`` asks for; here the particles are on by default.

        EXAMPLES::

            sage: from sage_rsos import Interpenetration
            sage: Interpenetration(1, 2)._marks({})
            ['weights', 'particles']
        """
        settings.setdefault("particles", True)
        return super()._marks(settings)
