"""A limit is what the expansions tend to; where the theorem does not apply, it is refused."""

import random
import warnings

import pytest
from sage.all import QQ, SR, dumps, floor, loads, oo, polygens

from sage_rsos import (
    CosetModel,
    GaussianBinomial,
    ParafermionModel,
    Pochhammer,
    SuperMinimalModel,
    Trinomial,
    VirasoroMinimalModel,
)
from sage_rsos import FermionicSum as F

m, n, L, M = polygens(QQ, "m, n, L, M")
q, z = polygens(QQ, "q, z")
HALF = QQ((1, 2))
SCHUR = F(n**2, factors=[GaussianBinomial(L - n, n)], parameters=[L])


@pytest.fixture(autouse=True)
def no_advice():
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        yield


def S(exponent, *factors, **options):
    return F(exponent + 0 * L, factors=factors, parameters=[L], **options)


def coefficients(G, powers):
    f = G.expand(powers * G.denominator())
    assert f.prec() == powers * G.denominator()
    return {QQ(e) / G.denominator(): str(c) for e, c in zip(f.exponents(), f.coefficients())}


def random_sum(rng):
    """A sum with a centre at 0, at L or between, and with some of what can spoil its limit."""
    x = rng.choice([n, n, n, L - n, L - 2 * n, 3 * n - L, n - floor(L / 2)])
    rank = rng.choice([1, 1, 2])
    y = m if rank == 2 else 0 * m
    exponent = rng.choice([x**2, x**2, x**2 / 2 + x, x * (x - 3), x, 0 * x, n * (L - n)]) + rng.choice(
        [y**2, y, y * (x + y)]
    )
    exponent += rng.choice([0] * 7 + [L, -L, L * y, L * n, -L * y, L * (x - 1)])

    def form():
        return rng.choice([n, n, x, y, L - n, L, L + n, L - x, x + y, 2 * x, floor(L / 3)]) + rng.choice(
            [0, 0, 0, 1, -1]
        )

    factors = [GaussianBinomial(L + rng.choice([0, 0, -1, -y, n, -n]), n, rng.choice([1, 1, 2]), rng.random() < 0.3)]
    if rng.random() < 0.3:
        factors.append(GaussianBinomial(form() + y, rng.choice([y, form()]), 1, rng.random() < 0.5))
    if rng.random() < 0.15:
        factors.append(
            Trinomial(rng.choice([L, x + 2]), rng.choice([x, y]), rng.randint(0, 1), rng.choice(["T", "round"]))
        )
    for _ in range(rng.choice([0, 1, 1, 2])):
        start = rng.choice([1, 1, 1, HALF, 0, -1, n + 1, L - n, L + 1, -L, x])
        options = dict(extended=rng.random() < 0.2, base_sign=rng.choice([1] * 5 + [-1]), z=int(rng.random() < 0.15))
        factors.append(
            Pochhammer(form(), start, rng.choice([1, 2]), rng.choice([1, -1]), rng.choice([1, -1]), **options)
        )
    return F(
        exponent,
        factors=factors,
        variables="m, n, L" if rank == 2 else "n, L",
        parameters=[L],
        sign=rng.choice([0, 0, 0, n, x, L]),
        z=rng.choice([0, 0, 0, 0, x, y, n]),
        coefficient=rng.choice([1] * 6 + [x + 1, n, L]),
        congruences=[(form(), rng.choice([2, 3]))] if rng.random() < 0.2 else [],
        inequalities=[L - y] + ([form() - 1] if rng.random() < 0.2 else []),
        equations=[L - 2 * y - n] if rank == 2 and rng.random() < 0.2 else [],
    )


def check_random_limit(seed):
    """Return whether the sum of this seed has a limit, once that is compared with expansions."""
    rng = random.Random(seed)
    A, (modulus, residue) = random_sum(rng), rng.choice([(None, 0), (2, 1), (6, 0), (12, 5), (12, 2)])
    try:
        G = A.limit(modulus, residue)
    except ValueError:
        return False
    assert G.denominator() == A.denominator() and not G.parameters() and loads(dumps(G)) == G
    # A value of z after the limit may be refused, but must not give a wrong one.
    for value in [z, rng.choice([1, q, 1 / q, 0])] if "z" in str(A) else [z]:
        try:
            expected = coefficients(G(z=value), 5)
        except ValueError:
            assert "z" in str(A)
            continue
        for step in (0, 1):
            assert coefficients(A(z=value, L=72 + residue + step * (modulus or 1)), 5) == expected, (A, G, value)
    return True


@pytest.mark.parametrize("first", range(0, 120, 30))
def test_a_limit_agrees_with_the_expansions_far_out(first):
    assert sum(check_random_limit(seed) for seed in range(first, first + 30)) >= 8


@pytest.mark.parametrize(
    "A, text",
    [
        (SCHUR, "Sum over n >= 0 of q^(n^2) / (q)_n"),
        (S((L - n) ** 2, GaussianBinomial(L, n)), "Sum over n >= 0 of q^(n^2) / (q)_n"),
        (S((L - n) ** 2, GaussianBinomial(L, n), coefficient=L - n), "Sum over n >= 0 of n * q^(n^2) / (q)_n"),
        (S(n**2, GaussianBinomial(2 * L, L + n), bilateral=[n]), "Sum over n in ZZ of q^(n^2) / (q)_oo"),
        (S(0, Pochhammer(L, start=0, sign=-1, power=1)), "Sum over no variables of (-1; q)_oo"),
        (S(n**2, Pochhammer(n, start=L + 1, z=1), Pochhammer(n)), "Sum over n >= 0 of q^(n^2) / (q)_n"),
        (S(0, GaussianBinomial(L, n), z=n), "Sum over n >= 0 of z^n / (q)_n"),
        (S(L, GaussianBinomial(L, n), coefficient=L), "0"),
        (S(n**2, inequalities=[100 - L]), "0"),
        (S(n * (L - n), GaussianBinomial(L, n), inequalities=[2 * n - L]), "Sum over no variables of 1"),
    ],
)
def test_a_limit_is_written_plainly(A, text):
    assert str(A.limit()) == text and A(L=oo) == A.limit() == A.subs(L=SR(oo))


@pytest.mark.parametrize(
    "A, reason",
    [
        (S(0, GaussianBinomial(2 * L, n), sign=n), "escape"),
        (S(n * (L - n), GaussianBinomial(L, n)), "centres"),
        (S(n * (L - n), inequalities=[L - n]), "centres"),
        (S((n - m) ** 2, inequalities=[L - n, L - m]), "escape"),
        (S(n**2 - L, GaussianBinomial(L, n)), "falls"),
        (S(n**2 - L * n, GaussianBinomial(L, n)), "falls"),
        (S(n**2, GaussianBinomial(L, n), coefficient=L), "coefficient"),
        (S(n**2, GaussianBinomial(L, n), z=L), "power of z"),
        (S(n * (L - n), GaussianBinomial(L, n), z=n), "cannot let L grow"),
        (S(n**2, Pochhammer(L, start=-1000)), "divides by zero"),
        (S(n**2, Pochhammer(1, start=n - 1000), inequalities=[L - n]), "divides by zero"),
        (SCHUR + 0 * S(0, Pochhammer(L, start=-1000)), "must still have a value"),
        (SCHUR + 0 * S(n * (1000 - L)), "must still have a value"),
        (S(n**2, sign=L), "depends on the residue of L modulo 2"),
        (S(0, Trinomial(L, 0)), "depends on the residue of L modulo 2"),
        (SCHUR + S(1000, congruences=[(L, 7)]), "may depend on the residue of L modulo 7"),
        (F(n**2), "has none"),
        (SCHUR.shift(M), "name one"),
    ],
)
def test_what_the_theorem_does_not_give_is_refused(A, reason):
    with pytest.raises(ValueError, match=reason):
        A.limit()


def test_a_far_term_and_a_corner_are_kept():
    far = S((n - L) ** 2 + 1000, inequalities=[n - L - 500, L + 500 - n])
    assert (SCHUR + far).limit() - SCHUR.limit() != 0
    # [n - 1, n] is 0 but for n = 0, although its bottom could grow.
    assert coefficients(S((n - L) ** 2 - L**2, GaussianBinomial(n - 1, n, extended=True)).limit(), 3) == {0: "1"}
    assert S((n - L) ** 2, GaussianBinomial(n - 1, n, extended=True)).limit() == 0


def test_limits_with_arithmetic_other_parameters_and_z():
    A = F(n**2 + M * n, factors=[GaussianBinomial(L - n, n)], z=n, parameters=[L, M])
    G = A(L=oo)
    assert G(M=1) == A(M=1).limit() == A(L=oo, M=1) and G(z=q, M=0) == A(z=q, M=0, L=oo) == G(z=1, M=1)
    assert loads(dumps(G)) == G and G(M=oo) == 1
    assert (SCHUR * A - q * SCHUR)(L=oo) == SCHUR.limit() * G - q * SCHUR.limit()
    assert (SCHUR - SCHUR(L=L - 1)).limit() == 0 and SCHUR(L=2 * M + 1).limit(3, -1) == SCHUR.limit()
    assert SCHUR(q=q**2).limit() == SCHUR.limit()(q=q**2)
    assert coefficients(SCHUR(q=-q).limit(), 12) == coefficients(SCHUR.limit()(q=-q), 12)
    assert (SCHUR + 0 * S(0, Pochhammer(1, start=L - 7))).limit() == SCHUR.limit()
    with pytest.raises(ValueError, match="must still have a value"):
        (SCHUR + 0 * F([], factors=[Pochhammer(1, start=M)], parameters=[M]))(L=oo)(M=0)
    for vanishing in (S(L, z=L), S(L + n, z=n, inequalities=[L - n])):
        assert vanishing.limit() == 0 and loads(dumps(vanishing.limit()))(z=q) == 0
        with pytest.raises(ValueError, match="must still have a value"):
            loads(dumps(vanishing.limit()))(z=q**-2)
    hidden = S(n, Pochhammer(L - n, z=1, power=1), z=n, inequalities=[L - n])
    assert coefficients(hidden(z=1 / q).limit(), 6) == {0: "1"}
    for B in (hidden, S((L - n) ** 2, Pochhammer(L, start=n + 1, z=1), inequalities=[L - n])):
        assert coefficients(B.limit(), 6) == coefficients(B(L=12), 6)
        with pytest.raises(ValueError, match="must still have a value"):
            B.limit()(z=1 / q).expand(3)
    with pytest.raises(ValueError, match="give values first"):
        F(L * M, parameters=[L, M])(L=oo)
    with pytest.raises(ValueError, match="one at a time"):
        A(L=oo, M=oo)
    for arguments in [(0,), (None, 1), (2, HALF), ("2",)]:
        with pytest.raises((TypeError, ValueError), match=r"modulus|residue"):
            SCHUR.limit(*arguments)


@pytest.mark.parametrize("k", [1, 2, 3])
def test_the_two_limits_of_the_paper(k):
    model, K = SuperMinimalModel(k), k + 2
    A = model.fermionic_sum(length=L)
    both = (A.limit(2, 0) + A.limit(2, 1)).expand(30)
    assert both.prec() == 30 and both == model.character(prec=30)
    for charge in range(K):
        dual, parafermions = A(q=1 / q).shift(k * L**2 / (2 * K)).limit(K, charge), ParafermionModel(K)
        expected = parafermions.fermionic_sum(charge, "jacob-mathieu").shift(parafermions.conformal_weight(charge))
        assert coefficients(dual, 12) == coefficients(expected, 12)


@pytest.mark.parametrize(
    "model",
    [
        *(VirasoroMinimalModel(*pair) for pair in [(4, 5), (2, 5), (3, 8), (5, 7)]),
        *(SuperMinimalModel(*pair) for pair in [(2, 4), (3, 5), (4, 6), (2, 8), (3, 7)]),
        *(CosetModel(QQ(k), fusion) for k, fusion in [(0, 3), (1, 3), ("-1/2", 3)]),
    ],
    ids=str,
)
def test_the_finite_sums_of_a_model_tend_to_its_character(model):
    triples = CosetModel.labels(model)
    for r, s, sector in triples[:: 1 + len(triples) // 6 * 2]:
        expected = model.character(r, s, 12, sector=sector)
        for A in (model.fermionic_sum(r, s, sector, length=L), model.bosonic_sum(r, s, sector, length=L)):
            for parity in (0, 1):
                found = coefficients(A.limit(2, parity), 18)
                root, low = model.fermionic_sum(r, s, sector).denominator(), min(found)
                assert [found.get(low + QQ(i) / root, "0") for i in range(12)] == [str(expected[i]) for i in range(12)]


def test_the_sum_of_the_paths_with_flat_steps_at_any_height():
    exponent, second = (m + n) ** 2 + n**2 + n, GaussianBinomial(m + 2 * n + 1, m)
    G = S(exponent, GaussianBinomial(L, 2 * m + 4 * n + 1, step=HALF), second).limit()
    assert F(exponent, factors=[Pochhammer(2 * m + 4 * n + 1, step=HALF), second]) == G
    above = [Pochhammer(oo, start=HALF * a, step=6, power=1) for a in (3, 9, 12)]
    assert coefficients(G, 30) == coefficients(F([], factors=[*above, Pochhammer(oo, step=HALF)]), 30)
