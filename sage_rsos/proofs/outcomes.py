r"""
Proofs and refutations
"""

from __future__ import annotations

import re
import textwrap
from functools import cached_property
from itertools import chain, repeat
from typing import Any

from sage.misc.latex import latex_variable_name
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_rsos.lattice.path_set import PathSet
from sage_rsos.proofs.budget import Budget, CertificateError, UndecidedError, proving
from sage_rsos.proofs.checker.conclusions import conclusion, first_difference
from sage_rsos.proofs.checker.values import value
from sage_rsos.proofs.claims import Claim, as_sides, least_power, tabulated
from sage_rsos.proofs.equations import linear_text
from sage_rsos.proofs.infinite_claims import is_for_products, verified
from sage_rsos.proofs.infinite_wording import passages
from sage_rsos.proofs.recurrence import Recurrence, as_recurrence
from sage_rsos.proofs.translation import VERSION
from sage_rsos.proofs.wording import escaped, first_difference_text, identity_text
from sage_rsos.storage import StoredValue
from sage_rsos.typesetting.formulas import script
from sage_rsos.typesetting.lines import aligned
from sage_rsos.util.arguments import integer, rational, show


class SidesDifferError(ValueError):
    r"""
    Raised with the least counterexample: a value of the parameter, or a power of `z` or of `q`.

    EXAMPLES::

        sage: from sage_rsos.proofs.outcomes import SidesDifferError
        sage: raise SidesDifferError("L", 5)
        Traceback (most recent call last):
        ...
        sage_rsos.proofs.outcomes.SidesDifferError: the two sides differ, first at L = 5
    """

    def __init__(self, variable: str, place: Any) -> None:
        r"""
        Keep the counterexample.

        TESTS::

            sage: from sage_rsos.proofs.outcomes import SidesDifferError
            sage: SidesDifferError("L", 5).place
            5
        """
        where = f"the power {place} of {variable}" if variable in ("q", "z") else f"{variable} = {place}"
        super().__init__(f"the two sides differ, first at {where}")
        self.variable, self.place = variable, place


class Proof(StoredValue):
    r"""
    A proof that two sides are equal, as :func:`~sage_rsos.prove` returns it. It is true as a condition.

    The constructor runs the checker and raises an error unless that accepts the certificate. So a proof
    is checked again whenever it is loaded.

    INPUT:

    - ``left``, ``right``, ``start``, ``length``, ``z`` -- the identity, with the defaults of :func:`~sage_rsos.prove`
    - ``certificate`` -- (optional) the relations that lead to the recurrence, or the moves that lead to products,
      as nested tuples
    - ``cases`` -- (optional) proofs of the first values in order, if those are infinite sums, or of the Bailey pairs
    - ``version`` -- (default: 1) the version of the plain data that the certificate refers to
    - ``budget`` -- (default: ``oo``) the seconds of processor time that the check may take

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, GaussianBinomial, Pochhammer, prove
        sage: n, L = polygens(QQ, "n, L")
        sage: left = FermionicSum(n*(n + 1)/2, factors=[GaussianBinomial(L, n)], parameters=[L])
        sage: right = FermionicSum(0*L, factors=[Pochhammer(L, sign=-1, power=1)], parameters=[L])
        sage: proof = prove(left, right)
        sage: proof
        Proved. The two sides agree for every L >= 0. Both satisfy
            F(L) = (1 + q^L)*F(L-1)
        for L >= 1, and they agree at L = 0.
        sage: loads(dumps(proof)) == proof
        True
    """

    def __init__(
        self,
        left: Any,
        right: Any,
        start: Any = 0,
        length: Any = None,
        certificate: Any = None,
        cases: Any = (),
        version: Any = VERSION,
        *,
        budget: Any = Infinity,
        z: Any = None,
    ) -> None:
        r"""
        Read the identity, and run the checker.

        TESTS::

            sage: from sage_rsos import FermionicSum, GaussianBinomial, Pochhammer, Proof, prove
            sage: n, L = polygens(QQ, "n, L")
            sage: left = FermionicSum(n*(n + 1)/2, factors=[GaussianBinomial(L, n)], parameters=[L])
            sage: right = FermionicSum(0*L, factors=[Pochhammer(L, sign=-1, power=1)], parameters=[L])
            sage: proof = prove(left, right)
            sage: Proof(**{**proof.arguments(), "right": 2 * right})
            Traceback (most recent call last):
            ...
            sage_rsos.proofs.outcomes.SidesDifferError: the two sides differ, first at L = 0
        """
        if version != VERSION:
            raise CertificateError(f"the certificate has the version {show(version)}, and not {VERSION}")
        budget = budget if isinstance(budget, Budget) else Budget(budget)
        with proving(budget):
            self._sides, self._length, self._start = tuple(as_sides([left, right])), length, 0
            self._certificate, self._cases = certificate, tuple(cases)
            self._variable: str | None = None
            self._recurrence: Recurrence | None = None
            self._checked, self._of_difference = list[int](), False
            self._products: Any = None
            self._statistic = tabulated(self._sides, z)
            if is_for_products(certificate) and start == 0 and length is None:
                # A proof that starts later, or any other object, stands for no identity.
                proved = [case.sides() if type(case) is Proof and case._start == 0 else () for case in self._cases]  # noqa: SLF001
                self._products = _, verdicts = verified(self._sides, certificate, proved, budget)
                if not verdicts[-1].is_zero:
                    raise SidesDifferError("q", verdicts[-1].lowest)
            else:
                self._verify(Claim(self._sides, start, length, budget, self._statistic), budget)

    def _verify(self, claim: Claim, budget: Budget) -> None:
        r"""
        Check the certificate, and compare the values that its recurrence leaves free.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, Proof
            sage: Proof(FermionicSum([], 0, 2), FermionicSum([], 0, 3))  # indirect doctest
            Traceback (most recent call last):
            ...
            sage_rsos.proofs.outcomes.SidesDifferError: the two sides differ, first at the power 2 of q
        """
        self._start, self._variable = (
            claim.start,
            claim.parameter or ("z" if claim.has_z and not claim.finite else None),
        )
        (first, second), statement = claim.statement.sides, claim.to_prove()
        if claim.finite and not claim.parameter:
            if difference := value(first, 0, budget) - value(second, 0, budget):
                if claim.has_z:
                    raise SidesDifferError("z", ZZ(least_power(difference, 2)))
                raise SidesDifferError("q", ZZ(least_power(difference, 0)) / statement.scale)
            return
        found = conclusion(statement, self._certificate, budget)
        self._recurrence, self._of_difference = as_recurrence(claim, found), len(statement.sides) == 1
        if found.free is None or (not self._variable and len(found.recurrence) > 1):
            raise UndecidedError("the two sides are infinite sums, and no equation that was found determines them")
        self._in_z, self._path_length = "t" not in claim.senses, claim.length
        self._checked = found.free if self._variable else []
        if needed := claim.cases(self._checked):
            self._checked = list(needed)
            # Both sides are sums here, so at one value they have no parameter, and a proof of them is of that value.
            for (L, sides), case in zip(needed.items(), chain(self._cases, repeat(None))):
                if type(case) is not Proof or list(case.sides()) != sides:
                    raise CertificateError(f"the case {self._variable} = {L} needs a proof of its own")
        elif (place := first_difference(claim.statement, self._checked, budget)) is not None:
            raise SidesDifferError(str(self._variable), place)

    def arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments of the constructor.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, GaussianBinomial, Pochhammer, prove
            sage: n, L = polygens(QQ, "n, L")
            sage: left = FermionicSum(n*(n + 1)/2, factors=[GaussianBinomial(L, n)], parameters=[L])
            sage: right = FermionicSum(0*L, factors=[Pochhammer(L, sign=-1, power=1)], parameters=[L])
            sage: proof = prove(left, right)
            sage: sorted(proof.arguments())
            ['cases', 'certificate', 'left', 'length', 'right', 'start', 'version']
        """
        left, right = self._sides
        return dict(
            left=left,
            right=right,
            start=self._start,
            length=self._length,
            certificate=self._certificate,
            cases=self._cases,
            version=VERSION,
            **({} if self._statistic is None else {"z": dict(self._statistic)}),
        )

    def __bool__(self) -> bool:
        r"""
        Return ``True``.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, GaussianBinomial, Pochhammer, prove
            sage: n, L = polygens(QQ, "n, L")
            sage: left = FermionicSum(n*(n + 1)/2, factors=[GaussianBinomial(L, n)], parameters=[L])
            sage: right = FermionicSum(0*L, factors=[Pochhammer(L, sign=-1, power=1)], parameters=[L])
            sage: proof = prove(left, right)
            sage: bool(proof)
            True
        """
        return True

    def sides(self) -> tuple[Any, ...]:
        r"""
        Return the two sides.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, GaussianBinomial, Pochhammer, prove
            sage: n, L = polygens(QQ, "n, L")
            sage: left = FermionicSum(n*(n + 1)/2, factors=[GaussianBinomial(L, n)], parameters=[L])
            sage: right = FermionicSum(0*L, factors=[Pochhammer(L, sign=-1, power=1)], parameters=[L])
            sage: proof = prove(left, right)
            sage: proof.sides() == (left, right)
            True
        """
        return self._sides

    def recurrence(self) -> Recurrence | None:
        r"""
        Return the recurrence that both sides satisfy, or their difference if the proof says so.

        OUTPUT: a :class:`~sage_rsos.Recurrence`, or ``None`` if the proof needs none. It may be in a root of
        the series' variable.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, GaussianBinomial, Pochhammer, prove
            sage: n, L = polygens(QQ, "n, L")
            sage: left = FermionicSum(n*(n + 1)/2, factors=[GaussianBinomial(L, n)], parameters=[L])
            sage: right = FermionicSum(0*L, factors=[Pochhammer(L, sign=-1, power=1)], parameters=[L])
            sage: proof = prove(left, right)
            sage: proof.recurrence()
            F(L) = (1 + q^L)*F(L-1)  for L >= 1
        """
        return self._recurrence if self._variable else None

    def checked_values(self) -> list[Integer]:
        r"""
        Return the values of the parameter, or the powers of `z`, at which the sides were compared.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, GaussianBinomial, Pochhammer, prove
            sage: n, L = polygens(QQ, "n, L")
            sage: left = FermionicSum(n*(n + 1)/2, factors=[GaussianBinomial(L, n)], parameters=[L])
            sage: right = FermionicSum(0*L, factors=[Pochhammer(L, sign=-1, power=1)], parameters=[L])
            sage: proof = prove(left, right)
            sage: proof.checked_values()
            [0]
        """
        return [Integer(place) for place in self._checked]

    def cases(self) -> list[Proof]:
        r"""
        Return the proofs of the :meth:`checked_values` if the sides are infinite sums there, and else an empty list.

        For an identity in `q` alone, they are the proofs of its Bailey pairs.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, GaussianBinomial, Pochhammer, prove
            sage: n, L = polygens(QQ, "n, L")
            sage: left = FermionicSum(0*n, z=n, factors=[GaussianBinomial(L + n, n)], parameters=[L])
            sage: right = FermionicSum(0*L, factors=[Pochhammer(L + 1, start=0, z=1)], parameters=[L])
            sage: prove(left, right).cases()[0].recurrence()
            (1 - z)*F(z) = (1 - z*q)*F(q*z)
        """
        return list(self._cases)

    def check(self) -> bool:
        r"""
        Run the checker again, and return ``True``; it raises an error if it does not accept the proof.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, GaussianBinomial, Pochhammer, prove
            sage: n, L = polygens(QQ, "n, L")
            sage: left = FermionicSum(n*(n + 1)/2, factors=[GaussianBinomial(L, n)], parameters=[L])
            sage: right = FermionicSum(0*L, factors=[Pochhammer(L, sign=-1, power=1)], parameters=[L])
            sage: proof = prove(left, right)
            sage: proof.check()
            True
        """
        return all(case.check() for case in self._cases) and bool(Proof(**self.arguments()))

    def _argument(self, use_latex: bool) -> tuple[str, str, str]:
        r"""
        Return the words before the equation, the equation, and the words after it.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, GaussianBinomial, Pochhammer, prove
            sage: n, L = polygens(QQ, "n, L")
            sage: left = FermionicSum(n*(n + 1)/2, factors=[GaussianBinomial(L, n)], parameters=[L])
            sage: right = FermionicSum(0*L, factors=[Pochhammer(L, sign=-1, power=1)], parameters=[L])
            sage: proof = prove(left, right)
            sage: proof._argument(True)[2]
            'for $L \\geq 1$, and they agree at $L = 0$.'
        """

        def math(text: str) -> str:
            return f"${text}$".replace(">=", r"\geq").replace("...", r"\dots") if use_latex else text

        name = latex_variable_name(str(self._variable)) if use_latex else self._variable
        if self._recurrence is None:
            return "The two sides are finite sums, and add up to the same rational function.", "", ""
        rec, places = self._recurrence, self._checked
        if self._of_difference and not places and not rec.order():
            which = f" for every {math(f'{name} >= {self._start}')}" if self._variable not in (None, "z") else ""
            return f"The difference of the two sides is 0{which}, by the recurrences of their factors.", "", ""
        satisfy = "Their difference satisfies" if self._of_difference else "Both satisfy"
        if self._variable == "z":
            opening, closing = f"The two sides agree as series in {math('z')}. {satisfy}", ""
            if places:
                powers = ", ".join(math(f"z^{{{k}}}" if use_latex else f"z^{k}") for k in places)
                closing = (
                    f"This fixes each coefficient from the lower ones, except at {powers}, where the two sides agree."
                )
            elif rec.order():
                closing = f"No series in {math('z')} but 0 does that."
            return opening, rec.equation(use_latex), closing
        closing = f"for {math(f'{name} >= {rec.start() + rec.order()}')}"
        if places:
            shown = [*places[:2], "...", places[-1]] if len(places) > 5 else places
            closing += f", and they agree at {math(f'{name} = ' + ', '.join(map(str, shown)))}"
            closing += ", as shown below" if self._cases else ""
        closing += "."
        if rec.coefficients()[-1].number_of_terms() > 1:
            closing += f" The factor on the left is not 0 for {math(f'{name} >= {self._start + len(places)}')}."
        opening = f"The two sides agree for every {math(f'{name} >= {self._start}')}"
        if self._in_z:
            opening += f", as series in {math('z')}"
        if self._path_length != (1, 0):
            length = linear_text(
                QQ(self._path_length[0]), str(name), QQ(self._path_length[1]), " " if use_latex else "*"
            )
            opening += f", with paths of length {math(length)}"
        if self._statistic is not None:
            opening += f", where {math('z')} counts the statistic"
        for paths in (side for side in self._sides if isinstance(side, PathSet)):
            for assumption in paths.checked_model().assumptions():
                closing += f" It is assumed that {escaped(assumption) if use_latex else assumption}."
        return f"{opening}. {satisfy}", rec.equation(use_latex), closing

    def _with_cases(self, use_latex: bool) -> list[tuple[str, str, str]]:
        r"""
        Return :meth:`_argument`, and then that of each case.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, prove
            sage: len(prove(FermionicSum([]), 1)._with_cases(False))
            1
        """
        if self._products:
            pairs = [case._argument(use_latex) for case in self._cases]  # noqa: SLF001
            return passages(self._sides, self._products[0], self._products[1], pairs, use_latex)
        found = [self._argument(use_latex)]
        for L, case in zip(self._checked, self._cases):
            (opening, *rest), *later = case._with_cases(use_latex)  # noqa: SLF001
            where = f"${latex_variable_name(str(self._variable))} = {L}$" if use_latex else f"{self._variable} = {L}"
            found += [(f"At {where}: {opening[0].lower()}{opening[1:]}", rest[0], rest[1]), *later]
        return found

    def _repr_(self) -> str:
        r"""
        Return the argument as text.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, GaussianBinomial, prove
            sage: prove(FermionicSum([], factors=[GaussianBinomial(2, 1)]), 1 + polygen(ZZ, "q"))
            Proved. The two sides are finite sums, and add up to the same rational function.
        """
        lines: list[str] = []
        for opening, equation, closing in self._with_cases(False):
            lines += textwrap.wrap(opening if lines else f"Proved. {opening}", 100)
            for side in equation.split("\n"):
                lines += textwrap.wrap(
                    side, 100, initial_indent=" " * 4, subsequent_indent=" " * 8, break_on_hyphens=False
                )
            lines += textwrap.wrap(closing, 100)
        return "\n".join(lines)

    def paragraph(self) -> str:
        r"""
        Return the identity and its proof as LaTeX, to paste into a paper. It needs ``amsmath`` and ``amssymb``.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, GaussianBinomial, Pochhammer, prove
            sage: n, L = polygens(QQ, "n, L")
            sage: left = FermionicSum(n*(n + 1)/2, factors=[GaussianBinomial(L, n)], parameters=[L])
            sage: right = FermionicSum(0*L, factors=[Pochhammer(L, sign=-1, power=1)], parameters=[L])
            sage: proof = prove(left, right)
            sage: print(proof.paragraph())
            We show that, for every $L \geq 0$,
            \[ \sum_{n \geq 0} q^{n(n + 1)/2} \begin{bmatrix} L \\ n \end{bmatrix}_{q} \]
            equals
            \[ (-q; q)_{L}. \]
            A computation, checked in exact arithmetic, shows that both sides satisfy
            \[ F(L) = (1 + q^{L}) F(L-1) \]
            for $L \geq 1$, and they agree at $L = 0$.
        """
        parameter = None if self._variable == "z" else self._variable
        parts = (
            []
            if self._products
            else [identity_text(self._sides, parameter, self._start, self._length, self._statistic)]
        )
        for opening, equation, closing in self._with_cases(True):
            opening = f"\n{opening}" if opening.startswith("At ") else opening  # a case is a paragraph
            if equation and not equation.endswith((".", r". \end{aligned}")) and closing[:1].isupper():
                equation += "."
            if len(parts) == 1 and not self._products:  # the claim has just been made
                opening = re.sub(
                    r"^The two sides agree( for every \$[^$]*\$)?(, with [^.]*|, where [^.]*)?\. Both",
                    "Both sides",
                    opening,
                )
                opening = opening.replace(
                    "Both sides satisfy", "A computation, checked in exact arithmetic, shows that both sides satisfy"
                )
            parts.append(f"{opening}\n\\[ {equation} \\]\n{closing}".rstrip() if equation else opening)
        return "\n".join(parts)

    def _latex_(self) -> str:
        r"""
        Return the argument as LaTeX for a displayed formula.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, GaussianBinomial, Pochhammer, prove
            sage: n, L = polygens(QQ, "n, L")
            sage: left = FermionicSum(n*(n + 1)/2, factors=[GaussianBinomial(L, n)], parameters=[L])
            sage: right = FermionicSum(0*L, factors=[Pochhammer(L, sign=-1, power=1)], parameters=[L])
            sage: proof = prove(left, right)
            sage: latex(proof)
            \begin{aligned} & \text{The two sides agree for every $L \geq 0$.} \\ & \text{Both satisfy} \\ &
            F(L) = (1 + q^{L}) F(L-1) \\ & \text{for $L \geq 1$,} \\ & \text{and they agree at $L = 0$.}
            \end{aligned}
        """
        rows = []
        for opening, equation, closing in self._with_cases(True):
            # A row for each sentence or clause.
            before, after = (re.split(r"(?<=\.) |(?<=,) (?=[a-y])|(?<=:) ", text) for text in (opening, closing))
            rows += [rf"\text{{{part}}}" for part in before if part]
            rows += [equation] if equation else []
            rows += [rf"\text{{{part}}}" for part in after if part]
        return aligned(rows)

    def _repr_latex_(self) -> str:
        r"""
        Return the paragraph that a notebook shows.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, GaussianBinomial, Pochhammer, prove
            sage: n, L = polygens(QQ, "n, L")
            sage: left = FermionicSum(n*(n + 1)/2, factors=[GaussianBinomial(L, n)], parameters=[L])
            sage: right = FermionicSum(0*L, factors=[Pochhammer(L, sign=-1, power=1)], parameters=[L])
            sage: proof = prove(left, right)
            sage: proof._repr_latex_().count("$$")
            6
        """
        return self.paragraph().replace(r"\[", "$$").replace(r"\]", "$$")


class Refutation(StoredValue):
    r"""
    The least counterexample to an identity, as :func:`~sage_rsos.prove` returns it. It is false as a condition.

    The constructor checks nothing; to check a saved one, expand its sides at the counterexample.

    INPUT:

    - ``left``, ``right`` -- the two sides
    - ``variable`` -- the name of the parameter, or ``"z"`` or ``"q"``
    - ``counterexample`` -- the value of that parameter, or the power of `z` or of `q`
    - ``start``, ``length``, ``z`` -- the rest of the identity, with the defaults of :func:`~sage_rsos.prove`

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, GaussianBinomial, prove
        sage: n, L = polygens(QQ, "n, L")
        sage: F = FermionicSum(n^2, factors=[GaussianBinomial(L - n, n)], parameters=[L])
        sage: prove(F, F.replace(inequalities=[3 - n]))
        Refuted. The two sides first differ at L = 8.
        There the coefficient of q^16 is 1 on the left and 0 on the right.
    """

    def __init__(
        self,
        left: Any,
        right: Any,
        variable: str,
        counterexample: Any,
        start: Any = 0,
        length: Any = None,
        *,
        z: Any = None,
    ) -> None:
        r"""
        Keep the counterexample.

        TESTS::

            sage: from sage_rsos import FermionicSum, Refutation
            sage: TestSuite(Refutation(FermionicSum([]), FermionicSum([], 0, 5), "q", 0)).run()
        """
        self._sides, self._start, self._length = (left, right), integer(start, "the start", None), length
        self._statistic = tabulated(self._sides, z)
        place = rational(counterexample, "the counterexample")
        self._variable, self._place = str(variable), ZZ(place) if place in ZZ else place

    def arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments of the constructor.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, Refutation
            sage: Refutation(FermionicSum([]), FermionicSum([], 0, 5), "q", 0).arguments()["variable"]
            'q'
        """
        (left, right), found = self._sides, dict(variable=self._variable, counterexample=self._place)
        statistic = {} if self._statistic is None else {"z": dict(self._statistic)}
        return dict(left=left, right=right, **found, start=self._start, length=self._length, **statistic)

    def sides(self) -> tuple[Any, ...]:
        r"""
        Return the two sides.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, prove
            sage: prove(FermionicSum([[1]]), 1).sides()[0]
            Sum over n >= 0 of q^(n^2) / (q)_n
        """
        return self._sides

    def __bool__(self) -> bool:
        r"""
        Return ``False``.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, Refutation
            sage: bool(Refutation(FermionicSum([]), FermionicSum([], 0, 5), "q", 0))
            False
        """
        return False

    def counterexample(self) -> Any:
        r"""
        Return the least value of the parameter at which the sides differ.

        With no parameter it is the least power of `z` whose coefficients differ. If there is no `z`, or a power
        of `z` has infinitely many terms, it is the least such power of `q`. :meth:`variable` says which.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, prove
            sage: prove(FermionicSum([[1]], z=[1]), FermionicSum([[1]], [1], z=[1])).counterexample()
            1
        """
        return self._place

    def variable(self) -> str:
        r"""
        Return the name of the parameter, or ``"z"`` or ``"q"``.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, prove
            sage: prove(FermionicSum([[1]]), FermionicSum([[1]], [1])).variable()
            'q'
        """
        return self._variable

    def _repr_(self) -> str:
        r"""
        Return where the sides first differ, and how if that is quick to find.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, Refutation
            sage: Refutation(FermionicSum([], 0, 3/2), FermionicSum([], 0, 2), "q", 3/2)
            Refuted. The two sides first differ in the coefficient of q^(3/2).
            It is 1 on the left and 0 on the right.
        """
        if self._variable in ("q", "z"):
            exponent = self._place if self._place in ZZ else script(self._place)
            where = f"in the coefficient of {self._variable}^{exponent}"
        else:
            where = f"at {self._variable} = {self._place}"
        lines = [line for sentence in self._details for line in textwrap.wrap(sentence, 100, break_on_hyphens=False)]
        return "\n".join([f"Refuted. The two sides first differ {where}.", *lines])

    @cached_property
    def _details(self) -> list[str]:
        r"""
        Sentences on the first term in which the sides differ, and on the paths.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, prove
            sage: prove(FermionicSum([[1]]), 1)._details
            ['It is 1 on the left and 0 on the right.']
        """
        return first_difference_text(
            self._sides, self._variable, self._place, self._start, self._length, self._statistic
        )
