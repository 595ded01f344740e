r"""
A sum that was guessed, with its evidence
"""

from __future__ import annotations

from typing import Any

from sage.rings.integer import Integer

from sage_rsos.storage import class_reduction
from sage_rsos.sums.fermionic_sum import FermionicSum
from sage_rsos.sums.formula import Binomial
from sage_rsos.util.arguments import integer, integers, rational, show

_OF_PATHS, _OF_SERIES = ("start", "sizes", "searched", "tested"), ("prec", "fixing", "confirming")


class GuessedSum(FermionicSum):
    r"""
    A :class:`~sage_rsos.FermionicSum` that also tells the data on which it rests.

    Use :func:`~sage_rsos.fermionic_form` to get one. It equals the same sum typed by hand, and its LaTeX is the
    formula alone. Whatever is derived from it is an ordinary sum.

    INPUT:

    - ``formula`` -- a :class:`~sage_rsos.FermionicSum`
    - ``evidence`` -- the entries of :meth:`evidence`, as keywords

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, fermionic_form
        sage: F = fermionic_form(FermionicSum([[1]]).expand(30)); F
        Sum over n >= 0 of q^(n^2) / (q)_n
        (a guess to O(q^30); 5 coefficients fixed it, and 25 more confirm it)
        sage: F == FermionicSum([[1]]), F.shift(1)
        (True, Sum over n >= 0 of q^(n^2 + 1) / (q)_n)
    """

    def __init__(self, formula: FermionicSum, **evidence: Any) -> None:
        r"""
        Check the arguments.

        TESTS::

            sage: from sage_rsos import FermionicSum, GuessedSum
            sage: TestSuite(GuessedSum(FermionicSum([[1]]), prec=30, fixing=5, confirming=25)).run()
            sage: GuessedSum(FermionicSum([[1]]), prec=30)
            Traceback (most recent call last):
            ...
            TypeError: the evidence must be start, sizes, searched, tested or else prec, fixing, confirming,
            not ['prec']
        """
        if not isinstance(formula, FermionicSum):
            raise TypeError(f"the formula must be a FermionicSum, not {show(formula)}")
        names = _OF_PATHS if "start" in evidence else _OF_SERIES
        if set(evidence) != set(names):
            allowed = f"{', '.join(_OF_PATHS)} or else {', '.join(_OF_SERIES)}"
            raise TypeError(f"the evidence must be {allowed}, not {show(sorted(evidence))}")
        super().__init__(**formula.arguments())
        self._evidence: dict[str, Any] = {}
        for name in names:
            if name == "sizes":
                self._evidence[name] = tuple(map(Integer, integers(evidence[name], "the sizes")))
            elif name == "prec":
                self._evidence[name] = rational(evidence[name], "the precision")
            else:
                self._evidence[name] = Integer(integer(evidence[name], name))

    def __reduce__(self) -> tuple[Any, tuple[Any, ...]]:
        r"""
        Return the stored form, which has the evidence too.

        TESTS::

            sage: from sage_rsos import FermionicSum, fermionic_form
            sage: loads(dumps(fermionic_form(FermionicSum([[1]])))).evidence()
            {'confirming': 95, 'fixing': 5, 'prec': 100}
        """
        return class_reduction(type(self), {"formula": FermionicSum(**self.arguments()), **self._evidence})

    def evidence(self) -> dict[str, Any]:
        r"""
        Return the data on which the guess rests, as a dictionary.

        For a series, the sum agrees with it below the power ``prec`` of `q`. The first ``fixing`` coefficients
        determine the sum, and the ``confirming`` others could each have refuted it. Only the powers of `q` in the
        progression that holds the series are counted, and a polynomial in `z` counts as one coefficient.

        For paths, the search saw the lengths up to ``searched``, and the sum agrees with the paths at every length
        from ``start`` to ``tested``. Its particles have the ``sizes``.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths, fermionic_form
            sage: fermionic_form(RSOSPaths(1)).evidence()
            {'searched': 17, 'sizes': (1, 2, 3), 'start': 0, 'tested': 25}
        """
        return dict(self._evidence)

    def _of_paths(self, name: str) -> Any:
        r"""
        Return an entry of the evidence that only a guess for paths has.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, fermionic_form
            sage: fermionic_form(FermionicSum([[1]])).sizes()  # indirect doctest
            Traceback (most recent call last):
            ...
            ValueError: sizes() needs a sum that was guessed from paths, and this one is from a series
        """
        if name not in self._evidence:
            raise ValueError(f"{name}() needs a sum that was guessed from paths, and this one is from a series")
        return self._evidence[name]

    def start(self) -> Integer:
        r"""
        Return the least length from which the sum agrees with the paths, as :func:`~sage_rsos.prove` takes it.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPaths, fermionic_form, prove
            sage: P = ForresterBaxterPaths(3, 5)
            sage: F = fermionic_form(P)
            sage: F.start(), bool(prove(P, F, start=F.start()))
            (2, True)
        """
        return self._of_paths("start")

    def sizes(self) -> tuple[Integer, ...]:
        r"""
        Return the length that one particle adds to a path, for each of the variables ``n1``, ``n2``, ...

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths, fermionic_form
            sage: fermionic_form(RSOSPaths(2, fusion=1)).sizes()
            (2, 4, 6)
        """
        return self._of_paths("sizes")

    def _remark(self) -> str:
        r"""
        Return the evidence in words.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths, fermionic_form
            sage: fermionic_form(RSOSPaths(1))._remark()
            '(a guess for L >= 0, where [-1, 0] = 1, with particles of sizes 1, 2, 3; found from L <= 17,
            tested to L = 25)'
        """
        given = self._evidence
        if "prec" in given:
            power = given["prec"] if given["prec"].denominator() == 1 else f"({given['prec']})"
            fixing = f"{given['fixing']} coefficient{'s' * int(given['fixing'] != 1)}"
            return f"(a guess to O(q^{power}); {fixing} fixed it, and {given['confirming']} more confirm it)"
        sizes = f"size{'s' * (len(given['sizes']) != 1)} {', '.join(map(str, given['sizes']))}"
        # The text of a binomial does not show that it is extended.
        corner = ", where [-1, 0] = 1" * any(isinstance(f, Binomial) and f.extended for f in self.formula().factors)
        return (
            f"(a guess for L >= {given['start']}{corner}, with particles of {sizes}; "
            f"found from L <= {given['searched']}, tested to L = {given['tested']})"
        )

    def _repr_(self) -> str:
        r"""
        Return the sum as text, and its evidence on the next line.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, fermionic_form
            sage: fermionic_form(FermionicSum([[1/2]]).expand(41))
            Sum over n >= 0 of q^(1/2*n^2) / (q)_n
            (a guess to O(q^(41/2)); 5 coefficients fixed it, and 36 more confirm it)
        """
        return f"{super()._repr_()}\n{self._remark()}"

    def _repr_latex_(self) -> str:
        r"""
        Return the formula for a notebook, and its evidence below it.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, fermionic_form
            sage: print(fermionic_form(FermionicSum([[1]]))._repr_latex_())
            $\displaystyle \sum...$
            <BLANKLINE>
            (a guess to O(q^100); 5 coefficients fixed it, and 95 more confirm it)
        """
        return f"{super()._repr_latex_()}\n\n{self._remark()}"
