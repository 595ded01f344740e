"""The checker's rules against the definitions, and its answer to certificates that are wrong."""

import random
from itertools import product

import pytest
from random_sums import L, n
from sage.all import QQ, ZZ, prod

from sage_rsos import FermionicSum, GaussianBinomial, Proof, prove
from sage_rsos.proofs.budget import Budget, UndecidedError
from sage_rsos.proofs.checker import rules
from sage_rsos.proofs.checker.conclusions import conclusion
from sage_rsos.proofs.checker.regions import convergence, support
from sage_rsos.proofs.checker.replay import zeros
from sage_rsos.proofs.checker.values import RING
from sage_rsos.proofs.examples import ABOUT_SCHUR, SCHUR
from sage_rsos.proofs.search.certificates import find_certificate
from sage_rsos.proofs.terms import Atom, Certificate, Statement, Term

T, Z = QQ("2/3"), QQ("5/7")


def atom_value(atom, point):
    m, *rest = (form[0] + sum(a * b for a, b in zip(form[1:], point)) for form in atom.forms)
    if atom.kind == "binomial":
        ratios = ((1 - T ** (atom.base * (rest[0] + i))) / (1 - T ** (atom.base * i)) for i in range(1, m + 1))
        return prod(ratios) if min(m, *rest) >= 0 else 0
    if atom.kind == "product":  # cut off at one place for all, which the rules do not notice
        value = prod(1 - atom.sign * Z**atom.z * T**k for k in range(m, 30, atom.base))
        return value**atom.power if value else 0
    return {"step": int(m >= 0), "delta": int(m == 0), "linear": m}[atom.kind]


def summand(term, point):
    v = (1, *point)
    linear, sign, z = (sum(a * b for a, b in zip(form, v)) for form in (term.linear, term.sign, term.z))
    H, indices = term.quadratic, range(len(point))
    twice = sum(H[i][j] * point[i] * point[j] for i in indices for j in indices) - sum(
        H[i][i] * point[i] for i in indices
    )
    return ZZ(-1) ** sign * Z**z * T ** (linear + twice // 2) * prod(atom_value(atom, point) for atom in term.atoms)


def random_term(rng, kind):
    def form():
        return tuple(rng.randint(-1, 1) for _ in range(4))

    upper = [form() for _ in range(3)]
    extra = [rng.choice([1, 1, -1]), rng.choice([0, 0, 1]), rng.choice([1, -1])] if kind == "product" else []
    atom = Atom(kind, (form(), form())[: 2 if kind == "binomial" else 1], rng.randint(1, 2), *extra)
    quadratic = tuple(tuple(upper[min(i, j)][max(i, j)] for j in range(3)) for i in range(3))
    return Term(1, 0, quadratic, form(), form(), form(), (Atom("linear", (form(),), 1), atom))


@pytest.mark.parametrize("kind", ["binomial", "product", "step", "delta", "linear"])
def test_rules_and_supports_hold_at_every_point(kind):
    rng = random.Random(kind)
    for _ in range(12 if kind == "product" else 3):
        term = random_term(rng, kind)
        for point in product(range(-1, 2), repeat=3):
            for variant in (0, 1):
                assert sum(c * summand(part, point) for c, part in rules.rule(term, 1, variant)) == 0
            assert all(rules.at(form, point) >= 0 for form in support(term.atoms)) or summand(term, point) == 0
            a, b, c = point
            moved = rules.substituted(term, [(1, 1, 0, 0), (2, -1, 1, 1), (0, 1, 0, -1)])
            assert summand(moved, point) == summand(term, (a + 1, 2 - a + b + c, a - c))


def test_the_zeros_of_a_divisor():
    rng, (t, x, z) = random.Random(0), RING.gens()
    for _ in range(40):
        factors = [rng.choice([1, 1, z]) * x ** rng.randint(1, 2) - t ** rng.randint(0, 9) for _ in range(3)]
        f = prod(factors) + rng.choice([0, 0, t])
        assert zeros(f) == [value for value in range(-30, 30) if f(T, T**value, Z) == 0]


@pytest.mark.parametrize(
    "matrix, converges",
    [([[2, -1], [-1, 2]], True), ([[1, 5], [5, 1]], True), ([[1, -1], [-1, 1]], False), ([[0, 1], [1, 1]], False)],
)
def test_convergence_on_a_quadrant(matrix, converges):
    steps = Atom("step", ((0, 0, 1, 0),), 1), Atom("step", ((0, 0, 0, 1),), 1)
    term = Term(1, 0, ((0, 0, 0), *((0, *row) for row in matrix)), (0, 0, 9, 9), (0,) * 4, (0,) * 4, steps)
    assert bool(convergence(term)) == converges
    assert "z" in convergence(term._replace(z=(0, 0, 1, 1))) and "z" not in convergence(term._replace(z=(0, 0, 1, -1)))
    assert bool(convergence(term._replace(atoms=()))) == (matrix[0][0] == 2)
    assert not convergence(term._replace(atoms=(*steps, Atom("product", ((0, 0, -9, 0),), 1, -1))))


def changed(data, rng):
    """Nested tuples with one number changed, or one entry left out."""
    if not isinstance(data, tuple):
        return data if isinstance(data, str) else data + rng.choice([-1, 1])
    if not data:
        return data
    i = rng.randrange(len(data))
    return (*data[:i], *([] if rng.random() < 0.1 else [changed(data[i], rng)]), *data[i + 1 :])


def test_a_changed_certificate_proves_nothing_false():
    left = FermionicSum(n**2, factors=[GaussianBinomial(L, n)], parameters=[L])
    binomial = GaussianBinomial(2 * L, L + 2 * n)
    right = FermionicSum(n * (5 * n + 1) / 2, sign=n, bilateral=True, factors=[binomial], parameters=[L])
    proof, rng, refused = prove(left, right), random.Random(0), 0
    arguments = proof.arguments()
    assert arguments["certificate"].hypotheses
    for _ in range(30):
        try:
            other = Proof(**{**arguments, "certificate": changed(arguments["certificate"], rng)})
            assert other.recurrence() == proof.recurrence()  # what was changed was not needed
        except (ValueError, UndecidedError):
            refused += 1
    assert refused > 20
    for wrong in (right + FermionicSum(0 * L, equations=[L - 30], parameters=[L]), right.replace(inequalities=[9 - n])):
        with pytest.raises(ValueError):
            Proof(**{**arguments, "right": wrong})


def test_a_false_induction_is_refused():
    good = find_certificate(ABOUT_SCHUR, False, Budget())
    one, other = (((0, 0, 0), 1),), good.steps[0][0]
    masters = {SCHUR, *(term for term, _ in good.moves), other}
    # If every sum is 0, the step of the induction holds, but there is no base.
    for term in masters:
        with pytest.raises(ValueError):
            conclusion(
                ABOUT_SCHUR, good._replace(hypotheses=(((((term, 0), one),), (term, 0)),), recurrence=(one,)), Budget()
            )
    with pytest.raises(ValueError, match="empty"):
        conclusion(ABOUT_SCHUR, Certificate((), (SCHUR,), (), (), (one,)), Budget())


def test_a_divergent_sum_has_no_recurrence():
    """Shifting n turns the sum of t^n over all integers into t times itself."""
    term = Term(1, 0, ((0, 0), (0, 0)), (0, 0, 1), (0, 0, 0), (0, 0, 0), ())
    certificate = Certificate(((term, ((1, 0, 1),)),), (), (), (), ((((0, 0, 0), 1),),))
    with pytest.raises(UndecidedError, match="converge"):
        conclusion(Statement((((1, term),),), 1, 0), certificate, Budget())
