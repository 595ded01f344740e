r"""
From sums to products

A case is a product that is not summed, times *blocks*: sums in variables of their own. Each block is rewritten as
other cases, until only products are left. Finite sums and theta series need no advice. For any other block a
certificate has a *move*:

- ``("sum", x)``: sum over the variable number ``x`` by Euler's series or the `q`-binomial theorem;
- ``("pairs", size, pairs)``: use a Bailey pair for each parity of the ``size``;
- ``("from", k)``: let a sum in one variable start at ``k``, and take away the terms that this adds;
- ``("keep",)``: leave the block as it is, since it cancels.

The moves are listed in the order in which their blocks first arise, so a change to that order needs a new ``TAG``.
Before them may stand an *opening*, which is for the whole identity: ``("join",)`` joins sums in twos where it can, and
``("negate",)`` replaces `q` by `-q`.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from itertools import permutations
from typing import Any, NamedTuple

from sage.rings.integer_ring import ZZ

from sage_rsos.proofs.budget import Budget, CertificateError, UndecidedError
from sage_rsos.proofs.checker.infinite.bailey import Pair, by_parity, finite_identity, theta_side
from sage_rsos.proofs.checker.infinite.products import Product, as_product, product_of
from sage_rsos.proofs.checker.infinite.summands import ONE, constant, is_empty, tidied
from sage_rsos.proofs.checker.infinite.summations import joined, started_at, summed_over, term_by_term, with_low_starts
from sage_rsos.proofs.checker.infinite.thetas import by_triple_product, diagonalized, multiplied_out
from sage_rsos.proofs.checker.infinite.valence import Verdict, verdict
from sage_rsos.sums.expand.evaluation import blocks_of, check_value
from sage_rsos.sums.formula import Formula, Symbol, all_forms_of, selected
from sage_rsos.sums.normal_form import normal_form
from sage_rsos.sums.provisos import check_proviso

#: The first entry of a certificate of this kind; the second is the tuple of its moves.
TAG = "products"
#: The rewritings that need no advice, in the order in which they are tried.
_RULES = {
    "finite": term_by_term,
    "starts": with_low_starts,
    "polynomial": multiplied_out,
    "lattice": diagonalized,
    "theta": by_triple_product,
}


class Step(NamedTuple):
    r"""
    The statement that a ``case`` is the sum of the cases in ``result``, by the rule or the move that is its ``reason``.

    For a Bailey ``pair``, it holds if the two ``sides``, which are lists of cases, are equal for all `L \ge 0`.
    For ``"sum"``, the ``variable`` is named. For ``"negate"``, the ``sides`` are those of the new identity.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.infinite.summands import ONE
        sage: from sage_rsos.proofs.checker.infinite.reduction import Step
        sage: Step("finite", ONE, [ONE]).sides is None
        True
    """

    reason: str
    case: Formula
    result: list[Formula]
    pair: Pair | None = None
    sides: Any = None
    variable: str = ""


@contextmanager
def _within_reach() -> Iterator[None]:
    r"""
    Leave the identity undecided if a sum in its proof is not known to have a value, or is past a limit.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.infinite.reduction import _within_reach
        sage: with _within_reach():
        ....:     raise ValueError("too long")
        Traceback (most recent call last):
        ...
        sage_rsos.proofs.budget.UndecidedError: the sums are not known to converge, or are past a limit: too long
    """
    try:
        yield
    except CertificateError:
        raise
    except ValueError as error:
        raise UndecidedError(f"the sums are not known to converge, or are past a limit: {error}") from None


def check_values(cases: Sequence[Formula], budget: Budget) -> None:
    r"""
    Raise an error unless each case converges and never divides by zero, also if its coefficient is 0.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.checker.infinite.reduction import check_values
        sage: check_values((0 * FermionicSum([[-1]])).formulas(), Budget())
        Traceback (most recent call last):
        ...
        sage_rsos.proofs.budget.UndecidedError: the sums are not known to converge, or are past a limit: terms that ...
    """
    for case in cases:
        budget.check("checking that the sums converge")
        with _within_reach():
            (check_value if case.coefficient else check_proviso)(case)


def separated(case: Formula, budget: Budget) -> tuple[Product, list[Formula]]:
    r"""
    Return the part of a case that is not summed, and its blocks.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.checker.infinite.reduction import separated
        sage: from sage_rsos.proofs.infinite_claims import as_sum
        sage: m, n = polygens(QQ, "m, n")
        sage: product, blocks = separated(FermionicSum(m^2 + n + 3).formula(), Budget())
        sage: product.power, [as_sum([block]) for block in blocks]
        (3, [Sum over m >= 0 of q^(m^2) / (q)_m, Sum over n >= 0 of q^n / (q)_n])
    """
    if not case.summed:
        return as_product(case, budget), []
    # A fraction in the sign stays with the variables, with which it must add up to an integer.
    sign = case.sign[0] if case.sign[0] in ZZ else 0
    outer = case._replace(sign=constant(sign, case))
    inner = case._replace(
        sign=(case.sign[0] - sign, *case.sign[1:]),
        exponent=((0, *case.exponent[0][1:]), *case.exponent[1:]),
        coefficient=1,
        denominator=ONE.denominator,
        defaults=ONE.defaults,
    )
    forms: dict[str, Any] = dict(factors=all_forms_of, congruences=lambda congruence: congruence[:1])
    fixed, varying = dict[str, Any](), dict[str, Any]()
    for field in ("factors", "congruences", "equations", "inequalities", "multipliers"):
        fixed[field] = varying[field] = ()
        for item in getattr(case, field):
            rows = forms[field](item) if field in forms else [item]
            (varying if any(any(row[1:]) for row in rows) else fixed)[field] += (item,)
    return as_product(selected(outer._replace(**fixed), []), budget), blocks_of(inner._replace(**varying))


def plain_step(block: Formula, budget: Budget) -> Step | None:
    r"""
    Return a step for a block that needs no advice, or ``None``; raise an error unless the block has a value.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.checker.infinite.reduction import plain_step
        sage: plain_step(FermionicSum([[1]], bilateral=True).formula(), Budget()).reason
        'theta'
    """
    with _within_reach():
        check_value(block)
        if is_empty(block):
            return Step("empty", block, [])
        if (tidy := tidied(block)) != block:
            return Step("tidy", block, [tidy])
        for reason, rule in _RULES.items():
            if (result := rule(block, budget)) is not None:
                return Step(reason, block, result)
    return None


def steps_of(block: Formula, move: Any, budget: Budget) -> list[Step]:
    r"""
    Return the steps of a move other than ``"keep"``, for a block that has no plain step. Their cases add up to it.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.checker.infinite.reduction import steps_of
        sage: steps_of(FermionicSum([[1]]).formula(), ("sum", 1), Budget())
        Traceback (most recent call last):
        ...
        sage_rsos.proofs.budget.CertificateError: the certificate has a move that does not apply
    """
    shape = (move[0], len(move)) if isinstance(move, tuple) and move else None
    with _within_reach():
        if shape == ("sum", 2) and move[1] in block.summed:
            x = block.summed[block.summed.index(move[1])]
            if (result := summed_over(block, x)) is not None:
                return [Step("sum", block, result, variable=block.names[x - 1])]
        elif shape == ("from", 2) and type(move[1]) is int:
            if (result := started_at(block, move[1])) is not None:
                check_values(result, budget)
                return [Step("from", block, result)]
        elif shape == ("pairs", 3):
            return [
                Step("pairs", part, theta_side(pair), pair, finite_identity(part, pair))
                for part, pair in by_parity(block, move[1], move[2], budget)
            ]
    raise CertificateError("the certificate has a move that does not apply")


def with_sums_joined(cases: Sequence[Formula], budget: Budget) -> tuple[list[Formula], list[Step]]:
    r"""
    Return cases with the same sum, in which two are one where they can be, and the steps that split those again.

    Theta series are left apart, as each is a product by itself.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.checker.infinite.reduction import with_sums_joined
        sage: cases = (FermionicSum([[1]]) + FermionicSum([[1]], [1]) + 1).formulas()
        sage: [len(found) for found in with_sums_joined(cases, Budget())]
        [2, 1]
    """
    single, steps = dict(enumerate(cases)), []
    for i, j in permutations(range(len(cases)), 2):
        budget.check("joining the sums")
        is_theta = all(isinstance(f, Symbol) and f.length is None for f in cases[i].factors)
        if not is_theta and i in single and j in single and (both := joined(cases[i], cases[j])) is not None:
            steps.append(Step("join", both, [single.pop(i), single.pop(j)]))
    return [*(step.case for step in steps), *single.values()], steps


class Reduction:
    r"""
    Some ``cases`` as a sum of ``products``, by ``steps``; ``advice`` is a function that returns the move for a block.

    The result holds only if the two sides of each step with a Bailey pair are equal, which the caller must prove.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.checker.infinite.reduction import Reduction
        sage: Reduction(FermionicSum([[0]], [1]).formulas(), lambda block: ("sum", 1), Budget()).products
        [Product(coefficient=1, power=0, finite=(), infinite=((1, 1, -1),), kept=())]
    """

    def __init__(self, cases: Sequence[Formula], advice: Callable[[Formula], Any], budget: Budget) -> None:
        r"""
        Rewrite the cases.

        TESTS::

            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.checker.infinite.reduction import Reduction
            sage: Reduction([], None, Budget()).steps
            []
        """
        self._advice, self._budget = advice, budget
        self.products: list[Product] = []
        self.steps: list[Step] = []
        self.moves: dict[Formula, Any] = {}
        #: The blocks that are left as they are, by their keys.
        self.kept: dict[Any, Formula] = {}
        rewritten: dict[Formula, list[tuple[Product, list[Formula]]]] = {}
        check_values(cases, budget)
        # Each block comes with those that it was rewritten from, so that moves which go in a circle are seen.
        parts = [separated(case, budget) for case in reversed(cases) if case.coefficient]
        stack = [(product, [(block, frozenset[Formula]()) for block in blocks]) for product, blocks in parts]
        while stack:
            budget.check("rewriting the sums")
            product, blocks = stack.pop()
            if product.coefficient and not blocks:
                self.products.append(product)
            elif product.coefficient:
                (first, earlier), *rest = blocks
                if first in earlier:
                    raise CertificateError("the moves lead from a sum back to itself")
                if first not in rewritten:
                    rewritten[first] = self._rewritten(first)
                for more, new in reversed(rewritten[first]):
                    stack.append((product_of([product, more]), [(block, earlier | {first}) for block in new] + rest))

    def _rewritten(self, block: Formula) -> list[tuple[Product, list[Formula]]]:
        r"""
        Return a block after one plain step or one move, as a sum of products times blocks.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.checker.infinite.reduction import Reduction
            sage: cases = FermionicSum([[1]]).formulas()
            sage: len(Reduction(cases, lambda block: ("keep",), Budget()).kept)  # indirect doctest
            1
        """
        if step := plain_step(block, self._budget):
            steps = [step]
        else:
            self.moves[block] = move = self._advice(block)
            if move == ("keep",):
                key = frozenset(normal_form(block).items())
                self.kept[key] = block
                return [(Product(kept=(key,)), [])]
            steps = steps_of(block, move, self._budget)
        self.steps += steps
        return [separated(case, self._budget) for step in steps for case in step.result]

    def verdicts(self) -> list[tuple[list[Formula], Verdict]]:
        r"""
        Return each product of kept sums with the verdict on its coefficient; the last is the empty product.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.checker.infinite.reduction import Reduction
            sage: reduction = Reduction(FermionicSum([[3]]).formulas(), lambda block: ("keep",), Budget())
            sage: [(len(kept), verdict.is_zero) for kept, verdict in reduction.verdicts()]
            [(1, False), (0, True)]
        """
        groups = defaultdict(list)
        for product in self.products:
            groups[frozenset(Counter(product.kept).items())].append(product)
        groups[frozenset()] = groups.pop(frozenset(), [])
        with _within_reach():
            return [
                ([self.kept[key] for key, _ in keys], verdict(products, self._budget))
                for keys, products in groups.items()
            ]


def replayed(cases: Sequence[Formula], moves: Sequence[Any], budget: Budget) -> Reduction:
    r"""
    Return the reduction of some cases by the ``moves`` of a certificate.

    EXAMPLES::

        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.checker.infinite.reduction import replayed
        sage: replayed([], (("keep",),), Budget())
        Traceback (most recent call last):
        ...
        sage_rsos.proofs.budget.CertificateError: the certificate has a move that is not used
    """
    unused = iter(moves)
    reduction = Reduction(cases, lambda _: next(unused, None), budget)
    if len(reduction.moves) != len(moves):
        raise CertificateError("the certificate has a move that is not used")
    return reduction
