"""The checker's rules against the definitions, and its answer to certificates that are wrong."""

import random
from itertools import product

import pytest
from random_sums import L, n
from sage.all import QQ, ZZ, prod

from sage_rsos import FermionicSum, GaussianBinomial, Pochhammer, Proof, RSOSPaths, prove
from sage_rsos.proofs.budget import Budget, CertificateError, UndecidedError
from sage_rsos.proofs.checker import rules
from sage_rsos.proofs.checker.conclusions import conclusion
from sage_rsos.proofs.checker.regions import convergence, support
from sage_rsos.proofs.checker.replay import zeros
from sage_rsos.proofs.checker.values import RING
from sage_rsos.proofs.examples import ABOUT_ROGERS, ABOUT_SCHUR, ABOUT_WORDS, ROGERS, SCHUR
from sage_rsos.proofs.search import certificates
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
    for _ in range(20):
        try:
            other = Proof(**{**arguments, "certificate": changed(arguments["certificate"], rng)})
            assert other.recurrence() == proof.recurrence()  # what was changed was not needed
        except (CertificateError, UndecidedError):
            refused += 1
    assert refused > 12
    for wrong in (right + FermionicSum(0 * L, equations=[L - 30], parameters=[L]), right.replace(inequalities=[9 - n])):
        with pytest.raises(ValueError):
            Proof(**{**arguments, "right": wrong})


ONE, X = (((0, 0, 0), 1),), (((0, 1, 0), 1),)
NOTHING = Certificate((), (), (), (), (ONE,))  # it says that F = 0
STATE, NO_TERM = (0, 0), SCHUR._replace(linear=(0, 0, 9))
HALVED = SCHUR._replace(modulus=2, linear=(0, 1, 1))


def assuming(unknown):
    return NOTHING._replace(hypotheses=((((unknown, ONE),), unknown),))


@pytest.mark.parametrize(
    "statement, certificate, words",
    [
        (ABOUT_WORDS, NOTHING, "does not follow"),
        (ABOUT_WORDS, NOTHING._replace(recurrence=((),)), "no recurrence"),
        # F(L) = 0 implies F(L + 1) = 0, so only the base tells.
        (ABOUT_WORDS, assuming(STATE), "no base"),
        (ABOUT_SCHUR, assuming((SCHUR, 0)), "step"),
        (ABOUT_SCHUR, assuming(STATE), "no set of paths"),
        (ABOUT_WORDS, assuming((5, 0)), "no set of paths"),
        (ABOUT_SCHUR, assuming((ROGERS, 0)), "infinite sums"),
        (ABOUT_SCHUR, assuming((SCHUR, 1)), "well formed"),
        (ABOUT_ROGERS, assuming((ROGERS, 0)), "no parameter"),
        (ABOUT_SCHUR, NOTHING._replace(empty=(SCHUR,)), "empty"),
        (ABOUT_SCHUR, NOTHING._replace(moves=((SCHUR, ((0, 0, 0),)),)), "bijection"),
        (ABOUT_SCHUR, NOTHING._replace(steps=((SCHUR, 0, 0, NO_TERM),)), "does not have"),
        (ABOUT_SCHUR, NOTHING._replace(steps=((SCHUR, 1, 0, SCHUR),)), "well formed"),
        (ABOUT_SCHUR, NOTHING._replace(steps=((HALVED, 0, 0, SCHUR),)), "no power of x"),
        (Statement(((),), 1, 0, 1), NOTHING._replace(recurrence=(X,)), "has a power of x"),
    ],
)
def test_certificates_of_false_recurrences(statement, certificate, words):
    with pytest.raises(CertificateError, match=words):
        conclusion(statement, certificate, Budget())


def test_a_case_proves_its_own_value_only():
    left = FermionicSum(0 * n, z=n, factors=[GaussianBinomial(L + n, n)], parameters=[L])
    right = FermionicSum(0 * L, factors=[Pochhammer(L + 1, start=0, z=1)], parameters=[L])
    arguments = prove(left, right).arguments()
    for changes in ({"cases": ()}, {"cases": [prove(left(L=1), right(L=1))]}, {"right": 2 * right}):
        with pytest.raises(CertificateError, match="a proof of its own"):
            Proof(**{**arguments, **changes})
    with pytest.raises(UndecidedError, match="only with finite sums"):
        Proof(**{**arguments, "right": RSOSPaths(1)})


def test_a_false_guess_is_dropped(monkeypatch):
    monkeypatch.setattr(certificates, "guessed_recurrence", lambda system, row: [RING.one()])
    assert FermionicSum(n**2, factors=[GaussianBinomial(L - n, n)], parameters=[L]).recurrence().order() == 2


def test_a_divergent_sum_has_no_recurrence():
    """Shifting n turns the sum of t^n over all integers into t times itself."""
    term = Term(1, 0, ((0, 0), (0, 0)), (0, 0, 1), (0, 0, 0), (0, 0, 0), ())
    certificate = Certificate(((term, ((1, 0, 1),)),), (), (), (), ((((0, 0, 0), 1),),))
    with pytest.raises(UndecidedError, match="converge"):
        conclusion(Statement((((1, term),),), 1, 0), certificate, Budget())
