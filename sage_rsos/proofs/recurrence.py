r"""
Recurrences and `q`-difference equations
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from math import gcd
from typing import Any

from sage.misc.latex import latex_variable_name
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from sage_rsos.lattice.path_set import PathSet
from sage_rsos.proofs.budget import Budget, CertificateError, UndecidedError, proving
from sage_rsos.proofs.checker.conclusions import Conclusion, conclusion
from sage_rsos.proofs.claims import Claim
from sage_rsos.proofs.equations import equation
from sage_rsos.proofs.search.certificates import find_certificate
from sage_rsos.proofs.terms import Statement
from sage_rsos.storage import StoredValue
from sage_rsos.util.arguments import integer, sequence, show
from sage_rsos.util.interrupts import defers_interrupts


class Recurrence(StoredValue):
    r"""
    A linear recurrence in a parameter `L`, or a `q`-difference equation in `z`.

    It says that `\sum_i c_i(q, q^L) F(L + i) = 0` for all `L \ge start`, or that `\sum_i c_i(q, z) F(q^i z) = 0`.
    Here `q` stands for the variable of the series, which may be a root of the `q` that is printed.
    It prints solved for its newest value, so the printed bound on `L` is the start plus the order.

    The method ``recurrence`` of a sum or of a set of paths returns one that is proved. The constructor proves nothing.

    INPUT:

    - ``coefficients`` -- the polynomials `c_0, \dots, c_r` in ``q``, ``x`` and perhaps ``z``; ``x`` is `q^L`,
      and in an equation in `z` it is `z`
    - ``variable`` -- (default: ``"L"``) the name of the parameter, or ``"z"``
    - ``start`` -- (default: 0) an integer
    - ``denominator`` -- (default: 1) the `d` for which the variable of the series is `q^{1/d}`
    - ``assumptions`` -- (default: none) sentences that say whose weights are taken to be linear

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, GaussianBinomial
        sage: n, L = polygens(QQ, "n, L")
        sage: F = FermionicSum(n^2, factors=[GaussianBinomial(L - n, n)], parameters=[L])
        sage: rec = F.recurrence(); rec
        F(L) = F(L-1) + q^(L-1)*F(L-2)  for L >= 2
        sage: rec.order(), rec.start(), rec.coefficients()
        (2, 0, [-q*x, -1, 1])
        sage: FermionicSum(n^2, z=n).recurrence()
        F(z) = F(q*z) + z*q*F(q^2*z)
    """

    def __init__(
        self, coefficients: Any, variable: str = "L", start: Any = 0, denominator: Any = 1, assumptions: Any = ()
    ) -> None:
        r"""
        Check the arguments.

        TESTS::

            sage: from sage_rsos import Recurrence
            sage: TestSuite(Recurrence([-1, -1, 1])).run()
        """
        ring = PolynomialRing(QQ, "q, x, z")
        self._coefficients = tuple(map(ring, sequence(coefficients, "the coefficients")))
        if not self._coefficients or not self._coefficients[-1]:
            raise ValueError(f"the last coefficient must not be 0, as it is in {show(coefficients)}")
        self._variable = PolynomialRing(ZZ, str(variable)).variable_name()
        self._start, self._denominator = integer(start, "the start", None), integer(denominator, "the denominator", 1)
        self._assumptions = tuple(map(str, sequence(assumptions, "the assumptions")))

    def arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments of the constructor.

        EXAMPLES::

            sage: from sage_rsos import Recurrence
            sage: Recurrence([-1, -1, 1]).arguments()["coefficients"]
            (-1, -1, 1)
        """
        return dict(
            coefficients=self._coefficients,
            variable=self._variable,
            start=self._start,
            denominator=self._denominator,
            **({"assumptions": self._assumptions} if self._assumptions else {}),
        )

    def order(self) -> Integer:
        r"""
        Return the order `r`: the equation relates `r + 1` successive values.

        EXAMPLES::

            sage: from sage_rsos import Recurrence
            sage: Recurrence([-1, -1, 1]).order()
            2
        """
        return Integer(len(self._coefficients) - 1)

    def start(self) -> Integer:
        r"""
        Return the `L` from which on `\sum_i c_i F(L + i) = 0`; for an equation in `z` it is 0.

        EXAMPLES::

            sage: from sage_rsos import Recurrence
            sage: rec = Recurrence([-1, -1, 1], start=1)
            sage: rec.start(), rec
            (1, F(L) = F(L-1) + F(L-2)  for L >= 3)
        """
        return Integer(self._start)

    def variable(self) -> str:
        r"""
        Return the name of the parameter, or ``"z"``.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]], z=[1]).recurrence().variable()
            'z'
        """
        return self._variable

    def denominator(self) -> Integer:
        r"""
        Return the `d` for which the ``q`` of :meth:`coefficients` stands for `q^{1/d}`.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: rec = FermionicSum([[1/2]], z=[1]).recurrence()
            sage: rec, rec.denominator(), rec.coefficients()
            (F(z) = (1 + z*q^(1/2))*F(q*z), 2, [-1, 0, q*x + 1])
        """
        return Integer(self._denominator)

    def coefficients(self) -> list[Any]:
        r"""
        Return the polynomials `c_0, \dots, c_r`, in ``q`` and a variable ``x`` that the printed equation does not have.

        OUTPUT: For a recurrence in `L`, ``x`` stands for `q^L`, and there may be a third variable ``z``. For an
        equation in `z`, ``x`` stands for `z` itself, so that both kinds have their coefficients in one ring.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]], z=[1]).recurrence().coefficients()
            [-1, 1, q*x]
        """
        size = 3 if any(c.degrees()[2] > 0 for c in self._coefficients) else 2
        whole = all(number in ZZ for c in self._coefficients for number in c.coefficients())
        ring = PolynomialRing(ZZ if whole else QQ, ["q", "x", "z"][:size])
        return [ring({tuple(powers)[:size]: number for powers, number in c.dict().items()}) for c in self._coefficients]

    def equation(self, use_latex: bool = False) -> str:
        r"""
        Return the equation alone, without its range.

        INPUT:

        - ``use_latex`` -- (default: ``False``) whether to write LaTeX; a long equation needs ``amsmath``

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]], z=[1]).recurrence().equation()
            'F(z) = F(q*z) + z*q*F(q^2*z)'
        """
        return self._written(use_latex, "")

    def _written(self, use_latex: bool, after: str) -> str:
        r"""
        Return the equation, and then the words ``after``.

        EXAMPLES::

            sage: from sage_rsos import Recurrence
            sage: Recurrence([-2, 1])._written(False, "always")
            'F(L) = 2*F(L-1) always'
        """
        tables = [{tuple(map(int, powers)): number for powers, number in c.dict().items()} for c in self._coefficients]
        if self._variable == "z":
            tables = [{(i, 0, j + k): number for (i, j, k), number in table.items()} for table in tables]
        return equation(tables, self._variable, self._denominator, use_latex, after)

    def _repr_(self) -> str:
        r"""
        Return the equation and its range.

        EXAMPLES::

            sage: from sage_rsos import Recurrence
            sage: Recurrence([-2, 1], "N", 3)
            F(N) = 2*F(N-1)  for N >= 4
        """
        if self._variable == "z":
            return self.equation()
        assumed = "".join(f"\nIt is assumed that {sentence}." for sentence in self._assumptions)
        return f"{self.equation()}  for {self._variable} >= {self._start + self.order()}{assumed}"

    def _latex_(self) -> str:
        r"""
        Return the equation and its range as LaTeX.

        EXAMPLES::

            sage: from sage_rsos import Recurrence
            sage: latex(Recurrence([-polygen(ZZ, "x"), 1]))
            F(L) = q^{L-1} F(L-1) \quad (L \geq 1)
        """
        condition = rf"\quad ({latex_variable_name(self._variable)} \geq {self._start + self.order()})"
        condition += r"\quad \text{(if the weights are linear)}" * bool(self._assumptions)
        return self._written(True, "" if self._variable == "z" else condition)

    def _repr_latex_(self) -> str:
        r"""
        Return the formula that a notebook shows.

        EXAMPLES::

            sage: from sage_rsos import Recurrence
            sage: print(Recurrence([-2, 1])._repr_latex_())
            $\displaystyle F(L) = 2 F(L-1) \quad (L \geq 1)$
        """
        return rf"$\displaystyle {self._latex_()}$"


def as_recurrence(claim: Claim, found: Conclusion) -> Recurrence:
    r"""
    Return the recurrence of a conclusion, in the variable of the series or in the least root of it that will do.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, GaussianBinomial
        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.checker.conclusions import conclusion
        sage: from sage_rsos.proofs.claims import Claim
        sage: from sage_rsos.proofs.examples import ABOUT_WORDS, FOR_WORDS
        sage: from sage_rsos.proofs.recurrence import as_recurrence
        sage: n, L = polygens(QQ, "n, L")
        sage: F = FermionicSum(n^2, factors=[GaussianBinomial(L - n, n)], parameters=[L])
        sage: as_recurrence(Claim([F], 0, None, Budget()), conclusion(ABOUT_WORDS, FOR_WORDS, Budget()))
        F(L) = (1 + q^L)*F(L-1)  for L >= 1
    """
    terms, scale, step = [c.dict() for c in found.recurrence], claim.statement.scale, claim.statement.z_step
    root = gcd(
        scale // claim.denominator, *(int(power) for table in terms for powers in table for power in tuple(powers)[:2])
    )
    ring = PolynomialRing(QQ, "q, x, z")
    if not step:
        polynomials = [ring({(i // root, j // root, k): c for (i, j, k), c in table.items()}) for table in terms]
        models = [side.checked_model() for side in claim.sides if isinstance(side, PathSet)]
        assumptions = sorted({sentence for model in models for sentence in model.assumptions()})
        return Recurrence(polynomials, claim.parameter or "L", found.start, scale // root, assumptions)
    # One step of the equation is step/root steps of the variable.
    polynomials = [ring.zero()] * ((len(terms) - 1) * step // root + 1)
    polynomials[:: step // root] = [ring({(i // root, k, 0): c for (i, _, k), c in table.items()}) for table in terms]
    return Recurrence(polynomials, "z", 0, scale // root)


def certified(statement: Statement, guess: bool, budget: Budget, check: Callable[[Any], Any], root: int = 1) -> Any:
    r"""
    Return ``check`` of a certificate. If the checker refuses one that holds a guess, search again with none.

    EXAMPLES::

        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.examples import ABOUT_WORDS
        sage: from sage_rsos.proofs.recurrence import certified
        sage: certified(ABOUT_WORDS, True, Budget(), len)
        5
    """
    if guess:
        with suppress(CertificateError):
            return check(find_certificate(statement, True, budget, root))
    try:
        return check(find_certificate(statement, False, budget, root))
    except CertificateError as error:
        raise UndecidedError(f"the checker refused what the search found: {error}") from None


@defers_interrupts
def recurrence_of(subject: Any, budget: Any = 60, progress: bool = False, start: Any = 0) -> Recurrence:
    r"""
    Return a recurrence of a sum or of a set of paths, once the checker has accepted its certificate.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.recurrence import recurrence_of
        sage: recurrence_of(FermionicSum([[1]], [1], z=[1]))
        F(z) = F(q*z) + z*q^2*F(q^2*z)
    """
    allowance = Budget(budget, progress)
    with proving(allowance):
        claim = Claim([subject], start, None, allowance)
        if not claim.parameter and not claim.has_z:
            raise ValueError(f"a recurrence needs a parameter or z, and there is none in {show(subject)}")
        claim.compare_with_expansions(allowance)
        root, guess = claim.statement.scale // claim.denominator, claim.finite and bool(claim.parameter)
        check = partial(conclusion, claim.statement, budget=allowance)
        return as_recurrence(claim, certified(claim.statement, guess, allowance, check, root))
