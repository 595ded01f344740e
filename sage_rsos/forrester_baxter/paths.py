r"""
Sets of Forrester-Baxter paths
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sage.rings.integer import Integer

from sage_rsos.bressoud.path import BressoudPath
from sage_rsos.forrester_baxter import configuration_sums, splitting
from sage_rsos.forrester_baxter.fermionic_formulas import finite_sums
from sage_rsos.forrester_baxter.flattening import FlatRule, FlattenedPath
from sage_rsos.forrester_baxter.gas import BandGas
from sage_rsos.forrester_baxter.path import ForresterBaxterPath, checked_path
from sage_rsos.forrester_baxter.rule import BandRule, fused_pair
from sage_rsos.gas.sets import GasSet
from sage_rsos.lattice.ends import End, Heights, last_height
from sage_rsos.lattice.path_set import checked_end
from sage_rsos.lattice.transfer.configuration_sums import is_affordable
from sage_rsos.qseries.polynomials import Polynomial
from sage_rsos.rsos.families.path import RSOSPath
from sage_rsos.rsos.formulas import added
from sage_rsos.sums.fermionic_sum import FermionicSum
from sage_rsos.util import arguments
from sage_rsos.util.arguments import integer, integers, scaled, show


def _half(path: Any, which: str, p: int, P: int) -> Heights:
    r"""
    Return the heights of one of the two paths to be fused, which must be of the model `(p, P)` and have an edge.

    EXAMPLES::

        sage: from sage_rsos import ForresterBaxterPath
        sage: from sage_rsos.forrester_baxter.paths import _half
        sage: _half(ForresterBaxterPath([1, 2], 3, 4), "first", 2, 5)
        Traceback (most recent call last):
        ...
        ValueError: the first path must be one of (2, 5) and fusion 1, not of (3, 4) and fusion 1
    """
    if isinstance(path, ForresterBaxterPath):
        rule = path.parent().path_model()
        if (rule.p, rule.P, rule.step()) != (p, P, 1):
            raise ValueError(
                f"the {which} path must be one of ({p}, {P}) and fusion 1, "
                f"not of ({rule.p}, {rule.P}) and fusion {rule.step()}"
            )
    else:
        path = checked_path(integers(path, f"the heights of the {which} path"), p, P)
    integer(path.length(), f"the length of the {which} path", 1)
    return path.plain_data()


class ForresterBaxterPaths(GasSet):
    r"""
    The paths of the model of the pair `(p, P)`; see :class:`ForresterBaxterPath` for their weight.

    The model is `M(p, P)` at fusion 1, `SM(p, P)` at fusion 2, and in general a :class:`~sage_rsos.CosetModel`.
    Series are in `q^{1/n}` for the fusion `n`.

    INPUT:

    - ``p``, ``P`` -- two numbers, in either order, with `P = p + nd \ge n + 2` and `d` coprime to `p`
    - ``length`` -- (optional) the number of edges; the literature counts one less, as it leaves out the last edge
    - ``start`` -- (default: 1) the first height
    - ``end`` -- (default: an edge across the lowest dark band) the last height, the last two, or ``None`` for any
    - ``weight`` -- (optional) only the paths of this weight
    - ``content`` -- (optional) only the paths with these ``{charge: number}`` particles
    - ``fusion`` -- (default: 1) the positive integer `n`

    The default end rises by `n` if a path can end so. At an odd fusion that depends on the parity of the length, and
    at the other lengths the edge falls. At an even fusion it depends on the parity of the start, and from the other
    starts the edge rises by `n - 2`. From the height 1 these are the paths of the vacuum. For `p = 1` no band is dark,
    and the band from the height 1 takes its place.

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
        sage: ForresterBaxterPaths(2, 5, 9)
        Forrester-Baxter paths of (2, 5), length 9, from 1 to (3, 2)
        sage: P = ForresterBaxterPaths(2, 8, 5, start=3, fusion=2); P
        Forrester-Baxter paths of (2, 8), fusion 2, length 5, from 3 to (3, 5)
        sage: P.generating_series()
        1 + t^2 + 2*t^4 + 2*t^6 + 3*t^8 + 2*t^10 + 2*t^12 + t^14 + t^16
    """

    Element = ForresterBaxterPath
    _tie_breakers = (
        "they differ in their lengths, last edges or routes (what peeling notes of the ends), "
        "so choose among the elements of the subset of that content"
    )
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
        fusion: Any = 1,
    ) -> ForresterBaxterPaths:
        r"""
        Check the arguments.

        TESTS::

            sage: from sage_rsos import ForresterBaxterPaths
            sage: ForresterBaxterPaths(5, 2, 9) is ForresterBaxterPaths(2, 5, 9, end=[3, 2])
            True
        """
        n = arguments.fusion(fusion)
        p, P = fused_pair(p, P, n)
        rule = BandRule(p, P, integer(start, "the start", 1, P - 1), n)
        length = None if length is None else arguments.length(length)
        if end is ...:
            lowest_dark = 1 + n * ((P - p) // n // p) if p > 1 else 1  # for p = 1 no band is dark
            end = rule.crossing(lowest_dark, length)
        if weight is not None:
            weight = integer(weight, "the weight") if n == 1 else scaled(weight, n, "the weight")
        content = None if content is None else BandGas(rule).parse_content(content)
        return super().__classcall__(
            cls, p, P, length, start=rule.start, end=checked_end(rule, end), weight=weight, content=content, fusion=n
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
        fusion: int = 1,
    ) -> None:
        r"""
        Initialize the parent.

        TESTS::

            sage: from sage_rsos import ForresterBaxterPaths
            sage: TestSuite(ForresterBaxterPaths(3, 8, 9)).run()
            sage: TestSuite(ForresterBaxterPaths(3, 7, 5, fusion=2)).run()
        """
        super().__init__(BandGas(BandRule(p, P, start, fusion)), length, start, end, weight, content)

    def arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments of the constructor, as :meth:`replace` takes them.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPaths
            sage: ForresterBaxterPaths(2, 5, 8).arguments()["end"]
            (2, 3)
        """
        rule = self.path_model()
        fusion = {"fusion": rule.step()} if rule.step() > 1 else {}
        return dict(super().arguments(), p=rule.p, P=rule.P, **fusion)

    def _title(self) -> str:
        r"""
        Return the name of the family.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPaths
            sage: ForresterBaxterPaths(2, 5)._title()
            'Forrester-Baxter paths of (2, 5)'
        """
        rule = self.path_model()
        title = f"Forrester-Baxter paths of ({rule.p}, {rule.P})"
        return title if rule.step() == 1 else f"{title}, fusion {rule.step()}"

    def _formulas(self) -> dict[str, Callable[..., Polynomial]]:
        r"""
        Return the configuration sums by name, the default first.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPaths
            sage: list(ForresterBaxterPaths(2, 5)._formulas())
            ['transfer', 'bosonic', 'fermionic']
        """
        return {
            **super()._formulas(),
            "bosonic": configuration_sums.bosonic_sum,
            "fermionic": configuration_sums.fermionic_sum,
        }

    def _fastest(self, prec: int | None) -> str:
        r"""
        Return the default algorithm.

        Up to fusion 2 the bosonic form has few terms in a strip that is wide for the length, or below a low power.
        It also takes less memory.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPaths
            sage: ForresterBaxterPaths(3, 8, 100)._fastest(None), ForresterBaxterPaths(3, 80, 100)._fastest(None)
            ('transfer', 'bosonic')
            sage: P = ForresterBaxterPaths(3, 31, 600)
            sage: P._fastest(None), P._fastest(1000), P._fastest(10^4)
            ('transfer', 'bosonic', 'transfer')
        """
        if self.fusion() > 2 or self._content is not None or self._infinite:
            return super()._fastest(prec)
        P, length = self.path_model().P, self._longest() or 0
        needed = prec if self._weight is None else self._weight + 1
        if needed is None and P < 30:
            return super()._fastest(prec)
        # Measured bounds. The bosonic form has about sqrt(needed)/P terms, and the transfer matrix `length` steps.
        is_wide = P >= 30 and length <= 4 * P
        is_low = needed is not None and needed <= max(4 * P**2, length // 4)
        if is_wide or is_low or not is_affordable(self._trusted, length, self._start, self._end, needed):
            return "bosonic"
        return super()._fastest(prec)

    def _is_hopeless(self) -> bool:
        r"""
        Return whether the set is plainly empty.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPaths
            sage: ForresterBaxterPaths(2, 5, 3, end=1)._is_hopeless()
            True
        """
        last = last_height(self._end)
        if (
            self._length is not None
            and last is not None
            and (self._model.step() * self._length + last - self._start) % 2
        ):
            return True
        return super()._is_hopeless()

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
        Return the lowest and the highest height of each dark band, from the lowest band.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPaths
            sage: ForresterBaxterPaths(3, 8).dark_bands()
            [(2, 3), (5, 6)]
            sage: ForresterBaxterPaths(3, 7, fusion=2).dark_bands()
            [(1, 3), (4, 6)]
        """
        return [(Integer(x), x + self.fusion()) for x in self.path_model().dark_bands()]

    def fusion(self) -> Integer:
        r"""
        Return the fusion, which is the height of the steepest edges.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPaths
            sage: ForresterBaxterPaths(2, 5).fusion(), ForresterBaxterPaths(2, 8, fusion=2).fusion()
            (1, 2)
        """
        return Integer(self._model.step())

    def fuse(self, first: Any, second: Any, last: Any = None) -> ForresterBaxterPath:
        r"""
        Return the path of this set whose :meth:`~sage_rsos.ForresterBaxterPath.split` is the given pair.

        Its vertices are those of the first path, without the scoring ones at which the second goes straight on.
        The time is linear in the length. See :doc:`/beyond/fused`.

        INPUT:

        - ``first`` -- a path of `(p, p + d)`, where `P = p + nd`, or its heights;
          of its last edge only the label counts
        - ``second`` -- a path of `(n + 1, n + 2)` that ends by rising, or its heights
        - ``last`` -- (optional) the last height; it is needed if the set has a free end and several fit the pair

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPaths
            sage: P = ForresterBaxterPaths(2, 8, fusion=2)
            sage: P.fuse([1, 2, 3, 2, 1, 2, 1, 2, 3], [2, 1, 2, 3, 2, 1, 2])
            [1, 3, 5, 3, 3, 3, 5]
            sage: P.replace(end=None).fuse([1, 2, 3], [2, 1, 2])
            Traceback (most recent call last):
            ...
            ValueError: the pair leaves the last height open, so give one of [1, 3, 5] as last=
            sage: P.replace(end=None).fuse([1, 2, 3], [2, 1, 2], last=3)
            [1, 3, 3]
        """
        rule = self.path_model()
        h, v = _half(first, "first", rule.p, rule.p + rule.d), _half(second, "second", rule.n + 1, rule.n + 2)
        heights, site = splitting.fuse(rule, h, v)
        fitting = [c for c in rule.neighbours(heights[-1]) if splitting.last_site(rule, heights[-1], c) == site]
        wanted = last_height(self._end) if last is None else integer(last, "the last height")
        if not fitting:
            raise ValueError(f"no last edge of a fused path has a pair that ends with {h[-2:]} and {v[-2:]}")
        if wanted is None and len(fitting) > 1:
            raise ValueError(f"the pair leaves the last height open, so give one of {show(fitting)} as last=")
        if wanted is not None and wanted not in fitting:
            raise ValueError(f"the last height of this pair must be one of {show(fitting)}, not {wanted}")
        return self([*heights, fitting[0] if wanted is None else wanted])

    def fermionic_sum(self) -> Any:
        r"""
        Return a positive formula for the series of a set of one length, to typeset, change or expand.

        OUTPUT: a :class:`~sage_rsos.FermionicSum`, or a :class:`~sage_rsos.SumCombination` if it takes several

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPaths
            sage: P = ForresterBaxterPaths(2, 7, 12, start=2)
            sage: P.fermionic_sum()
            Sum over M1, M2 >= 0 of q^(M1^2 + M2^2 + M2) * [-M1 - M2 + 11, M1 - M2] * [-2*M1 - M2 + 10, M2]
            sage: P.fermionic_sum().expand() == P.generating_series()
            True
        """
        if self._length is None or self._weight is not None or self._content is not None:
            raise ValueError(f"a fermionic sum needs a fixed length, a free weight and a free content, unlike {self}")
        rule, length = self.path_model(), self._length
        if length == 0:
            return added([FermionicSum([], denominator=rule.n)] if self.cardinality() else [], rule.n)
        edges = rule.last_edges(length, self._end)
        return added([F for edge in edges for F in finite_sums(rule, edge, length, length % 2)], rule.n)

    def from_rsos_path(self, path: Any) -> ForresterBaxterPath:
        r"""
        Return the path with the heights of an RSOS path; this undoes ``to_rsos_path``.

        INPUT:

        - ``path`` -- an :class:`~sage_rsos.RSOSPath` of the same fusion `n`; the pair must be unitary, with `P = p + n`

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

        INPUT:

        - ``path`` -- a :class:`~sage_rsos.BressoudPath` of the modulus `P`; the set must have `p = 2` and the fusion 1

        EXAMPLES::

            sage: from sage_rsos import BressoudPath, ForresterBaxterPaths
            sage: ForresterBaxterPaths(2, 5, 8).from_bressoud_path(BressoudPath([1, 0, 1, 0], 5))
            [1, 2, 1, 2, 3, 2, 3, 2, 3]
        """
        if not isinstance(path, BressoudPath):
            raise TypeError(f"a Bressoud path is needed, not {show(path)}")
        rule, heights = self.path_model(), path.plain_data()
        arguments.require("fusion", rule.step(), 1)
        arguments.require("pair (p, P)", (rule.p, rule.P), (2, path.parent().modulus()))
        last, least = last_height(self._end), len(heights)
        length = self._length
        if length is None:
            length = least if last is None else least + (least + last - self._start) % 2
        if length < least:
            raise ValueError(f"the Bressoud path {show(path)} needs a length of at least {least}, not {length}")
        return self(FlatRule(2, rule.P, self._start).unflatten(heights + (0,) * (length + 1 - least)))
