r"""
Sets of Forrester-Baxter paths
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sage.rings.integer import Integer

from sage_rsos.bressoud.path import BressoudPath
from sage_rsos.forrester_baxter.flattening import FlatRule, FlattenedPath
from sage_rsos.forrester_baxter.gas import BandGas
from sage_rsos.forrester_baxter.path import ForresterBaxterPath
from sage_rsos.forrester_baxter.rule import BandRule, coprime_pair
from sage_rsos.forrester_baxter.sums import bosonic_sum, fermionic_sum
from sage_rsos.gas.sets import GasSet
from sage_rsos.lattice.heights import End, last_height
from sage_rsos.lattice.path_set import checked_end
from sage_rsos.qseries.polynomials import Polynomial
from sage_rsos.rsos.families.path import RSOSPath
from sage_rsos.util import arguments
from sage_rsos.util.arguments import integer, show


class ForresterBaxterPaths(GasSet):
    r"""
    The paths of the model `M(p, P)`; see :class:`ForresterBaxterPath` for their weight.

    INPUT:

    - ``p``, ``P`` -- two coprime numbers, in either order
    - ``length`` -- the number of edges; the literature's `L` is one less, as it does not count the last edge
    - ``start`` -- the first height
    - ``end`` -- the last height, the last two, or ``None`` for any. The default is the edge across the lowest dark
      band, upwards unless the length forbids that; from the height 1 this gives the vacuum
    - ``weight``, ``content`` -- if given, only the paths of this weight, or with these ``{charge: number}`` particles

    EXAMPLES::

        sage: from sage_rsos import ForresterBaxterPaths
        sage: P = ForresterBaxterPaths(2, 5, 8); P
        Forrester-Baxter paths of (2, 5), length 8, from 1 to (2, 3)
        sage: P.generating_series()
        1 + q^2 + q^3 + q^4 + q^5 + 2*q^6 + q^7 + 2*q^8 + q^9 + q^10 + q^12
        sage: P.cardinality(), P.last()
        (13, [1, 2, 3, 4, 3, 4, 3, 2, 3])
        sage: ForresterBaxterPaths(3, 8, 12, content={1: 1, 2: 1}).crystal().cardinality()
        21
    """

    Element = ForresterBaxterPath
    _known_algorithms = ("transfer", "enumeration", "bosonic", "fermionic")

    @staticmethod
    def __classcall_private__(
        cls: Any,
        p: Any,
        P: Any,
        length: Any = None,
        *,
        start: Any = 1,
        end: Any = ...,
        weight: Any = None,
        content: Any = None,
    ) -> ForresterBaxterPaths:
        r"""
        Check the arguments.

        TESTS::

            sage: from sage_rsos import ForresterBaxterPaths
            sage: ForresterBaxterPaths(5, 2, 9) is ForresterBaxterPaths(2, 5, 9, end=[3, 2])
            True
        """
        p, P = coprime_pair(p, P)
        rule = BandRule(p, P, integer(start, "the start", 1, P - 1))
        length = None if length is None else arguments.length(length)
        if end is ...:
            end = rule.crossing(P // p if p > 1 else 1, length)
        weight = None if weight is None else integer(weight, "the weight")
        content = None if content is None else BandGas(rule).parse_content(content)
        return super().__classcall__(
            cls, p, P, length, start=rule.start, end=checked_end(rule, end), weight=weight, content=content
        )

    def __init__(
        self,
        p: int,
        P: int,
        length: Any = None,
        *,
        start: int = 1,
        end: End = None,
        weight: Any = None,
        content: Any = None,
    ) -> None:
        r"""
        Initialize the parent.

        TESTS::

            sage: from sage_rsos import ForresterBaxterPaths
            sage: TestSuite(ForresterBaxterPaths(3, 8, 9)).run()
        """
        super().__init__(BandGas(BandRule(p, P, start)), length, start, end, weight, content)

    def arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments of the constructor, as :meth:`replace` takes them.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPaths
            sage: ForresterBaxterPaths(2, 5, 8).arguments()["end"]
            (2, 3)
        """
        rule = self.path_model()
        return dict(super().arguments(), p=rule.p, P=rule.P)

    def _title(self) -> str:
        r"""
        Return the name of the family.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPaths
            sage: ForresterBaxterPaths(2, 5)._title()
            'Forrester-Baxter paths of (2, 5)'
        """
        return "Forrester-Baxter paths of ({p}, {P})".format(**self.arguments())

    def _formulas(self) -> dict[str, Callable[..., Polynomial]]:
        r"""
        Return the configuration sums by name, the default first.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPaths
            sage: list(ForresterBaxterPaths(2, 5)._formulas())
            ['transfer', 'bosonic', 'fermionic']
        """
        return {**super()._formulas(), "bosonic": bosonic_sum, "fermionic": fermionic_sum}

    def _fastest(self, prec: int | None) -> str:
        r"""
        Return the default algorithm: the bosonic form has few terms in a wide strip, or below a low power.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPaths
            sage: ForresterBaxterPaths(3, 8, 100)._fastest(None), ForresterBaxterPaths(3, 80, 100)._fastest(None)
            ('transfer', 'bosonic')
        """
        few = prec is not None or self._weight is not None or self.path_model().P >= 30
        return "bosonic" if few and self._content is None and not self._infinite else super()._fastest(prec)

    def _is_hopeless(self) -> bool:
        r"""
        Return whether the set is plainly empty.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPaths
            sage: ForresterBaxterPaths(2, 5, 3, end=1)._is_hopeless()
            True
        """
        last = last_height(self._end)
        odd = self._length is not None and last is not None and (self._length + last - self._start) % 2 == 1
        return odd or super()._is_hopeless()

    def _converted(self, x: Any) -> Any:
        r"""
        Return the heights of a flattened or Bressoud path in this family, and anything else as it is.

        EXAMPLES::

            sage: from sage_rsos import BressoudPath, ForresterBaxterPaths
            sage: ForresterBaxterPaths(2, 5)(BressoudPath([1, 0, 1, 0], 5))  # indirect doctest
            [1, 2, 1, 2, 3]
        """
        if isinstance(x, BressoudPath):
            return self.from_bressoud_path(x)
        return x.unflatten() if isinstance(x, FlattenedPath) else x

    def dark_bands(self) -> list[tuple[Integer, Integer]]:
        r"""
        Return the two heights of each dark band, from the lowest.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPaths
            sage: ForresterBaxterPaths(3, 8).dark_bands()
            [(2, 3), (5, 6)]
        """
        return [(Integer(x), Integer(x + 1)) for x in self.path_model().dark_bands()]

    def from_rsos_path(self, path: Any) -> ForresterBaxterPath:
        r"""
        Return the path with the heights of an RSOS path of fusion 1; this undoes ``to_rsos_path``.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPaths, RSOSPath
            sage: ForresterBaxterPaths(3, 4, end=None).from_rsos_path(RSOSPath([1, 2, 3], fusion=1))
            [1, 2, 3]
        """
        if not isinstance(path, RSOSPath):
            raise TypeError(f"an RSOS path is needed, not {show(path)}")
        found = self(path.plain_data())
        arguments.require("fusion", found.to_rsos_path().fusion(), path.fusion())
        return found

    def from_bressoud_path(self, path: Any) -> ForresterBaxterPath:
        r"""
        Return the path that ``to_bressoud_path`` sends to ``path``; with a free length, the shortest.

        EXAMPLES::

            sage: from sage_rsos import BressoudPath, ForresterBaxterPaths
            sage: ForresterBaxterPaths(2, 5, 8).from_bressoud_path(BressoudPath([1, 0, 1, 0], 5))
            [1, 2, 1, 2, 3, 2, 3, 2, 3]
        """
        if not isinstance(path, BressoudPath):
            raise TypeError(f"a Bressoud path is needed, not {show(path)}")
        rule, heights = self.path_model(), path.plain_data()
        arguments.require("pair (p, P)", (rule.p, rule.P), (2, path.parent().modulus()))
        last, least = last_height(self._end), len(heights)
        length = (
            least + (last is not None and (least + last - self._start) % 2) if self._length is None else self._length
        )
        if length < least:
            raise ValueError(f"the Bressoud path {show(path)} needs a length of at least {least}, not {length}")
        return self(FlatRule(2, rule.P, self._start).unflatten(heights + (0,) * (length + 1 - least)))
